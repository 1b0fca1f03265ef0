#include "verify/check_quality.h"

#include "document/construct.h"
#include "document/designs.h"
#include "document/qualities.h"
#include "mechanism/mobility.h"

static ratmo_status claim_bounds(checker *V, const json *node, bounds x) {
  AUTO(num) ball = {0};
  if (json_is_absent(node)) return RATMO_OK;
  if (isinf(x.low)) return claim_that(V, node, NO, "there is no such figure");
  bounds_get_num(&ball, x);
  return claim_number(V, node, &ball);
}

static ratmo_status claim_quality(checker *V, const json *node, const quality *Q) {
  TRY(claim_bounds(V, json_get(node, "detour"), Q->detour));
  TRY(claim_bounds(V, json_get(node, "speed_ratio"), Q->speed_ratio));
  return claim_bounds(V, json_get(node, "transmission"), Q->transmission);
}

/* `S` is NULL if the document has no stroke. `detour` has what is known of that figure, which all
   loops of a motion share; rounding may blur it far more in one than in another. */
static ratmo_status check_quality(checker *V, const json *node, const mechanism *M, const stroke *S,
                                  bounds *detour) {
  static const double closer[] = {1, 16, 1024};
  const json *member;
  long drive, before = V->proved;
  TRY(claim_kind(V, node, JSON_OBJECT));
  if (!S) return claim_that(V, node, NO, "there is no task with a stroke");
  if (M->loop && !quality_applies(M)) /* a machine is proved to have mobility 1 */
    return claim_that(V, node, mobility_rank(M) < 0 ? MAYBE : NO, "the mobility is not 1");
  TRY(claim_member(&member, V, node, "drive"));
  TRY(claim_read_index(&drive, V, member, mechanism_count(M)));
  if (!quality_may_drive(M, drive)) return claim_that(V, member, NO, "it is not at the base");
  ratmo_status status = RATMO_UNDECIDED;
  for (long k = 0; k < COUNT_OF(closer) && status == RATMO_UNDECIDED; k++) {
    quality Q;
    quality_find(&Q, M, S, drive, QUALITY_TOLERANCE / closer[k]);
    Q.detour = *detour =
        (bounds){fmax(detour->low, Q.detour.low), fmin(detour->high, Q.detour.high)};
    V->proved = before;
    status = claim_quality(V, node, &Q);
  }
  if (status != RATMO_UNDECIDED || V->cut != CUT_ALWAYS) return status;
  /* Other commands than verify find the quality anew, so nothing of theirs rests on the claim. */
  text_truncate(&V->ctx->message, 0);
  return RATMO_OK;
}

ratmo_status verify_qualities(checker *V, const document *doc) {
  const json *list = json_get(V->root, "linkages");
  AUTO(stroke) S = {0};
  truth has_stroke = MAYBE;
  bounds detour = {0, INFINITY};
  for (long i = 0; i < doc->loops.length; i++) {
    const json *loop = i < json_length(list) ? list->items + i : json_get(V->root, "chain");
    const json *node = json_get(loop, "quality");
    if (json_is_absent(node)) continue;
    if (has_stroke == MAYBE) has_stroke = truth_of(document_stroke(&S, doc));
    mechanism M = document_mechanism(doc, i);
    TRY(context_tick(V->ctx, "verifying", -1));
    TRY(check_quality(V, node, &M, has_stroke == YES ? &S : NULL, &detour));
  }
  const json *node = json_find(V->root, "mechanism/quality");
  if (json_is_absent(node) || !document_has_machine(doc)) return RATMO_OK;
  mechanism M = document_machine(doc);
  if (doc->built.method != METHOD_LINKAGE || doc->guide.simpler) detour = (bounds){0, INFINITY};
  return check_quality(V, node, &M, document_stroke_of(&S, doc, QUALITY_OF_MECHANISM) ? &S : NULL,
                       &detour);
}
