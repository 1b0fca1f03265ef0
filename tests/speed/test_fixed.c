/* Fixed point encloses what Arb gives at a far higher precision, and loses few bits. */
#include "factor/factor.h"
#include "interpolate/points.h"
#include "mechanism/fixed_axes.h"
#include "mechanism/mobility.h"
#include "number/fixed.h"
#include "support/samples.h"
#include "support/tap.h"

#ifdef HAVE_WIDE

enum { HIGH = 800 };

/* A ball around about 2^twos with `bits` good ones, and a place on its rim. Its midpoint has long
   runs of equal bits, which provoke carries. */
static void random_ball(num *ball, num *inside, rng *random, long twos, long bits) {
  WITH(arb, x);
  WITH(fmpz, n);
  fmpz_one(n);
  for (long left = rng_between(random, 0, 260), run; left > 0; left -= run) {
    run = rng_between(random, 1, rng_between(random, 0, 9) ? 2 : 120);
    long ones = rng_between(random, 0, 1);
    fmpz_add_si(n, n, ones);
    fmpz_mul_2exp(n, n, (ulong)run);
    fmpz_sub_si(n, n, ones);
  }
  arb_set_fmpz(x, n);
  arb_mul_2exp_si(x, x, twos - (long)fmpz_bits(n));
  if (rng_between(random, 0, 1)) arb_neg(x, x);
  num_set_arb(ball, x, HIGH);
  arb_add_error_2exp_si(&ball->ball, twos - bits);
  arb_set_si(x, rng_between(random, 0, 1) ? 1 : -1);
  arb_mul_2exp_si(x, x, twos - bits);
  arf_add(arb_midref(x), arb_midref(x), arb_midref(&ball->ball), ARF_PREC_EXACT, ARF_RND_DOWN);
  num_set_arb(inside, x, HIGH);
}

static bool holds(fixed x, long exponent, const num *value) {
  AUTO(num) ball = {0};
  WITH(arb, truth);
  num_get_arb(truth, value, HIGH);
  for (long prec = 128; prec <= 192; prec += 64) {
    fixed_store(&ball, x, exponent, prec);
    if (!arb_contains(&ball.ball, truth)) return false;
  }
  return true;
}

static void arithmetic_encloses_every_place_in_its_balls(rng *random) {
  for (long round = 0; round < tap_iterations(1500); round++) {
    AUTO(vec3) a = {0}, b = {0}, p = {0}, q = {0}, across = {0};
    AUTO(num) value = {0};
    fixed x[3], y[3], z[3];
    long bits = round % 2 ? 400 : rng_between(random, 8, 180),
         twos = rng_between(random, -500, 500), e, f;
    for (int k = 0; k < 3; k++) {
      random_ball(a.c + k, p.c + k, random, twos - rng_between(random, 0, round % 3 ? 2 : 200),
                  bits);
      random_ball(b.c + k, q.c + k, random, -rng_between(random, 0, 3), bits);
    }
    CHECK(fixed_load(x, &e, a.c, 3) && fixed_load(y, &f, b.c, 3));
    long shift = rng_between(random, -174, 174);
    CHECK(holds(fixed_shift(x[0], shift), e - shift, p.c));
    CHECK(fixed_sign(x[1]) == 0 || fixed_sign(x[1]) == num_sign(p.c + 1));
    num_sub(&value, p.c, p.c + 1);
    CHECK(holds(fixed_sub(x[0], x[1]), e, &value));
    vec_dot(&value, p.c, q.c, 3);
    CHECK(holds(fixed_dot(x, y), e + f, &value));
    vec_cross(across.c, p.c, q.c);
    fixed_cross(z, x, y);
    for (int k = 0; k < 3; k++) CHECK(holds(z[k], e + f, across.c + k));
    fixed_length length = fixed_normalise(x);
    vec_dot(&value, p.c, p.c, 3);
    num_sqrt(&value, &value, HIGH);
    CHECK(holds(length.value, e + length.exponent, &value));
    num_div(&value, p.c + 2, &value);
    CHECK(holds(x[2], 0, &value) && (bits < 400 || x[2].rad < 0x1p-160));
  }
}

static void angles_hold_all_round_the_circle(rng *random) {
  for (long round = 0; round < tap_iterations(3000); round++) {
    AUTO(vec3) ball = {0}, place = {0};
    AUTO(num) angle = {0};
    fixed point[2];
    long bits = round % 2 ? 400 : rng_between(random, 4, 180), exponent;
    for (int k = 0; k < 2; k++)
      random_ball(ball.c + k, place.c + k, random, -rng_between(random, 0, round % 7 ? 3 : 90),
                  bits);
    CHECK(fixed_load(point, &exponent, ball.c, 2));
    fixed found = fixed_angle(point[0], point[1], round % 4 == 3 ? 0x1p-100 : 0);
    angle_of(&angle, place.c, place.c + 1, HIGH);
    CHECK(holds(found, 0, &angle) &&
          (bits < 400 || found.rad < (round % 4 == 3 ? 0x1p-99 : 0x1p-160)));
  }
}

static bool agree(const num *x, const num *y, long n) {
  for (long i = 0; i < n; i++)
    if (num_equal(x + i, y + i) == NO || num_is_exact(x + i) != num_is_exact(y + i)) return false;
  return true;
}

