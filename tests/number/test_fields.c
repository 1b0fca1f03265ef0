/* Towers of real number fields. */
#include "algebra/shape.h"
#include "number/field.h"
#include "number/quadratics.h"
#include "number/roots.h"
#include "number/value.h"
#include "support/samples.h"
#include "support/tap.h"

static bool root_of(num *r, tower *T, long x) {
  return tower_sqrt(r, T, &(num){.z = x});
}

static void square_roots_satisfy_their_identities(rng *random) {
  (void)random;
  AUTO(tower) T = {0};
  AUTO(num) two = {0}, three = {0}, six = {0}, x = {0}, y = {0};
  CHECK(root_of(&two, &T, 2) && root_of(&x, &T, 18) && field_degree(T.top) == 2);
  num_mul(&x, &x, &two);
  CHECK(num_equal(&x, &(num){.z = 6}) == YES);
  CHECK(root_of(&three, &T, 3) && root_of(&six, &T, 6) && field_degree(T.top) == 4);
  num_mul(&x, &two, &three);
  CHECK(num_equal(&x, &six) == YES);
  /* sqrt(5 + 2 sqrt 6) = sqrt 2 + sqrt 3 */
  num_mul_si(&x, &six, 2);
  num_add(&x, &x, &(num){.z = 5});
  num_add(&y, &two, &three);
  CHECK(tower_sqrt(&x, &T, &x) && num_equal(&x, &y) == YES && field_degree(T.top) == 4);
  WITH(fmpz_poly, minpoly);
  AUTO(poly) found = {0}, expected = {0};
  num_minpoly(minpoly, &y);
  poly_set_fmpz_poly(&found, minpoly);
  POLY(&expected, 1, 0, -10, 0, 1);
  CHECK(poly_equal(&found, &expected) == YES);
  num_minpoly(minpoly, &two);
  CHECK(fmpz_poly_degree(minpoly) == 2);
}

static void a_tower_stops_at_its_limit(rng *random) {
  (void)random;
  AUTO(tower) T = {.limit = 32};
  AUTO(num) x = {0};
  const long primes[] = {2, 3, 5, 7, 11};
  for (long i = 0; i < COUNT_OF(primes); i++) CHECK(root_of(&x, &T, primes[i]));
  CHECK(!root_of(&x, &T, 13) && field_degree(T.top) == 32);
  CHECK(root_of(&x, &T, 77));
  num_mul(&x, &x, &x);
  CHECK(num_equal(&x, &(num){.z = 77}) == YES);
}

static void all_roots_of_a_cubic_join_one_field(rng *random) {
  for (long i = 0; i < tap_iterations(30); i++) {
    AUTO(tower) T = {0};
    AUTO(poly) f = {0};
    AUTO(numvec) roots = {0};
    AUTO(num) sum = {0}, root = {0};
    POLY(&f, rng_between(random, -3, 3), rng_between(random, -20, -7), 1, 1);
    CHECK(roots_real(&roots, &f, 64) && roots.length == 3);
    for (long k = 0; k < 3; k++) {
      WITH(arb, where);
      num_get_arb(where, roots.at + k, 64);
      CHECK(tower_adjoin(&root, &T, &f, where) && num_equal(&root, roots.at + k) != NO);
      num_add(&sum, &sum, &root);
    }
    CHECK(num_equal(&sum, &(num){.z = -1}) == YES);
  }
}

static void surds_divide_and_are_roots_of_their_polynomials(rng *random) {
  for (long i = 0; i < tap_iterations(200); i++) {
    AUTO(poly) f = {0};
    AUTO(vec3) x = {0};
    AUTO(num) theta = {0}, part = {0};
    WITH(fmpz_poly, g);
    WITH(arb, where);
    /* Eisenstein's criterion holds for 2, and the roots are real. */
    long a = 2 * rng_between(random, 0, 9) + 1, b = 2 * rng_between(random, -9, 9),
         c = -4 * rng_between(random, 0, 9) - 2;
    POLY(&f, c, b, a);
    poly_get_fmpz_poly(g, &f);
    arb_sqrt_ui(where, (ulong)(b * b - 4 * a * c), 128);
    arb_sub_si(where, where, b, 128);
    arb_div_si(where, where, 2 * a, 128);
    field *K = field_new(g, where, NULL, NULL);
    field_generator(&theta, K);
    field_release(K);
    for (int k = 0; k < 2; k++) {
      num_set_frac(x.c + k, rng_between(random, -9, 9), rng_between(random, 1, 9));
      num_set_frac(&part, 2 * rng_between(random, -9, 9) + 1, rng_between(random, 1, 9));
      num_addmul(x.c + k, &part, &theta);
    }
    num_div(x.c + 2, x.c, x.c + 1);
    num_mul(x.c + 2, x.c + 2, x.c + 1);
    CHECK(num_equal(x.c + 2, x.c) == YES);
    num_minpoly(g, x.c);
    poly_set_fmpz_poly(&f, g);
    poly_evaluate(&part, &f, x.c);
    CHECK(num_is_exact_zero(&part) && fmpz_poly_degree(g) == 2 && fmpz_sgn(g->coeffs + 2) > 0);
  }
}

