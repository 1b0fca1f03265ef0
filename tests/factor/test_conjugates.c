/* A proof by conjugates succeeds exactly where the ordinary formulas give a zero to 600 bits. */
#include "base/context.h"
#include "factor/factor.h"
#include "mechanism/loops.h"
#include "number/functions.h"
#include "support/samples.h"
#include "support/tap.h"

enum { BITS = 600 };

/* A quadratic motion in the variable t^2, or else a
   spherical one with an irrational norm times another. */
static void make_motion(dqpoly *C, bool twice, rng *random) {
  AUTO(dqpoly) other = {0};
  random_motion(&other, 2, random, 3);
  dqpoly_clear(C);
  dqpoly_set_degree(C, twice ? 4 : 2);
  for (long k = 0; k <= 2; k++) {
    if (twice) vec_set(dqpoly_at(C, 2 * k), dqpoly_at(&other, k), 8);
    if (!twice) random_integers(dqpoly_at(C, k), 4, random, 9);
  }
  if (!twice) dqpoly_mul(C, C, &other);
}

static bool is_flat(const num *theta) {
  WITH(arb, sine);
  num_get_arb(sine, theta, BITS);
  arb_sin(sine, sine, BITS);
  return arb_contains_zero(sine);
}

static void compare(rng *random, bool twice) {
  AUTO(context) ctx = {0};
  AUTO(dqpoly) C = {0};
  AUTO(factorization) F = {0};
  AUTO(linkages) L = {0};
  long proved = 0, refused = 0;
  make_motion(&C, twice, random);
  CHECK(factor_motion(&F, &C, &(factor_request){.list.rows = 24, .prec = BITS, .kappa = -2},
                      &ctx) == RATMO_OK);
  AUTO(conjugates) G = {.F = &F, .motion = &C}, idle = {.F = &F, .motion = &(dqpoly){F.pool}};
  CHECK(conjugates_degree(&G) > 0 && conjugates_degree(&idle) == 0);
  CHECK(linkages_find(&L, &idle, -2, BITS, 0, &ctx) == RATMO_OK);
  for (const linkage *loop = L.at; loop < L.at + L.length; loop++) {
    for (long i = 0; i < 8; i++) {
      const long *at = loop->joints.at, ids[4] = {at[i], at[(i + 1) % 8], at[i], at[(i + 7) % 8]};
      const joint *J = L.joints + ids[0], *next = L.joints + ids[1];
      bool parallel = vec_parallel(J->axis.c, next->axis.c, 3) != NO;
      CHECK(conjugates_prove(&G, ARE_PARALLEL, ids) == parallel);
      bool special = parallel ? vec_equal(J->point.c, next->point.c, 3) != NO
                              : loop->relations.at[i] != AXES_SKEW;
      CHECK(conjugates_prove(&G, parallel ? ARE_COINCIDING : ARE_MEETING, ids) == special);
      ++*(special ? &proved : &refused);
      if (loop->dh.length == 0) continue;
      const num *row = loop->dh.at + 4 * i;
      CHECK(conjugates_prove(&G, NORMALS_ARE_MEETING, ids) == (num_is_zero(row + DH_D) != NO));
      CHECK(conjugates_prove(&G, NORMALS_ARE_PARALLEL, ids) == is_flat(row + DH_THETA));
    }
  }
  CHECK(proved > 0 && refused > 0);
}

static void a_motion_that_is_traversed_twice(rng *random) {
  compare(random, true);
}

static void a_motion_with_a_spherical_factor(rng *random) {
  compare(random, false);
}

TAP_MAIN(TEST(a_motion_that_is_traversed_twice), TEST(a_motion_with_a_spherical_factor))