/* Exact factors, as balls, give what the general code makes of the exact ones. Small coordinates
   bring special positions, which must be declined. */
static void loops_agree_with_exact_arithmetic(rng *random) {
  enum { COUNT = 5 };
  long tables = 0, declined = 0;
  for (long round = 0; round < tap_iterations(300); round++) {
    joint exact[COUNT] = {0}, quick[COUNT] = {0};
    struct normal *normals[COUNT] = {0};
    loop_joint general[COUNT], loop[COUNT];
    const joint *list[COUNT];
    AUTO(numvec) expected = {0}, table = {0};
    AUTO(indices) kinds = {0}, relations = {0};
    AUTO(dq) h = {0};
    long kappa = (const long[]){-2, 2, 1}[round % 3], prec = round % 2 ? 128 : 192;
    bool same = true;
    for (long i = 0; i < COUNT; i++) {
      AUTO(num) far = {.z = round % 5 ? 1 : 1L << rng_between(random, 0, 40)};
      random_rotation(h.c, random, round % 4 ? 99 : 2);
      vec_scale(h.c + DUAL, h.c + DUAL, &far, 4);
      joint_of_factor(exact + i, h.c, false, &(shape){.kind = SHAPE_SPATIAL}, kappa, HIGH);
      vec_to_ball(h.c, h.c, 8, prec);
      if (fixed_joint(quick + i, h.c, kappa, prec))
        same &= vec_equal(quick[i].point.c, exact[i].point.c, 3) != NO &&
                vec_equal(quick[i].direction.c, exact[i].direction.c, 3) != NO &&
                num_equal(&quick[i].length, &exact[i].length) != NO;
      general[i] = (loop_joint){.J = exact + i, .normals = normals + i};
      loop[i] = (loop_joint){.J = list[i] = quick + i};
    }
    bool done = fixed_table(&table, &relations, loop, COUNT);
    ++*(done ? &tables : &declined);
    if (done) {
      same &= dh_table(&expected, &kinds, general, COUNT, HIGH) &&
              indices_equal(&kinds, &relations) &&
              vec_equal(table.at, expected.at, table.length) != NO &&
              vec_is_accurate(table.at, table.length, 25);
      list[COUNT - 1] = list[round % (COUNT - 1)];
      same &=
          (round % 5 == 0 || fixed_are_independent(list, 2)) && !fixed_are_independent(list, COUNT);
    }
    for (long i = 0; i < COUNT; i++) {
      joint_clear(exact + i);
      joint_clear(quick + i);
      normals_free(normals[i]);
    }
    CHECK(same);
  }
  CHECK(tables > 150 && declined > 30);
}

/* Beyond FIXED_PRECISION the general code runs. */
static void linkages_agree_with_the_general_code(rng *random) {
  long quick = 0;
  for (long round = 0; round < tap_iterations(12); round++) {
    AUTO(context) ctx = {0};
    AUTO(problem) task = {.kind = PROBLEM_POINTS};
    AUTO(interpolation) fit = {0};
    AUTO(dqpoly) C = {0};
    AUTO(factorization) F = {0}, fine = {0};
    AUTO(linkages) L = {0}, general = {0};
    AUTO(num) angle = {0}, expected = {0};
    AUTO(phase) s = {.x.z = rng_between(random, -2, 2), .y.z = 1};
    numvec_resize(&task.values, round % 2 ? 15 : 21);
    random_integers(task.values.at, task.values.length, random, 999);
    CHECK(points_interpolate(&fit, &C, &task, &ctx) == RATMO_OK);
    for (long prec = 128; prec <= 384; prec += 256) {
      factorization *own = prec == 128 ? &F : &fine;
      AUTO(conjugates) G = {.F = own, .motion = &C};
      CHECK(factor_motion(own, &C, &(factor_request){.list.rows = 24, .prec = prec, .kappa = -2},
                          &ctx) == RATMO_OK);
      CHECK(linkages_find(prec == 128 ? &L : &general, &G, -2, prec, 128, &ctx) == RATMO_OK);
    }
    CHECK(L.length == general.length && !general.joints->fixed);
    quick += L.joints->fixed != NULL;
    for (long i = 0; i < L.length; i++) {
      const linkage *a = L.at + i, *b = general.at + i;
      mechanism M = mechanism_of_loop(&L, i, &F, -2, 128),
                N = mechanism_of_loop(&general, i, &fine, -2, 384);
      CHECK(a->kind == b->kind && a->rank == b->rank &&
            indices_equal(&a->relations, &b->relations));
      CHECK(a->dh.length == b->dh.length && agree(a->dh.at, b->dh.at, a->dh.length));
      mechanism_driving_angle(&angle, &M, &s);
      mechanism_driving_angle(&expected, &N, &s);
      CHECK(agree(&angle, &expected, 1) && vec_is_accurate(&angle, 1, 20));
    }
  }
  CHECK(quick > 8);
}

TAP_MAIN(TEST(arithmetic_encloses_every_place_in_its_balls), TEST(angles_hold_all_round_the_circle),
         TEST(loops_agree_with_exact_arithmetic), TEST(linkages_agree_with_the_general_code))

#else

int main(void) {
  return puts("1..0 # SKIP no integers of 128 bits") < 0;
}

#endif
