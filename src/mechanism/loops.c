#include "mechanism/loops.h"

#include "base/bounds.h"
#include "mechanism/fixed_axes.h"
#include "mechanism/mobility.h"
#include "number/fixed.h"

const char *linkage_kind_name(linkage_kind kind) {
  static const char *const names[] = {
      "general", "bennett",   "angle-symmetric", "double-bennett", "planar",   "spherical",
      "coaxial", "prismatic", "shared-joint",    "open-chain",     "undecided"};
  return names[kind];
}

void linkages_clear(linkages *L) {
  for (long i = 0; i < L->joint_count; i++) {
    joint_clear(L->joints + i);
    normals_free(L->normals[i]);
  }
  memory_free(L->normals);
  for (long i = 0; i < L->length; i++) {
    indices_clear(&L->at[i].joints);
    numvec_clear(&L->at[i].dh);
    indices_clear(&L->at[i].relations);
    if (i + 1 < L->length && L->at[i + 1].G == L->at[i].G) continue;
    graph_clear(L->at[i].G);
    memory_free(L->at[i].G);
  }
  memory_free(L->joints);
  memory_free(L->at);
  *L = (linkages){0};
}

static void start(linkages *L, const factorization *F, long kappa, long prec, long enough) {
  linkages_clear(L);
  L->present = L->complete = true;
  L->joint_count = F->norm_of.length;
  L->joints = memory_new(L->joint_count, sizeof(joint));
  L->normals = memory_new(L->joint_count, sizeof(struct normal *));
  for (long id = 0; id < L->joint_count; id++) {
    const num *h = F->pool.at + 8 * id;
    bool slides = factorization_slides(F, id);
    if (!enough || slides || !fixed_joint(L->joints + id, h, kappa, enough))
      joint_of_factor(L->joints + id, h, slides, &F->group, kappa, prec);
  }
}

void linkages_start(linkages *L, const factorization *F, long kappa, long prec) {
  start(L, F, kappa, prec, 0);
}

/* Whether the rows have the same order of norms, but for a reversal or a cyclic shift. */
static bool orders_match(const factorization *F, const linkage *loop, long shift, long direction) {
  long n = F->degree;
  for (long k = 0; k < n; k++)
    if (factorization_norm(F, loop->branches[0], k) !=
        factorization_norm(F, loop->branches[1], (n + shift + direction * k) % n))
      return false;
  return true;
}

/* Whether every axis lies to the next in one of these two ways. */
static truth all_axes(const linkage *loop, relation one, relation other) {
  truth all = YES;
  for (long i = 0; i < loop->relations.length; i++) {
    long kind = loop->relations.at[i];
    all = truth_and(all, kind == AXES_UNDECIDED ? MAYBE : kind == one || kind == other ? YES : NO);
  }
  return all;
}

static linkage_kind classify(const linkage *loop, const factorization *F) {
  if (loop->branches[1] < 0) return KIND_OPEN_CHAIN;
  if (factorization_share_link(F, loop->branches[0], loop->branches[1]) == YES)
    return KIND_SHARED_JOINT;
  for (long i = 0; i < loop->joints.length; i++)
    if (factorization_slides(F, loop->joints.at[i])) return KIND_PRISMATIC;
  if (all_axes(loop, AXES_COINCIDING, AXES_COINCIDING) == YES) return KIND_COAXIAL;
  truth planar = shape_is_planar(&F->group) ? YES : all_axes(loop, AXES_PARALLEL, AXES_COINCIDING);
  truth spherical = all_axes(loop, AXES_INTERSECTING, AXES_COINCIDING);
  for (long i = 0; i < loop->dh.length; i += 4)
    spherical = truth_and(spherical, num_is_zero(loop->dh.at + i + DH_D));
  if (planar == YES) return KIND_PLANAR;
  if (spherical == YES || shape_is_spherical(&F->group)) return KIND_SPHERICAL;
  if (F->group.kind != SHAPE_SPATIAL && (planar == MAYBE || spherical == MAYBE))
    return KIND_UNDECIDED;
  if (F->degree == 2) return KIND_BENNETT;
  if (F->degree > 3 || !F->finite) return KIND_GENERAL;
  if (orders_match(F, loop, 1, 1) || orders_match(F, loop, 2, 1)) return KIND_DOUBLE_BENNETT;
  return orders_match(F, loop, 2, -1) ? KIND_ANGLE_SYMMETRIC : KIND_GENERAL;
}

