/* Runs of n scalars side by side, and lists that own such a run. */
#ifndef RATMO_NUMBER_VEC_H
#define RATMO_NUMBER_VEC_H

#include "number/num.h"

void vec_zero(num *r, long n); /* also releases what the entries hold */
void vec_set(num *r, const num *x, long n);
void vec_swap(num *x, num *y, long n);
void vec_neg(num *r, const num *x, long n);
void vec_add(num *r, const num *x, const num *y, long n);
void vec_sub(num *r, const num *x, const num *y, long n);
/* The scalar c must not be an entry of r. */
void vec_scale(num *r, const num *x, const num *c, long n);
void vec_divide(num *r, const num *x, const num *c, long n);
void vec_addmul(num *r, const num *x, const num *c, long n);
void vec_submul(num *r, const num *x, const num *c, long n);
void vec_dot(num *r, const num *x, const num *y, long n);
void vec_cross(num *r, const num *x, const num *y); /* n = 3 */
void vec_to_ball(num *r, const num *x, long n, long prec);
void vec_relax(num *x, long n, long prec); /* only the irrational entries become balls */

truth vec_is_zero(const num *x, long n);
truth vec_equal(const num *x, const num *y, long n);
/* Whether x and y are linearly dependent. */
truth vec_parallel(const num *x, const num *y, long n);
bool vec_is_rational(const num *x, long n);
bool vec_is_exact(const num *x, long n);
/* The largest field of an entry, and the most bits of a ball among them (0 if there is none). */
field *vec_field(const num *x, long n);
long vec_precision(const num *x, long n);

/* Writes in K the entries whose fields it contains. */
void vec_lift(num *x, long n, field *K);

/* Scales exact entries by the positive rational that makes their coordinates coprime integers.
   `factor`, which may be NULL, receives it. A run with a ball in it is left as it is. */
void vec_make_primitive(num *x, long n, num *factor);

/* Whether every radius is below 10^-(digits + 1) times the largest magnitude. */
bool vec_is_accurate(const num *x, long n, long digits);

typedef struct {
  long length, capacity;
  num *at;
} numvec;

void numvec_clear(numvec *v);
void numvec_resize(numvec *v, long length); /* new entries are zero */
void numvec_set(numvec *v, const numvec *other);
void numvec_swap(numvec *v, numvec *other);
num *numvec_push(numvec *v); /* appends a zero and returns it */

#endif
