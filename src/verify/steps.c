#include "verify/steps.h"

/* No cofactor makes a chain of the document's own this much longer than a row. */
enum { MOST_EXTRA_FACTORS = 64 };

void steps_clear(steps *T) {
  for (long i = 0; i < T->length; i++) dq_clear(&T->at[i].h);
  memory_free(T->at);
  *T = (steps){0};
}

static ratmo_status read_factor(num *h, checker *V, const json *node) {
  AUTO(num) defect = {0};
  TRY(claim_read_vector(h, V, node, 8));
  dq_study(&defect, h, h);
  truth linear = truth_and(num_is_zero(&defect), num_is_zero(h + DUAL));
  return claim_that(V, node, truth_and(linear, truth_not(vec_is_zero(h + 1, 7))),
                    "it is neither a rotation nor a translation");
}

static bool product_without_content(dqpoly *R, const chain *A) {
  AUTO(poly) content = {0};
  dqpoly_one(R);
  for (long k = 0; k < chain_length(A); k++) dqpoly_mul_linear(R, R, chain_at(A, k), RIGHT);
  if (!dqpoly_is_exact(R)) return false;
  dqpoly_real_gcd(&content, R, 0, 8);
  dqpoly_divrem_real(R, NULL, R, &content);
  return true;
}

static ratmo_status read_chain(chain *A, checker *V, const json *node, const chain_source *S) {
  AUTO(chain) first = {0};
  AUTO(dqpoly) own = {0}, wanted = {0};
  AUTO(dq) h = {0};
  long row;
  if (node->kind != JSON_ARRAY) {
    TRY(claim_read_index(&row, V, node, S->idle ? 1 : S->F->count));
    chain_of_row(A, S, row);
    return RATMO_OK;
  }
  if (node->length == 0 || node->length > S->F->degree + MOST_EXTRA_FACTORS)
    return claim_fail(V, RATMO_BAD_INPUT, node, "a chain of 1 to %ld factors is expected",
                      S->F->degree + MOST_EXTRA_FACTORS);
  A->row = -1;
  for (long k = 0; k < node->length; k++) {
    TRY(read_factor(h.c, V, node->items + k));
    chain_push(A, h.c, false);
  }
  chain_of_row(&first, S, 0);
  bool exact = product_without_content(&own, A) && product_without_content(&wanted, &first);
  return claim_that(V, node, exact ? dqpoly_equal(&own, &wanted) : MAYBE,
                    "the factors do not multiply to a real multiple of the motion");
}

/* Exact factors must extend the field of row 0 to be compared with it. The checker's own tower need
   not: the rows of a guide were read in another. */
static ratmo_status read_chains(construction *K, checker *V, const json *list,
                                const chain_source *S) {
  tower outer = V->T;
  V->T = (tower){.limit = outer.limit};
  tower_cover(&V->T, S->F->tool.c, 8);
  for (long k = 0; k < S->F->degree; k++) tower_cover(&V->T, factorization_at(S->F, 0, k), 8);
  ratmo_status status = RATMO_OK;
  for (long k = 0; k < list->length && status == RATMO_OK; k++)
    status = read_chain(K->chains + k, V, list->items + k, S);
  tower_clear(&V->T);
  V->T = outer;
  return status;
}

/* Whether m has another norm than each factor of A but the one at `own`. */
static truth norm_is_apart(const num *m, const chain *A, long own) {
  AUTO(num) square = {0}, other = {0};
  truth apart = YES;
  vec_dot(&square, m + 1, m + 1, 3);
  for (long k = 0; k < chain_length(A); k++) {
    const num *h = chain_at(A, k);
    vec_dot(&other, h + 1, h + 1, 3);
    truth same = truth_and(num_equal(m, h), num_equal(&square, &other));
    if (k != own) apart = truth_and(apart, truth_not(same));
  }
  return apart;
}

