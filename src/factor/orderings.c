#include "factor/orderings.h"

#include "base/random.h"
#include "factor/ends.h"

void orderings_first(indices *order, const indices *multiplicity) {
  order->length = 0;
  for (long i = 0; i < multiplicity->length; i++)
    for (long k = 0; k < multiplicity->at[i]; k++) indices_push(order, i);
}

void orderings_count(num *total, const indices *multiplicity) {
  num_set_si(total, 1);
  for (long i = 0, placed = 0; i < multiplicity->length; i++) {
    for (long k = 1; k <= multiplicity->at[i]; k++) {
      fmpz_mul_si(&total->z, &total->z, ++placed);
      fmpz_divexact_si(&total->z, &total->z, k);
    }
  }
}

static void exchange(long *a, long *b) {
  long spare = *a;
  *a = *b;
  *b = spare;
}

static void reverse(long *items, long n) {
  for (long i = 0; i < n - 1 - i; i++) exchange(items + i, items + n - 1 - i);
}

/* One step forward (+1) or back (-1) in lexicographic order; false at the end. */
static bool step(indices *order, long direction) {
  long *a = order->at, i = order->length - 2, j = order->length - 1;
  while (i >= 0 && direction * (a[i + 1] - a[i]) <= 0) i--;
  if (i < 0) return false;
  while (direction * (a[j] - a[i]) <= 0) j--;
  exchange(a + i, a + j);
  reverse(a + i + 1, order->length - i - 1);
  return true;
}

void orderings_next(indices *order, const indices *multiplicity, long row, long cap) {
  if (row > 0 && row != (cap + 1) / 2) {
    step(order, 1);
    return;
  }
  orderings_first(order, multiplicity);
  if (row == 0) return;
  reverse(order->at, order->length);
  for (long k = row + 1; k < cap; k++) step(order, -1);
}

/* A factor is fixed by its norm and the set of norms before it. The table finds it again by a hash
   of these, and keeps where it was first seen so that a match can be checked. */
typedef struct {
  uint64_t hash;
  long seen; /* 1 + its index in `orders`; 0 for a free slot */
  long id;
} slot;

typedef struct {
  factorization *F;
  const dqpoly *exact;
  dqpoly balls;
  long degree, prec;
  indices orders; /* of all rows so far */
  slot *table;
  long size;
  long *surplus; /* scratch, one zero for each norm */
  bool kernels;
  numvec ends; /* for each norm, the left and the right factor of `balls`, once they are known */
} splitter;

static void splitter_clear(splitter *S) {
  dqpoly_clear(&S->balls);
  indices_clear(&S->orders);
  numvec_clear(&S->ends);
  memory_free(S->table);
  memory_free(S->surplus);
}

static bool same_factor(splitter *S, long seen, const long *order, long position) {
  const long *other = S->orders.at + seen - position;
  if (seen % S->degree != position || other[position] != order[position]) return false;
  bool same = true;
  for (long k = 0; k < position; k++) {
    S->surplus[order[k]]++;
    S->surplus[other[k]]--;
  }
  for (long k = 0; k < position; k++) {
    same &= S->surplus[order[k]] == 0;
    S->surplus[order[k]] = S->surplus[other[k]] = 0;
  }
  return same;
}

static slot *look_up(splitter *S, const long *order, long position) {
  uint64_t hash = (uint64_t)order[position];
  for (long k = 0; k < position; k++) hash += rng_next(&(rng){(uint64_t)order[k]});
  for (uint64_t i = hash;; i++) {
    slot *found = S->table + i % (uint64_t)S->size;
    if (!found->seen) *found = (slot){hash, order - S->orders.at + position + 1, -1};
    if (found->hash == hash && same_factor(S, found->seen - 1, order, position)) return found;
  }
}

static void linear_factor(num *h, splitter *S, const dqpoly *rest, long norm, side end) {
  const poly *M = S->F->norms.factors.at + norm;
  if (S->ends.length > 0 && rest == &S->balls) {
    num *both = S->ends.at + 16 * norm;
    if (vec_is_zero(both, 16) != YES || ends_of_balls(both, both + 8, rest, M)) {
      vec_set(h, both + (end == LEFT ? 0 : 8), 8);
      return;
    }
  }
  if (!S->kernels || !ends_of_balls(end == LEFT ? h : NULL, end == LEFT ? NULL : h, rest, M))
    dqpoly_linear_factor(h, rest, M, end);
}

