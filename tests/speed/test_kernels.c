/* The integer kernels give what the general code gives. */
#include "algebra/lifting.h"
#include "algebra/modular.h"
#include "interpolate/points.h"
#include "interpolate/points_wide.h"
#include "number/wide.h"
#include "support/samples.h"
#include "support/tap.h"

/* An integer below 2^bits in magnitude; an extreme one is within 4 of that. */
static void random_bits(num *x, rng *random, long bits, bool extreme) {
  num_clear(x);
  for (long done = 0; done < bits; done += 32) {
    fmpz_mul_2exp(&x->z, &x->z, 32);
    fmpz_add_ui(&x->z, &x->z, extreme ? 0xffffffff : (ulong)(rng_next(random) >> 32));
  }
  fmpz_fdiv_r_2exp(&x->z, &x->z, (ulong)bits);
  if (extreme && bits > 2) fmpz_sub_ui(&x->z, &x->z, (ulong)rng_between(random, 0, 3));
  if (rng_between(random, 0, 1)) num_neg(x, x);
}

static void short_dot_is_the_sum_of_products(rng *random) {
  static const long sizes[] = {0, 1, 61, 62, 63, 64, 65, 127, 128, 129, 192, 193, 8192, 8193};
  AUTO(numvec) all = {0};
  numvec_resize(&all, 2L * NUM_DOT_TERMS);
  for (long round = 0; round < tap_iterations(3000); round++) {
    const num *x[NUM_DOT_TERMS], *y[NUM_DOT_TERMS];
    AUTO(num) expected = {0}, found = {0};
    int n = (int)rng_between(random, 0, NUM_DOT_TERMS);
    long top = rng_between(random, 0, COUNT_OF(sizes) - (round % 7 ? 3 : 1));
    bool extreme = round % 2;
    unsigned minus = extreme ? -(unsigned)(round % 4 == 1) : (unsigned)rng_next(random);
    for (int i = 0; i < n; i++) {
      x[i] = all.at + 2L * i;
      y[i] = round % 8 < 4 ? x[i] : x[i] + 1;
      for (int k = 0; k < 2; k++)
        random_bits(all.at + 2L * i + k, random, sizes[extreme ? top : rng_between(random, 0, top)],
                    extreme);
      (minus >> i & 1 ? fmpz_submul : fmpz_addmul)(&expected.z, &x[i]->z, &y[i]->z);
    }
    num_set_frac(&found, 1, 3);
    num_dot(&found, n, x, y, minus);
    CHECK(found.kind == NUM_INTEGER && fmpz_equal(&found.z, &expected.z));
  }
}

static bool same_list(const numvec *a, const numvec *b) {
  return a->length == b->length && vec_equal(a->at, b->at, a->length) == YES;
}

static bool agrees_with_general_code(const problem *task) {
  AUTO(interpolation) quick = {0}, general = {0}, bare = {0};
  AUTO(dqpoly) C = {0}, D = {0};
  context *ctx = ratmo_context_new();
  ratmo_status status = points_interpolate(&quick, &C, task, ctx);
  bool same = points_interpolate(&bare, NULL, task, ctx) == status;
  ctx->no_kernels = true;
  same &= points_interpolate(&general, &D, task, ctx) == status && status <= RATMO_NO;
  ratmo_context_free(ctx);
  return same && quick.status == general.status && quick.rank == general.rank &&
         indices_equal(&quick.supports, &general.supports) &&
         indices_equal(&quick.unattainable, &general.unattainable) &&
         same_list(&quick.weights, &general.weights) && same_list(&bare.weights, &quick.weights) &&
         same_list(&C.all, &D.all);
}

static void random_points(problem *task, rng *random, long count, long bits, bool extreme) {
  problem_clear(task);
  task->convention = rng_between(random, CONVENTION_STUDY, CONVENTION_PLAIN);
  for (long i = 0; i < 3 * count; i++)
    random_bits(numvec_push(&task->values), random, bits, extreme);
}

#ifdef HAVE_WIDE
static void power_of_two(fmpz_t r, ulong exponent) {
  fmpz_one(r);
  fmpz_mul_2exp(r, r, exponent);
}

/* Powers of two and their neighbours stand at the ends of limbs, of signs and of FLINT's small
   integers. Common factors of one and of several limbs are put in. */
