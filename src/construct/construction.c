#include "construct/construction.h"

#include "construct/rails.h"

void construction_clear(construction *K) {
  for (int k = 0; k < 2; k++) chain_clear(K->chains + k);
  dq_clear(&K->start);
  indices_clear(&K->rungs);
  machine_clear(&K->X);
  *K = (construction){0};
}

const char *construction_method_name(construction_method method) {
  static const char *const names[] = {"absent", "undecided", "joint", "loop",
                                      "loop",   "braced",    "ladder"};
  return names[method];
}

/* Adds the joints of the factors from `first` up to `end`, from one link to another, and returns
   that other. If `to` is -1 it is a new one. */
static long add_run(machine *X, const chain *A, long first, long end, long from, long to) {
  for (long next; first < end; first = next) {
    for (next = first + 1; next < end && A->joined.at[next];) next++;
    long link = next == end && to >= 0 ? to : X->G.links++;
    machine_add_joint(X, from, link, chain_at(A, first), next - first);
    from = link;
  }
  return from;
}

static void make_rails(rails *R, const construction *K, long prec) {
  if (K->method == METHOD_BRACED)
    rails_of_lead(R, K->chains, K->lead, prec);
  else
    rails_of_start(R, K->chains, K->start.c, prec);
}

/* The rail k comes first, and then each rung with the part of the rail h that follows it. */
static void add_rails(machine *X, const construction *K, long prec) {
  AUTO(rails) R = {0};
  AUTO(indices) feet = {0};
  const long *level = K->rungs.at, last = K->rungs.length - 1;
  make_rails(&R, K, prec);
  indices_push(&feet, 0);
  for (long c = 0; c < last; c++)
    indices_push(&feet, add_run(X, &R.k, level[c], level[c + 1], feet.at[c], -1));
  long head = X->G.links++;
  for (long c = 0; c <= last; c++) {
    machine_add_joint(X, feet.at[c], head, R.m.at + 8 * level[c], 1);
    if (c < last) head = add_run(X, &R.h, level[c], level[c + 1], head, -1);
  }
  X->G.tool = K->method == METHOD_BRACED ? head : feet.at[last];
}

/* A revolute joint of one factor goes round once in a cycle, and never turns back. */
static long choose_drive(const machine *X) {
  for (long i = 0; i < X->G.length; i++) {
    const edge *E = X->G.at + i;
    if (E->links[0] == 0 && E->count == 1 && !factor_slides(X->pool.at + 8 * E->first)) return i;
  }
  return 0;
}

static bool is_three_parallel_joints(const chain *A) {
  bool parallel = chain_joints(A, 0, chain_length(A)) == 3;
  for (long k = 1; k < chain_length(A); k++)
    parallel &= vec_parallel(chain_at(A, 0) + 1, chain_at(A, k) + 1, 3) == YES;
  return parallel;
}

/* Joints 0 and 1 are neighbours, and lie to each other as all do. */
static const char *kind_of_four(const machine *X) {
  AUTO(num) product = {0};
  const num *a = X->pool.at, *b = X->pool.at + 8 * X->G.at[1].first;
  truth parallel = vec_parallel(a + 1, b + 1, 3);
  dq_study(&product, a, b);
  if (num_is_zero(&product) == NO) return "bennett";
  if (parallel == YES) return "planar";
  return parallel == NO && num_is_zero(&product) == YES ? "spherical" : "undecided";
}

static const char *find_kind(const construction *K) {
  bool revolute = true;
  for (long i = 0; i < K->X.pool.length; i += 8) revolute &= !factor_slides(K->X.pool.at + i);
  if (K->method == METHOD_JOINT) return "single-joint";
  if (K->method == METHOD_LADDER) return "ladder";
  if (K->rungs.length > 2) return "braced";
  if (!revolute) return "prismatic";
  if (K->joints == 4) return kind_of_four(&K->X);
  if (K->joints == 5) return "goldberg";
  return K->method == METHOD_LOOP && is_three_parallel_joints(K->chains) &&
                 is_three_parallel_joints(K->chains + 1)
             ? "sarrus"
             : "general";
}

bool construction_keeps_group(const construction *K, const chain_source *S) {
  bool fixed = S->F->finite && K->method != METHOD_LADDER;
  for (long k = 0; k < construction_chains(K); k++) fixed &= K->chains[k].row >= 0;
  return fixed;
}

void construction_build(construction *K, const chain_source *S) {
  machine *X = &K->X;
  machine_clear(X);
  if (K->method == METHOD_LINKAGE) {
    K->joints = S->L->at[K->linkage].joints.length;
    K->kind = linkage_kind_name(S->L->at[K->linkage].kind);
    return;
  }
  chain_source own = *S;
  own.idle = K->idle;
  for (chain *A = K->chains; A < K->chains + construction_chains(K); A++)
    if (A->row >= 0) chain_of_row(A, &own, A->row);
  X->G.links = 1;
  if (K->method == METHOD_BRACED || K->method == METHOD_LADDER)
    add_rails(X, K, S->prec);
  else
    X->G.tool = add_run(X, K->chains, 0, chain_length(K->chains), 0, -1);
  if (K->method == METHOD_LOOP)
    add_run(X, K->chains + 1, 0, chain_length(K->chains + 1), 0, X->G.tool);
  X->G.drive = choose_drive(X);
  vec_set(X->frame.c, S->F->tool.c, 8);
  if (construction_keeps_group(K, S)) shape_set(&X->group, &S->F->group);
  factors_relax(X->pool.at, X->pool.length, S->prec);
  machine_finish(X, S->kappa, S->prec);
  for (long c = 0; c < X->G.cell_count; c++) X->ranks.at[c] = X->G.cells[c].walk.length - 1;
  for (joint *J = X->axes; J < X->axes + X->axis_count; J++) {
    vec_relax(J->direction.c, 3, S->prec);
    vec_relax(J->point.c, 3, S->prec);
  }
  K->joints = X->G.length;
  K->kind = find_kind(K);
}

bool construction_is_driven(const construction *K, const chain_source *S) {
  AUTO(rails) R = {0};
  if (K->method == METHOD_JOINT) return K->joints == 1;
  if (K->method == METHOD_LINKAGE) return S->L->at[K->linkage].rank == K->joints - 1;
  if (K->method == METHOD_LOOP) return chains_are_driven(K->chains, K->chains + 1, S->prec);
  make_rails(&R, K, S->prec);
  return rails_are_driven(&R, &K->rungs, S->prec);
}
