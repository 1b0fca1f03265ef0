/* One request for work, which reads like a command line: a file, a command, options and a format.
   The server keeps nothing from one to the next. */
#ifndef RATMO_DESIGNER_ERRAND_H
#define RATMO_DESIGNER_ERRAND_H

#include "base/context.h"

typedef struct {
  context *ctx;
  const char *command; /* NULL to write the input itself */
  const char *format;
  const char *name; /* of the input, for messages */
} errand;

/* Takes one parameter of the request; the strings must outlast the errand. */
ratmo_status errand_set(errand *E, const char *key, const char *value);

/* `out` stays empty if there is no result, and the context then has the reason. */
ratmo_status errand_run(text *out, const errand *E, const text *input);

#endif
