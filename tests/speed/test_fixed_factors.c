/* The factors that fixed point gives hold those of the general code at a far higher precision. */
#include "factor/fixed_factors.h"
#include "interpolate/points.h"
#include "number/diophantine.h"
#include "number/fixed_roots.h"
#include "support/samples.h"
#include "support/tap.h"

static bool all_hold(const num *wide_balls, const num *narrow, long n) {
  for (long i = 0; i < n; i++) {
    const num *x = wide_balls + i, *y = narrow + i;
    if (x->kind != y->kind) return false;
    if (x->kind == NUM_BALL ? !arb_contains(&x->ball, &y->ball) : num_equal(x, y) != YES)
      return false;
  }
  return true;
}

typedef enum { DECLINED, AGREES, DIFFERS } verdict;

static verdict compare(const dqpoly *C, long prec, long accuracy) {
  AUTO(factorization) quick = {0}, general = {0};
  AUTO(poly) N = {0};
  factor_request request = {.prec = prec, .accuracy = accuracy, .kappa = -2};
  dqpoly_dot(&N, C, PRIMAL, PRIMAL);
  if (!fixed_factors_find(&quick, C, &N, &request))
    return quick.pool.length + quick.rows.length + quick.norm_of.length + quick.count +
                   quick.norms.factors.length
               ? DIFFERS
               : DECLINED;
  context *ctx = ratmo_context_new();
  ctx->no_kernels = true;
  request.prec = 640;
  bool same = factor_motion(&general, C, &request, ctx) == RATMO_OK;
  ratmo_context_free(ctx);
  same = same && general.status == FACTOR_GENERIC && !general.shifted &&
         quick.degree == general.degree && quick.count == general.count &&
         quick.group.kind == general.group.kind && indices_equal(&quick.rows, &general.rows) &&
         indices_equal(&quick.norm_of, &general.norm_of) &&
         indices_equal(&quick.norms.multiplicity, &general.norms.multiplicity) &&
         indices_equal(&quick.norms.real, &general.norms.real) &&
         all_hold(&quick.total, &general.total, 1) && all_hold(quick.tool.c, general.tool.c, 8) &&
         quick.pool.length == general.pool.length &&
         all_hold(quick.pool.at, general.pool.at, quick.pool.length) &&
         (accuracy == 0 || factorization_is_accurate(&quick, accuracy * 3 / 10 - 2));
  for (long i = 0; i < quick.degree && same; i++)
    same = all_hold(quick.norms.factors.at[i].at, general.norms.factors.at[i].at, 3);
  return same ? AGREES : DIFFERS;
}

static void interpolate(dqpoly *C, rng *random, long degree, long size, bool planar) {
  AUTO(problem) task = {.convention = CONVENTION_STUDY};
  AUTO(interpolation) fit = {0};
  context *ctx = ratmo_context_new();
  numvec_resize(&task.values, 3 * (2 * degree + 1));
  for (long i = 0; i <= 2 * degree; i++)
    random_integers(problem_at(&task, i), planar ? 2 : 3, random, size);
  (void)points_interpolate(&fit, C, &task, ctx);
  ratmo_context_free(ctx);
}

static void power_of_two(num *r, long exponent) {
  num_set_si(r, 1);
  fmpz_mul_2exp(&r->z, &r->z, (ulong)FLINT_ABS(exponent));
  if (exponent < 0) num_inv(r, r);
}

#ifdef HAVE_WIDE
enum { HAVE_KERNEL = 1 };
#else
enum { HAVE_KERNEL = 0 };
#endif

/* Ordinary points are nearly always taken, with the bits that linkages of 30 digits need. */
static void ordinary_motions_are_taken(rng *random) {
  long taken = 0, rounds = tap_iterations(240);
  for (long round = 0; round < rounds; round++) {
    AUTO(dqpoly) C = {0};
    interpolate(&C, random, 2 + round % 2, round % 3 ? 999 : 100000000000000000, round % 5 == 0);
    verdict result = round % 4 < 2 ? compare(&C, 128, 104) : compare(&C, 192, 124);
    CHECK(result != DIFFERS);
    taken += result == AGREES;
  }
  CHECK(10 * taken >= 9 * rounds * HAVE_KERNEL);
}