/* A joint at an end of its branch and its two neighbours belong to one four-bar if the neighbours
   have the same norm. See "Zero offsets" in doc/mathematics/linkages.md for what follows. */
static bool in_four_bar(const linkage *loop, const factorization *F, long i) {
  long n = F->degree, count = loop->joints.length;
  if (!F->finite || count != 2 * n || (i % n != 0 && i % n != n - 1)) return false;
  long before = loop->joints.at[(i + count - 1) % count], after = loop->joints.at[(i + 1) % count];
  return F->norm_of.at[before] == F->norm_of.at[after] &&
         F->norm_of.at[before] != F->norm_of.at[loop->joints.at[i]];
}

static long count_shared(const factorization *F, const linkage *loop, long start, long direction) {
  long count = 0;
  for (long k = start; count < F->degree; k += direction, count++) {
    long a = factorization_id(F, loop->branches[0], k),
         b = factorization_id(F, loop->branches[1], k);
    if (a != b && vec_equal(F->pool.at + 8 * a, F->pool.at + 8 * b, 8) != YES) break;
  }
  return count;
}

static graph *graph_of_loop(const linkage *loop, long n) {
  long count = loop->joints.length, base = count > n ? count - 1 : n;
  graph *G = memory_new(1, sizeof(graph));
  *G = (graph){.links = base + 1, .base = base, .tool = n - 1};
  for (long i = 0; i < count; i++) {
    edge *E = graph_add_joint(G, i > 0 ? i - 1 : base, i, 1);
    long place = i < n ? i : count - 1 - i;
    E->backward = i >= n;
    if (place < loop->shared[0] || place >= n - loop->shared[1]) E->twin = count - 1 - i;
  }
  graph_finish(G);
  return G;
}

const linkage *linkages_add(linkages *L, conjugates *G, long row, long other, long prec) {
  const factorization *F = G->F;
  L->at = memory_grow(L->at, &L->capacity, L->length + 1, sizeof(linkage));
  linkage *loop = L->at + L->length++;
  loop->rank = -1;
  loop->branches[0] = row;
  loop->branches[1] = other;
  for (long k = 0; k < F->degree; k++) indices_push(&loop->joints, factorization_id(F, row, k));
  if (other >= 0) {
    for (long k = F->degree - 1; k >= 0; k--)
      indices_push(&loop->joints, factorization_id(F, other, k));
    loop->shared[0] = count_shared(F, loop, 0, 1);
    loop->shared[1] = count_shared(F, loop, F->degree - 1, -1);
  }
  long count = loop->joints.length;
  bool alike = loop > L->at && loop[-1].joints.length == count &&
               loop[-1].shared[0] == loop->shared[0] && loop[-1].shared[1] == loop->shared[1];
  loop->G = alike ? loop[-1].G : graph_of_loop(loop, F->degree);
  loop_joint *joints = memory_new(count, sizeof(loop_joint));
  for (long i = 0; i < count; i++) {
    const joint *J = L->joints + loop->joints.at[i];
    const joint *next = L->joints + loop->joints.at[(i + 1) % count];
    bool spherical = shape_is_spherical(&F->group);
    joints[i].J = J;
    joints[i].normals = L->normals + loop->joints.at[i];
    joints[i].prover = G;
    for (long k = 0; k < 4; k++)
      joints[i].ids[k] = loop->joints.at[(i + (k < 3 ? k % 2 : count - 1)) % count];
    joints[i].parallel = J == next || shape_dimension(&F->group) == 1 ||
                         (shape_is_planar(&F->group) && !J->prismatic && !next->prismatic);
    joints[i].meeting = J == next || spherical;
    bool four_bar = in_four_bar(loop, F, i);
    joints[i].centred = spherical || (four_bar && !J->prismatic && !next->prismatic);
    joints[i].flat = (four_bar && J->prismatic) ||
                     (F->group.kind == SHAPE_TRANSLATION && shape_dimension(&F->group) == 2);
  }
  loop->on_cut = !fixed_table(&loop->dh, &loop->relations, joints, count) &&
                 !dh_table(&loop->dh, &loop->relations, joints, count, prec);
  memory_free(joints);
  loop->kind = classify(loop, F);
  return loop;
}

