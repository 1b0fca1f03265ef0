#include "factor/fixed_factors.h"

#include "factor/orderings.h"
#include "number/fixed_roots.h"

#ifdef HAVE_WIDE

/* Units are powers of two, and these are their exponents. That of a dual part is `dual` more than
   that of its primal part. */
enum { MAX_DEGREE = FIXED_ROOTS, MAX_SPREAD = 64 };

/* The motion times the conjugate of its leading coefficient. The new one is real. */
typedef struct {
  long degree, dual;
  fixed at[MAX_DEGREE + 1][8];
  long unit[MAX_DEGREE + 1];
} normal_form;

/* The vector part of a factor: primal, and dual. */
typedef struct {
  fixed at[2][3];
} axis;

/* C = r1 t + r0 modulo a norm, up to a real factor and with t in the unit of its root. Then
   -1 / (r1 r1*) is -inverse 2^small + eps slant 2^(small + steep). */
typedef struct {
  fixed r1[8], r0[8], inverse, slant;
  long small, steep;
} remainder_of;

static void normalise(normal_form *A, const dqpoly *C) {
  long n = A->degree = dqpoly_degree(C), bits[2][MAX_DEGREE + 1], top[2] = {FIXED_NONE, FIXED_NONE};
  fixed c[8], tool[8];
  for (long k = 0; k <= n; k++) {
    for (long part = 0; part < 2; part++) {
      bits[part][k] = fixed_exponent(dqpoly_at(C, k) + 4 * part, 4);
      top[part] = FLINT_MAX(top[part], bits[part][k]);
    }
  }
  A->dual = top[1] == FIXED_NONE ? 0 : top[1] - top[0];
  for (long k = n; k >= 0; k--) {
    long unit = FLINT_MAX(bits[0][k], bits[1][k] - A->dual);
    A->unit[k] = unit = FLINT_MAX(unit, top[0] - MAX_SPREAD);
    for (int i = 0; i < 8; i++)
      (k == n ? tool : c)[i] = fixed_of(dqpoly_at(C, k) + i, i < DUAL ? unit : unit + A->dual);
    for (int i = 0; i < (k == n ? 1 : 4); i++) {
      const fixed *x[8], *y[8];
      for (int j = 0; j < 8; j++) {
        x[j] = (k == n ? tool : c) + j;
        y[j] = tool + (j ^ i ^ DUAL);
      }
      unsigned signs = quat_signs(i, CONJUGATE_RIGHT);
      A->at[k][i] = fixed_sum(NULL, 4, x, y + DUAL, signs);
      if (k < n) A->at[k][DUAL + i] = fixed_sum(NULL, 8, x, y, signs * 0x11);
    }
  }
}

static fixed dot(const fixed *a, const fixed *b) {
  return fixed_sum(NULL, 4, (const fixed *[]){a, a + 1, a + 2, a + 3},
                   (const fixed *[]){b, b + 1, b + 2, b + 3}, 0);
}

/* The exponent that puts the size of x from 1/2 to 1. */
static long exponent_of(const fixed *x) {
  int twos = 0;
  if (isfinite(x->size)) (void)frexp(x->size, &twos);
  return twos;
}

/* Modulo t^2 - 2 x t + square. */
static void reduce(remainder_of *R, const normal_form *A, const fixed_root *z,
                   const fixed *square) {
  long n = A->degree, top = A->unit[0];
  /* t^k = u[k] t + v[k]. Then both take up the unit of coefficient k. */
  fixed u[MAX_DEGREE + 1] = {[1] = fixed_nudge((fixed){.rad = 0}, 1)}, v[MAX_DEGREE + 1] = {u[1]};
  u[2] = fixed_shift(z->x, 1);
  v[2] = fixed_neg(*square);
  if (n == 3) {
    u[3] = fixed_sum(v + 2, 1, (const fixed *[]){u + 2}, (const fixed *[]){u + 2}, 0);
    v[3] = fixed_mul(u + 2, v + 2);
  }
  for (long k = 1; k <= n; k++) top = FLINT_MAX(top, A->unit[k] + k * z->exponent);
  for (long k = 0; k <= n; k++) {
    long shift = A->unit[k] + k * z->exponent - top - 2;
    if (k != 0) u[k] = fixed_shift(u[k], shift);
    if (k != 1) v[k] = fixed_shift(v[k], shift);
  }
  for (int i = 0; i < 8; i++) {
    const fixed *c[3] = {A->at[1] + i, A->at[2] + i, A->at[3] + i};
    int terms = (int)n - (i > 0);
    R->r1[i] = fixed_sum(NULL, terms, c, (const fixed *[]){u + 1, u + 2, u + 3}, 0);
    c[0] = A->at[0] + i;
    R->r0[i] = fixed_sum(NULL, terms, c, (const fixed *[]){v, v + 2, v + 3}, 0);
  }
  /* r1 r1* is the dual number p . p + 2 eps p . q. */
  fixed norm = dot(R->r1, R->r1), cross = dot(R->r1, R->r1 + DUAL);
  R->small = -exponent_of(&norm);
  R->steep = FLINT_MAX(0, R->small + exponent_of(&cross));
  R->inverse = fixed_inverse(fixed_shift(norm, R->small));
  cross = fixed_shift(cross, R->small - R->steep + 1);
  cross = fixed_mul(&cross, &R->inverse);
  R->slant = fixed_mul(&cross, &R->inverse);
}