static ratmo_status read_rungs(construction *K, checker *V, const json *node) {
  const json *list;
  long n = chain_length(K->chains) - (K->method == METHOD_BRACED), level = -1;
  TRY(claim_member(&list, V, node, "rungs"));
  TRY(claim_kind(V, list, JSON_ARRAY));
  bool rising = json_length(list) > 1;
  for (long k = 0; k < json_length(list); k++) {
    long before = level;
    TRY(claim_read_index(&level, V, list->items + k, n + 1));
    rising &= k == 0 ? level == 0 : level > before;
    indices_push(&K->rungs, level);
  }
  return claim_that(V, list, truth_of(rising && level == n),
                    "they do not rise from the first level to the last");
}

/* Two rows without a joint of several factors may be one of the linkages. */
static void find_linkage(construction *K, const chain_source *S) {
  long n = S->F->degree;
  for (long i = 0; i < S->L->length && S->idle == 0; i++) {
    const long *rows = S->L->at[i].branches;
    if (rows[1] < 0 || rows[0] != K->chains[0].row || rows[1] != K->chains[1].row ||
        chain_joints(K->chains, 0, n) + chain_joints(K->chains + 1, 0, n) < 2 * n)
      continue;
    K->method = METHOD_LINKAGE;
    K->linkage = i;
  }
}

ratmo_status steps_read_choices(construction *K, checker *V, const json *node,
                                const chain_source *S) {
  const json *member;
  construction_clear(K);
  TRY(claim_member(&member, V, node, "method"));
  for (construction_method m = METHOD_JOINT; m < METHOD_COUNT; m++)
    if (json_says(member, construction_method_name(m))) K->method = m;
  if (!construction_exists(K)) return claim_fail(V, RATMO_NO, member, "there is no such method");
  if (S->F->count == 0 || S->F->degree <= S->idle)
    return claim_fail(V, RATMO_NO, node, "there are no factors to build from");
  chain_source own = *S;
  if (json_get(node, "idle"))
    TRY(claim_read_index(&K->idle, V, json_get(node, "idle"), S->idle + 1));
  own.idle = K->idle;
  TRY(claim_member(&member, V, node, "chains"));
  TRY(claim_length(V, member, construction_chains(K)));
  TRY(read_chains(K, V, member, &own));
  if (K->method == METHOD_LOOP) find_linkage(K, &own);
  if (K->method != METHOD_BRACED && K->method != METHOD_LADDER) return RATMO_OK;
  bool braced = K->method == METHOD_BRACED;
  TRY(claim_member(&member, V, node, braced ? "lead" : "start"));
  TRY(braced ? claim_read_index(&K->lead, V, member, chain_length(K->chains))
             : read_factor(K->start.c, V, member));
  const num *m = braced ? chain_at(K->chains, K->lead) : K->start.c;
  TRY(claim_that(V, member, norm_is_apart(m, K->chains, braced ? K->lead : -1),
                 "another factor has its norm"));
  return read_rungs(K, V, node);
}

static step *add_step(steps *T, long from, long to, const num *h) {
  T->at = memory_grow(T->at, &T->capacity, T->length + 1, sizeof(step));
  step *S = T->at + T->length++;
  *S = (step){from, to, .rung = -1};
  if (h) vec_set(S->h.c, h, 8);
  return S;
}

/* From the base, which is node 0, to the tool, which is node 1. */
static void add_chain(steps *T, const chain *A) {
  for (long k = 0, n = chain_length(A); k < n; k++)
    add_step(T, k > 0 ? T->length + 1 : 0, k + 1 < n ? T->length + 2 : 1, chain_at(A, k))->joined =
        A->joined.at[k];
  T->tool = 1;
}

/* For a and b of different norms, the one pair with (t - a)(t - b) = (t - c)(t - d) in which c has
   the norm of b: c = u b u^-1 for u = b* - a, and d = a + b - c. */
