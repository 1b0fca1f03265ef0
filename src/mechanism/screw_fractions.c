#include "mechanism/screw_fractions.h"

#include <string.h>

bool screws_are_plain(const moving_screws *X) {
  for (const edge *E = X->M->G->at; E < X->M->G->at + X->M->G->length; E++)
    if (E->count != 1 || X->factors[E->first].slides) return false;
  return true;
}

static quartic line_between(scalar a, scalar b) {
  double c0 = (a.mid + b.mid) / 2, c1 = (b.mid - a.mid) / 2, mass = fabs(c0) + fabs(c1);
  return (quartic){{c0, c1}, round_up(a.rad + b.rad + 0x1p-51 * mass), mass};
}

/* by f g, for two quadratics and a power of 2 or its opposite. */
static quartic product(const quartic *f, const quartic *g, double by) {
  const double *a = f->c, *b = g->c;
  double mass = f->mass * g->mass;
  double rad = f->mass * g->rad + f->rad * (g->mass + g->rad) + 0x1p-50 * mass;
  return (quartic){{by * (a[0] * b[0]), by * (a[0] * b[1] + a[1] * b[0]),
                    by * (a[0] * b[2] + a[1] * b[1] + a[2] * b[0]),
                    by * (a[1] * b[2] + a[2] * b[1]), by * (a[2] * b[2])},
                   round_up(fabs(by) * rad),
                   fabs(by) * mass};
}

/* N = X^2 + Y^2, from X = run and Y = rise. */
static quartic norm_of(quartic *run, quartic *rise, const moving_factor *H, const piece *P) {
  const ray *a = P->ends, *b = a + 1;
  *run = line_between(scalar_addmul(a->x, a->y, scalar_neg(H->root)),
                      scalar_addmul(b->x, b->y, scalar_neg(H->root)));
  *rise = line_between(scalar_addmul((scalar){0}, a->y, H->width),
                       scalar_addmul((scalar){0}, b->y, H->width));
  quartic f = product(run, run, 1), g = product(rise, rise, 1);
  return (quartic){{f.c[0] + g.c[0], f.c[1] + g.c[1], f.c[2] + g.c[2]},
                   round_up(f.rad + g.rad + 0x1p-51 * (f.mass + g.mass)),
                   f.mass + g.mass};
}

quartic factor_norm_on(const moving_factor *H, const piece *P) {
  quartic run, rise;
  return norm_of(&run, &rise, H, P);
}

/* Rodrigues' formula, for one factor after the other. */
void screw_terms_make(screw_terms *T, const moving_screws *X, long joint_index) {
  const graph *G = X->M->G;
  const indices *walk = X->walks + joint_index;
  T->steps = walk->length;
  T->count = 1;
  memcpy(T->terms[0], X->factors[G->at[joint_index].first].screw, sizeof T->terms[0]);
  for (long step = 0; step < T->steps; step++) {
    T->factors[step] = X->factors + G->at[walk->at[step] / 2].first;
    T->senses[step] = graph_sense(G, walk->at[step]);
    for (long b = T->count; b < 3 * T->count; b++)
      screw_bracket(T->terms[b], T->factors[step]->screw, T->terms[b - T->count]);
    T->count *= 3;
  }
  for (long b = 0; b < T->count; b++) {
    T->sizes[b] = T->errors[b] = 0;
    for (int k = 0; k < 6; k++) {
      T->sizes[b] += fabs(T->terms[b][k].mid);
      T->errors[b] += T->terms[b][k].rad;
    }
  }
}

static void find_fraction(screw_fraction *r, const screw_terms *T, const piece *P) {
  quartic basis[9], run, rise;
  basis[0] = (quartic){.c = {1}, .mass = 1};
  for (long step = 0; step < T->steps; step++) {
    quartic norm = norm_of(&run, &rise, T->factors[step], P);
    quartic parts[] = {norm, product(&run, &rise, 2 * T->senses[step]), product(&rise, &rise, 2)};
    if (step == 0) memcpy(basis, parts, sizeof parts);
    for (int b = 8; b >= 0 && step > 0; b--) basis[b] = product(basis + b % 3, parts + b / 3, 1);
  }
  /* A value has been rounded up to 9 times in the sum, and 8 times by Horner's rule. */
  double error = 0;
  for (long b = 0; b < T->count; b++)
    error += T->sizes[b] * (basis[b].rad + 2 * SERIES_ROUNDING * basis[b].mass) +
             T->errors[b] * (basis[b].mass + basis[b].rad);
  r->error = round_up(error);
  r->norm_error = round_up(basis->rad + SERIES_ROUNDING * basis->mass);
  lanes sums[5][2] = {0};
  for (long b = 0; b < T->count; b++) {
    const scalar *x = T->terms[b];
    lanes first = {x[0].mid, x[1].mid, x[2].mid, x[3].mid},
          second = {x[4].mid, x[5].mid, b == 0, 1};
#pragma GCC unroll 8
    for (int j = 0; j < 5; j++) {
      sums[j][0] += first * basis[b].c[j];
      sums[j][1] += second * basis[b].c[j];
    }
  }
  memcpy(r->c, sums, sizeof sums);
}

FOR_AVX2 static void wide_find_fraction(screw_fraction *r, const screw_terms *T, const piece *P) {
  find_fraction(r, T, P);
}

void screw_fraction_make(screw_fraction *r, const screw_terms *T, const piece *P) {
  (HAS_AVX2 ? wide_find_fraction : find_fraction)(r, T, P);
}
