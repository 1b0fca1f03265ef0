/* The main job, beside PARI/GP. */
#include "gp.h"

#include <math.h>

enum { TURNS = 3 }; /* of each side, since a machine's speed drifts */

static void compare(const char *work, double wanted, const char *command, const char *function,
                    long digits, const bench_problems *set, long points) {
  AUTO(text) name = {0}, peer = {0}, value = {0};
  text_printf(&name, "%s, %ld points", work, points);
  text_printf(&peer, "GP's `%s`", function);
  text_printf(&value, "%ld", digits);
  context *ctx = bench_context("digits", text_get(&value), "no-linkages", "true", NULL);
  double ours = INFINITY, theirs = INFINITY;
  for (int turn = 0; turn < TURNS; turn++) {
    ours = fmin(ours, bench_time_command(ctx, command, set));
    theirs = fmin(theirs, gp_time_points(function, set, digits));
  }
  bench_ratio(text_get(&name), wanted, text_get(&peer), ours, theirs);
  ratmo_context_free(ctx);
}

static void compare_linkages(const bench_problems *set, long points) {
  AUTO(text) name = {0};
  text_printf(&name, "and the linkages to 30 digits, %ld points", points);
  context *bare = bench_context("digits", "30", "no-linkages", "true", NULL);
  context *full = bench_context("digits", "30", NULL);
  double factors = INFINITY, linkages = INFINITY;
  for (int turn = 0; turn < TURNS; turn++) {
    factors = fmin(factors, bench_time_command(bare, "synth", set));
    linkages = fmin(linkages, bench_time_command(full, "synth", set));
  }
  bench_target(text_get(&name), "at most 2.5× the time of the factors", linkages <= 2.5 * factors,
               "%.1f× (%s against %s)", ceil(10 * linkages / factors) / 10, bench_seconds(linkages),
               bench_seconds(factors));
  ratmo_context_free(bare);
  ratmo_context_free(full);
}

BENCHMARK(synthesis) {
  puts(
      "## From points to factorizations\n\n"
      "Both sides solve the same 100 random problems, with integer coordinates from -999 to 999,\n"
      "or of 17 digits where the row says so. ratmo's time is that of `ratmo_run` and of freeing\n"
      "the result: of `interpolate` for the motion, of `synth --no-linkages` for the factors, and\n"
      "of `synth` for the linkages. GP runs `benchmarks/baseline.gp`, whose factors carry no\n"
      "error bound. Neither side reads or prints while it is timed, and they take turns. The "
      "figures and the quality\n"
      "of a linkage are found when it is written, so they count in [the batch](#batch).\n");
  rng random = {1};
  AUTO(bench_problems) five = {0}, seven = {0};
  bench_add_points(&five, 100, 5, 3, &random);
  bench_add_points(&seven, 100, 7, 3, &random);
  for (long points = 5; points <= 7; points += 2) {
    const bench_problems *set = points == 5 ? &five : &seven;
    AUTO(bench_problems) pasted = {0};
    bench_add_points(&pasted, 100, points, 17, &random);
    compare("exact motion with Study check", 15, "interpolate", "motion", 30, set, points);
    compare("the same for coordinates of 17 digits", 12, "interpolate", "motion", 30, &pasted,
            points);
    compare("motion and all factorizations to 30 digits", 25, "synth", "synth", 30, set, points);
    compare_linkages(set, points);
    compare("the factors to 1,000 digits", 3, "synth", "synth", 1000, set, points);
  }
  double megabytes =
      bench_peak_memory("\"$RATMO\" synth --json %s", bench_file(text_get(&seven.at->source)));
  bench_target("one run of `ratmo synth --json`, 7 points", "under 30 MB", megabytes < 30,
               "%.1f MB", megabytes);
}
