#include "document/document.h"

#include "document/box.h"
#include "document/doubles.h"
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
  doubles_free(doc->rounded);
  *doc = (document){0};
}

static ratmo_status find_motion(document *doc, const problem *task, context *ctx) {
  TRY(problem_check(task, ctx));
  if (task->kind == PROBLEM_POINTS) return points_interpolate(&doc->fit, &doc->motion, task, ctx);
  if (task->kind == PROBLEM_POSES) return poses_interpolate(&doc->fit, &doc->motion, task, ctx);
  numvec_set(&doc->motion.all, &task->values);
  dqpoly_trim(&doc->motion);
  return factor_check_motion(&doc->motion, ctx);
}

ratmo_status document_find_motion(document *doc, context *ctx) {
  /* A ball is written with all the digits that it has. */
  doc->digits = doc->precision ? doc->precision * 1024 / 3401 + 2 : ctx->options.digits;
  if (!doc->precision) return find_motion(doc, &doc->task, ctx);
  AUTO(problem) balls = {0};
  box_settle(&doc->task);
  box_problem(&balls, &doc->task, doc->precision);
  TRY(find_motion(doc, &balls, ctx));
  if (balls.kind != PROBLEM_MOTION) box_fix_scale(&doc->motion);
  return box_check_bounded(doc, ctx);
}

ratmo_status check_linkage_option(long count, context *ctx) {
  if (ctx->options.linkage < count) return RATMO_OK;
  return FAIL(ctx, RATMO_BAD_INPUT, "--linkage %ld is out of range: there are %ld, counted from 0",
              ctx->options.linkage, count);
}