static void wide_integers_are_made_primitive(rng *random) {
  for (long round = 0; round < tap_iterations(2000); round++) {
    enum { COUNT = 4 };
    int K = (int)rng_between(random, 2, WIDE_LIMBS);
    wide x[COUNT];
    num exact[COUNT] = {0};
    AUTO(num) factor = {0}, found = {0};
    long shared = round % 2 ? rng_between(random, 1, 100) : 0;
    random_bits(&factor, random, shared, round % 4 == 1);
    if (round % 3 == 0) power_of_two(&factor.z, (ulong)shared);
    if (factor.z == 0) factor.z = 1;
    bool same = true;
    for (int i = 0; i < COUNT; i++) {
      long room = 64L * K - 3 - shared, edge = 64 * rng_between(random, 1, K) - round % 5 / 2;
      power_of_two(&exact[i].z, (ulong)FLINT_MIN(edge, room));
      fmpz_add_si(&exact[i].z, &exact[i].z, rng_between(random, -1, 1));
      if (i > 0 && round % 7 < 3)
        random_bits(exact + i, random, rng_between(random, 0, room), false);
      if (rng_between(random, 0, 1)) num_neg(exact + i, exact + i);
      num_mul(exact + i, exact + i, &factor);
      wide_set_fmpz(x + i, &exact[i].z, K);
      wide_get_fmpz(&found.z, x[i].limb, K);
      same &=
          fmpz_equal(&found.z, &exact[i].z) && COEFF_IS_MPZ(found.z) == COEFF_IS_MPZ(exact[i].z);
    }
    WITH(fmpz, multiple);
    fmpz_abs(multiple, &exact[round % COUNT].z);
    wide_make_primitive(x, COUNT, multiple, K);
    vec_make_primitive(exact, COUNT, NULL);
    for (int i = 0; i < COUNT; i++) {
      wide_get_fmpz(&found.z, x[i].limb, K);
      same &= fmpz_equal(&found.z, &exact[i].z);
    }
    vec_zero(exact, COUNT);
    CHECK(same);
  }
}

/* Every size of coordinate up to the first that no width holds, so every boundary from both sides.
   Points near the corners of the cube come nearest to the bound. */
static void wide_points_hold_at_every_boundary(rng *random) {
  AUTO(problem) task = {0};
  AUTO(numvec) weights = {0};
  AUTO(dqpoly) motion = {0};
  AUTO(time_list) times = {0};
  const num scales[2] = {{.z = 2}, {.z = -1}};
  unsigned widths = 0;
  for (long count = 3; count <= 15; count += 2) {
    time_list_set_even(&times, count);
    for (long bits = 3, limbs = 1; limbs > 0; bits++) {
      for (int extreme = 1; extreme >= 0; extreme--) {
        random_points(&task, random, count, bits, extreme);
        CHECK(agrees_with_general_code(&task));
      }
      limbs = points_solve_wide(&weights, &motion, task.values.at, &times, scales);
      widths |= 1U << limbs;
      CHECK(bits < 400);
    }
  }
  CHECK(widths == (2U << WIDE_LIMBS) - 1 - 2); /* 0, and every width from 2 */
}
#endif

/* Points that agree in their low bits put large powers of two into every divisor and gcd. */
static void powers_of_two_are_divided_exactly(rng *random) {
  AUTO(problem) task = {0};
  for (long round = 0; round < tap_iterations(300); round++) {
    random_points(&task, random, 2 * rng_between(random, 1, 4) + 1, 3, false);
    for (num *x = task.values.at; x < task.values.at + task.values.length; x++) {
      fmpz_mul_2exp(&x->z, &x->z, (ulong)(round % 50));
      fmpz_add_ui(&x->z, &x->z, 1);
    }
    CHECK(agrees_with_general_code(&task));
  }
}

