#include "number/surd_dot.h"

#include "number/field.h"

/* Whether x is an integer, or has integer coordinates in *K, which it sets if that is NULL. */
static bool joins(field **K, const num *x) {
  if (x->kind != NUM_ALGEBRAIC) return x->kind == NUM_INTEGER;
  const fmpz_poly_struct *f = x->home->minpoly;
  if (!*K && f->length == 3 && fmpz_is_zero(f->coeffs + 1) && fmpz_is_one(f->coeffs + 2))
    *K = x->home;
  return x->home == *K && fmpz_is_one(QNF_ELEM_DENREF(&x->element));
}

bool surd_dot(num *r, int n, const num *const *x, const num *const *y, unsigned minus) {
  field *K = NULL;
  for (int k = 0; k < n; k++)
    if (!joins(&K, x[k]) || !joins(&K, y[k])) return false;
  if (!K) return false;
  num sum = {.kind = NUM_ALGEBRAIC};
  nf_elem_init(&sum.element, K->nf);
  fmpz *powers = QNF_ELEM_NUMREF(&sum.element); /* of the root, with room for its square */
  for (int k = 0; k < n; k++) {
    int left = x[k]->kind == NUM_ALGEBRAIC, right = y[k]->kind == NUM_ALGEBRAIC;
    const fmpz *a = left ? QNF_ELEM_NUMREF(&x[k]->element) : &x[k]->z;
    const fmpz *b = right ? QNF_ELEM_NUMREF(&y[k]->element) : &y[k]->z;
    for (int i = 0; i <= left; i++)
      for (int j = 0; j <= right; j++)
        (minus >> k & 1 ? fmpz_submul : fmpz_addmul)(powers + i + j, a + i, b + j);
  }
  fmpz_submul(powers, powers + 2, K->minpoly->coeffs);
  fmpz_zero(powers + 2);
  sum.home = field_keep(K);
  if (fmpz_is_zero(powers + 1))
    num_set_fmpz(r, powers);
  else
    num_swap(r, &sum);
  num_clear(&sum);
  return true;
}
