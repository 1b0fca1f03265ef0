/* batch, census and sweep, as whole processes. */
#include "gp.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <time.h>

typedef struct {
  double cpu, wall;
} duration;

static duration children_clock(void) {
  struct rusage used;
  struct timespec now;
  getrusage(RUSAGE_CHILDREN, &used);
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (duration){(double)(used.ru_utime.tv_sec + used.ru_stime.tv_sec) +
                        1e-6 * (double)(used.ru_utime.tv_usec + used.ru_stime.tv_usec),
                    (double)now.tv_sec + 1e-9 * (double)now.tv_nsec};
}

/* The best of some rounds of a shell command. `output` gets what it prints. */
__attribute__((format(printf, 3, 4))) static duration timed(text *output, int rounds,
                                                            const char *format, ...) {
  AUTO(text) command = {0};
  duration best = {INFINITY, INFINITY};
  va_list arguments;
  va_start(arguments, format);
  text_vprintf(&command, format, arguments);
  va_end(arguments);
  while (rounds-- > 0) {
    text_truncate(output, 0);
    duration start = children_clock();
    bench_shell(output, text_get(&command));
    duration end = children_clock();
    best = (duration){fmin(best.cpu, end.cpu - start.cpu), fmin(best.wall, end.wall - start.wall)};
  }
  return best;
}

/* A file of `count` lines that goes round and round the tables of `set`. */
static const char *lines_file(const bench_problems *set, long count) {
  AUTO(text) lines = {0};
  for (long i = 0; i < count; i++) {
    AUTO(text) list = {0}; /* GP's list of one problem is JSON, in one more pair of brackets */
    gp_points(&list, &(bench_problems){.count = 1, .at = set->at + i % set->count});
    text_printf(&lines, "{\"points\": %.*s}\n", (int)list.length - 2, list.bytes + 1);
  }
  return bench_file(text_get(&lines));
}

/* `wc` stands for a reader. The pipe would hide a failure, so its count is checked. */
static duration time_batch(const char *file, long lines, const char *options, int jobs) {
  AUTO(text) output = {0};
  duration best =
      timed(&output, 1, "\"$RATMO\" batch synth %s %s --jobs %d | wc -l", options, file, jobs);
  if (strtol(text_get(&output), NULL, 10) != lines) bench_fail("batch left out lines");
  return best;
}

static void keep_best(duration *best, duration found, long round) {
  *best = round == 0 ? found : (duration){fmin(best->cpu, found.cpu), fmin(best->wall, found.wall)};
}

BENCHMARK(batch) {
  enum { LINES = 2000, PEER_LINES = 100, ROUNDS = 3 };
  static const struct {
    const char *options;
    double wanted;
  } kinds[] = {{"--no-linkages --digits 30", 8}, {"--no-quality", 2}, {"", 2}};
  enum { KINDS = COUNT_OF(kinds) };
  puts("## Batch\n\n"
       "`ratmo batch synth` reads 2,000 distinct random problems with coordinates from -999 to\n"
       "999, and prints to a pipe: the factors to 30 digits with `--no-linkages`, and else the\n"
       "linkages to 17. Its time is that of the whole process and of the pipe's reader, for\n"
       "each line. GP finds only the factors of the first 100 problems, to 30 digits, and\n"
       "prints nothing. The gain from a second core is a ratio of elapsed times.\n");
  rng random = {1};
  for (long points = 5; points <= 7; points += 2) {
    AUTO(bench_problems) set = {0};
    bench_add_points(&set, LINES, points, 3, &random);
    duration one[KINDS] = {0}, two = {0};
    double peer = INFINITY;
    for (long round = 0; round < ROUNDS; round++) { /* in turns, since a machine's speed drifts */
      peer = fmin(
          peer, gp_time_points("synth", &(bench_problems){.count = PEER_LINES, .at = set.at}, 30));
      const char *file = lines_file(&set, LINES); /* in the place of GP's */
      for (long k = 0; k < KINDS; k++)
        keep_best(one + k, time_batch(file, LINES, kinds[k].options, 1), round);
      keep_best(&two, time_batch(file, LINES, "", 2), round);
    }
    AUTO(text) work = {0};
    for (long k = 0; k < KINDS; k++) {
      text_printf(&work, "%ld points, one core, ", points);
      text_printf(&work, *kinds[k].options ? "`%s`" : "linkages and quality%s", kinds[k].options);
      bench_ratio(text_get(&work), kinds[k].wanted, "GP's `synth`", one[k].cpu / LINES, peer);
      text_truncate(&work, 0);
    }
    double alone = one[KINDS - 1].wall;
    text_printf(&work, "%ld points, two cores, linkages and quality", points);
    bench_target(text_get(&work), "1.8× faster than one", alone >= 1.8 * two.wall,
                 "%.2f× (%s against %s)", floor(100 * alone / two.wall) / 100,
                 bench_seconds(two.wall / LINES), bench_seconds(alone / LINES));
  }
}

