/* Real number fields Q(theta). A field made by adjoining a number remembers the field it came from,
   so that elements of both mix. Fields are immutable and shared by reference count. */
#ifndef RATMO_NUMBER_FIELD_H
#define RATMO_NUMBER_FIELD_H

#include "number/num.h"

#include <stdatomic.h>

struct field {
  atomic_long references;
  nf_t nf;
  fmpz_poly_t minpoly;
  arb_t root;    /* holds theta and no other root of minpoly */
  field *parent; /* a subfield, or NULL for Q */
  num image;     /* the parent's generator; it holds no reference to this field */
};

/* `minpoly` is irreducible, of degree 2 or more, and has one root in `root`. `image` writes the
   generator of `parent` as a polynomial in the new one; both may be NULL. */
field *field_new(const fmpz_poly_t minpoly, const arb_t root, field *parent,
                 const fmpq_poly_t image);
field *field_keep(field *K); /* NULL, which stands for Q, is allowed here and below */
void field_release(field *K);
long field_degree(const field *K);
bool field_contains(const field *K, const field *subfield);

/* The field that x is written in; NULL for a rational or a ball. */
static inline field *num_field(const num *x) {
  return x->kind == NUM_ALGEBRAIC ? x->home : NULL;
}

/* r = f(theta). */
void field_element(num *r, field *K, const fmpq_poly_t f);
void field_generator(num *r, field *K);
/* The f with x = f(theta). K must contain the field of x. */
void field_coordinates(fmpq_poly_t f, const num *x, field *K);
/* x written in K, which must contain its field. */
void field_lift(num *r, const num *x, field *K);

/* The primitive minimal polynomial of an exact number, with a positive leading coefficient. */
void num_minpoly(fmpz_poly_t f, const num *x);

/* For num.c: x is algebraic, and K contains the fields of both operands. */
void field_enclose(arb_t r, const num *x, long prec);
/* num_dot, for K of degree 3 or more. */
void field_dot(num *r, int n, const num *const *x, const num *const *y, unsigned minus, field *K);
void field_operate(num *r, char operation, const num *x, const num *y, field *K);

/* For x = (u + v theta) / w in the field of a theta^2 + b theta + c: lower = a u - b v, and
   norm = u lower + c v^2, which is (u + v theta) (lower - a v theta). */
void field_surd_norm(fmpz_t norm, fmpz_t lower, const nf_elem_t x, const field *K);

#endif