/* Finds the factors of a row from one end, up to but not including position `stop`. */
static void peel(splitter *S, long *ids, const long *order, side end, long stop) {
  AUTO(dqpoly) quotient = {0};
  AUTO(dq) h = {0};
  factorization *F = S->F;
  const dqpoly *rest = S->exact;
  long direction = end == LEFT ? 1 : -1, start = end == LEFT ? 0 : S->degree - 1;
  for (long k = start, divided = start; k != stop; k += direction) {
    slot *known = look_up(S, order, k);
    if (known->id < 0) {
      /* Once a norm is a ball, so is all that follows. */
      for (;; divided += direction) {
        if (!poly_is_exact(F->norms.factors.at + order[divided])) {
          if (rest == S->exact && S->balls.all.length == 0)
            dqpoly_to_ball(&S->balls, rest, S->prec);
          if (rest == &quotient) dqpoly_to_ball(&quotient, &quotient, S->prec);
          if (rest == S->exact) rest = &S->balls;
        }
        if (divided == k) break;
        dqpoly_div_linear(&quotient, NULL, rest, F->pool.at + 8 * ids[divided], end);
        rest = &quotient;
      }
      linear_factor(h.c, S, rest, order[k], end);
      known->id = factorization_store(F, h.c, order[k]);
    }
    ids[k] = known->id;
  }
}

/* The position that is left to the sum rule: near the middle, but such that every run of exact
   norms at an end is peeled from that end. */
static long meeting_point(const splitter *S, const long *order) {
  long first = 0, last = S->degree - 1, middle = S->degree / 2;
  while (first <= last && poly_is_exact(S->F->norms.factors.at + order[first])) first++;
  while (first < last && poly_is_exact(S->F->norms.factors.at + order[last])) last--;
  return first > last ? middle : FLINT_MAX(first, FLINT_MIN(middle, last));
}

static void add_row(splitter *S, const indices *ordering, const num *sum) {
  factorization *F = S->F;
  long n = S->degree;
  for (long k = 0; k < n; k++) {
    indices_push(&S->orders, ordering->at[k]);
    indices_push(&F->rows, -1);
  }
  const long *order = S->orders.at + S->orders.length - n;
  long *ids = F->rows.at + F->rows.length - n, middle = meeting_point(S, order);
  peel(S, ids, order, LEFT, middle);
  peel(S, ids, order, RIGHT, middle);
  slot *known = look_up(S, order, middle);
  if (known->id < 0) {
    AUTO(dq) h = {0};
    vec_set(h.c, sum, 8);
    for (long k = 0; k < n; k++)
      if (k != middle) vec_sub(h.c, h.c, F->pool.at + 8 * ids[k], 8);
    known->id = factorization_store(F, h.c, order[middle]);
  }
  ids[middle] = known->id;
}

ratmo_status orderings_factor(factorization *F, const dqpoly *C, const indices *multiplicity,
                              long cap, long prec, context *ctx) {
  long n = dqpoly_degree(C);
  if (n <= 0) return RATMO_OK;
  AUTO(splitter) S = {.F = F, .exact = C, .degree = n, .prec = prec, .size = 2 * cap * n};
  AUTO(indices) order = {0};
  AUTO(dq) sum = {0};
  S.table = memory_new(S.size, sizeof(slot));
  S.surplus = memory_new(multiplicity->length, sizeof(long));
  S.kernels = !ctx->no_kernels;
  if (S.kernels && n > 2 && cap > 1) numvec_resize(&S.ends, 16 * multiplicity->length);
  /* The h sum to minus the second coefficient of the monic polynomial. */
  vec_neg(sum.c, dqpoly_at(C, n - 1), 8);
  bool any_exact = false;
  for (long i = 0; i < multiplicity->length; i++)
    any_exact |= poly_is_exact(F->norms.factors.at + i);
  if (!any_exact) {
    dqpoly_to_ball(&S.balls, C, prec);
    vec_neg(sum.c, dqpoly_at(&S.balls, n - 1), 8);
  }
  vec_divide(sum.c, sum.c, dqpoly_lead(any_exact ? C : &S.balls), 8);
  for (long row = 0; row < cap; row++) {
    TRY(context_tick(ctx, "factoring", (double)row / (double)cap));
    orderings_next(&order, multiplicity, row, cap);
    if (order.at) add_row(&S, &order, sum.c);
  }
  return RATMO_OK;
}
