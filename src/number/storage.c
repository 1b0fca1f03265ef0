#include "number/storage.h"

#include "number/field.h"

#include <stdint.h>
#include <string.h>

static void source_release(affine_source *source) {
  if (source && atomic_fetch_sub(&source->references, 1) == 1) memory_free(source);
}

void tracker_clear(tracker *T) {
  source_release(T->source);
  T->source = NULL;
}

affine *affine_keep(affine *A) {
  if (A) atomic_fetch_add(&A->references, 1);
  return A;
}

void affine_release(affine *A) {
  if (!A || atomic_fetch_sub(&A->references, 1) != 1) return;
  source_release(A->source);
  arb_clear(A->centre);
  mag_clear(A->spread);
  memory_free(A);
}

void num_clear(num *x) {
  switch (x->kind) {
  case NUM_INTEGER:
    fmpz_clear(&x->z);
    break;
  case NUM_FRACTION:
    fmpq_clear(&x->q);
    break;
  case NUM_ALGEBRAIC:
    nf_elem_clear(&x->element, x->home->nf);
    field_release(x->home);
    break;
  case NUM_BALL:
    arb_clear(&x->ball);
    if (x->form) affine_release(x->form);
    x->form = NULL;
    break;
  }
  x->kind = NUM_INTEGER;
  x->z = 0;
}

void num_swap(num *x, num *y) {
  num spare = *x;
  *x = *y;
  *y = spare;
}

void num_set_si(num *r, long value) {
  if (r->kind != NUM_INTEGER) num_clear(r);
  fmpz_set_si(&r->z, value);
}

void num_set_fmpz(num *r, const fmpz_t value) {
  num fresh = {0};
  fmpz_set(&fresh.z, value);
  num_clear(r);
  *r = fresh;
}

void num_set_fmpq(num *r, const fmpq_t value) {
  fmpq_t copy;
  fmpq_init(copy);
  fmpq_set(copy, value);
  take_fmpq(r, copy);
}

void num_set_d(num *r, double value) {
  WITH(arf, x);
  fmpq_t q;
  fmpq_init(q);
  arf_set_d(x, value);
  arf_get_fmpq(q, x);
  take_fmpq(r, q);
}

void num_set_arb(num *r, const arb_t value, long prec) {
  arb_t copy;
  arb_init(copy);
  arb_set(copy, value);
  take_arb(r, copy, prec);
}

void num_set(num *r, const num *x) {
  if (r == x) return;
  if (x->kind == NUM_INTEGER) {
    if (r->kind != NUM_INTEGER) num_clear(r);
    fmpz_set(&r->z, &x->z);
  } else if (x->kind == NUM_FRACTION) {
    num_set_fmpq(r, &x->q);
  } else if (x->kind == NUM_BALL) {
    num_set_arb(r, &x->ball, x->prec);
    if (x->form) r->form = affine_keep(x->form);
  } else {
    num_clear(r);
    r->kind = NUM_ALGEBRAIC;
    r->home = field_keep(x->home);
    nf_elem_init(&r->element, r->home->nf);
    nf_elem_set(&r->element, &x->element, r->home->nf);
  }
}

void num_get_fmpq(fmpq_t r, const num *x) {
  fmpq q = borrow(x);
  fmpq_set(r, &q);
}

void num_get_arb(arb_t r, const num *x, long prec) {
  switch (x->kind) {
  case NUM_INTEGER:
    arb_set_round_fmpz(r, &x->z, prec);
    break;
  case NUM_FRACTION:
    arb_set_fmpq(r, &x->q, prec);
    break;
  case NUM_ALGEBRAIC:
    field_enclose(r, x, prec);
    break;
  case NUM_BALL:
    arb_set(r, &x->ball);
    break;
  }
}

double midpoint_get_d(const arb_t x, arf_rnd_t direction) {
  const arf_struct *mid = arb_midref(x);
  mp_srcptr words;
  mp_size_t size;
  if (FLINT_BITS != 64 || arf_is_special(mid) || FLINT_ABS(ARF_EXP(mid)) > 900)
    return arf_get_d(mid, direction);
  ARF_GET_MPN_READONLY(words, size, mid);
  uint64_t top = words[size - 1], kept = top >> 11, scale = (uint64_t)(ARF_EXP(mid) + 970) << 52;
  /* Above the half of the last place, or on it after an odd one. No lowest word is zero. */
  if (direction == ARF_RND_NEAR && top & 0x400) kept += top & 0xbff || size > 1;
  double unit;
  memcpy(&unit, &scale, sizeof unit);
  return (double)(int64_t)kept * (ARF_SGNBIT(mid) ? -unit : unit);
}

double num_get_d(const num *x) {
  if (x->kind == NUM_BALL) return midpoint_get_d(&x->ball, ARF_RND_NEAR);
  if (x->kind == NUM_INTEGER && FLINT_ABS(x->z) < 1L << 30) return (double)x->z;
  WITH(arb, value);
  num_get_arb(value, x, 64);
  return midpoint_get_d(value, ARF_RND_NEAR);
}

void num_to_ball(num *r, const num *x, long prec) {
  if (num_is_exact_zero(x)) {
    num_clear(r);
    return;
  }
  if (num_is_tracked(x)) {
    num_set(r, x);
    r->prec = (int)prec;
    return;
  }
  arb_t value;
  arb_init(value);
  num_get_arb(value, x, prec);
  take_arb(r, value, prec);
}
