/* Three and four poses, beside five and seven points. */
#include "bench.h"

/* Four poses have no cubic now and then, which is quick to tell and would flatter the mean. */
static bool has_motion(const text *source) {
  ratmo_document *task, *result;
  context *ctx = bench_context(NULL);
  if (ratmo_read(&task, ctx, source->bytes, (size_t)source->length, "poses") != RATMO_OK)
    bench_fail("%s", ratmo_message(ctx));
  ratmo_status status = ratmo_run(&result, ctx, "interpolate", task);
  ratmo_document_free(result);
  ratmo_document_free(task);
  ratmo_context_free(ctx);
  return status == RATMO_OK;
}

static void add_poses(bench_problems *set, long count, long poses, rng *random) {
  while (set->count < count) {
    AUTO(text) source = {0};
    text_put(&source, "x,y,z,qw,qx,qy,qz\n");
    for (long k = 0; k < 7 * poses; k++)
      text_printf(&source, "%ld%s", rng_between(random, -999, 999), k % 7 == 6 ? "\n" : ",");
    if (has_motion(&source)) bench_add_problem(set, source.bytes);
  }
}

BENCHMARK(poses) {
  static const char *const names[] = {"5 points", "3 poses", "7 points", "4 poses"};
  puts("## Poses\n\n"
       "Each row is the mean of 100 random problems that have a motion. Coordinates, and the four\n"
       "numbers of each quaternion, are integers from -999 to 999. The times are those of\n"
       "`ratmo_run` and of freeing its result, with 30 digits. For four poses they include the\n"
       "choice of lambda, and the motion is exact over a quadratic field.\n\n"
       "| problem | exact motion | and certified factors | and linkages |\n|---|---|---|---|");
  context *factors = bench_context("digits", "30", "no-linkages", "true", NULL);
  context *linkages = bench_context("digits", "30", NULL);
  double factored[4];
  rng random = {1};
  for (long k = 0; k < 4; k++) {
    AUTO(bench_problems) set = {0};
    if (k % 2 == 0)
      bench_add_points(&set, 100, 5 + k, 3, &random);
    else
      add_poses(&set, 100, 3 + k / 2, &random);
    double motion = bench_time_command(factors, "interpolate", &set);
    factored[k] = bench_time_command(factors, "synth", &set);
    printf("| %s | %s | %s | %s |\n", names[k], bench_seconds(motion), bench_seconds(factored[k]),
           bench_seconds(bench_time_command(linkages, "synth", &set)));
  }
  puts("");
  double ratio = factored[3] / factored[2];
  bench_target("four poses, with exact motion and certified factors",
               "at most 5× the time of seven points", ratio <= 5, "%.1f×", ratio);
  ratmo_context_free(factors);
  ratmo_context_free(linkages);
}
