/* Thousands of singular motions whose answer is known from how they were made. */
#include "base/context.h"
#include "document/document.h"
#include "support/samples.h"
#include "support/tap.h"

static void append_rotation(dqpoly *C, rng *random) {
  AUTO(dq) h = {0};
  random_rotation(h.c, random, 2);
  dqpoly_mul_linear(C, C, h.c, RIGHT);
}

static void random_moment(num *h, rng *random) {
  random_integers(h + DUAL + 1, 3, random, 2);
  vec_cross(h + DUAL + 1, h + 1, h + DUAL + 1);
}

/* A product of linear factors. Most have one norm, and many undo the turn of an earlier one, which
   is what gives the primal part a real factor. */
static void random_product(dqpoly *C, long degree, rng *random) {
  AUTO(numvec) pending = {0};
  AUTO(dq) h = {0};
  dqpoly_one(C);
  for (long k = 0; k < degree; k++) {
    long kind = rng_between(random, 0, 9);
    dq_clear(&h);
    if (kind == 0) {
      num_set_si(h.c, k); /* a pole of its own */
      num_set_si(h.c + DUAL + rng_between(random, 1, 3), 1);
    } else if (pending.length > 0 && (kind > 4 || k + 1 == degree)) {
      quat_conj(h.c, pending.at + pending.length - 4);
      numvec_resize(&pending, pending.length - 4);
    } else {
      long first = rng_between(random, 0, 2);
      for (long i = 0; i < 3; i++)
        num_set_si(h.c + 1 + (first + i) % 3, (i ? 2L : 1L) * (rng_between(random, 0, 1) ? 1 : -1));
      if (kind == 1) random_rotation(h.c, random, 2);
      for (int i = 0; i < 4; i++) num_set(numvec_push(&pending), h.c + i);
    }
    if (kind != 0) random_moment(h.c, random);
    dqpoly_mul_linear(C, C, h.c, RIGHT);
  }
}

/* Rotations, the translation c + eps D, and more rotations. */
static void between_rotations(dqpoly *C, const poly *c, const dqpoly *D, long degree, rng *random) {
  AUTO(dqpoly) translation = {0};
  long rest = degree - poly_degree(c), before = rng_between(random, 0, rest);
  dqpoly_set(&translation, D);
  dqpoly_set_part(&translation, PRIMAL, c);
  random_motion(C, before, random, 2);
  dqpoly_mul(C, C, &translation);
  for (long k = before; k < rest; k++) append_rotation(C, random);
}

/* Whether every row consists of rotations and translations and gives cofactor * C exactly. */
static bool multiplies_back(const document *doc) {
  const factorization *F = &doc->factors;
  AUTO(dqpoly) target = {0}, product = {0}, tool = {0};
  AUTO(num) defect = {0};
  dqpoly_mul_real(&target, &doc->motion, &F->cofactor);
  dqpoly_set_constant(&tool, F->tool.c);
  for (long r = 0; r < F->count; r++) {
    dqpoly_mul_real(&product, &tool, &F->content);
    for (long k = F->degree - 1; k >= 0; k--) {
      const num *h = factorization_at(F, r, k);
      dq_study(&defect, h, h);
      if (num_is_zero(&defect) != YES || num_is_zero(h + DUAL) != YES) return false;
      dqpoly_mul_linear(&product, &product, h, LEFT);
    }
    if (dqpoly_equal(&product, &target) != YES) return false;
  }
  return F->count > 0;
}

static ratmo_status factor(document *doc, rng *random) {
  AUTO(context) ctx = {0};
  solve_request request = {.list = {2, rng_between(random, 0, 3)}, .no_linkages = true};
  doc->digits = 17;
  return document_factor(doc, &request, &ctx);
}

static void products_of_linear_factors_need_no_cofactor(rng *random) {
  long singular = 0, count = tap_iterations(1500);
  for (long i = 0; i < count; i++) {
    AUTO(document) doc = {0};
    const factorization *F = &doc.factors;
    random_product(&doc.motion, 2 + i % 7, random);
    CHECK(factor(&doc, random) == RATMO_OK && multiplies_back(&doc));
    /* Two factors may cancel to a real one, which is dropped and may have been needed. It is
       a cofactor, so the least one divides it. */
    AUTO(poly) remainder = {0};
    poly_divrem(NULL, &remainder, &F->content, &F->cofactor);
    CHECK(remainder.length == 0);
    CHECK(F->finite || (F->count >= 2 && F->freedom.length > 0));
    singular += F->status == FACTOR_SINGULAR;
  }
  CHECK(singular > 2 * count / 3);
}

/* A translation along a line has D D* coprime to c, and rotations of other norms change nothing
   there. So the cofactor is c. */
static void oscillations_between_rotations_need_their_cofactor(rng *random) {
  for (long i = 0; i < tap_iterations(500); i++) {
    AUTO(document) doc = {0};
    AUTO(poly) c = {0};
    AUTO(dqpoly) D = {0};
    POLY(&c, rng_between(random, 17, 22), 2 * rng_between(random, -1, 1), 1);
    if (i % 8 == 7) poly_mul(&c, &c, &c);
    dqpoly_set_degree(&D, 0);
    do random_integers(D.all.at + DUAL + 1, 3, random, 3);
    while (vec_is_zero(D.all.at, 8) == YES);
    between_rotations(&doc.motion, &c, &D, rng_between(random, poly_degree(&c), 8), random);
    CHECK(factor(&doc, random) == RATMO_OK && multiplies_back(&doc));
    CHECK(doc.factors.status == FACTOR_COFACTOR && poly_equal(&doc.factors.cofactor, &c) == YES);
  }
}

