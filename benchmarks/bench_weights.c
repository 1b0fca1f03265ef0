/* The weights alone: exact beside FLINT's general solver, and in doubles beside a bare loop. */
#include "bench.h"

#include "command/handle.h"
#include "doubles/points.h"
#include "interpolate/points.h"

#include <stdlib.h>

/* Left multiplication by each entry of the Loewner matrix, with integer rows; w_0 is 1. */
typedef struct {
  fmpz_mat_t A, b;
} embedding;

static void embed(embedding *E, const problem *task) {
  static const int sign[4][4] = {{1, -1, -1, -1}, {1, 1, -1, 1}, {1, 1, 1, -1}, {1, -1, 1, 1}};
  long n = problem_count(task) / 2;
  WITH(fmpz, lcm);
  WITH(fmpz, x);
  fmpz_mat_init(E->A, 4 * n, 4 * n);
  fmpz_mat_init(E->b, 4 * n, 1);
  for (long j = 0; j < n; j++) {
    fmpz_one(lcm);
    for (long i = 0; i <= n; i++) fmpz_lcm(lcm, lcm, &(fmpz){2 * j + 1 - 2 * i});
    for (long i = 0; i <= n; i++) {
      for (long k = 1; k < 4; k++) {
        fmpz_sub(x, &problem_at(task, 2 * i)[k - 1].z, &problem_at(task, 2 * j + 1)[k - 1].z);
        fmpz_mul(x, x, lcm);
        fmpz_divexact_si(x, x, 2 * j + 1 - 2 * i);
        if (i == 0) fmpz_neg(fmpz_mat_entry(E->b, 4 * j + k, 0), x);
        for (long r = 0; r < 4 && i > 0; r++)
          fmpz_mul_si(fmpz_mat_entry(E->A, 4 * j + r, 4 * (i - 1) + (r ^ k)), x, sign[r][r ^ k]);
      }
    }
  }
}

typedef struct {
  bench_problems set;
  embedding *embeddings;
  context *ctx;
  /* The last answers. */
  interpolation fit;
  fmpq_mat_t solution;
} contest;

static void contest_start(contest *C, long count, long points, long digits) {
  bench_add_points(&C->set, count, points, digits, &(rng){(uint64_t)points});
  C->embeddings = memory_new(count, sizeof(embedding));
  for (long i = 0; i < count; i++) embed(C->embeddings + i, &C->set.at[i].document->doc.task);
  C->ctx = bench_context(NULL);
  fmpq_mat_init(C->solution, 4 * (points / 2), 1);
}

static void contest_clear(contest *C) {
  for (long i = 0; i < C->set.count; i++) {
    fmpz_mat_clear(C->embeddings[i].A);
    fmpz_mat_clear(C->embeddings[i].b);
  }
  memory_free(C->embeddings);
  bench_problems_clear(&C->set);
  ratmo_context_free(C->ctx);
  interpolation_clear(&C->fit);
  fmpq_mat_clear(C->solution);
}

static void run_ratmo(void *data, long index) {
  contest *C = data;
  if (points_interpolate(&C->fit, NULL, &C->set.at[index].document->doc.task, C->ctx) != RATMO_OK)
    bench_fail("%s", ratmo_message(C->ctx));
}

static void run_flint(void *data, long index) {
  contest *C = data;
  if (!fmpq_mat_solve_fmpz_mat(C->solution, C->embeddings[index].A, C->embeddings[index].b))
    bench_fail("FLINT finds the system singular");
}

static void check_agreement(const contest *C) {
  WITH(fmpq, weight);
  for (long i = 4; i < C->fit.weights.length; i++) {
    fmpq_set_fmpz_frac(weight, &C->fit.weights.at[i].z, &C->fit.weights.at->z);
    if (!fmpq_equal(weight, fmpq_mat_entry(C->solution, i - 4, 0)))
      bench_fail("FLINT has other weights");
  }
}

typedef struct {
  long points, digits;
  double ours, theirs;
} timing;

