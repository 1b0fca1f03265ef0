/* Numbers in documents: the forms of doc/formats.md, written and read. */
#ifndef RATMO_NUMBER_VALUE_H
#define RATMO_NUMBER_VALUE_H

#include "base/context.h"
#include "base/json.h"
#include "number/tower.h"

/* Appends x to `parent` as json_add does. A ball has digits + 1 significant digits at most. */
void value_add(json *parent, const char *key, const num *x, long digits);
void value_add_vector(json *parent, const char *key, const num *x, long n, long digits);
/* An object with these keys, which need no escapes; or a vector, if `names` is NULL. */
void value_add_named(json *parent, const char *key, const char *const *names, const num *x, long n,
                     long digits);
/* `rows` vectors of n entries each. */
void value_add_table(json *parent, const char *key, const num *x, long rows, long n, long digits);
/* The root of the irreducible `minpoly` that the ball x isolates. */
void value_add_root(json *parent, const char *key, const fmpz_poly_t minpoly, const arb_t x,
                    long digits);

/* What a written number says: it lies in [low, high] and, unless `minpoly` is zero, it is the only
   root of that squarefree polynomial there. */
typedef struct {
  num low, high;
  poly minpoly;
} interval;

void interval_clear(interval *I);
bool interval_is_exact(const interval *I);
void interval_get_ball(num *x, const interval *I, long prec);
/* Whether x is what the interval says. For a ball, NO and YES hold for every number in it. */
truth interval_holds(const interval *I, const num *x);

/* Reads any form; a JSON number counts as the decimal that it spells. The messages give the cause,
   and the caller adds the place. A `minpoly` without exactly one root there gives RATMO_NO. */
ratmo_status value_read_interval(interval *I, const json *node, context *ctx);
/* An exact form joins the tower, or gives RATMO_UNDECIDED past its limit. A plain enclosure
   becomes a ball. */
ratmo_status value_read(num *x, tower *T, const json *node, context *ctx);

#endif
