/* Numbers as text. */
#ifndef RATMO_NUMBER_DECIMAL_H
#define RATMO_NUMBER_DECIMAL_H

#include "base/bounds.h"
#include "base/text.h"
#include "number/num.h"

typedef enum {
  DECIMAL_OK,
  DECIMAL_MALFORMED,
  DECIMAL_ZERO_DENOMINATOR,
  DECIMAL_EXPONENT_TOO_LARGE /* past MAX_EXPONENT */
} decimal_result;

/* Reads all `length` bytes as "-12", "1.5e-3", ".5", "7." or a quotient of two such, exactly. */
decimal_result decimal_read(fmpq_t value, const char *bytes, long length);

void decimal_write_fmpz(text *out, const fmpz_t value);
void decimal_write_rational(text *out, const num *x); /* "-3/4" or "5" */

/* Decimals `mid` and `rad` whose interval holds the ball x. The midpoint has at most `digits`
 * significant digits, but for one more just above a power of ten, and fewer if the ball is wide. An
 * unbounded ball has the radius "inf". */
void decimal_write_ball(text *mid, text *rad, const arb_t x, long digits);
/* The same into one text, with `between` after the midpoint. */
void decimal_write_joined(text *out, const char *between, const arb_t x, long digits);

/* x rounded to about `digits` significant digits, for a person; a ball around zero gives "0". */
void decimal_write_rounded(text *out, const num *x, long digits);

#endif