static timing race(long points, long digits) {
  AUTO(contest) C = {0};
  contest_start(&C, points <= 11 ? 50 : points <= 21 ? 5 : 1, points, digits);
  timing T = {points, digits, INFINITY, INFINITY};
  /* The two take turns, so that a slow moment of the machine does not fall on one alone. */
  for (int round = 0; round < (points <= 51 ? 2 : 1); round++) {
    T.ours = fmin(T.ours, bench_time(run_ratmo, &C, C.set.count));
    T.theirs = fmin(T.theirs, bench_time(run_flint, &C, C.set.count));
  }
  check_agreement(&C);
  return T;
}

static const long sizes[] = {5, 7, 9, 11, 13, 15, 17, 19, 21, 31, 51, 101, 201};
enum { SIZES = COUNT_OF(sizes), LONG_SIZES = SIZES - 2 };

static void worst_of(const timing *T, long count, long from, long to, double wanted,
                     const char *target) {
  const timing *worst = NULL;
  for (const timing *t = T; t < T + count; t++)
    if (from <= t->points && t->points <= to &&
        (!worst || t->theirs / t->ours < worst->theirs / worst->ours))
      worst = t;
  if (!worst) bench_fail("there is no problem of that size");
  AUTO(text) work = {0};
  text_printf(&work, "exact weights, %ld to %ld points", from, to);
  bench_target(text_get(&work), target, wanted * worst->ours <= worst->theirs,
               "at least %.1f× (at %ld points of %ld digits)",
               floor(10 * worst->theirs / worst->ours) / 10, worst->points, worst->digits);
}

static void exact_targets(const timing *T) {
  for (const timing *t = T; t < T + SIZES; t++) {
    AUTO(text) work = {0};
    text_printf(&work, "exact weights, %ld points", t->points);
    if (t->points <= 11) bench_ratio(text_get(&work), 4, "FLINT", t->ours, t->theirs);
  }
  worst_of(T, SIZES + LONG_SIZES, 13, 51, 3, "3× faster than FLINT");
  worst_of(T, SIZES, 101, 201, 1, "never slower than FLINT");
  AUTO(bench_problems) set = {0};
  bench_add_points(&set, 1, 201, 3, &(rng){201});
  double megabytes =
      bench_peak_memory("\"$RATMO\" interpolate --json %s", bench_file(text_get(&set.at->source)));
  bench_target("`ratmo interpolate --json`, 201 points", "under 200 MB", megabytes < 200, "%.0f MB",
               megabytes);
}

enum { DOUBLE_PROBLEMS = 256 };

typedef struct {
  quatd points[DOUBLE_PROBLEMS][7], weights[DOUBLE_PROBLEMS][4];
} double_problems;

static quatd entry(const quatd *a, int j, int i) {
  return qd_vector(
      qd_scale(qd_sub(a[2L * i], a[2L * j + 1]), (i ? 1. : -1.) / (2 * j + 1 - 2 * i)));
}

/* Gauss's elimination for seven points and nothing else: no pivoting, no test, no loop. */
static __attribute__((noinline, flatten)) void bare_weights(quatd *w, const quatd *a) {
  quatd p = qd_inv(entry(a, 0, 1)), a10 = entry(a, 1, 1), a20 = entry(a, 2, 1);
  quatd a01 = qd_mul(p, entry(a, 0, 2)), a02 = qd_mul(p, entry(a, 0, 3));
  quatd b0 = qd_mul(p, entry(a, 0, 0));
  quatd q = qd_inv(qd_sub(entry(a, 1, 2), qd_mul(a10, a01)));
  quatd a12 = qd_mul(q, qd_sub(entry(a, 1, 3), qd_mul(a10, a02)));
  quatd b1 = qd_mul(q, qd_sub(entry(a, 1, 0), qd_mul(a10, b0)));
  quatd a21 = qd_sub(entry(a, 2, 2), qd_mul(a20, a01));
  quatd a22 = qd_sub(qd_sub(entry(a, 2, 3), qd_mul(a20, a02)), qd_mul(a21, a12));
  quatd b2 = qd_sub(qd_sub(entry(a, 2, 0), qd_mul(a20, b0)), qd_mul(a21, b1));
  quatd w3 = qd_mul(qd_inv(a22), b2), w2 = qd_sub(b1, qd_mul(a12, w3));
  w[0] = (quatd){.w = 1};
  w[1] = qd_sub(qd_sub(b0, qd_mul(a02, w3)), qd_mul(a01, w2));
  w[2] = w2;
  w[3] = w3;
}

