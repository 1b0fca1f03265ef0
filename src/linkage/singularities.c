#include "linkage/singularities.h"

#include "linkage/screws.h"
#include "number/functions.h"
#include "number/roots.h"

void singularities_clear(singularities *R) {
  timeline_clear(&R->drops);
  timeline_clear(&R->doubts);
}

/* r += f g */
static void add_product(poly *r, const poly *f, const poly *g) {
  AUTO(poly) product = {0};
  poly_mul(&product, f, g);
  poly_add(r, r, &product);
}

static void make_square(polyvec *A) {
  polyvec_clear(A);
  for (int k = 0; k < SCREW * SCREW; k++) polyvec_push(A);
}

/* A A^T. Powers of 1 + s^2 first give all screws one degree, so that none vanishes at infinity. */
static void find_gram(polyvec *gram, polyvec *columns, const mechanism *M) {
  num circle[3] = {{.z = 1}, {.z = 0}, {.z = 1}};
  const poly weight = {3, 0, circle};
  make_square(gram);
  for (long c = 0, n = screws_per_branch(M); c < screws_count(M); c++) {
    poly *screw = columns->at + SCREW * c;
    for (long k = SCREW * (c % n); k < SCREW * (n - 1); k++)
      poly_mul(screw + k % SCREW, screw + k % SCREW, &weight);
    for (int k = 0; k < SCREW * SCREW; k++)
      add_product(gram->at + k, screw + k / SCREW, screw + k % SCREW);
  }
}

/* The sum of the squares of all minors of A of size `rank`, up to its sign: a coefficient of the
   characteristic polynomial of A A^T, by the recursion of Faddeev and LeVerrier. */
static ratmo_status sum_minors(poly *sum, const polyvec *gram, long rank, context *ctx) {
  AUTO(polyvec) B = {0}, next = {0};
  make_square(&B);
  poly_one(sum);
  for (long step = 1; step <= rank; step++) {
    TRY(context_tick(ctx, "looking for singular positions", -1));
    for (long k = 0; k < SCREW; k++) poly_add(B.at + k * (SCREW + 1), B.at + k * (SCREW + 1), sum);
    make_square(&next);
    poly_clear(sum);
    for (long i = 0; i < SCREW; i++) {
      for (long j = step == rank ? i : 0; j <= i; j++) {
        poly *entry = next.at + i * SCREW + j;
        for (long k = 0; k < SCREW; k++)
          add_product(entry, gram->at + i * SCREW + k, B.at + k * SCREW + j);
        poly_set(next.at + j * SCREW + i, entry);
      }
      poly_add(sum, sum, next.at + i * (SCREW + 1));
    }
    for (long k = 0; k < sum->length; k++) num_div_si(sum->at + k, sum->at + k, -step);
    polyvec spare = B;
    B = next;
    next = spare;
  }
  return RATMO_OK;
}

static void add_phase(timeline *times, const mechanism *M, const num *x, const num *y) {
  AUTO(phase) s = {0};
  num_set(&s.x, x);
  num_set(&s.y, y);
  phase_time(timeline_push(times), M->F, &s);
}

static void add_roots(singularities *R, const mechanism *M, const numvec *roots, bool home) {
  const num one = {.z = 1}, zero = {0};
  if (home) add_phase(&R->drops, M, &one, &zero);
  for (long k = roots->length - 1; k >= 0; k--) add_phase(&R->drops, M, roots->at + k, &one);
}

/* At the pole of a prismatic joint there is no position, and so no rank. */
static bool solve_exactly(singularities *R, const mechanism *M, poly *f, long degree) {
  AUTO(numvec) roots = {0};
  AUTO(poly) pole = {0};
  bool home = poly_degree(f) < degree;
  poly_squarefree_part(f, f);
  for (long i = 0; i < mechanism_count(M); i++) {
    if (!mechanism_joint(M, i)->prismatic) continue;
    poly_set_linear(&pole, mechanism_factor(M, i));
    if (poly_multiplicity(f, &pole, 1)) poly_divrem(f, NULL, f, &pole);
  }
  if (!roots_real(&roots, f, M->prec)) return false;
  add_roots(R, M, &roots, home);
  return true;
}

/* In a planar or spherical four-bar, the screws stay in one space of dimension 3, and the two at
   the base are constant. So every minor is a multiple of one quadratic. */
