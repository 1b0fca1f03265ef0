#include "factor/factor.h"

#include "base/bounds.h"
#include "factor/algebraic.h"
#include "factor/fixed_factors.h"
#include "factor/orderings.h"
#include "factor/singular.h"
#include "number/drift.h"
#include "number/notation.h"

#include <math.h>

/* The most linear factors in all rows together. */
enum { MAX_LISTED_FACTORS = 8 * MAX_FACTORIZATIONS };

ratmo_status factor_check_motion(const dqpoly *C, context *ctx) {
  AUTO(poly) defect = {0};
  AUTO(text) shown = {0};
  dqpoly_dot(&defect, C, PRIMAL, PRIMAL);
  if (defect.length == 0)
    return FAIL(ctx, RATMO_BAD_INPUT, "this is no motion polynomial: its primal part is zero");
  dqpoly_dot(&defect, C, PRIMAL, DUAL);
  if (vec_is_zero(defect.at, defect.length) != NO) return RATMO_OK;
  notation_polynomial(&shown, &defect, "t");
  return FAIL(ctx, RATMO_BAD_INPUT,
              "this is no motion polynomial: the Study condition P . D = 0 fails, with the defect"
              " P . D = %s",
              text_get(&shown));
}

/* Divides by the leading coefficient on the right, up to a real factor. */
static void remove_tool(dqpoly *normal, factorization *F, const dqpoly *C) {
  long n = dqpoly_degree(C);
  vec_set(F->tool.c, dqpoly_lead(C), 8);
  dqpoly_set(normal, C);
  if (vec_is_zero(F->tool.c + 1, 7) == YES) return;
  for (long i = 0; i < n; i++)
    dq_product(dqpoly_at(normal, i), dqpoly_at(normal, i), F->tool.c, CONJUGATE_RIGHT);
  quat_norm(dqpoly_lead(normal), F->tool.c);
  vec_zero(dqpoly_lead(normal) + 1, 7);
}

/* Sets the content, the shift and the tool, and gives the C of factorization.h times the conjugate
   of the tool, up to a real factor. Its leading coefficient is real. */
static ratmo_status factor_normal_form(dqpoly *normal, factorization *F, const dqpoly *motion,
                                       context *ctx) {
  AUTO(dqpoly) C = {0}, inverted = {0};
  poly_one(&F->content);
  if (dqpoly_is_exact(motion)) dqpoly_real_gcd(&F->content, motion, 0, 8);
  dqpoly_divrem_real(&C, NULL, motion, &F->content);
  dqpoly_set(&inverted, &C);
  /* Negative shifts keep s finite at the default times. P has at most deg C roots. */
  for (long t0 = -1; vec_is_zero(dqpoly_lead(&inverted), 4) != NO; t0--) {
    if (-t0 > dqpoly_degree(&C) + 1)
      return FAIL(ctx, RATMO_UNDECIDED, "the primal part may be zero at this precision");
    F->shifted = true;
    num_set_si(&F->shift, t0);
    dqpoly_invert_at(&inverted, &C, &F->shift);
  }
  remove_tool(normal, F, &inverted);
  return RATMO_OK;
}

static ratmo_status list_orderings(factorization *F, const dqpoly *C, const factor_request *request,
                                   context *ctx) {
  long cap = request->list.rows ? request->list.rows : MAX_FACTORIZATIONS;
  F->degree = dqpoly_degree(C);
  shape_of_motion(&F->group, C, request->kappa);
  orderings_count(&F->total, &F->norms.multiplicity);
  if (fmpz_cmp_si(&F->total.z, cap) < 0) cap = fmpz_get_si(&F->total.z);
  if (cap * F->degree > MAX_LISTED_FACTORS ||
      (!request->list.rows && fmpz_cmp_si(&F->total.z, cap) > 0))
    return FAIL(ctx, RATMO_UNDECIDED,
                "there are too many factorizations to list: the limits are %d rows and %d factors;"
                " choose fewer with `max-factorizations`",
                MAX_FACTORIZATIONS, MAX_LISTED_FACTORS);
  TRY(orderings_factor(F, C, &F->norms.multiplicity, cap, request->prec, ctx));
  F->count = cap;
  return RATMO_OK;
}

