/* Singular motions, and factors as algebraic numbers. */
#include "bench.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
  context *ctx;
  const ratmo_document *input;
} job;

static void factor_and_write(void *data, long index) {
  (void)index;
  const job *work = data;
  ratmo_document *result;
  char *json;
  if (ratmo_run(&result, work->ctx, "synth", work->input) > RATMO_NO ||
      ratmo_write(&json, NULL, work->ctx, result, "json") != RATMO_OK)
    bench_fail("%s", ratmo_message(work->ctx));
  ratmo_free(json);
  ratmo_document_free(result);
}

static void time_slowest(const char *name, double target, context *ctx, const bench_problems *set) {
  double slowest = 0;
  for (long i = 0; i < set->count; i++) {
    double seconds = bench_time(factor_and_write, &(job){ctx, set->at[i].document}, 1);
    if (seconds > slowest) slowest = seconds;
  }
  AUTO(text) wanted = {0};
  text_printf(&wanted, "under %s", bench_seconds(target));
  bench_target(name, text_get(&wanted), slowest < target, "%s", bench_seconds(slowest));
  ratmo_context_free(ctx);
}

BENCHMARK(singular) {
  AUTO(bench_problems) cases = {0}, quadratics = {0}, cubics = {0};
  AUTO(text) lines = {0};
  rng random = {4};
  bench_shell(&lines, "cat \"$RATMO_SOURCE/tests/cases/motions.jsonl\"");
  for (char *line = strtok(lines.bytes, "\n"); line; line = strtok(NULL, "\n"))
    bench_add_problem(&cases, line);
  bench_add_points(&quadratics, 20, 5, 17, &random);
  bench_add_points(&cubics, 1, 7, 3, &random);
  printf("## Singular motions and exact factors\n\n"
         "Each time covers `synth` with its linkages and the writing of its JSON, for the slowest\n"
         "problem of its set.\n\n");
  time_slowest("each motion of `tests/cases/motions.jsonl`", 0.05, bench_context(NULL), &cases);
  time_slowest("`--exact`, 20 sets of five points with 17 digits", 1,
               bench_context("exact", "true", NULL), &quadratics);
  time_slowest("`--exact`, seven points with three digits", 60,
               bench_context("exact", "true", NULL), &cubics);
}
