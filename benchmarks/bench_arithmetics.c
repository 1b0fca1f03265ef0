/* Exact, ball and double arithmetic on the same points, beside PARI/GP. */
#include "gp.h"

#include <stdlib.h>

typedef struct {
  const char *name, *arith, *option, *value;
} arithmetic;

static const arithmetic arithmetics[] = {{"double", "double", "digits", "17"},
                                         {"ball, 53 bits", "ball", "prec", "53"},
                                         {"ball, 128 bits", "ball", "prec", "128"},
                                         {"ball, 333 bits", "ball", "prec", "333"},
                                         {"ball, 1,000 bits", "ball", "prec", "1000"},
                                         {"ball, 3,322 bits", "ball", "prec", "3322"},
                                         {"exact, 17 digits", "exact", "digits", "17"},
                                         {"exact, 30 digits", "exact", "digits", "30"},
                                         {"exact, 100 digits", "exact", "digits", "100"},
                                         {"exact, 300 digits", "exact", "digits", "300"},
                                         {"exact, 1,000 digits", "exact", "digits", "1000"}};
static const long gp_digits[] = {19, 38, 100, 300, 1000};

enum { SETS = 3, PROBLEMS = 20, ROWS = COUNT_OF(arithmetics) };

/* What a spreadsheet shows of doubles between -10 and 10. */
static void add_pasted_points(bench_problems *set, rng *random) {
  for (long i = 0; i < PROBLEMS; i++) {
    AUTO(text) source = {0};
    for (long k = 1; k <= 21; k++)
      text_printf(&source, "%ld.%08ld%08ld%c", rng_between(random, -9, 9),
                  rng_between(random, 0, 99999999), rng_between(random, 0, 99999999),
                  k % 3 ? ',' : '\n');
    bench_add_problem(set, text_get(&source));
  }
}

/* GP would read decimals as floats, so it gets the same points times 10^16. */
static double time_in_gp(const char *function, const bench_problems *set, long digits) {
  AUTO(bench_problems) whole = {0};
  for (long i = 0; i < set->count; i++) {
    AUTO(text) source = {0};
    for (const char *c = text_get(&set->at[i].source); *c; c++) text_append(&source, c, *c != '.');
    bench_add_problem(&whole, text_get(&source));
  }
  return gp_time_points(function, &whole, digits);
}

/* Returns the time for the factorizations of seven short points. */
static double write_row(const arithmetic *A, const bench_problems *sets) {
  context *bare =
      bench_context("arith", A->arith, A->option, A->value, "no-linkages", "true", NULL);
  context *full = bench_context("arith", A->arith, A->option, A->value, NULL);
  double times[SETS];
  printf("| %s |", A->name);
  for (int k = 0; k < SETS; k++) {
    times[k] = bench_time_command(bare, "synth", sets + k);
    printf(" %s | %s |", bench_seconds(bench_time_command(bare, "interpolate", sets + k)),
           bench_seconds(times[k]));
  }
  printf(" %s | %.1f MB |\n", bench_seconds(bench_time_command(full, "synth", sets + 1)),
         bench_peak_memory("\"$RATMO\" synth --json --arith %s --%s %s %s", A->arith, A->option,
                           A->value, bench_file(text_get(&sets[2].at->source))));
  ratmo_context_free(bare);
  ratmo_context_free(full);
  return times[1];
}

static double write_gp_row(long digits, const double *motions, const bench_problems *sets) {
  AUTO(text) script = {0};
  double times[SETS];
  printf("| GP, %ld digits |", digits);
  for (int k = 0; k < SETS; k++) {
    times[k] = time_in_gp("synth", sets + k, digits);
    printf(" %s | %s |", bench_seconds(motions[k]), bench_seconds(times[k]));
  }
  text_printf(&script, "default(realprecision,%ld);P=", digits);
  gp_points(&script, sets + 1);
  text_put(&script, ";print(synth(P[1]))\n");
  printf(" | %.1f MB |\n",
         bench_peak_memory("gp -q -f \"$RATMO_SOURCE/benchmarks/baseline.gp\" %s </dev/null",
                           bench_file(text_get(&script))));
  return times[1];
}

static void write_poses(void) {
  static const char *const files[] = {"three-poses.csv", "four-poses.csv"};
  puts("\nThe poses of `doc/examples/`, through `synth` with linkages:\n\n"
       "| | double | ball, 128 bits | exact, 17 digits |\n|---|---|---|---|");
  for (long i = 0; i < COUNT_OF(files); i++) {
    AUTO(text) command = {0}, source = {0};
    AUTO(bench_problems) set = {0};
    text_printf(&command, "cat \"$RATMO_SOURCE/doc/examples/%s\"", files[i]);
    bench_shell(&source, text_get(&command));
    bench_add_problem(&set, text_get(&source));
    printf("| `%s` |", files[i]);
    for (int k = 0; k < 3; k++) {
      context *ctx = bench_context("arith", (const char *[]){"double", "ball", "exact"}[k], NULL);
      printf(" %s |", bench_seconds(bench_time_command(ctx, "synth", &set)));
      ratmo_context_free(ctx);
    }
    puts("");
  }
}

BENCHMARK(arithmetics) {
  puts(
      "## Exact, ball and double\n\n"
      "`ratmo_run` on 20 random problems of each kind. Coordinates are integers of 3 digits, or\n"
      "decimals of 17 digits as users paste them; GP gets those as integers. *Motion* is\n"
      "`interpolate`, *factors* is `synth --no-linkages`, and *linkages* is `synth`. Exact\n"
      "arithmetic and GP keep the motion exact whatever the digits. Memory is the peak of one run\n"
      "of the command, or of GP, on seven points.\n\n"
      "| | 5 points: motion | factors | 7 points: motion | factors | 7 points, 17 digits: motion |"
      " factors | 7 points: linkages | memory |\n|---|---|---|---|---|---|---|---|---|");
  bench_problems sets[SETS] = {{0}};
  rng random = {2};
  bench_add_points(sets, PROBLEMS, 5, 3, &random);
  bench_add_points(sets + 1, PROBLEMS, 7, 3, &random);
  add_pasted_points(sets + 2, &random);
  double ours[ROWS], motions[SETS], theirs[COUNT_OF(gp_digits)];
  for (long i = 0; i < ROWS; i++) ours[i] = write_row(arithmetics + i, sets);
  for (int k = 0; k < SETS; k++) motions[k] = time_in_gp("motion", sets + k, 38);
  for (long i = 0; i < COUNT_OF(gp_digits); i++)
    theirs[i] = write_gp_row(gp_digits[i], motions, sets);
  bench_plot("arithmetics", "Seven points: the motion and all factorizations",
             "decimal digits asked for, or worked with", "microseconds", "xy");
  for (long i = 0; i < ROWS; i++) {
    const arithmetic *A = arithmetics + i;
    double digits = strtod(A->value, NULL) * (*A->option == 'p' ? 0.30103 : 1);
    bench_point(A->arith, *A->arith == 'd' ? 16 : digits, 1e6 * ours[i]);
  }
  for (long i = 0; i < COUNT_OF(gp_digits); i++)
    bench_point("GP", (double)gp_digits[i], 1e6 * theirs[i]);
  write_poses();
  for (int k = 0; k < SETS; k++) bench_problems_clear(sets + k);
}
