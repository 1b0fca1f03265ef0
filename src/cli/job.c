#include "cli/job.h"

#include "cli/shard.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

enum { SECONDS_BETWEEN_SYNCS = 5, BUFFER_BYTES = 1 << 15 };

void job_clear(job *J) {
  json_clear(&J->description);
}

void job_describe(job *J, const invocation *call) {
  json_add_string(&J->description, "release", ratmo_version());
  json_add_string(&J->description, "command", call->command->name);
  AUTO(option_list) L = option_list_make();
  for (long i = 0; i < L.length; i++) {
    AUTO(text) value = {0};
    const char *name = L.at[i].which->name;
    if (strcmp(name, "jobs") == 0) continue; /* fit has it too; it changes no result */
    if (!option_find(call->command->options, name) && !json_get(&J->description, name) &&
        option_get(&value, call->context, name))
      json_add_string(&J->description, name, text_get(&value));
  }
}

int outcomes_report(const outcomes *counts) {
  const long *of = counts->of;
  long others = of[RATMO_NO] + of[RATMO_BAD_INPUT] + of[RATMO_UNDECIDED];
  if (others == 0) return 0;
  return cli_fail(of[RATMO_BAD_INPUT]   ? RATMO_BAD_INPUT
                  : of[RATMO_UNDECIDED] ? RATMO_UNDECIDED
                                        : RATMO_NO,
                  "lines with a result: %ld, with a proved \"no\": %ld, undecided: %ld, bad: %ld",
                  of[RATMO_OK], of[RATMO_NO], of[RATMO_UNDECIDED], of[RATMO_BAD_INPUT]);
}

typedef struct {
  job *J;
  long shard, shards; /* no shards for a whole job */

  long seen;       /* pieces of the whole job that `next` has given */
  uint64_t source; /* that of the last one */

  cli_output out;
  int error; /* the errno of a failed write */
  bool on_terminal;
  const char *checkpoint; /* the path of `out`, if a shard can resume from it */
  uint64_t digest;
  time_t synced, flushed;
  text line;
  outcomes counts;
} execution;

static void execution_clear(execution *X) {
  text_clear(&X->line);
}

static bool advance(execution *X, piece *P) {
  if (!X->J->steps.next(X->J->steps.data, P)) return false;
  P->index = X->seen++;
  X->source = P->source;
  return true;
}

static bool next_own(void *data, piece *P) {
  execution *X = data;
  while (advance(X, P))
    if (X->shards == 0 || P->index % X->shards == X->shard) return true;
  return false;
}

static int cancelled(void *data, const char *stage, double fraction) {
  (void)data, (void)stage, (void)fraction;
  return watch_stopped() != NULL;
}

static void work(void *data, piece *P, context *own) {
  ratmo_set_progress(own, cancelled, NULL);
  const stages *steps = &((const execution *)data)->J->steps;
  steps->work(steps->data, P, own);
}

static bool put(execution *X, const text *lines, bool flush) {
  FILE *stream = X->out.stream;
  if (fwrite(text_get(lines), 1, (size_t)lines->length, stream) != (size_t)lines->length ||
      (flush && fflush(stream) != 0))
    X->error = errno;
  return X->error == 0;
}

/* A finished piece goes to the system at once, where a kill cannot touch it, and to the disk every
   few seconds. */
static bool put_line(execution *X, bool last) {
  if (!put(X, &X->line, true)) return false;
  if (!X->checkpoint || (!last && labs(time(NULL) - X->synced) < SECONDS_BETWEEN_SYNCS))
    return true;
  X->synced = time(NULL);
  if (fsync(fileno(X->out.stream)) != 0 && errno != EINVAL) X->error = errno;
  return X->error == 0;
}

static bool take(void *data, piece *P) {
  execution *X = data;
  const job *J = X->J;
  /* After a stop, a piece may have been cut short, and must not pass for a result. */
  if (watch_stopped()) return false;
  X->counts.of[P->status]++;
  watch_count(P->index + 1);
  if (!X->on_terminal) watch_progress(NULL, J->noun, P->fraction);
  if (X->shards == 0 && J->steps.take) return J->steps.take(J->steps.data, P);
  if (X->shards == 0) { /* only quick lines wait for one another */
    time_t before = X->flushed;
    X->flushed = time(NULL);
    return put(X, &P->output, J->eager || X->flushed != before);
  }
  shard_record(&X->line, &X->digest, P);
  return put_line(X, false);
}

/* Shard N/N is shard 0/N, so that both ways of counting cover the job. */
static int read_shard(execution *X, const char *string) {
  char *slash, *end = NULL;
  X->shard = strtol(string, &slash, 10);
  if (slash > string && *slash == '/') X->shards = strtol(slash + 1, &end, 10);
  if (!end || *end || X->shards < 1 || X->shards > MAX_SHARDS || X->shard < 0 ||
      X->shard > X->shards)
    return cli_fail(RATMO_BAD_INPUT,
                    "--shard takes K/N, with N from 1 to %d and K from 0 to N, not '%s'",
                    MAX_SHARDS, string);
  X->shard %= X->shards;
  return 0;
}

