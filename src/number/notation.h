/* Numbers and polynomials as a person reads them, in reports and messages. */
#ifndef RATMO_NUMBER_NOTATION_H
#define RATMO_NUMBER_NOTATION_H

#include "base/text.h"
#include "number/poly.h"

/* The exact form of a rational, or of a number of degree 2 as "(1 + 2*sqrt(5))/3". Writes nothing
   and returns false for any other number. */
bool notation_exact(text *out, const num *x);

/* The exact form if there is a short one, and else "~" and six digits; a wide ball around zero
 * shows its radius. */
void notation_number(text *out, const num *x);

/* "(1, -2/3, ~1.41421)" */
void notation_vector(text *out, const num *x, long n);

/* Appends the term x * unit to the sum that began at out->bytes + start: "2 i", " - t^2". `write`
   gives the form of a positive number. A zero term is left out. */
void notation_term(text *out, long start, const num *x, const char *unit,
                   void (*write)(text *, const num *));

/* "t^2 - 2 t + 5" */
void notation_polynomial(text *out, const poly *f, const char *variable);
void notation_polynomial_with(text *out, const poly *f, const char *variable,
                              void (*write)(text *, const num *));

#endif
