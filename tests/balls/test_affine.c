/* Tracked balls, against exact arithmetic at points of their box. */
#include "number/affine.h"

#include "number/vec.h"
#include "support/tap.h"

enum { INPUTS = 6 };

static bool holds(const num *ball, const num *exact) {
  if (num_is_exact(ball)) return num_equal(ball, exact) == YES;
  WITH(fmpq, q);
  num_get_fmpq(q, exact);
  return arb_contains_fmpq(&ball->ball, q);
}

/* A ball of radius 2^-bits, and one of its ends or a point inside. */
static void measure(num *ball, num *point, tracker *T, long bits, rng *random) {
  WITH(arb, x);
  long centre = rng_between(random, -50, 50), side = rng_between(random, -6, 6);
  arb_set_si(x, centre);
  arb_add_error_2exp_si(x, -bits);
  num_set_arb(ball, x, 128);
  tracker_follow(T, ball);
  num_set_frac(point, FLINT_MAX(-3, FLINT_MIN(side, 3)), 3L << bits);
  num_add(point, point, &(num){.z = centre});
}

static void every_result_holds_the_exact_one(rng *random) {
  void (*const operations[])(num *, const num *, const num *) = {num_add, num_sub, num_mul,
                                                                 num_div};
  long tracked = 0;
  for (long n = 0; n < tap_iterations(600); n++) {
    AUTO(tracker) T = {0}, other = {0};
    AUTO(numvec) balls = {0}, exact = {0};
    for (long i = 0; i < INPUTS; i++)
      measure(numvec_push(&balls), numvec_push(&exact), i == 0 ? &other : &T, n % 30, random);
    for (long k = INPUTS; k < 40; k++) {
      long i = rng_between(random, 0, k - 1), j = rng_between(random, 0, k - 1);
      long which = rng_between(random, 0, num_is_zero(balls.at + j) == NO ? 3 : 2);
      num *ball = numvec_push(&balls), *point = numvec_push(&exact);
      operations[which](ball, balls.at + i, balls.at + j);
      operations[which](point, exact.at + i, exact.at + j);
      if (k % 5 == 0) {
        num_mul(ball, ball, ball);
        num_sqrt(ball, ball, 0);
        if (num_sign(point) < 0) num_neg(point, point);
      }
      CHECK(holds(ball, point));
      tracked += num_is_tracked(ball);
    }
  }
  CHECK(tracked > tap_iterations(600) * 20);
}

static void what_cancels_in_the_values_cancels_in_the_radii(rng *random) {
  AUTO(tracker) T = {0};
  AUTO(num) x = {0}, y = {0}, point = {0}, result = {0};
  measure(&x, &point, &T, 20, random);
  measure(&y, &point, &T, 20, random);
  num_add(&y, &y, &(num){.z = 100});
  num_mul(&result, &x, &y);
  num_div(&result, &result, &y);
  num_neg(&result, &result);
  num_add(&result, &result, &x);
  CHECK(holds(&result, &(num){0}) && mag_cmp_2exp_si(arb_radref(&result.ball), -40) < 0);
}

static void long_sums_merge_their_smallest_terms(rng *random) {
  AUTO(tracker) T = {0};
  AUTO(num) x = {0}, point = {0}, sum = {0}, exact = {0};
  WITH(arb, unit);
  for (long i = 0; i < 1000; i++) {
    long bits = rng_between(random, 4, 30);
    arb_zero_pm_one(unit);
    arb_mul_2exp_si(unit, unit, -bits);
    num_set_arb(&x, unit, 128);
    tracker_follow(&T, &x);
    num_add(&sum, &sum, &x);
    num_set_frac(&point, 1, 1L << bits);
    num_add(&exact, &exact, &point);
    CHECK(holds(&sum, &exact));
  }
  num_div_si(&point, &exact, 1000);
  num_add(&exact, &exact, &point);
  CHECK(!holds(&sum, &exact));
}

TAP_MAIN(TEST(every_result_holds_the_exact_one),
         TEST(what_cancels_in_the_values_cancels_in_the_radii),
         TEST(long_sums_merge_their_smallest_terms))
