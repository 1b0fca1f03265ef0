/* A linkage through five points. Build it with

     cc linkage.c $(pkg-config --cflags --libs ratmo) */
#include <ratmo.h>

int main(void) {
  static const double points[] = {0, 0, 0, 3, 1, 1, 5, 4, 2, 4, 7, 5, 1, 8, 5};
  ratmo_context *context = ratmo_context_new();
  ratmo_document *problem = NULL, *result = NULL;
  mpfr_t lower, upper;
  mpfr_inits2(128, lower, upper, (mpfr_ptr)NULL);

  ratmo_status status = ratmo_set_option(context, "digits", "30");
  if (status == RATMO_OK) status = ratmo_from_double(&problem, context, "points", points, 5);
  if (status == RATMO_OK) status = ratmo_run(&result, context, "synth", problem);
  if (status == RATMO_OK) status = ratmo_get_mpfr(lower, upper, result, "linkages/0/dh/0/a");
  if (status == RATMO_OK)
    mpfr_printf("A %s linkage, whose first link is between %.25RDf and %.25RUf long.\n",
                ratmo_get_text(result, "linkages/0/kind"), lower, upper);
  else
    (void)fprintf(stderr, "%s\n", ratmo_message(context));

  mpfr_clears(lower, upper, (mpfr_ptr)NULL);
  ratmo_document_free(result);
  ratmo_document_free(problem);
  ratmo_context_free(context);
  return (int)status;
}
