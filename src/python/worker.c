/* Calls the library for the Python package, in a process of its own. GMP and FLINT abort when
   memory runs out, and a call into them cannot be interrupted; here neither can harm Python.

   A message is a line with the lengths of its fields, each followed by a space, and then their
   bytes. A request has the fields below, then a name and a value for each option. The reply has
   the status, the message, the result in the format asked for, and after a command in "json" also
   the report. A request without fields asks for the table of options.

   The format "outline" is "json" too, unless the work was so quick that Python can afford to repeat
   it if the indented text or the report is ever wanted. The reply then has no fourth field. */
#include "command/table.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

/* An empty COMMAND writes the input itself. An empty NAME says that TEXT is a polynomial,
   or with an empty TEXT that a command has no input. */
enum { COMMAND, FORMAT, NAME, TEXT, OPTIONS, MOST_FIELDS = 256 };

static const double QUICK_SECONDS = 0.02;

typedef struct {
  char *bytes;
  size_t length;
} chunk;

static bool read_message(chunk *fields, size_t *count) {
  char line[24 * MOST_FIELDS], *c = line;
  if (!fgets(line, sizeof line, stdin)) return false;
  for (; *c != '\n' && *count < MOST_FIELDS; c++) {
    chunk *f = fields + (*count)++;
    f->length = strtoul(c, &c, 10);
    if (*c != ' ' || !(f->bytes = calloc(f->length + 1, 1))) return false;
    if (fread(f->bytes, 1, f->length, stdin) != f->length) return false;
  }
  return *c == '\n';
}

static bool write_message(FILE *out, const chunk *fields, size_t count) {
  for (size_t i = 0; i < count; i++) (void)fprintf(out, "%zu ", fields[i].length);
  (void)fputc('\n', out);
  for (size_t i = 0; i < count; i++)
    if (fields[i].length > 0) (void)fwrite(fields[i].bytes, 1, fields[i].length, out);
  return fflush(out) == 0 && !ferror(out);
}

/* A line for each: its name, a space, and "switch", "value" or its choices as "a|b|c". */
static bool list_options(FILE *out) {
  AUTO(option_list) L = option_list_make();
  AUTO(text) lines = {0};
  for (long i = 0; i < L.length; i++) {
    const option *which = L.at[i].which;
    if (which->type == OPTION_SHARED || which->flags & OPTION_FRONT_END) continue;
    text_printf(&lines, "%s %s\n", which->name,
                which->type == OPTION_SWITCH   ? "switch"
                : which->type == OPTION_CHOICE ? which->argument
                                               : "value");
  }
  return write_message(out, &(chunk){lines.bytes, (size_t)lines.length}, 1);
}

/* From an opening quote to the closing one. */
static char *end_of_string(char *c) {
  for (char *escapes;;) {
    c = strchr(c + 1, '"');
    for (escapes = c; escapes[-1] == '\\';) escapes--;
    if ((c - escapes) % 2 == 0) return c;
  }
}

/* In an object on one line, turns the space after a comma into a sign of its depth, for the first
   three depths. ratmo/_outline.py can then parse only the parts that are read. */
static void outline(char *c) {
  for (int depth = 0; *c; c++) {
    if (*c == '"')
      c = end_of_string(c);
    else if (*c == '{' || *c == '[')
      depth++;
    else if (*c == '}' || *c == ']')
      depth--;
    else if (*c == ',' && depth >= 1 && depth <= 3 && c[1] == ' ')
      c[1] = "\n\t\r"[depth - 1];
  }
}

