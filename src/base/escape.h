/* Printing text that came from a file, such as a label, so that it stays text. Each function
   appends valid UTF-8 on one line: control characters, marks that reorder a line, and bytes that
   are no character become "?". */
#ifndef RATMO_BASE_ESCAPE_H
#define RATMO_BASE_ESCAPE_H

#include "base/text.h"

void escape_terminal(text *out, const char *string);
/* For a message: the first few of `length` bytes, in quotes. */
void escape_excerpt(text *out, const char *bytes, long length);
/* Content or a quoted attribute of XML, SVG or HTML; not for a comment or a script. */
void escape_xml(text *out, const char *string);

#endif
