#include "command/chosen_mechanism.h"

#include "command/options.h"
#include "command/results.h"
#include "command/solve.h"
#include "document/construct.h"
#include "mechanism/mobility.h"
#include "mechanism/rates.h"
#include "number/value.h"
#include "report/warnings.h"

enum { RANGE_STROKE = 1 };

void chosen_mechanism_clear(chosen_mechanism *W) {
  design_clear(&W->plan);
  drive_and_tool_clear(&W->given);
  document_clear(&W->spare);
  linkages_clear(&W->found);
  construction_clear(&W->built);
  *W = (chosen_mechanism){0};
}

static ratmo_status find_results(chosen_mechanism *W, const ratmo_document *input, long more_digits,
                                 context *ctx) {
  const document *doc;
  AUTO(context) own = context_branch(ctx, true);
  option_override(&own, "digits", option_value(ctx, "digits") + more_digits);
  option_unset(&own, "no-linkages");
  ratmo_status status = context_merge(ctx, &own, results_find(&doc, &W->spare, input, &own));
  /* A motion without a factorization still has poses. A saved claim that is false ends it. */
  bool unfactored =
      status == RATMO_NO && !results_are_kept(input, ctx) && doc->factors.status == FACTOR_NONE;
  if (!unfactored) TRY(status);
  W->doc = *doc;
  if (doc->loops.present || doc->factors.count == 0) return RATMO_OK;
  AUTO(conjugates) G = {.F = &doc->factors, .motion = &doc->motion};
  TRY(linkages_find(&W->found, &G, document_kappa(doc), document_precision(doc), 0, ctx));
  W->doc.loops = W->found;
  return RATMO_OK;
}

static ratmo_status build(chosen_mechanism *W, context *ctx) {
  if (W->doc.built.method != METHOD_ABSENT) return RATMO_OK;
  W->doc.built = (construction){0};
  ratmo_status status = document_construct(&W->doc, 0, ctx);
  W->built = W->doc.built;
  return status;
}

ratmo_status chosen_mechanism_take_whole(chosen_mechanism *W, context *ctx) {
  TRY(build(W, ctx));
  if (W->plan.linkage != DESIGN_MECHANISM) design_strip(&W->plan);
  W->plan.linkage = DESIGN_MECHANISM;
  W->M = document_has_machine(&W->doc) ? document_machine(&W->doc) : (mechanism){0};
  return RATMO_OK;
}

ratmo_status chosen_mechanism_open(chosen_mechanism *W, const ratmo_document *input,
                                   long more_digits, context *ctx) {
  const json *saved = json_get(&input->tree, "design");
  long named = option_value(ctx, "linkage");
  const char *chosen = handle_choice(input, "linkage");
  const char *other = results_other_linkages(input, ctx);
  chosen_mechanism_clear(W);
  AUTO(text) shown = {0};
  bool whole = option_value(ctx, "mechanism");
  if (whole && named >= 0)
    return FAIL(ctx, RATMO_BAD_INPUT, "give `mechanism` or `linkage`, not both");
  if (other && (!json_is_absent(saved) || (chosen && named < 0 && !whole)))
    return FAIL(ctx, RATMO_BAD_INPUT,
                "the document's %s belongs to its saved results, and %s asks for others; leave it"
                " out, or give it to synth first",
                json_is_absent(saved) ? "choice of a linkage" : "design",
                option_spell(&shown, ctx, other));
  TRY(find_results(W, input, more_digits, ctx));
  TRY(solve_check_linkage(W->doc.loops.length, ctx));
  W->named = -1;
  if (whole || json_get(saved, "mechanism")) TRY(build(W, ctx));
  if (W->doc.loops.length == 0 && !document_has_machine(&W->doc))
    return whole ? chosen_mechanism_require(W, ctx) : RATMO_OK;
  if (named < 0 && json_is_absent(saved) && chosen && !whole)
    TRY(option_integer(&named, "linkage", chosen, 0, W->doc.loops.length - 1, ctx));
  W->named = named;
  if (json_is_absent(saved))
    design_default_radius(&W->plan.radius, &W->doc);
  else
    TRY(design_read(&W->plan, saved, &W->doc, ctx));
  if (named >= 0 && named != W->plan.linkage) {
    W->plan.linkage = named;
    design_strip(&W->plan);
  }
  if (whole) {
    TRY(chosen_mechanism_take_whole(W, ctx));
    return chosen_mechanism_require(W, ctx);
  }
  if (W->plan.linkage < W->doc.loops.length) W->M = document_mechanism(&W->doc, W->plan.linkage);
  return RATMO_OK;
}

