/* Which arithmetic a document has, and which one a call asks for. */
#include "api/handle.h"

long handle_saved_precision(const ratmo_document *input) {
  long bits;
  if (input->kind == HANDLE_SOLVED) return input->doc.precision;
  if (!json_says(json_get(&input->tree, "arithmetic"), "ball")) return 0;
  bool stated = json_integer(&bits, json_get(&input->tree, "precision"));
  return stated && bits >= 2 && bits <= MAX_PRECISION / 2 ? bits : DEFAULT_PRECISION;
}

ratmo_status handle_precision(long *bits, const ratmo_document *input, context *ctx) {
  const settings *options = &ctx->options;
  long saved = handle_saved_precision(input);
  bool exact = problem_is_exact(&input->doc.task);
  *bits = 0;
  if (options->arith == ARITH_BALL || (!options->arith && (saved || !exact)))
    *bits = options->prec ? options->prec : FLINT_MAX(saved, settings_precision(options));
  else if (options->arith == ARITH_EXACT && !exact)
    return FAIL(ctx, RATMO_BAD_INPUT, "a number with a radius is not exact; use --arith ball");
  else if (options->prec && options->arith != ARITH_DOUBLE)
    return FAIL(ctx, RATMO_BAD_INPUT,
                "--prec is for --arith ball; exact arithmetic takes --digits");
  return RATMO_OK;
}

bool handle_is_in_doubles(const ratmo_document *input) {
  return input->doc.rounded || json_says(json_get(&input->tree, "arithmetic"), "double");
}

bool handle_is_rounded(const ratmo_document *input) {
  return handle_is_in_doubles(input) || json_get(&input->tree, "round");
}
