/* Runs the benchmark that the argument names. Without one, lists them. */
#include "bench.h"

#include <flint/flint.h>

#include <math.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>

extern char **environ;

static struct {
  const char *name;
  void (*run)(void);
} table[64];
static long registered;

void bench_register(const char *name, void (*run)(void)) {
  if (registered == COUNT_OF(table)) bench_fail("there are too many benchmarks");
  table[registered].name = name;
  table[registered++].run = run;
}

/* Fills the text `out` from the variable arguments that follow `format`. */
#define FORMAT(out, format)                                                                        \
  va_list arguments;                                                                               \
  va_start(arguments, format);                                                                     \
  text_vprintf(&(out), format, arguments);                                                         \
  va_end(arguments)

void bench_fail(const char *format, ...) {
  AUTO(text) message = {0};
  FORMAT(message, format);
  (void)fprintf(stderr, "bench: %s\n", text_get(&message));
  exit(1);
}

double bench_clock(void) {
  struct timespec now;
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

double bench_time(void (*work)(void *data, long index), void *data, long count) {
  double best = INFINITY;
  for (int round = 0; round < 3; round++) {
    double start = bench_clock(), spent;
    long passes = 0;
    /* Reading the clock is a system call, so the passes between two readings double. */
    do {
      for (long more = passes ? passes : 1; more > 0; more--, passes++)
        for (long i = 0; i < count; i++) work(data, i);
      spent = bench_clock() - start;
    } while (spent < 0.05);
    best = fmin(best, spent / (double)(passes * count));
    if (spent > 1) break;
  }
  return best;
}

context *bench_context(const char *name, ...) {
  context *ctx = ratmo_context_new();
  va_list arguments;
  va_start(arguments, name);
  for (; name; name = va_arg(arguments, const char *))
    /* NOLINTNEXTLINE(clang-analyzer-valist.Uninitialized): va_start stands above */
    if (ratmo_set_option(ctx, name, va_arg(arguments, const char *)) != RATMO_OK)
      bench_fail("%s", ratmo_message(ctx));
  va_end(arguments);
  return ctx;
}

void bench_problems_clear(bench_problems *set) {
  for (long i = 0; i < set->count; i++) {
    ratmo_document_free(set->at[i].document);
    text_clear(&set->at[i].source);
  }
  memory_free(set->at);
  *set = (bench_problems){0};
}

void bench_add_problem(bench_problems *set, const char *source) {
  context *ctx = ratmo_context_new();
  set->at = memory_grow(set->at, &set->capacity, set->count + 1, sizeof *set->at);
  struct bench_problem *added = set->at + set->count++;
  text_put(&added->source, source);
  if (ratmo_read(&added->document, ctx, source, strlen(source), "benchmark") != RATMO_OK)
    bench_fail("%s", ratmo_message(ctx));
  ratmo_context_free(ctx);
}

void bench_add_points(bench_problems *set, long count, long points, long digits, rng *random) {
  long largest = 0;
  for (long i = 0; i < digits; i++) largest = 10 * largest + 9;
  for (long i = 0; i < count; i++) {
    AUTO(text) source = {0};
    for (long k = 1; k <= 3 * points; k++)
      text_printf(&source, "%ld%c", rng_between(random, -largest, largest), k % 3 ? ',' : '\n');
    bench_add_problem(set, text_get(&source));
  }
}

typedef struct {
  context *ctx;
  const char *command;
  const bench_problems *set;
} job;

static void run_command(void *data, long index) {
  const job *J = data;
  ratmo_document *result;
  if (ratmo_run(&result, J->ctx, J->command, J->set->at[index].document) > RATMO_NO)
    bench_fail("%s: %s", J->command, ratmo_message(J->ctx));
  ratmo_document_free(result);
}

double bench_time_command(context *ctx, const char *command, const bench_problems *set) {
  return bench_time(run_command, &(job){ctx, command, set}, set->count);
}

/* run.py starts this program in a scratch folder. */
const char *bench_file(const char *contents) {
  FILE *file = fopen("input", "w");
  if (!file || fputs(contents, file) < 0 || fclose(file) != 0) bench_fail("cannot write a file");
  return "input";
}

void bench_shell(text *output, const char *command) {
  AUTO(text) line = {0};
  text_printf(&line, "{ %s\n} >output", command);
  pid_t child;
  int status;
  if (posix_spawnp(&child, "sh", NULL, NULL, (char *[]){"sh", "-c", line.bytes, NULL}, environ) ||
      waitpid(child, &status, 0) != child || status != 0)
    bench_fail("this failed: %s", command);
  FILE *file = fopen("output", "r");
  if (!file) bench_fail("cannot read the output of %s", command);
  char block[4096];
  for (size_t got; (got = fread(block, 1, sizeof block, file)) > 0;)
    text_append(output, block, (long)got);
  (void)fclose(file);
}

/* A child of this process would inherit its peak, so the small GNU time stands between. */
double bench_peak_memory(const char *format, ...) {
  AUTO(text) command = {0};
  FORMAT(command, format);
  AUTO(text) line = {0}, kilobytes = {0};
  text_printf(&line, "env time -f %%M -o peak %s >/dev/null && cat peak", text_get(&command));
  bench_shell(&kilobytes, text_get(&line));
  return strtod(text_get(&kilobytes), NULL) * 1024 / 1e6;
}

const char *bench_seconds(double seconds) {
  static const char *const units[] = {"s", "ms", "µs", "ns"};
  static char results[16][32];
  static int next;
  int unit = 0;
  for (; unit < 3 && seconds < 0.9995; unit++) seconds *= 1000;
  char *result = results[next++ % 16];
  int decimals = seconds < 9.995 ? 2 : seconds < 99.95 ? 1 : 0;
  (void)snprintf(result, sizeof results[0], "%.*f %s", decimals, seconds, units[unit]);
  return result;
}

void bench_target(const char *work, const char *target, bool met, const char *format, ...) {
  AUTO(text) figure = {0};
  FORMAT(figure, format);
  printf("@target\t%s\t%s\t%s\t%s\n", work, target, text_get(&figure), met ? "met" : "missed");
}

void bench_ratio(const char *work, double wanted, const char *peer, double ours, double theirs) {
  AUTO(text) target = {0};
  text_printf(&target, "%g× faster than %s", wanted, peer);
  bench_target(work, text_get(&target), theirs >= wanted * ours, "%.1f× (%s against %s)",
               floor(10 * theirs / ours) / 10, bench_seconds(ours), bench_seconds(theirs));
}

void bench_plot(const char *name, const char *title, const char *x, const char *y,
                const char *logarithmic) {
  printf("@plot\t%s\t%s\t%s\t%s\t%s\n", name, title, x, y, logarithmic);
}

void bench_point(const char *series, double x, double y) {
  printf("@point\t%s\t%g\t%g\n", series, x, y);
}

int main(int argc, char **argv) {
  for (long i = 0; i < registered; i++) {
    if (argc < 2) puts(table[i].name);
    if (argc < 2 || strcmp(argv[1], table[i].name) != 0) continue;
    table[i].run();
    return 0;
  }
  if (argc == 2 && strcmp(argv[1], "--libraries") == 0)
    printf("FLINT %s, GMP %s\n", FLINT_VERSION, gmp_version);
  else if (argc >= 2)
    bench_fail("there is no benchmark \"%s\"", argv[1]);
  return 0;
}
