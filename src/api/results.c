/* The results that a command works on: those of its input, or new ones. */
#include "api/handle.h"
#include "api/options.h"

#include <string.h>

void handle_recipe(text *recipe, const context *ctx) {
  /* Not the seed, which also steers the search of layout. */
  static const char *const shaping[] = {
      "times", "family", "lambda", "raise-degree", "all", "max-factorizations", "exact", "prec"};
  for (long i = 0; i < COUNT_OF(shaping); i++)
    if (option_get(recipe, ctx, option_find(shaping[i])))
      text_printf(recipe, " for %s\n", shaping[i]);
}

static bool has_results(const ratmo_document *input) {
  return input->doc.factors.status != FACTOR_ABSENT || json_get(&input->tree, "factorization");
}

bool handle_keeps_results(const ratmo_document *input, const context *ctx) {
  const settings *options = &ctx->options;
  AUTO(text) recipe = {0};
  if (!has_results(input) || handle_is_rounded(input)) return false;
  if (options->convention && options->convention != input->doc.task.convention) return false;
  if (options->arith == (handle_saved_precision(input) ? ARITH_EXACT : ARITH_BALL)) return false;
  handle_recipe(&recipe, ctx);
  return recipe.length == 0 || strcmp(recipe.bytes, text_get(&input->recipe)) == 0;
}

static ratmo_status solve_afresh(document *doc, const ratmo_document *input, context *ctx) {
  if (has_results(input)) ctx->options.seed = 0; /* so that the remembered one counts */
  TRY(handle_problem(&doc->task, input, ctx));
  return handle_solve(doc, input, true, ctx);
}

ratmo_status handle_results(const document **result, document *spare, const ratmo_document *input,
                            context *ctx) {
  long proved[2] = {0};
  *result = spare;
  if (input->kind == HANDLE_ANSWER)
    return FAIL(ctx, RATMO_BAD_INPUT, "this is an answer, not a document");
  if (!handle_keeps_results(input, ctx)) {
    AUTO(context) own = context_branch(ctx, true);
    return context_merge(ctx, &own, solve_afresh(spare, input, &own));
  }
  if (input->doc.factors.status == FACTOR_ABSENT || input->doc.digits < ctx->options.digits)
    return handle_prove(spare, proved, input, ctx);
  *result = &input->doc;
  return RATMO_OK;
}
