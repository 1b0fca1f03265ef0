/* Tables and pasted arrays, in any encoding. */
#include "fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  long steps = 0;
  ratmo_context *ctx = fuzz_context(&data, &size, &steps);
  ratmo_document *input;
  ratmo_status status = ratmo_read(&input, ctx, (const char *)data, size, "table");
  fuzz_check(status, input, ctx);
  ratmo_document_free(input);
  ratmo_context_free(ctx);
  return 0;
}