ratmo_status linkages_find(linkages *L, conjugates *G, long kappa, long prec, long enough,
                           context *ctx) {
  const factorization *F = G->F;
  bool general = F->group.kind == SHAPE_SPATIAL && dqpoly_is_exact(G->motion);
  start(L, F, kappa, prec, general && prec <= FIXED_PRECISION ? enough : 0);
  if (F->count == 1 && F->degree > 0) linkages_add(L, G, 0, -1, prec);
  for (int pass = 0; pass < 2 && L->length == 0; pass++) {
    for (long row = 0; row < F->count; row++) {
      for (long other = row + 1; other < F->count; other++) {
        if (pass == 0 && factorization_share_link(F, row, other) != NO) continue;
        L->complete = L->length < MAX_LINKAGES;
        if (!L->complete) return mobility_find(L, F, prec, ctx);
        TRY(context_tick(ctx, "closing loops", (double)row / (double)F->count));
        linkages_add(L, G, row, other, prec);
      }
    }
  }
  return mobility_find(L, F, prec, ctx);
}

bool linkage_is_undecided(const linkage *loop) {
  for (long i = 0; i < loop->relations.length; i++)
    if (loop->relations.at[i] == AXES_UNDECIDED) return true;
  for (long i = 0; i < loop->dh.length; i += 4)
    if (num_is_zero(loop->dh.at + i + DH_D) == MAYBE) return true;
  return false;
}

bool linkages_are_undecided(const linkages *L) {
  for (const linkage *loop = L->at; loop < L->at + L->length; loop++)
    for (long i = 0; i < loop->relations.length; i++)
      if (loop->relations.at[i] == AXES_UNDECIDED || loop->rank < 0) return true;
  return false;
}

bool linkages_are_doubtful(const linkages *L) {
  if (linkages_are_undecided(L)) return true;
  for (long i = 0; i < L->joint_count; i++)
    if (vec_is_zero(L->joints[i].point.c, 3) == MAYBE) return true;
  for (long i = 0; i < L->length; i++)
    if (linkage_is_undecided(L->at + i) || L->at[i].on_cut) return true;
  return false;
}

static bool is_settled(const num *x, long n, long digits) {
  return vec_is_accurate(x, n, digits) || vec_is_zero(x, n) == MAYBE;
}

bool linkages_are_accurate(const linkages *L, long digits) {
  for (const joint *J = L->joints; J < L->joints + L->joint_count; J++)
    if (!vec_is_accurate(J->direction.c, 3, digits) || !is_settled(J->point.c, 3, digits))
      return false;
  for (long k = 0; k < L->length; k++) {
    const numvec *dh = &L->at[k].dh;
    /* Angles and lengths have different units, so each number stands for itself. */
    for (long i = 0; i < dh->length; i++)
      if (!is_settled(dh->at + i, 1, digits) || (i % 4 == 0 && !is_settled(dh->at + i, 4, digits)))
        return false;
  }
  return true;
}

void linkages_relax(linkages *L, long prec) {
  for (long i = 0; i < L->joint_count; i++) {
    vec_relax(L->joints[i].direction.c, 3, prec);
    vec_relax(L->joints[i].point.c, 3, prec);
  }
  for (long i = 0; i < L->length; i++) vec_relax(L->at[i].dh.at, L->at[i].dh.length, prec);
}