/* Coordinates from -1 to 1 give every kind of degeneracy, and zero pivots in regular problems. */
static void special_points_and_times_agree(rng *random) {
  AUTO(problem) task = {0};
  for (long round = 0; round < tap_iterations(1500); round++) {
    long count = rng_between(random, 2, round % 10 ? 7 : 16);
    random_points(&task, random, count, round % 3 ? 1 : 8, false);
    for (long i = 0; i < 3 * count && round % 5 == 0; i++)
      num_div_si(task.values.at + i, task.values.at + i, rng_between(random, 1, 12));
    long step = 1L << rng_between(random, 0, 27), denominator = rng_between(random, 1, step);
    for (long i = 0, time = -5; i < count && round % 4 == 0; i++) {
      time += rng_between(random, 1, step % 3 == 1 ? step : 3);
      num_set_frac(&time_list_push(&task.times)->value, time, denominator);
    }
    if (round % 8 == 0) num_swap(&task.times.at[0].value, &task.times.at[count / 2].value);
    CHECK(agrees_with_general_code(&task));
  }
}

static void many_points_agree(rng *random) {
  AUTO(problem) task = {0};
  for (long count = 13; count <= 34; count += 3) {
    random_points(&task, random, count, count < 20 ? 200 : 10, false);
    CHECK(agrees_with_general_code(&task));
    /* On a parabola the rank is low; then one point leaves it, and cannot be reached. */
    for (long i = 0; i < count; i++)
      for (int k = 0; k < 3; k++) num_set_si(problem_at(&task, i) + k, k * i * i + i);
    CHECK(agrees_with_general_code(&task));
    num_set_si(problem_at(&task, 5), 1000);
    CHECK(agrees_with_general_code(&task));
  }
}

#ifdef HAVE_WIDE
/* Where the entries are small modulo the prime, or have a norm that it divides, the rank often
   drops there. Then lifting must give up, and never be wrong. */
static void lifting_is_right_or_gives_up(rng *random) {
  static const long sizes[] = {1, 2, 56, 57, 58, 59, 114, 115, 116, 400};
  static const long divisor[2] = {532197114, 70686689}; /* whose squares sum to the prime */
  long outcomes[2] = {0};
  for (long round = 0; round < tap_iterations(600); round++) {
    AUTO(matrix) A = {0}, lifted = {0}, general = {0};
    bool unlucky = round % 2;
    long bits = sizes[rng_between(random, 0, unlucky ? 1 : COUNT_OF(sizes) - 1)];
    matrix_zero(&A, rng_between(random, 1, 4), rng_between(random, 1, 5), 4);
    for (long i = 0; i < A.all.length; i++) random_bits(A.all.at + i, random, bits, round % 3 == 0);
    for (long i = 0; i < A.all.length && round % 11 < 4; i += 4) num_clear(A.all.at + i);
    if (round % 5 == 0) vec_set(A.all.at, matrix_at(&A, A.rows - 1, 0), 4 * A.columns);
    for (long i = 0; i < A.rows && round % 7 == 0; i++)
      vec_set(matrix_at(&A, i, 0), matrix_at(&A, i, A.columns / 2), 4);
    if (round % 4 == 1) fmpz_add_ui(&A.all.at->z, &A.all.at->z, PRIME);
    for (long j = 0; j < A.columns && round % 8 == 3; j++)
      quat_mul(matrix_at(&A, 0, j), (num[4]){{.z = divisor[0]}, {.z = divisor[1]}},
               matrix_at(&A, 0, j));
    ratmo_status status = lifting_kernel(&lifted, &A, NULL);
    CHECK(status == RATMO_OK || (status == RATMO_NO && unlucky));
    outcomes[status]++;
    if (status == RATMO_NO) continue;
    CHECK(!lifting_pays(&A) && matrix_kernel(&general, &A, NULL) == RATMO_OK);
    CHECK(lifted.rows == general.rows);
    for (long k = 0; k < lifted.rows; k++) {
      vec_make_primitive(matrix_at(&lifted, k, 0), 4 * A.columns, NULL);
      vec_make_primitive(matrix_at(&general, k, 0), 4 * A.columns, NULL);
    }
    CHECK(same_list(&lifted.all, &general.all));
  }
  CHECK(outcomes[RATMO_OK] > 0 && outcomes[RATMO_NO] > 0);
}
#define WIDE_TESTS                                                                                 \
  TEST(wide_integers_are_made_primitive), TEST(wide_points_hold_at_every_boundary),                \
      TEST(lifting_is_right_or_gives_up)
#else
#define WIDE_TESTS
#endif

TAP_MAIN(TEST(short_dot_is_the_sum_of_products), TEST(powers_of_two_are_divided_exactly),
         TEST(special_points_and_times_agree), TEST(many_points_agree), WIDE_TESTS)
