#include "document/document.h"

#include "factor/factor.h"
#include "interpolate/points.h"
#include "interpolate/poses.h"

void document_clear(document *doc) {
  problem_clear(&doc->task);
  json_clear(&doc->choices);
  interpolation_clear(&doc->fit);
  dqpoly_clear(&doc->motion);
  factorization_clear(&doc->factors);
  linkages_clear(&doc->loops);
  *doc = (document){0};
}

ratmo_status document_find_motion(document *doc, context *ctx) {
  doc->digits = ctx->options.digits;
  TRY(problem_check(&doc->task, ctx));
  if (doc->task.kind == PROBLEM_POINTS)
    return points_interpolate(&doc->fit, &doc->motion, &doc->task, ctx);
  if (doc->task.kind == PROBLEM_POSES)
    return poses_interpolate(&doc->fit, &doc->motion, &doc->task, ctx);
  numvec_set(&doc->motion.all, &doc->task.values);
  dqpoly_trim(&doc->motion);
  return factor_check_motion(&doc->motion, ctx);
}