static void run_bare(void *data, long index) {
  double_problems *D = data;
  bare_weights(D->weights[index], D->points[index]);
}

static void run_native(void *data, long index) {
  double_problems *D = data;
  if (double_weights(D->weights[index], D->points[index], NULL, 3) != 3) bench_fail("no pivot");
}

static void double_target(void) {
  static double_problems D;
  rng random = {7};
  for (long i = 0; i < DOUBLE_PROBLEMS; i++) {
    for (int j = 0; j < 7; j++) {
      double c[3];
      for (int k = 0; k < 3; k++) c[k] = (double)rng_between(&random, -999, 999) / 1024;
      D.points[i][j] = (quatd){0, c[0], c[1], c[2]};
    }
    run_bare(&D, i);
    quatd expected = D.weights[i][1];
    run_native(&D, i);
    if (!(qd_abs(qd_sub(D.weights[i][1], expected)) < 1e-9)) bench_fail("the weights differ");
  }
  double ours = INFINITY, bare = INFINITY;
  for (int round = 0; round < 3; round++) {
    ours = fmin(ours, bench_time(run_native, &D, DOUBLE_PROBLEMS));
    bare = fmin(bare, bench_time(run_bare, &D, DOUBLE_PROBLEMS));
  }
  bench_target("double weights, 7 points", "within 1.5× of a bare unrolled elimination",
               ours <= 1.5 * bare, "%.2f× (%s against %s)", ours / bare, bench_seconds(ours),
               bench_seconds(bare));
}

/* In a process of its own, for its peak memory. */
static void flint_alone(long points) {
  AUTO(contest) C = {0};
  contest_start(&C, 1, points, 3);
  run_flint(&C, 0);
}

static void compare_memory(long points) {
  AUTO(bench_problems) set = {0};
  bench_add_points(&set, 1, points, 3, &(rng){(uint64_t)points});
  printf(
      "\nAt %ld points a process that runs only FLINT's solver peaks at %.0f MB,", points,
      bench_peak_memory("env FLINT_ALONE=%ld \"$RATMO_BUILD/benchmarks/bench\" weights", points));
  printf(" and `ratmo interpolate` at %.0f MB.\n",
         bench_peak_memory("\"$RATMO\" interpolate %s", bench_file(text_get(&set.at->source))));
}

BENCHMARK(weights) {
  const char *alone = getenv("FLINT_ALONE");
  if (alone) {
    flint_alone(strtol(alone, NULL, 10));
    return;
  }
  puts(
      "## Weights\n\n"
      "FLINT's `fmpq_mat_solve_fmpz_mat` gets the real 4n × 4n embedding ready made, and returns\n"
      "fractions in lowest terms. ratmo starts from the points, returns coprime integers over one\n"
      "denominator, and also proves the diagnosis: it is `points_interpolate` without the motion.\n"
      "The two answers are compared. The double weights are `double_weights`, with pivoting and\n"
      "its test of rank; the bare elimination is in `benchmarks/bench_weights.c`.\n");
  timing T[SIZES + LONG_SIZES];
  for (long i = 0; i < COUNT_OF(T); i++) T[i] = race(sizes[i % SIZES], i < SIZES ? 3 : 17);
  exact_targets(T);
  double_target();
  puts("\n| points | 3 digits: ratmo | FLINT | ratio | 17 digits: ratmo | FLINT | ratio |\n"
       "|---|---|---|---|---|---|---|");
  for (long i = 0; i < SIZES; i++) {
    printf("| %ld |", sizes[i]);
    for (const timing *t = T + i; t < T + COUNT_OF(T); t += SIZES)
      printf(" %s | %s | %.1f× |", bench_seconds(t->ours), bench_seconds(t->theirs),
             t->theirs / t->ours);
    puts(i < LONG_SIZES ? "" : " | | |");
  }
  compare_memory(101);
  bench_plot("weights", "Exact weights", "points", "seconds", "xy");
  for (const timing *t = T; t < T + COUNT_OF(T); t++) {
    bench_point(t->digits == 3 ? "ratmo, 3 digits" : "ratmo, 17 digits", (double)t->points,
                t->ours);
    bench_point(t->digits == 3 ? "FLINT, 3 digits" : "FLINT, 17 digits", (double)t->points,
                t->theirs);
  }
}
