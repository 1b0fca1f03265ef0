/* Writing the double path, and the conditioning of points in every arithmetic. */
#ifndef RATMO_IO_OUTPUT_DOUBLES_OUTPUT_H
#define RATMO_IO_OUTPUT_DOUBLES_OUTPUT_H

#include "document/doubles.h"

/* What follows the problem in the JSON form of a document with `rounded`, and its report. */
void save_doubles(json *root, const document *doc);
void report_doubles(text *out, const document *doc, const char *failure, const settings *options);

/* Both add nothing unless the problem is one of points. */
void save_conditioning(json *root, const document *doc);
void report_conditioning(text *words, const document *doc);

#endif