BENCHMARK(batch_memory) {
  puts("## Memory of a batch\n\n"
       "`ratmo batch interpolate --jobs 2` on problems of three points. Flat means that a hundred\n"
       "times the lines take at most a quarter more memory.\n");
  rng random = {1};
  AUTO(bench_problems) set = {0};
  double peaks[2];
  bench_add_points(&set, 100, 3, 3, &random);
  for (int k = 0; k < 2; k++)
    peaks[k] = bench_peak_memory("\"$RATMO\" batch interpolate %s --jobs 2",
                                 lines_file(&set, k ? 1000000 : 10000));
  bench_target("1,000,000 lines", "flat memory", peaks[1] <= 1.25 * peaks[0],
               "%.1f MB, against %.1f MB for 10,000 lines", peaks[1], peaks[0]);
}

#define CENSUS "\"$RATMO\" census --jobs 1 --points %d --grid %dx%dx%d"

/* The rows of a report as the baseline prints them. */
static void check_counts(const text *report, const text *baseline) {
  AUTO(text) rows = {0};
  char *line = strstr(text_get(report), "example\n");
  while (line && (line = strchr(line, '\n')) && (line = strchr(line, ' ')))
    for (int k = 0; k < 3; k++) text_printf(&rows, "%ld%c", strtol(line, &line, 10), "  \n"[k]);
  if (strcmp(text_get(&rows), text_get(baseline)) != 0) bench_fail("the counts differ");
}

static void compare_census(int points, int x, int y, int z) {
  AUTO(text) ours = {0}, theirs = {0}, work = {0};
  double tuples = pow(x * y * z, points);
  double peer = timed(&theirs, 1, "./plain %d %d %d %d", points, x, y, z).cpu;
  for (int symmetric = 0; symmetric < 2; symmetric++) {
    double seconds =
        timed(&ours, 5, CENSUS "%s", points, x, y, z, symmetric ? "" : " --no-symmetry").cpu;
    check_counts(&ours, &theirs);
    text_truncate(&work, 0);
    text_printf(&work, "%d points on %d×%d×%d, symmetry %s", points, x, y, z,
                symmetric ? "on" : "off");
    bench_ratio(text_get(&work), symmetric ? 200 : 20, "`census.c`", seconds / tuples,
                peer / tuples);
  }
}

BENCHMARK(census) {
  static const char *const kernels[] = {"avx512", "avx2", "portable"};
  AUTO(text) output = {0};
  puts("## Census\n\n"
       "Whole processes on one core, with the time for each tuple. `benchmarks/census.c` is built\n"
       "with the same compiler and flags, and must give the same counts. On smaller grids\n"
       "than these, starting the process takes longer than the census with symmetry.\n");
  bench_shell(&output,
              "$BENCH_COMPILER $BENCH_CFLAGS -o plain \"$RATMO_SOURCE/benchmarks/census.c\"");
  compare_census(5, 4, 3, 3);
  compare_census(7, 3, 2, 2);
  puts("\n| kernel | all 27⁷ tuples of seven points on 3×3×3, with symmetry |\n|---|---|");
  for (long k = 0; k < COUNT_OF(kernels); k++) {
    timed(&output, 1, CENSUS " --kernel %s 2>/dev/null || true", 2, 1, 1, 1, kernels[k]);
    if (output.length == 0) continue; /* this processor does not have it */
    printf("| `%s` | %s |\n", kernels[k],
           bench_seconds(timed(&output, 1, CENSUS " --kernel %s", 7, 3, 3, 3, kernels[k]).cpu));
  }
}

BENCHMARK(sweep) {
  static const char *const places[] = {"on a line", "in a plane", "in space"};
  AUTO(text) output = {0};
  puts("## Sweep\n\n"
       "The slowest of five random families of seven points, as a whole process. Each coordinate\n"
       "that is free to move is `a + b s`, with integers from -999 to 999.\n");
  rng random = {1};
  for (int dimension = 3; dimension > 0; dimension--) {
    double slowest = 0;
    for (int round = 0; round < 5; round++) {
      AUTO(text) table = {0};
      for (int k = 0; k < 21; k++) {
        long largest = k % 3 < dimension ? 999 : 0, a = rng_between(&random, -largest, largest);
        text_printf(&table, "%ld%+ld*s%c", a, rng_between(&random, -largest, largest),
                    ",,\n"[k % 3]);
      }
      slowest = fmax(slowest,
                     timed(&output, 1, "\"$RATMO\" sweep %s --json", bench_file(table.bytes)).cpu);
    }
    bench_target(places[dimension - 1], "under 5 s", slowest < 5, "%s", bench_seconds(slowest));
  }
  static const char *const others[][2] = {
      {"a translation of degree 2", "--poly 't^2+1+eps*(2*i*t+s*j)'"},
      {"four poses, `pose-family.csv`", "\"$RATMO_SOURCE\"/doc/examples/pose-family.csv"},
      {"six joints, `loop-family.csv`", "\"$RATMO_SOURCE\"/doc/examples/loop-family.csv"}};
  puts("\nThe examples of [the manual](sweep.md), likewise:\n\n| family | time |\n|---|---|");
  for (long k = 0; k < COUNT_OF(others); k++)
    printf("| %s | %s |\n", others[k][0],
           bench_seconds(timed(&output, 1, "\"$RATMO\" sweep %s --json", others[k][1]).cpu));
}
