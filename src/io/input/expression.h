/* Expressions: the grammar is in doc/input.md. Messages give the cause, and callers add the place.
 */
#ifndef RATMO_IO_INPUT_EXPRESSION_H
#define RATMO_IO_INPUT_EXPRESSION_H

#include "io/input/term.h"

typedef struct {
  const char *variable; /* its name, or NULL */
  bool quaternions;     /* whether i, j, k and eps are known */
} vocabulary;

/* `with_unit`, which may be NULL, says whether the text has deg, rad or pi in it. */
ratmo_status expression_read(term *value, bool *with_unit, reader *r, const char *string,
                             vocabulary words);

/* Whether a cell is meant as a number, right or wrong, and so is no label or column name. */
bool expression_is_numeric(const char *string, const char *variable);
/* "inf", "Infinity" and the like, with or without a sign. */
bool expression_is_infinity(const char *string);

#endif