static int refuse_checkpoint(const execution *X, const char *reason) {
  return cli_fail(RATMO_BAD_INPUT, "cannot resume from %s: %s; remove it or name another file",
                  X->checkpoint, reason);
}

/* Whether the file is empty, or holds the start of the header in X->line and nothing else. */
static bool barely_begun(const execution *X, const shard_reader *R) {
  return R->in.offset < X->line.length && !R->in.complete &&
         memcmp(X->line.bytes, text_get(&R->line), (size_t)R->line.length) == 0;
}

/* Reads what an earlier run left, and passes over the same pieces of the input. */
static int replay(execution *X, shard_reader *R, int descriptor) {
  AUTO(text) reason = {0};
  AUTO(piece) P = {0};
  bool sound = shard_read_header(R, descriptor);
  while (sound && shard_read_piece(&P, R)) continue;
  if (R->in.error) return refuse_checkpoint(X, strerror(R->in.error));
  if (!sound) return barely_begun(X, R) ? 0 : refuse_checkpoint(X, "it is not a shard");
  if (R->shard != X->shard || R->shards != X->shards)
    text_printf(&reason, "it is shard %ld/%ld", R->shard, R->shards);
  else
    shard_difference(&reason, json_get(&R->header, "job"), &X->J->description);
  if (reason.length > 0) return refuse_checkpoint(X, text_get(&reason));
  long done = R->finished ? R->pieces : FLINT_MAX(0, R->next - R->shards + 1);
  while ((R->finished || X->seen < done) && advance(X, &P)) continue;
  if (X->J->failure) return X->J->failure;
  if (X->seen != done || X->source != R->source)
    return refuse_checkpoint(X, "it was made from another input");
  X->digest = R->digest;
  return 0;
}

/* Leaves X->line empty if the file has its header already. */
static int open_checkpoint(execution *X, bool *finished) {
  AUTO(shard_reader) R = {0};
  struct flock whole = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
  X->out = (cli_output){.stream = fopen(X->checkpoint, "a+b"), .name = X->checkpoint};
  if (!X->out.stream)
    return cli_fail(RATMO_BAD_INPUT, "cannot write %s: %s", X->checkpoint, strerror(errno));
  int descriptor = fileno(X->out.stream);
  /* A file system without locks gives another error, and is trusted. */
  if (fcntl(descriptor, F_SETLK, &whole) != 0 && (errno == EAGAIN || errno == EACCES))
    return cli_fail(RATMO_BAD_INPUT, "another process is writing %s", X->checkpoint);
  int status = replay(X, &R, descriptor);
  if (status == 0 && ftruncate(descriptor, R.length) != 0) X->error = errno;
  if (R.length > 0) text_truncate(&X->line, 0);
  *finished = R.finished;
  return status;
}

static int open_output(execution *X, const char *path, bool *finished) {
  struct stat existing;
  if (X->shards == 0) return X->J->steps.take ? 0 : cli_open_output(&X->out, path);
  shard_header(&X->line, &X->digest, &X->J->description, X->shard, X->shards);
  if (path && strcmp(path, "-") != 0 && strcmp(path, "/dev/stdout") != 0 &&
      (stat(path, &existing) != 0 || S_ISREG(existing.st_mode)))
    X->checkpoint = path;
  int status = X->checkpoint ? open_checkpoint(X, finished) : cli_open_output(&X->out, path);
  if (status == 0 && X->line.length > 0 && !X->error) put_line(X, false);
  return status;
}

static int execute(execution *X, long threads, const context *options) {
  const stages steps = {next_own, work, take, X};
  /* Lines on the terminal are their own sign of progress. */
  X->on_terminal = X->out.stream && isatty(fileno(X->out.stream));
  if (!X->on_terminal) watch_progress(NULL, X->J->noun, -1);
  static char buffer[BUFFER_BYTES]; /* the usual one takes a system call for each line */
  if (X->out.stream && !X->on_terminal && X->shards == 0)
    (void)setvbuf(X->out.stream, buffer, _IOFBF, sizeof buffer);
  pool_run(&steps, threads, options);
  if (watch_stopped()) return watch_explain_stop();
  if (X->J->failure || X->error || X->shards == 0) return X->J->failure;
  shard_trailer(&X->line, &X->digest, X->seen, X->source);
  put_line(X, true);
  return 0;
}

int job_run(job *J, const invocation *call) {
  AUTO(execution) X = {.J = J};
  const char *shard = option_text(call->context, "shard");
  long threads =
      option_given(call->context, "jobs") ? option_value(call->context, "jobs") : pool_processors();
  bool finished = false;
  int status = shard ? read_shard(&X, shard) : 0;
  if (status == 0) status = open_output(&X, call->output, &finished);
  if (status == 0 && !finished && !X.error) status = execute(&X, threads, call->context);
  if (status == 0 && X.error)
    status = cli_fail(RATMO_BAD_INPUT, "cannot write %s: %s", X.out.name, strerror(X.error));
  int failed = X.out.stream ? cli_close_output(&X.out, status == 0) : 0;
  if (status || failed) return status ? status : failed;
  /* A scheduler must be able to tell a finished shard, so its lines are left to merge. */
  return X.shards > 0 ? 0 : outcomes_report(&X.counts);
}