/* Other units of t and of length, a distant origin of t, and an irrational common factor. No
   accuracy is asked for, so that the widest balls are checked too. */
static void scaled_and_moved_motions_hold(rng *random) {
  long taken = 0, rounds = tap_iterations(400);
  for (long round = 0; round < rounds; round++) {
    AUTO(dqpoly) C = {0};
    AUTO(num) scale = {0};
    AUTO(tower) T = {0};
    interpolate(&C, random, 2 + round % 2, round % 3 ? 99 : 2, round % 7 == 0);
    long unit = rng_between(random, -30, 30), length = rng_between(random, -300, 300);
    num_set_si(&scale, round % 5 < 2 ? 1L << rng_between(random, 0, 10) : 0);
    dqpoly_expand_at(&C, &C, &scale);
    for (long i = 0; i < C.all.length; i++) {
      power_of_two(&scale, i / 8 * unit + (i % 8 < DUAL ? 0 : length));
      num_mul(C.all.at + i, C.all.at + i, &scale);
    }
    if (round % 3 == 1) vec_make_primitive(C.all.at, C.all.length, NULL);
    if (round % 40 == 1) {
      CHECK(tower_sqrt(&scale, &T, &(num){.z = 2}));
      dqpoly_expand_at(&C, &C, &scale);
    }
    verdict result = compare(&C, 64 * rng_between(random, 1, 3), 0);
    CHECK(result != DIFFERS);
    taken += result == AGREES;
  }
  CHECK(2 * taken >= rounds * HAVE_KERNEL);
}

/* P is a product with two equal norms, with a real factor, with a real root, or of a lower degree;
   that is moved by 2^-bits, and then as a whole by a pose. At 0 bits it is not moved. */
static void nearly_degenerate_motions_hold(rng *random) {
  long outcomes[3] = {0};
  for (long round = 0; round < tap_iterations(600); round++) {
    AUTO(dqpoly) C = {0}, pose = {0};
    AUTO(dq) h = {0};
    AUTO(num) scale = {0};
    long degree = 2 + round / 4 % 2, kind = round % 4, bits = rng_between(random, 0, 70);
    dqpoly_one(&C);
    for (long k = 0; k < degree; k++) {
      if (k != 1 || kind > 1) random_integers(h.c, 4, random, 9);
      if (k == 1 && kind == 0) num_swap(h.c + 1, h.c + 2);
      if (k == 1 && kind == 1) quat_conj(h.c, h.c);
      if (k == 1 && kind == 2) vec_zero(h.c + 1, 3);
      dqpoly_mul_linear(&C, &C, h.c, RIGHT);
    }
    power_of_two(&scale, bits);
    vec_scale(C.all.at, C.all.at, &scale, 8 * (degree + (kind != 3)));
    for (long k = 0; k < degree && bits > 0; k++) {
      random_integers(h.c, 4, random, 9);
      vec_add(dqpoly_at(&C, k), dqpoly_at(&C, k), h.c, 4);
    }
    random_pose(h.c, random, 9);
    dqpoly_set_constant(&pose, h.c);
    dqpoly_mul(&C, &pose, &C);
    verdict result = compare(&C, 192, round % 3 ? 0 : 104);
    CHECK(result != DIFFERS && (bits > 0 || result == DECLINED));
    outcomes[result]++;
  }
  CHECK(outcomes[DECLINED] > 20 && outcomes[AGREES] >= 20L * HAVE_KERNEL);
}

static void a_rational_norm_is_left_to_the_general_code(rng *random) {
  for (long round = 0; round < tap_iterations(100); round++) {
    AUTO(dqpoly) C = {0};
    AUTO(dq) h = {0};
    interpolate(&C, random, 2, round % 2 ? 9 : 100000000000000000, false);
    random_rotation(h.c, random, 99);
    vec_divide(h.c, h.c, &(num){.z = rng_between(random, 1, 999)}, 8);
    dqpoly_mul_linear(&C, &C, h.c, round % 4 < 2 ? LEFT : RIGHT);
    CHECK(compare(&C, 192, 0) == DECLINED);
  }
}

