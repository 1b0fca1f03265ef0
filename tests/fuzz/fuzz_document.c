/* JSON problems, and saved documents, most of which only verify reads. */
#include "fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  long steps = 0;
  ratmo_context *ctx = fuzz_context(&data, &size, &steps);
  ratmo_document *input, *verdict = NULL;
  ratmo_status status = ratmo_read(&input, ctx, (const char *)data, size, "document");
  fuzz_check(status, input, ctx);
  if (input) ratmo_run(&verdict, ctx, "verify", input);
  ratmo_document_free(verdict);
  ratmo_document_free(input);
  ratmo_context_free(ctx);
  return 0;
}
