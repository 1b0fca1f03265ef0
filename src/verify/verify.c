#include "verify/verify.h"
#include "verify/check_quality.h"

#include "base/bounds.h"
#include "document/fitting.h"
#include "number/decimal.h"
#include "verify/check_guide.h"

static void checker_clear(checker *V) {
  tower_clear(&V->T);
  conjugates_clear(&V->prover);
  num_clear(&V->origin);
  polyvec_clear(&V->sources);
  indices_clear(&V->source_of);
}

/* *in_doubles tells whether it got as far as the claims that are proved in doubles. */
static ratmo_status verify_factorization(checker *V, bool *in_doubles) {
  AUTO(dqpoly) C = {0};
  *in_doubles = false;
  factorization_clear(&V->doc->factors);
  linkages_clear(&V->doc->loops);
  V->prover.F = &V->doc->factors;
  V->prover.motion = &V->doc->motion;
  polyvec_clear(&V->sources);
  indices_clear(&V->source_of);
  TRY(verify_normal_form(&C, V));
  if (dqpoly_degree(&C) >= 0) TRY(verify_factors(V, &C));
  TRY(verify_linkages(V));
  TRY(verify_mechanisms(V));
  TRY(verify_construction(V));
  *in_doubles = true;
  document view = *V->doc;
  view.digits = V->prec / 3; /* so that lengths have the precision of the proof */
  return verify_qualities(V, &view);
}

/* Balls settle most claims at once. An equality needs exact arithmetic, which is tried next; a
   value at the very edge of its enclosure needs more bits. */
static ratmo_status verify_patiently(checker *V) {
  long before = V->proved;
  bool in_doubles;
  ratmo_status status = verify_factorization(V, &in_doubles);
  for (int round = 1; round <= 4 && status == RATMO_UNDECIDED; round++) {
    TRY(context_tick(V->ctx, "verifying", -1));
    if (V->cut == CUT_STRICT) V->cut = CUT_IF_OPEN;
    V->exact = round % 2 == 0;
    if (V->exact && in_doubles) continue; /* it would take minutes, and give the same doubles */
    if (!V->exact) V->prec = FLINT_MIN(4 * V->prec + 1024, 2L * MAX_PRECISION);
    V->proved = before;
    status = verify_factorization(V, &in_doubles);
  }
  return status;
}

ratmo_status verify_document(document *doc, long *proved, const json *root, long prec,
                             verify_cut cut, context *ctx) {
  AUTO(checker) V = {root, doc, ctx,
                     .prec = FLINT_MAX(prec, digits_to_bits(claims_finest(root)) + 192),
                     .cut = cut};
  const problem *task = &doc->task;
  *proved = 0;
  if (!json_get(root, "motion") && !json_get(root, "interpolation") &&
      !json_get(root, "factorization") && !json_get(root, "free_times"))
    return FAIL(ctx, RATMO_BAD_INPUT,
                "this is a problem without results, so there is nothing to"
                " verify; synth gives them, and --json saves them");
  V.prec = FLINT_MIN(V.prec, MAX_PRECISION);
  problem_cover(&V.T, task);
  ratmo_status status = problem_check(task, ctx);
  TRY(claim_locate(&V, status == RATMO_BAD_INPUT ? RATMO_NO : status, json_get(root, "times")));
  TRY(verify_free_times(&V));
  if (!json_is_absent(json_get(root, "fit")) && task->kind == PROBLEM_MOTION) {
    if (!doc->fitted) doc->fitted = memory_new(1, sizeof(fitting));
    TRY(fitting_read(doc->fitted, json_get(root, "fit"), task, ctx));
  }
  TRY(verify_motion(&V));
  if (task->kind == PROBLEM_POINTS) TRY(verify_points(&V));
  if (task->kind == PROBLEM_POSES) TRY(verify_poses(&V));
  TRY(verify_geometry(&V));
  TRY(verify_curve(&V));
  TRY(verify_guide(&V));
  if (doc->guide.simpler) {
    status = verify_document(doc->guide.simpler, proved, json_get(root, "guide"), prec, cut, ctx);
    if (status != RATMO_OK) context_locate(ctx, "in guide");
    TRY(status);
  }
  TRY(verify_patiently(&V));
  *proved += V.proved;
  return RATMO_OK;
}
