#include "factor/criterion.h"

static long least_multiplicity(const dqpoly *C, int first, const poly *M, long cap) {
  AUTO(poly) part = {0};
  for (int k = first; k < first + 4; k++) {
    dqpoly_get_part(&part, C, k);
    cap = poly_multiplicity(&part, M, cap);
  }
  return cap;
}

valuations criterion_at(const dqpoly *C, const poly *M) {
  long cap = 2 * dqpoly_degree(C) + 2; /* more than any polynomial here allows, except zero */
  valuations v = {.c = least_multiplicity(C, PRIMAL, M, cap)};
  v.reduced = v.c == 0 || least_multiplicity(C, DUAL, M, 1) == 0;
  if (v.c == 0 || !v.reduced) return v;
  AUTO(dqpoly) product = {0};
  AUTO(poly) norm = {0};
  for (side where = LEFT; where <= RIGHT; where++) {
    dqpoly_translation(&product, C, where);
    v.sides[where] = least_multiplicity(&product, PRIMAL, M, cap + v.c) - v.c;
  }
  v.g = FLINT_MIN(v.c, FLINT_MIN(v.sides[LEFT], v.sides[RIGHT]));
  dqpoly_dot(&norm, C, DUAL, DUAL);
  v.dual = poly_multiplicity(&norm, M, cap);
  v.lacking = FLINT_MAX(0, v.c + v.g - v.dual);
  return v;
}

bool criterion_holds_for_parallel_axes(const dqpoly *C, const num *h, const poly *M, side where) {
  if (least_multiplicity(C, PRIMAL, M, 1) == 0) return false;
  /* The quotient is linear in the displacement (x, y) and D D* is quadratic, so what divides D D*
     at six points on no conic divides it everywhere. Almost everywhere g is as small as its
     smallest value at these points. */
  static const long points[6][2] = {{0, 0}, {1, 0}, {2, 0}, {0, 1}, {1, 1}, {0, 2}};
  int along = !num_is_exact_zero(h + 1) ? 0 : !num_is_exact_zero(h + 2) ? 1 : 2;
  long needed = WORD_MAX, present = WORD_MAX;
  for (int i = 0; i < 6; i++) {
    AUTO(dq) moved = {0};
    AUTO(dqpoly) quotient = {0};
    num *shift = moved.c + DUAL + 1;
    num_set_si(shift + (along + 1) % 3, points[i][0]);
    num_set_si(shift + (along + 2) % 3, points[i][1]);
    vec_cross(shift, h + 1, shift);
    vec_add(moved.c, moved.c, h, 8);
    dqpoly_div_linear(&quotient, NULL, C, moved.c, where);
    valuations v = criterion_at(&quotient, M);
    if (!v.reduced) return false;
    if (v.c == 0) return true; /* the primal part is the same for every displacement */
    needed = FLINT_MIN(needed, v.c + v.g);
    present = FLINT_MIN(present, v.dual);
  }
  return present >= needed;
}
