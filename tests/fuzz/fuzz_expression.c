/* Motion polynomials, and with them every kind of number. */
#include "fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  long steps = 0;
  ratmo_context *ctx = fuzz_context(&data, &size, &steps);
  ratmo_document *input;
  AUTO(text) expression = {0};
  text_append(&expression, (const char *)data, (long)size);
  ratmo_status status = ratmo_read_polynomial(&input, ctx, text_get(&expression));
  fuzz_check(status, input, ctx);
  ratmo_document_free(input);
  ratmo_context_free(ctx);
  return 0;
}