static void exchange(num *c, num *d, const num *a, const num *b, long prec) {
  AUTO(dq) u = {0}, axis = {0};
  dq_conj(u.c, b);
  vec_sub(u.c, u.c, a, 8);
  vec_set(axis.c + 1, b + 1, 7);
  vec_add(d, a, b, 8);
  if (!vec_is_rational(a, 8) || !vec_is_rational(b, 8)) {
    vec_to_ball(u.c, u.c, 8, prec);
    vec_to_ball(axis.c, axis.c, 8, prec);
  }
  dq_mul(axis.c, u.c, axis.c);
  dq_divide(c, axis.c, u.c, RIGHT);
  num_set(c, b);
  num_clear(c + DUAL);
  vec_sub(d, d, c, 8);
  num_set(d, a);
  if (vec_is_zero(a + 1, 3) == YES) vec_zero(d + 1, 3);
}

/* The steps m, h, k and n of the four-bar (t - m)(t - h) = (t - k)(t - n). */
typedef struct {
  num *m, *h, *k, *n;
} four_bar;

/* Each way to complete it is the same exchange, since t - a* is the inverse of t - a up to a real
   factor. */
static void complete(four_bar B, bool has_m, bool has_h, long prec) {
  AUTO(dq) a = {0}, b = {0};
  if (has_h) {
    exchange(B.k, B.n, B.m, B.h, prec);
    return;
  }
  dq_conj(a.c, has_m ? B.m : B.n);
  vec_set(b.c, B.k, 8);
  if (!has_m) dq_conj(b.c, b.c);
  exchange(B.h, has_m ? B.n : B.m, a.c, b.c, prec);
  dq_conj(has_m ? B.n : B.m, has_m ? B.n : B.m);
  if (!has_m) dq_conj(B.h, B.h);
}

/* For rational factors this is the proof. With balls the theorem is, and a NO would show a fault in
   the arithmetic. */
static bool may_close(four_bar B) {
  AUTO(dq) one = {0}, other = {0};
  dq_mul(one.c, B.m, B.h);
  dq_mul(other.c, B.k, B.n);
  return vec_equal(one.c, other.c, 8) != NO;
}

/* K_i is node i and H_i node n + 1 + i. The list has the rail k, the rail h, and the rungs. */
static ratmo_status add_rails(steps *T, checker *V, const json *node, const construction *K) {
  const chain *A = K->chains;
  bool own = K->method == METHOD_BRACED;
  long n = chain_length(A) - own, lead = own ? K->lead : 0;
  for (long i = 0; i < 2 * n; i++) add_step(T, i + i / n, i + i / n + 1, NULL);
  for (long i = 0; i <= n; i++) add_step(T, i, n + 1 + i, NULL)->rung = i;
  step *k = T->at, *h = k + n, *m = h + n;
  vec_set(m[lead].h.c, own ? chain_at(A, lead) : K->start.c, 8);
  for (long turn = 0; turn < n; turn++) {
    long i = lead + turn < n ? lead + turn : n - 1 - turn;
    bool has_h = own && i >= lead;
    step *given = (has_h ? h : k) + i;
    four_bar B = {m[i].h.c, h[i].h.c, k[i].h.c, m[i + 1].h.c};
    vec_set(given->h.c, chain_at(A, i + has_h), 8);
    given->joined = i != lead && A->joined.at[i + has_h];
    complete(B, i >= lead, has_h, V->prec);
    TRY(claim_that(V, node, truth_of(may_close(B)), "a four-bar does not close"));
  }
  T->tool = own ? 2 * n + 1 : n;
  return RATMO_OK;
}

ratmo_status steps_derive(steps *T, checker *V, const json *node, const construction *K) {
  if (K->method == METHOD_BRACED || K->method == METHOD_LADDER) return add_rails(T, V, node, K);
  add_chain(T, K->chains);
  if (K->method != METHOD_JOINT) add_chain(T, K->chains + 1);
  return RATMO_OK;
}
