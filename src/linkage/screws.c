#include "linkage/screws.h"

long screws_per_branch(const mechanism *M) {
  return mechanism_is_open(M) ? 0 : M->F->degree - M->loop->shared[0] - M->loop->shared[1];
}

long screws_count(const mechanism *M) {
  return FLINT_MAX(2 * screws_per_branch(M) - 1, 0);
}

/* Appends the six coordinates of G v G*, for the vector part v of h. */
static void add_screw(polyvec *columns, const dqpoly *G, const num *h) {
  AUTO(dqpoly) screw = {0}, conjugate = {0};
  dqpoly_set_constant(&screw, h);
  num_clear(screw.all.at);
  vec_make_primitive(screw.all.at, 8,
                     NULL); /* scales do not change a rank, and integers are quick */
  if (dqpoly_degree(G) == 0) {
    dq_mul(screw.all.at, G->all.at, screw.all.at);
    dq_product(screw.all.at, screw.all.at, G->all.at, CONJUGATE_RIGHT);
  } else {
    dqpoly_set(&conjugate, G);
    for (long k = 0; k <= dqpoly_degree(G); k++) dq_conj(dqpoly_at(&conjugate, k), dqpoly_at(G, k));
    dqpoly_mul(&screw, G, &screw);
    dqpoly_mul(&screw, &screw, &conjugate);
  }
  for (int k = 0; k < SCREW; k++) dqpoly_get_part(polyvec_push(columns), &screw, k + 1 + k / 3);
}

static const num *in_form(dq *copy, const num *h, screw_form form) {
  enum { BALL_BITS = 256 };
  if (form == SCREWS_WHOLE) return h;
  if (form == SCREWS_AS_BALLS) vec_to_ball(copy->c, h, 8, BALL_BITS);
  if (form == SCREWS_DIRECTIONS) vec_set(copy->c, h, 4);
  return copy->c;
}

void screws_find(polyvec *columns, const mechanism *M, const num *s, screw_form form) {
  AUTO(dqpoly) G = {0};
  AUTO(dq) step = {0}, copy = {0};
  for (long c = 0, n = screws_per_branch(M); c < screws_count(M); c++) {
    long depth = M->loop->shared[0] + c % n;
    const num *h = mechanism_factor(M, c < n ? depth : mechanism_count(M) - 1 - depth);
    h = in_form(&copy, h, form);
    if (c % n == 0) dqpoly_one(&G);
    add_screw(columns, &G, h);
    if (c % n == n - 1 || c + 1 == screws_count(M)) continue;
    if (!s) {
      dqpoly_mul_linear(&G, &G, h, RIGHT);
      continue;
    }
    vec_neg(step.c, h, 8);
    num_add(step.c, step.c, s);
    vec_make_primitive(step.c, 8, NULL);
    dq_mul(G.all.at, G.all.at, step.c);
  }
}

bool screws_are_flat(const mechanism *M) {
  const shape *group = &M->F->group;
  return M->loop->kind == KIND_PLANAR || M->loop->kind == KIND_SPHERICAL ||
         shape_is_planar(group) || shape_is_spherical(group) || group->kind == SHAPE_TRANSLATION;
}

bool screws_are_exact(const mechanism *M) {
  for (long i = 0; i < mechanism_count(M); i++)
    if (!vec_is_exact(mechanism_factor(M, i), 8)) return false;
  return true;
}

bool screws_are_rational(const mechanism *M) {
  for (long i = 0; i < 8 * mechanism_count(M); i++)
    if (!num_is_rational(mechanism_factor(M, i / 8) + i % 8)) return false;
  return true;
}

long screws_degree(const mechanism *M) {
  return 2 * (screws_per_branch(M) - 1);
}