/* Products of tracked balls add errors of second order, which are least if the polynomials are
   expanded amid the roots. Moving the origin there and back is linear, and loses nothing. */
static bool recentre_norm(poly *N, const dqpoly *C) {
  long degree = poly_degree(N);
  if (!poly_is_tracked(N) || degree < 2) return false;
  double middle = -num_get_d(N->at + degree - 1) / num_get_d(N->at + degree) / (double)degree;
  if (!isfinite(middle)) return false;
  AUTO(dqpoly) moved = {0};
  AUTO(poly) back = {0};
  AUTO(num) origin = {0};
  num_set_d(&origin, middle);
  dqpoly_expand_at(&moved, C, &origin);
  dqpoly_dot(N, &moved, PRIMAL, PRIMAL);
  poly_make_monic(N, N);
  poly_set_linear(&back, &origin);
  poly_compose(N, N, &back);
  return true;
}

static ratmo_status factor_all(factorization *F, const dqpoly *motion,
                               const factor_request *request, context *ctx) {
  AUTO(dqpoly) C = {0};
  AUTO(poly) N = {0};
  AUTO(tower) T = {0};
  tower_cover(&T, motion->all.at, motion->all.length);
  dqpoly_dot(&N, motion, PRIMAL, PRIMAL);
  if (!ctx->no_kernels && fixed_factors_find(F, motion, &N, request)) {
    F->status = FACTOR_GENERIC;
    F->finite = true;
    return context_tick(ctx, "factoring", 1);
  }
  /* The square of a real factor of P divides N, so a squarefree N leaves no gcd to compute. */
  if (vec_is_zero(dqpoly_lead(motion), 4) == NO &&
      (quadratics_quickly(&F->norms, &N, request->prec) ||
       (recentre_norm(&N, motion) && quadratics_quickly(&F->norms, &N, request->prec)))) {
    remove_tool(&C, F, motion);
  } else {
    TRY(factor_normal_form(&C, F, motion, ctx));
    if (dqpoly_is_exact(&C)) dqpoly_real_gcd(&F->c, &C, PRIMAL, 4);
    if (poly_degree(&F->c) > 0) TRY(singular_decide(F, &C, &T, request->prec, ctx));
    dqpoly_dot(&N, &C, PRIMAL, PRIMAL);
    if (!quadratics_find(&F->norms, &N, request->prec))
      return FAIL(ctx, RATMO_UNDECIDED,
                  "the roots of the norm cannot be told apart at this precision");
  }
  if (F->status == FACTOR_UNDECIDED) {
    F->status = FACTOR_GENERIC;
    F->finite = true;
  }
  if (!F->finite) return singular_list(F, &C, &N, &T, request, ctx);
  bool general = request->field_degree && algebraic_is_general_cubic(F, &C);
  if (!general) factorization_adjoin_norms(F, &T, &N, request->field_degree);
  TRY(list_orderings(F, &C, request, ctx));
  return general && request->minpolys ? algebraic_minpolys(F, &C, ctx) : RATMO_OK;
}

ratmo_status factor_motion(factorization *F, const dqpoly *motion, const factor_request *request,
                           context *ctx) {
  factorization_clear(F);
  F->status = FACTOR_UNDECIDED;
  poly_one(&F->content);
  poly_one(&F->cofactor);
  poly_one(&F->c);
  poly_one(&F->g);
  ratmo_status status = factor_all(F, motion, request, ctx);
  if (F->status == FACTOR_NONE) poly_clear(&F->g);
  if (status != RATMO_OK) F->count = F->rows.length = F->freedom.length = F->idle = 0;
  return status;
}
