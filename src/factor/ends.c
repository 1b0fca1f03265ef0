#include "factor/ends.h"

#include "number/affine.h"

enum { MAX_DEGREE = 16 };

/* Shallow copies, for Arb's dot product. Returns the precision, or -1. */
static long borrow(arb_ptr balls, const num *x, long n) {
  long prec = 0;
  for (long i = 0; i < n; i++) {
    if (num_is_exact_zero(x + i)) {
      arb_init(balls + i);
      continue;
    }
    if (x[i].kind != NUM_BALL || num_is_tracked(x + i) || !arb_is_finite(&x[i].ball)) return -1;
    balls[i] = x[i].ball;
    prec = FLINT_MAX(prec, x[i].prec);
  }
  return prec;
}

typedef struct {
  arb_struct u[MAX_DEGREE + 1], v[MAX_DEGREE + 1]; /* t^k = u[k] t + v[k] modulo M */
  arb_struct r1[8], r0[8];                         /* C = r1 t + r0 modulo M */
  arb_struct even[2], odd[2], sum[2], scale[2];    /* dual numbers */
} workspace;

static void workspace_clear(workspace *W) {
  for (arb_ptr x = (arb_ptr)W; x < (arb_ptr)(W + 1); x++)
    if (!arb_is_zero(x)) arb_clear(x);
}

static void reduce(workspace *W, arb_srcptr c, long n, arb_srcptr m, long prec) {
  arb_neg(W->u + 2, m + 1);
  arb_neg(W->v + 2, m);
  for (long k = 2; k < n; k++) {
    arb_dot(W->u + k + 1, W->v + k, 1, m + 1, 1, W->u + k, 1, 1, prec);
    arb_mul(W->v + k + 1, W->v + 2, W->u + k, prec);
  }
  for (long i = 0; i < 8; i++) {
    arb_dot(W->r1 + i, c + 8 + i, 0, c + 16 + i, 8, W->u + 2, 1, n - 1, prec);
    arb_dot(W->r0 + i, c + i, 0, c + 16 + i, 8, W->v + 2, 1, n - 1, prec);
  }
}

/* The dual number a_i b_j - a_j b_i. */
static void minor(arb_ptr r, arb_srcptr a, arb_srcptr b, long i, long j, long prec) {
  arb_struct x[4] = {a[i], a[j], a[DUAL + i], a[DUAL + j]};
  const arb_struct y[4] = {b[DUAL + j], b[DUAL + i], b[j], b[i]};
  arf_neg(arb_midref(x + 1), arb_midref(x + 1));
  arf_neg(arb_midref(x + 3), arb_midref(x + 3));
  arb_dot(r, NULL, 0, x, 1, y + 2, 1, 2, prec);
  arb_dot(r + 1, NULL, 0, x, 1, y, 1, 4, prec);
}

/* Moves a ball into r. */
static void give(num *r, arb_t value, long prec) {
  num_clear(r);
  if (arb_is_zero(value)) return;
  *r = (num){.ball = *value, .kind = NUM_BALL, .prec = (int)prec};
  arb_init(value);
}

bool ends_of_balls(num *left, num *right, const dqpoly *C, const poly *M) {
  long n = dqpoly_degree(C);
  arb_struct c[8 * (MAX_DEGREE + 1)], m[2];
  if (n < 2 || n > MAX_DEGREE) return false;
  long of_c = borrow(c, C->all.at, C->all.length), of_m = borrow(m, M->at, 2);
  if (of_c <= 0 || of_m <= 0) return false;
  long prec = FLINT_MAX(of_c, of_m);
  AUTO(workspace) W = {0};
  WITH(arb, value);
  reduce(&W, c, n, m, prec);
  /* The scale is -1 / (r1 r1*), and r1 r1* is the dual number p . p + 2 eps p . q. */
  arb_dot(value, NULL, 1, W.r1, 1, W.r1, 1, 4, prec);
  if (arb_contains_zero(value)) return false;
  arb_inv(W.scale, value, prec);
  arb_dot(value, NULL, 0, W.r1, 1, W.r1 + DUAL, 1, 4, prec);
  arb_mul_2exp_si(value, value, 1);
  arb_mul(value, value, W.scale, prec);
  arb_mul(W.scale + 1, value, W.scale, prec);
  /* The vector parts of r0 r1* and r1* r0 differ only in the sign of a cross product. */
  for (long k = 1; k <= 3; k++) {
    minor(W.even, W.r1, W.r0, 0, k, prec);
    minor(W.odd, W.r1, W.r0, k % 3 + 1, (k + 1) % 3 + 1, prec);
    for (side where = LEFT; where <= RIGHT; where++) {
      num *h = where == LEFT ? left : right;
      if (!h) continue;
      for (int part = 0; part < 2; part++)
        (where == LEFT ? arb_add : arb_sub)(W.sum + part, W.even + part, W.odd + part, prec);
      arb_mul(value, W.sum, W.scale, prec);
      give(h + k, value, prec);
      arb_dot(value, NULL, 0, W.sum, 1, W.scale + 1, -1, 2, prec);
      give(h + DUAL + k, value, prec);
    }
  }
  for (side where = LEFT; where <= RIGHT; where++) {
    num *h = where == LEFT ? left : right;
    if (!h) continue;
    arb_mul_2exp_si(value, W.u + 2, -1);
    give(h, value, prec);
    num_clear(h + DUAL);
  }
  return true;
}