/* The dual number a_i b_j - a_j b_i. */
static void minor(fixed *r, const fixed *a, const fixed *b, int i, int j) {
  const fixed *x[4] = {a + i, a + j, a + DUAL + i, a + DUAL + j};
  const fixed *y[4] = {b + DUAL + j, b + DUAL + i, b + j, b + i};
  r[0] = fixed_sum(NULL, 2, x, y + 2, 2);
  r[1] = fixed_sum(NULL, 4, x, y, 10);
}

/* The left factor, and the right one for a cubic, as in ends.c. They are multiplied by 2^shift. */
static void find_ends(axis *ends, const remainder_of *R, long degree, long shift) {
  fixed scale = fixed_shift(fixed_neg(R->inverse), R->small + shift);
  fixed slant = fixed_shift(R->slant, R->small + R->steep + shift);
  for (int k = 0; k < 3; k++) {
    fixed even[2], odd[2], sum[2];
    minor(even, R->r1, R->r0, 0, k + 1);
    minor(odd, R->r1, R->r0, (k + 1) % 3 + 1, (k + 2) % 3 + 1);
    for (side where = LEFT; where <= (degree > 2 ? RIGHT : LEFT); where++) {
      for (int part = 0; part < 2; part++)
        sum[part] = fixed_sub(even[part], where == LEFT ? fixed_neg(odd[part]) : odd[part]);
      ends[where].at[0][k] = fixed_mul(sum, &scale);
      ends[where].at[1][k] =
          fixed_sum(NULL, 2, (const fixed *[]){sum, sum + 1}, (const fixed *[]){&slant, &scale}, 0);
    }
  }
}

static void subtract(axis *r, const axis *a, const axis *b) {
  for (int k = 0; k < 6; k++)
    r->at[k / 3][k % 3] = fixed_sub(a->at[k / 3][k % 3], b->at[k / 3][k % 3]);
}

typedef struct {
  normal_form A;
  fixed_root roots[MAX_DEGREE];
  fixed squares[MAX_DEGREE]; /* of their magnitudes */
  long unit;                 /* of all axes */
  axis ends[MAX_DEGREE][2], sum;
} splitting;

static void split(splitting *S) {
  remainder_of R[MAX_DEGREE];
  const normal_form *A = &S->A;
  long n = A->degree, small = -exponent_of(A->at[n]), ratio = A->unit[n - 1] - A->unit[n] + small;
  S->unit = ratio + 1;
  for (long i = 0; i < n; i++) {
    reduce(R + i, A, S->roots + i, S->squares + i);
    S->unit = FLINT_MAX(S->unit, S->roots[i].exponent + FLINT_MAX(R[i].small + R[i].steep, 1));
  }
  for (long i = 0; i < n; i++) find_ends(S->ends[i], R + i, n, S->roots[i].exponent - S->unit);
  /* The factors of a row sum to minus the second coefficient of the monic polynomial. */
  fixed scale = fixed_inverse(fixed_shift(A->at[n][0], small));
  scale = fixed_shift(fixed_neg(scale), ratio - S->unit);
  for (int k = 0; k < 6; k++)
    S->sum.at[k / 3][k % 3] = fixed_mul(A->at[n - 1] + 1 + k + k / 3, &scale);
}

/* Appends a factor to the pool. False if it is of no use. */
static bool store(factorization *F, const splitting *S, const axis *h, long norm,
                  const factor_request *request) {
  num *stored = F->pool.at + 8 * F->norm_of.length;
  indices_push(&F->norm_of, norm);
  fixed_store(stored, S->roots[norm].x, S->roots[norm].exponent, request->prec);
  double radius[2] = {0}, size[2] = {0}, allowed = ldexp(1, -(int)request->accuracy);
  bool plain = fixed_sign(S->roots[norm].x) != 0;
  for (int k = 0; k < 6; k++) {
    const fixed *x = &h->at[k / 3][k % 3];
    if (!isfinite(x->rad)) return false;
    fixed_store(stored + 1 + k + k / 3, *x, S->unit + (k < 3 ? 0 : S->A.dual), request->prec);
    scalar near = fixed_get_scalar(*x);
    plain &= fabs(near.mid) > near.rad;
    radius[k / 3] = FLINT_MAX(radius[k / 3], x->rad);
    size[k / 3] = FLINT_MAX(size[k / 3], fabs(near.mid));
  }
  if (F->group.kind != SHAPE_SPATIAL) shape_impose(stored, &F->group);
  for (int k = 0; k < 8 && !plain; k++)
    if (num_is_zero(stored + k) == MAYBE) return false;
  return radius[0] <= allowed * size[0] &&
         (radius[1] <= allowed * size[1] || vec_is_zero(stored + DUAL, 4) == YES);
}

