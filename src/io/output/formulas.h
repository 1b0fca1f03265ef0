/* The motion and its factors for a paper or a computer algebra system. */
#ifndef RATMO_IO_OUTPUT_FORMULAS_H
#define RATMO_IO_OUTPUT_FORMULAS_H

#include "document/document.h"

typedef enum { SYSTEM_GP, SYSTEM_SYMPY, SYSTEM_MAPLE, SYSTEM_MATHEMATICA, SYSTEM_LATEX } cas;

/* `doc` has a motion. Enclosures are written as their midpoints, to doc->digits digits. */
void formulas_write(text *out, const document *doc, cas system);

/* For the two writers: how numbers are spelled. All exact irrational ones are polynomials in one
   generator, w. */
typedef struct {
  cas system;
  field *top;
  long digits;
} spelling;

void spell_number(text *out, const num *x, const spelling *how);
/* Coordinate `index` of the pool, as a root of its minimal polynomial if that is known. */
void spell_coordinate(text *out, const factorization *F, long index, const spelling *how);
/* The value of w. */
void spell_generator(text *out, const spelling *how);
/* Appends x * unit to the sum that began at out->bytes + start. */
void spell_term(text *out, long start, const num *x, const char *unit, const spelling *how);
void spell_polynomial(text *out, const poly *f, const char *variable, const spelling *how);

void formulas_convention(text *out, const document *doc); /* a sentence for a comment */
void formulas_write_latex(text *out, const document *doc, const spelling *how);

#endif