/* The roots x + iy are known, some are close together, and the balls around the coefficients have
   any width, with the true ones on their rims. */
static void roots_hold_for_coefficients_of_any_width(rng *random) {
#ifdef HAVE_WIDE
  long taken = 0, rounds = tap_iterations(600);
  for (long round = 0; round < rounds; round++) {
    AUTO(poly) f = {0}, M = {0};
    AUTO(num) ball = {0};
    WITH(arb, error);
    long n = 1 + round % FIXED_ROOTS, x[FIXED_ROOTS], y[FIXED_ROOTS];
    long size = 1L << rng_between(random, 2, 30), bits = rng_between(random, 30, 190);
    poly_one(&f);
    for (long i = 0; i < n; i++) {
      bool beside = i > 0 && round % 5 == 0;
      x[i] = beside ? x[0] + rng_between(random, -1, 1) : rng_between(random, -size, size);
      y[i] = beside ? y[0] : rng_between(random, 0, size);
      POLY(&M, x[i] * x[i] + y[i] * y[i], -2 * x[i], 1);
      poly_mul(&f, &f, &M);
    }
    for (num *c = f.at; c < f.at + f.length; c++) {
      num_get_arb(error, c, 640);
      num_set_arb(c, error, 640);
      arb_mul_2exp_si(error, error, -bits);
      (rng_between(random, 0, 1) ? arb_add : arb_sub)(&c->ball, &c->ball, error, 640);
      arb_add_error(&c->ball, error);
    }
    fixed_root roots[FIXED_ROOTS];
    if (!fixed_roots_find(roots, &f)) continue;
    unsigned met = 0;
    for (long i = 0; i < n * n; i++) {
      const fixed_root *z = roots + i / n;
      fixed_store(&ball, z->x, z->exponent, FIXED_PRECISION);
      if (!arb_contains_si(&ball.ball, x[i % n])) continue;
      fixed_store(&ball, z->y, z->exponent, FIXED_PRECISION);
      if (!arb_contains_si(&ball.ball, y[i % n])) continue;
      CHECK(y[i % n] > 0 && !(met >> i % n & 1));
      met |= 1U << i % n;
    }
    CHECK(met == (1U << n) - 1);
    taken++;
  }
  CHECK(3 * taken > rounds);
#else
  (void)random;
#endif
}

/* One rational with any denominator below 2^20, among numbers that are far from such. */
static void a_rational_is_seen_in_every_lane(rng *random) {
  for (long round = 0; round < tap_iterations(3000); round++) {
    AUTO(numvec) x = {0};
    WITH(fmpq, candidate);
    long prec = rng_between(random, 30, 200);
    numvec_resize(&x, rng_between(random, 1, 20));
    bool expected = false;
    for (long i = 0, chosen = rng_between(random, -3, x.length - 1); i < x.length; i++) {
      long most = 1L << (i == chosen ? rng_between(random, 0, 20) : 40);
      long size = 1L << rng_between(random, i == chosen ? 0 : 40, 60);
      num_set_frac(x.at + i, rng_between(random, -size, size), rng_between(random, 1, most));
      if (i == chosen || rng_between(random, 0, 3)) num_to_ball(x.at + i, x.at + i, prec);
      expected |= num_looks_rational(candidate, x.at + i);
    }
    CHECK(vec_looks_rational(x.at, x.length) == expected);
  }
}

TAP_MAIN(TEST(ordinary_motions_are_taken), TEST(scaled_and_moved_motions_hold),
         TEST(nearly_degenerate_motions_hold), TEST(a_rational_norm_is_left_to_the_general_code),
         TEST(roots_hold_for_coefficients_of_any_width), TEST(a_rational_is_seen_in_every_lane))