/* The pool has the factors in the order in which orderings.c would find them. */
static bool store_rows(factorization *F, const splitting *S, const factor_request *request) {
  AUTO(indices) order = {0};
  long n = F->degree, ids[MAX_DEGREE][2] = {{-1, -1}, {-1, -1}, {-1, -1}};
  numvec_resize(&F->pool, 8 * (n == 2 ? 4L : 12L));
  for (long row = 0; row < F->count; row++) {
    axis middle = S->sum;
    long places[MAX_DEGREE];
    orderings_next(&order, &F->norms.multiplicity, row, F->count);
    for (long k = 0; k < n; k += 2) {
      long norm = order.at[k], *id = ids[norm] + k / 2;
      const axis *end = S->ends[norm] + k / 2;
      if (*id < 0) {
        *id = F->norm_of.length;
        if (!store(F, S, end, norm, request)) return false;
      }
      places[k] = *id;
      subtract(&middle, &middle, end);
    }
    places[1] = F->norm_of.length;
    if (!store(F, S, &middle, order.at[1], request)) return false;
    for (long k = 0; k < n; k++) indices_push(&F->rows, places[k]);
  }
  return true;
}

static void store_norms(quadratics *Q, splitting *S, long n, long prec) {
  for (long i = 0; i < n; i++) {
    const fixed_root *z = S->roots + i;
    const fixed *parts[2] = {&z->x, &z->y};
    S->squares[i] = fixed_sum(NULL, 2, parts, parts, 0);
    poly *M = polyvec_push(&Q->factors);
    numvec_resize(M, 3);
    fixed_store(M->at, S->squares[i], 2 * z->exponent, prec);
    fixed_store(M->at + 1, fixed_neg(z->x), z->exponent + 1, prec);
    num_set_si(M->at + 2, 1);
    indices_push(&Q->multiplicity, 1);
    indices_push(&Q->real, 0);
  }
}

/* Integers as they are, and other exact numbers as balls in `spare`. */
static const numvec *loadable(numvec *spare, const numvec *x) {
  long i = 0;
  while (i < x->length && x->at[i].kind == NUM_INTEGER) i++;
  if (i == x->length) return x;
  numvec_resize(spare, x->length);
  vec_to_ball(spare->at, x->at, x->length, FIXED_PRECISION);
  return spare;
}

static bool find(factorization *F, const dqpoly *C, const poly *N, const factor_request *request) {
  AUTO(numvec) norm = {0}, motion = {0};
  splitting S;
  if (!fixed_roots_find(S.roots, loadable(&norm, N))) return false;
  store_norms(&F->norms, &S, F->degree, request->prec);
  if (quadratics_may_be_rational(&F->norms, N)) return false;
  normalise(&S.A, &(dqpoly){*loadable(&motion, &C->all)});
  split(&S);
  shape_of_motion(&F->group, C, request->kappa);
  return store_rows(F, &S, request);
}

bool fixed_factors_find(factorization *F, const dqpoly *C, const poly *N,
                        const factor_request *request) {
  long n = dqpoly_degree(C), count = n == 2 ? 2 : 6;
  if (n < 2 || n > MAX_DEGREE || poly_degree(N) != 2 * n || !dqpoly_is_exact(C) ||
      request->prec > FIXED_PRECISION || request->field_degree ||
      (request->list.rows && request->list.rows < count))
    return false;
  F->degree = n;
  F->count = count;
  if (find(F, C, N, request)) {
    vec_set(F->tool.c, dqpoly_lead(C), 8);
    num_set_si(&F->total, count);
    return true;
  }
  quadratics_clear(&F->norms);
  shape_clear(&F->group);
  numvec_clear(&F->pool);
  F->degree = F->count = F->norm_of.length = F->rows.length = 0;
  return false;
}

#else

bool fixed_factors_find(factorization *F, const dqpoly *C, const poly *N,
                        const factor_request *request) {
  (void)F, (void)C, (void)N, (void)request;
  return false;
}

#endif