static void any_translation_between_rotations_of_its_own_norm_multiplies_back(rng *random) {
  for (long i = 0; i < tap_iterations(300); i++) {
    AUTO(document) doc = {0};
    AUTO(poly) c = {0};
    AUTO(dqpoly) D = {0}, outer = {0};
    POLY(&c, 9, 0, 1);
    if (i % 4 == 3) poly_mul(&c, &c, &c);
    dqpoly_set_degree(&D, poly_degree(&c) - 1);
    for (long k = 0; k < poly_degree(&c); k++)
      random_integers(dqpoly_at(&D, k) + DUAL + 1, 3, random, 1);
    between_rotations(&doc.motion, &c, &D, poly_degree(&c), random);
    random_product(&outer, rng_between(random, 0, 2), random);
    dqpoly_mul(&doc.motion, i % 2 ? &outer : &doc.motion, i % 2 ? &doc.motion : &outer);
    CHECK(factor(&doc, random) == RATMO_OK && multiplies_back(&doc));
  }
}

/* C T, for a translation T over (t^2 + 9)^power, with its axis turned by factors of that norm. */
static void insert_translation(dqpoly *C, long power, rng *random) {
  AUTO(dqpoly) T = {0};
  AUTO(poly) c = {0}, M = {0};
  AUTO(dq) h = {0};
  POLY(&M, 9, 0, 1);
  poly_one(&c);
  for (long k = 0; k < power; k++) poly_mul(&c, &c, &M);
  dqpoly_set_part(&T, PRIMAL, &c);
  for (long k = 0; k < 2; k++) random_integers(dqpoly_at(&T, k) + DUAL + 1, 3, random, 1);
  for (long turns = rng_between(random, 0, 2); turns > 0; turns--) {
    for (side where = LEFT; where <= RIGHT; where++) {
      dq_clear(&h);
      num_set_si(h.c + rng_between(random, 1, 3), rng_between(random, 0, 1) ? 3 : -3);
      random_moment(h.c, random);
      dqpoly_mul_linear(&T, &T, h.c, where);
    }
  }
  dqpoly_mul(C, C, &T);
}

/* Rational motions with many factors of one norm, factored as if their field were too large. A
   division that the theorem had wrongly promised would leave a product far from the motion. */
static void enclosed_factors_multiply_back(rng *random) {
  AUTO(context) ctx = {0};
  long with_g = 0, with_cofactor = 0;
  for (long i = 0; i < tap_iterations(160); i++) {
    AUTO(factorization) F = {0};
    AUTO(dqpoly) C = {0}, product = {0};
    factor_request request = {
        .list = {1, i}, .prec = 512, .kappa = -2, .path = i % 3 == 0, .enclose = true};
    random_product(&C, 2 + i % 5, random);
    if (i % 4 > 0) insert_translation(&C, i % 4, random);
    CHECK(factor_motion(&F, &C, &request, &ctx) == RATMO_OK && F.count > 0);
    dqpoly_mul_real(&C, &C, &F.cofactor);
    factorization_product(&product, &F, 0, 0, F.degree);
    dqpoly_mul_real(&product, &product, &F.content);
    CHECK(dqpoly_equal(&product, &C) != NO);
    CHECK(vec_is_accurate(product.all.at, product.all.length, 20));
    with_g += poly_degree(&F.g) > 0 && F.status == FACTOR_COFACTOR;
    with_cofactor += F.status == FACTOR_COFACTOR;
  }
  CHECK(with_g > 20 && with_cofactor > 20);
}

static void a_double_pole_has_no_factorization(rng *random) {
  for (long i = 0; i < tap_iterations(500); i++) {
    AUTO(document) doc = {0};
    AUTO(poly) c = {0};
    AUTO(dqpoly) D = {0};
    long pole = rng_between(random, -5, 5);
    POLY(&c, pole * pole, -2 * pole, 1);
    dqpoly_set_degree(&D, 1);
    num_set_si(dqpoly_at(&D, 0) + DUAL + 1, rng_between(random, 1, 5));
    random_integers(dqpoly_at(&D, 1) + DUAL + 2, 2, random, 3);
    between_rotations(&doc.motion, &c, &D, 2 + i % 7, random);
    CHECK(factor(&doc, random) == RATMO_NO && doc.factors.status == FACTOR_NONE);
    CHECK(num_equal(&doc.factors.pole, &(num){.z = pole}) == YES);
  }
}

TAP_MAIN(TEST(products_of_linear_factors_need_no_cofactor),
         TEST(oscillations_between_rotations_need_their_cofactor),
         TEST(any_translation_between_rotations_of_its_own_norm_multiplies_back),
         TEST(enclosed_factors_multiply_back), TEST(a_double_pole_has_no_factorization))