ratmo_status chosen_mechanism_require(const chosen_mechanism *W, context *ctx) {
  factor_status status = W->doc.factors.status;
  bool still = dqpoly_degree(&W->doc.motion) == FLINT_MAX(0, poly_degree(&W->doc.factors.content));
  if (W->M.G) return RATMO_OK;
  if (document_has_machine(&W->doc))
    return FAIL(ctx, status == FACTOR_NONE ? RATMO_NO : RATMO_UNDECIDED,
                "there is no linkage for this motion, but a `mechanism` for a simpler one");
  if (W->doc.built.method == METHOD_UNDECIDED)
    return FAIL(ctx, RATMO_UNDECIDED, "no mechanism is proved to have one degree of freedom");
  if (status == FACTOR_NONE)
    return FAIL(ctx, RATMO_NO, "there is no linkage, since the motion has no factorization");
  if (status == FACTOR_UNDECIDED)
    return FAIL(ctx, RATMO_UNDECIDED, "there is no linkage, since the factorization is undecided");
  return FAIL(ctx, RATMO_BAD_INPUT, "there is no linkage%s",
              still ? ", since the body stands still" : "");
}

ratmo_status chosen_mechanism_adjust(chosen_mechanism *W, context *ctx) {
  if (option_given(ctx, "drive")) TRY(chosen_mechanism_require(W, ctx));
  return drive_and_tool_apply(&W->given, &W->M, &W->doc, ctx);
}

ratmo_status chosen_mechanism_design(chosen_mechanism *W, const ratmo_document *input,
                                     context *ctx) {
  TRY(chosen_mechanism_open(W, input, 0, ctx));
  return chosen_mechanism_complete(W, ctx);
}

ratmo_status chosen_mechanism_complete(chosen_mechanism *W, context *ctx) {
  AUTO(tower) T = {0};
  TRY(chosen_mechanism_require(W, ctx));
  TRY(chosen_mechanism_adjust(W, ctx));
  TRY(option_read_number(&W->plan.radius, "radius", ctx));
  TRY(option_read_numbers(&W->plan.offsets, &T, "offsets", ctx));
  if (option_given(ctx, "range"))
    TRY(design_set_range(&W->plan, &W->doc, option_value(ctx, "range") == RANGE_STROKE, ctx));
  TRY(design_check(&W->plan, &W->doc, ctx));
  W->default_offsets = W->plan.offsets.length == 0;
  if (W->default_offsets) design_default_offsets(&W->plan, &W->doc);
  return RATMO_OK;
}

void chosen_mechanism_warn(const chosen_mechanism *W, context *ctx) {
  text_truncate(&ctx->message, 0);
  warning_of_linkage(&ctx->message, &W->doc, W->plan.linkage, NULL);
  if (W->plan.linkage != DESIGN_MECHANISM && mobility_rank(&W->M) >= 0 &&
      mobility_joints(&W->M) - mobility_rank(&W->M) > 1 && ctx->message.length > 0) {
    AUTO(text) shown = {0};
    option_spell(&shown, ctx, "mechanism");
    text_printf(&ctx->message, "With %s, ratmo takes one that a single motor drives. ",
                shown.bytes);
  }
  if (ctx->message.length > 0) text_truncate(&ctx->message, ctx->message.length - 1);
}

ratmo_status chosen_mechanism_require_motion(const chosen_mechanism *W, context *ctx) {
  if (document_has_motion(&W->doc)) return RATMO_OK;
  return FAIL(ctx, RATMO_BAD_INPUT, "the document has no motion");
}

const num *chosen_mechanism_motion(dqpoly *C, const chosen_mechanism *W, const document *source) {
  static const num zero = {0};
  /* The idle factors, which the mechanism lacks, move every point but the origin. */
  if (W->given.has_tool && W->plan.linkage == DESIGN_MECHANISM && W->doc.built.idle > 0)
    return mechanism_motion(C, &W->M);
  motion_without_content(C, source->precision ? document_moved(source) : &source->motion,
                         &source->factors);
  drive_and_tool_move(C, &W->given);
  return source->precision ? &source->origin : &zero;
}

void instant_save(json *node, const instant *P, long digits) {
  time_add_json(node, "t", &P->t, digits);
  value_add(node, "angle", &P->angle, digits);
}