static double seconds(void) {
  struct timespec now;
  (void)clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

typedef struct {
  pid_t parent;
  double start; /* of the request */
} watch;

static bool is_quick(const watch *W) {
  return seconds() - W->start < QUICK_SECONDS;
}

/* Work for an interpreter that has died is cancelled. Quick work is spared the system call. */
static int is_orphan(void *data, const char *stage, double fraction) {
  const watch *W = data;
  (void)stage;
  (void)fraction;
  return !is_quick(W) && getppid() != W->parent;
}

/* As on the command line, an option that would do nothing is refused. */
static ratmo_status set_options(ratmo_context *context, const chunk *request, size_t count) {
  if (count == OPTIONS) return RATMO_OK;
  AUTO(option_list) L = option_list_make();
  bool runs = request[COMMAND].length > 0;
  const command other = {.name = runs ? request[COMMAND].bytes : "export"};
  const command *user = command_find(other.name);
  for (size_t i = OPTIONS; i + 1 < count; i += 2) {
    TRY(ratmo_set_option(context, request[i].bytes, request[i + 1].bytes));
    TRY(option_check_command(&L, request[i].bytes, user ? user : &other, context));
  }
  return runs ? RATMO_OK : options_check_format(&L, request[FORMAT].bytes, context);
}

static ratmo_status read_input(ratmo_document **input, ratmo_context *context,
                               const chunk *request) {
  const chunk *name = request + NAME, *source = request + TEXT;
  if (name->length > 0)
    return ratmo_read_for(input, context, request[COMMAND].bytes, source->bytes, source->length,
                          name->bytes);
  return source->length > 0 ? ratmo_read_polynomial(input, context, source->bytes) : RATMO_OK;
}

static bool answer(FILE *out, ratmo_context *context, const chunk *request, size_t count,
                   const watch *W) {
  ratmo_document *input = NULL, *result = NULL;
  chunk written = {0}, report = {0};
  ratmo_status status = set_options(context, request, count), writing = RATMO_OK;
  if (status == RATMO_OK) status = read_input(&input, context, request);
  if (status == RATMO_OK && input)
    status = command_check_reading(input, request[FORMAT].bytes, context);
  bool runs = request[COMMAND].length > 0;
  if (status == RATMO_OK && runs)
    status = ratmo_run(&result, context, request[COMMAND].bytes, input);
  char *reason = strdup(status == RATMO_OK ? "" : ratmo_message(context));
  const ratmo_document *shown = runs || status != RATMO_OK ? result : input;
  const char *format = request[FORMAT].bytes;
  bool open = strcmp(format, "outline") == 0,
       brief = open && result && result->kind == HANDLE_SOLVED && result->report.length == 0 &&
               status != RATMO_UNDECIDED && is_quick(W);
  if (open) format = brief ? "jsonl" : "json";
  if (shown) writing = ratmo_write(&written.bytes, &written.length, context, shown, format);
  if (brief && written.bytes) outline(written.bytes);
  if (result && writing == RATMO_OK && strcmp(format, "json") == 0)
    writing = ratmo_write(&report.bytes, &report.length, context, result, "report");
  const char *message = writing || !reason || (shown && !runs) ? ratmo_message(context) : reason;
  char digit = (char)('0' + (writing ? writing : status));
  chunk reply[] = {{&digit, 1}, {(char *)message, strlen(message)}, written, report};
  bool sent = write_message(out, reply, brief && written.bytes ? 3 : 4);
  free(reason);
  ratmo_free(written.bytes);
  ratmo_free(report.bytes);
  ratmo_document_free(result);
  ratmo_document_free(input);
  return sent;
}

static bool serve(FILE *out, pid_t parent) {
  chunk request[MOST_FIELDS] = {0};
  size_t count = 0;
  bool good = read_message(request, &count) && (count == 0 || count >= OPTIONS);
  if (good && count == 0) {
    good = list_options(out);
  } else if (good) {
    ratmo_context *context = ratmo_context_new();
    context->keywords = true;
    watch W = {parent, seconds()};
    ratmo_set_progress(context, is_orphan, &W);
    good = answer(out, context, request, count, &W);
    ratmo_context_free(context);
  }
  for (size_t i = 0; i < count; i++) free(request[i].bytes);
  return good;
}

int main(void) {
  /* FLINT's last words go to standard output, where they would be taken for a reply. */
  int descriptor = dup(STDOUT_FILENO);
  FILE *out = descriptor < 0 ? NULL : fdopen(descriptor, "wb");
  static char buffer[1 << 17]; /* a usual reply takes one system call */
  if (!out || setvbuf(out, buffer, _IOFBF, sizeof buffer) != 0) return 1;
  (void)dup2(STDERR_FILENO, STDOUT_FILENO);
#ifdef M_TRIM_THRESHOLD
  /* Memory that goes back to the system after a call comes back as page faults in the next. */
  mallopt(M_TRIM_THRESHOLD, 1 << 24);
  mallopt(M_MMAP_THRESHOLD, 1 << 24);
#endif
  pid_t parent = getppid();
  while (serve(out, parent)) continue;
  return fclose(out) != 0;
}