static bool solve_four_bar(singularities *R, const mechanism *M, const polyvec *columns) {
  AUTO(numvec) roots = {0};
  AUTO(poly) minor = {0}, cofactor = {0}, term = {0};
  const poly *a = columns->at, *moving = a + SCREW, *b = moving + SCREW;
  for (int choice = 0; choice < SCREW * SCREW * SCREW; choice++) {
    int rows[3] = {choice % SCREW, choice / SCREW % SCREW, choice / (SCREW * SCREW)};
    if (rows[0] >= rows[1] || rows[1] >= rows[2]) continue;
    poly_clear(&minor);
    for (int k = 0; k < 3; k++) {
      poly_mul(&cofactor, a + rows[(k + 1) % 3], b + rows[(k + 2) % 3]);
      poly_mul(&term, a + rows[(k + 2) % 3], b + rows[(k + 1) % 3]);
      poly_sub(&cofactor, &cofactor, &term);
      add_product(&minor, &cofactor, moving + rows[k]);
    }
    if (poly_degree(&minor) == 2 && roots_real(&roots, &minor, M->prec)) {
      add_roots(R, M, &roots, false);
      return true;
    }
  }
  return false;
}

typedef struct {
  singularities *R;
  const mechanism *M;
  arb_poly_t f;
  bool reversed; /* the variable is 1 / s */
  long budget;
} sieve;

static void add_doubt(sieve *S, const arb_t x) {
  AUTO(num) value = {0};
  const num one = {.z = 1};
  timeline *doubts = &S->R->doubts;
  num_set_arb(&value, x, S->M->prec);
  add_phase(doubts, S->M, S->reversed ? &one : &value, S->reversed ? &value : &one);
  num *last = &doubts->at[doubts->length - 1].value;
  for (moment *t = doubts->at; &t->value != last; t++) { /* neighbours become one */
    if (num_equal(&t->value, last) == NO ||
        !arb_is_finite(&t->value.ball) != !arb_is_finite(&last->ball))
      continue;
    num_hull(&t->value, &t->value, last, S->M->prec);
    moment_clear(doubts->at + --doubts->length);
    return;
  }
}

/* Halves the ball x until the Taylor expansion at its midpoint shows that f has no zero in it. */
static void sift(sieve *S, const arb_t x, long depth) {
  WITH(arb_poly, shifted);
  WITH(arb, y);
  long prec = S->M->prec;
  arb_get_mid_arb(y, x);
  arb_poly_taylor_shift(shifted, S->f, y, prec);
  arb_sub(y, x, y, prec);
  arb_poly_evaluate_horner(y, shifted, y, prec);
  if (!arb_contains_zero(y)) return;
  arb_poly_get_coeff_arb(y, shifted, 0);
  if (depth >= 64 || S->budget-- <= 0 || (depth >= 16 && arb_contains_zero(y))) {
    add_doubt(S, x);
    return;
  }
  for (long sign = -1; sign <= 1; sign += 2) {
    arb_set_si(y, sign);
    arb_mul_2exp_si(y, y, -depth - 1);
    arb_add(y, y, x, ARF_PREC_EXACT);
    mag_set_ui_2exp_si(arb_radref(y), 1, -depth - 1);
    sift(S, y, depth + 1);
  }
}

static void exclude_zeros(singularities *R, const mechanism *M, const poly *f, long degree) {
  sieve S = {R, M, .budget = 4000};
  WITH(arb, x);
  mag_one(arb_radref(x));
  for (int reversed = 0; reversed < 2; reversed++) {
    S.reversed = reversed;
    arb_poly_zero(S.f);
    for (long k = 0; k < f->length; k++) {
      WITH(arb, c);
      num_get_arb(c, f->at + k, M->prec);
      arb_poly_set_coeff_arb(S.f, reversed ? degree - k : k, c);
    }
    sift(&S, x, 0);
  }
  arb_poly_clear(S.f);
}

ratmo_status singularities_find(singularities *R, const mechanism *M, context *ctx) {
  AUTO(polyvec) columns = {0}, gram = {0};
  AUTO(poly) sum = {0};
  singularities_clear(R);
  R->rank = mobility_rank(M);
  if (R->rank <= 0) return RATMO_OK;
  screws_find(&columns, M, NULL, SCREWS_WHOLE);
  if (!screws_are_exact(M) && screws_are_flat(M) && screws_count(M) == 3 && R->rank == 3 &&
      mechanism_slider(M) < 0 && solve_four_bar(R, M, &columns))
    return RATMO_OK;
  find_gram(&gram, &columns, M);
  TRY(sum_minors(&sum, &gram, R->rank, ctx));
  long degree = 2 * R->rank * screws_degree(M);
  if (!poly_is_exact(&sum) || !solve_exactly(R, M, &sum, degree)) exclude_zeros(R, M, &sum, degree);
  return RATMO_OK;
}