static void quadratic_factors_become_exact(rng *random) {
  (void)random;
  static const long polynomials[][7] = {{1, 0, 0, 0, 1},
                                        {1, 1, 0, 0, 1},
                                        {1, 0, 3, 0, 1},
                                        {1, 1, 1, 1, 1, 1, 1},
                                        {2, 0, 0, 0, 0, 0, 1}};
  for (long i = 0; i < COUNT_OF(polynomials); i++) {
    AUTO(tower) T = {0};
    AUTO(poly) f = {0}, back = {0};
    AUTO(quadratics) Q = {0};
    poly_of(&f, polynomials[i], 7);
    CHECK(quadratics_find(&Q, &f, 128) && quadratics_adjoin(&Q, &T, &f, true));
    poly_one(&back);
    for (long k = 0; k < Q.factors.length; k++) poly_mul(&back, &back, Q.factors.at + k);
    CHECK(poly_equal(&back, &f) == YES);
  }
}

static void roots_over_a_field_are_isolated(rng *random) {
  (void)random;
  AUTO(tower) T = {0};
  AUTO(num) two = {0};
  AUTO(poly) f = {0}, g = {0};
  AUTO(numvec) roots = {0};
  CHECK(root_of(&two, &T, 2));
  poly_set_linear(&g, &two);
  POLY(&f, 0, -1, 0, 0, 0, 1);
  poly_mul(&f, &f, &g);
  poly_mul(&f, &f, &g);
  CHECK(roots_real(&roots, &f, 200) && roots.length == 4);
  CHECK(num_equal(roots.at + 3, &two) == MAYBE && vec_is_accurate(roots.at + 3, 1, 50));
}

static void algebraic_numbers_are_read_back_exactly(rng *random) {
  context ctx = {0};
  for (long i = 0; i < tap_iterations(20); i++) {
    AUTO(tower) T = {0}, fresh = {0};
    AUTO(vec3) x = {0}, back = {0};
    AUTO(json) list = {0};
    CHECK(root_of(x.c, &T, rng_between(random, 2, 30)));
    num_add(x.c + 1, x.c, &(num){.z = rng_between(random, 1, 9)});
    CHECK(tower_sqrt(x.c + 1, &T, x.c + 1));
    num_div(x.c + 2, x.c + 1, x.c);
    for (int k = 0; k < 3; k++) {
      value_add(&list, NULL, x.c + k, 1 + i);
      if (i % 2 && json_get(list.items + k, "field")) json_replace(list.items + k, "field");
    }
    for (int k = 0; k < 3; k++)
      CHECK(value_read(back.c + k, &fresh, list.items + k, &ctx) == RATMO_OK);
    num_mul(back.c, back.c, back.c + 2);
    CHECK(num_equal(back.c, back.c + 1) == YES);
    CHECK(tower_import(back.c, &T, back.c + 2) && num_equal(back.c, x.c + 2) == YES);
  }
  text_clear(&ctx.message);
}

/* Numbers of unrelated fields are exact, but their products are balls. With a = sqrt 2 and
   b = sqrt 3, a (i + j) t + 1 + eps b (i - j) turns about one axis. */
static void unrelated_fields_do_not_make_a_rotation_spatial(rng *random) {
  AUTO(tower) T = {0}, U = {0};
  AUTO(dqpoly) C = {0};
  AUTO(shape) S = {0};
  (void)random;
  numvec_resize(&C.all, 16);
  num *constant = dqpoly_at(&C, 0), *lead = dqpoly_at(&C, 1);
  CHECK(tower_sqrt(lead + 1, &T, &(num){.z = 2}) &&
        tower_sqrt(constant + DUAL + 1, &U, &(num){.z = 3}));
  num_set(lead + 2, lead + 1);
  num_neg(constant + DUAL + 2, constant + DUAL + 1);
  num_set_si(constant, 1);
  shape_of_motion(&S, &C, -2);
  CHECK(S.kind == SHAPE_ROTATION || S.kind == SHAPE_UNDECIDED);
}

TAP_MAIN(TEST(unrelated_fields_do_not_make_a_rotation_spatial),
         TEST(surds_divide_and_are_roots_of_their_polynomials),
         TEST(square_roots_satisfy_their_identities), TEST(a_tower_stops_at_its_limit),
         TEST(all_roots_of_a_cubic_join_one_field), TEST(quadratic_factors_become_exact),
         TEST(roots_over_a_field_are_isolated), TEST(algebraic_numbers_are_read_back_exactly))
