/* The key "mechanism". Its links are matched with the nodes of the true steps, which proves that
   every cell closes and that the tool has the motion. */
#include "document/construct.h"
#include "document/guide.h"
#include "document/save.h"
#include "verify/check_loops.h"
#include "verify/steps.h"

#include <math.h>

typedef struct {
  checker *V;
  const json *node, *joints;
  construction *K;
  steps T;
  graph G;       /* as it is claimed */
  indices nodes; /* of each link, or -1 */
  indices taken; /* the step of each factor, or -1 */
} match;

static void match_clear(match *Z) {
  steps_clear(&Z->T);
  graph_clear(&Z->G);
  indices_clear(&Z->nodes);
  indices_clear(&Z->taken);
}

static ratmo_status read_member_index(long *index, const match *Z, const char *key, long count) {
  const json *member;
  TRY(claim_member(&member, Z->V, Z->node, key));
  return claim_read_index(index, Z->V, member, count);
}

static ratmo_status read_graph(match *Z) {
  checker *V = Z->V;
  graph *G = &Z->G;
  TRY(claim_member(&Z->joints, V, Z->node, "joints"));
  TRY(claim_kind(V, Z->joints, JSON_ARRAY));
  long count = json_length(Z->joints);
  TRY(claim_that(V, Z->joints, truth_of(0 < count && count <= Z->T.length),
                 "the construction has another number of them"));
  TRY(read_member_index(&G->links, Z, "links", count + 2));
  TRY(read_member_index(&G->base, Z, "base", G->links));
  TRY(read_member_index(&G->tool, Z, "tool", G->links));
  TRY(read_member_index(&G->drive, Z, "drive", count));
  for (const json *item = Z->joints->items; item < Z->joints->items + count; item++) {
    const json *links, *factors;
    long ends[2];
    TRY(claim_member(&links, V, item, "links"));
    TRY(claim_length(V, links, 2));
    for (int k = 0; k < 2; k++) TRY(claim_read_index(ends + k, V, links->items + k, G->links));
    TRY(claim_member(&factors, V, item, "factors"));
    TRY(claim_kind(V, factors, JSON_ARRAY));
    graph_add_joint(G, ends[0], ends[1], json_length(factors));
    for (long k = 0; k < json_length(factors); k++) indices_push(&Z->taken, -1);
  }
  return claim_that(V, Z->node, truth_of(graph_finish(G)),
                    "its joints do not connect its links, or one has no factor");
}

/* Of the steps from a node, the one that a factor claims to be: one that it holds, or else the
   nearest, for the sake of the message. */
static ratmo_status find_step(long *found, const match *Z, long from, const json *factor) {
  AUTO(interval) I = {0};
  AUTO(num) gap = {0};
  long fewest = 9;
  double least = INFINITY;
  *found = -1;
  TRY(claim_length(Z->V, factor, 8));
  for (const step *S = Z->T.at; S < Z->T.at + Z->T.length; S++) {
    long misses = 0;
    double distance = 0;
    if (S->from != from) continue;
    for (int k = 0; k < 8; k++) {
      const json *entry = factor->items + k;
      TRY(claim_locate(Z->V, value_read_interval(&I, entry, Z->V->ctx), entry));
      misses += interval_holds(&I, S->h.c + k) == NO;
      num_sub(&gap, &I.low, S->h.c + k);
      distance += fabs(num_get_d(&gap));
    }
    if (misses > fewest || (misses == fewest && distance >= least)) continue;
    *found = S - Z->T.at;
    fewest = misses;
    least = distance;
  }
  if (*found >= 0) return RATMO_OK;
  return claim_fail(Z->V, RATMO_NO, factor, "the construction has no factor after this link");
}

/* The first link of joint i has its node. */
static ratmo_status follow_joint(match *Z, long i) {
  const edge *E = Z->G.at + i;
  const json *item = Z->joints->items + i, *factors = json_get(item, "factors");
  long at = Z->nodes.at[E->links[0]], *taken = Z->taken.at + E->first;
  for (long k = 0; k < E->count; k++) {
    TRY(find_step(taken + k, Z, at, factors->items + k));
    const step *S = Z->T.at + taken[k];
    TRY(claim_vector(Z->V, factors->items + k, S->h.c, 8));
    at = S->to;
    if (k == 0) continue;
    truth coaxial = S->joined && taken[k - 1] == taken[k] - 1
                        ? YES
                        : vec_parallel(Z->T.at[taken[k - 1]].h.c + 1, S->h.c + 1, 7);
    TRY(claim_that(Z->V, factors, coaxial, "they have different axes"));
  }
  long *end = Z->nodes.at + E->links[1];
  if (*end < 0) *end = at;
  return claim_that(Z->V, item, truth_of(*end == at), "its cell does not close");
}

static ratmo_status follow_joints(match *Z) {
  const graph *G = &Z->G;
  for (long link = 0; link < G->links; link++) indices_push(&Z->nodes, link == G->base ? 0 : -1);
  for (long done = 0, before = -1; done < G->length;) {
    if (done == before)
      return claim_fail(Z->V, RATMO_NO, Z->joints, "not all of them lead away from the base");
    before = done;
    for (long i = 0; i < G->length; i++) {
      if (Z->taken.at[G->at[i].first] >= 0 || Z->nodes.at[G->at[i].links[0]] < 0) continue;
      TRY(follow_joint(Z, i));
      done++;
    }
  }
  return claim_that(Z->V, json_get(Z->node, "tool"), truth_of(Z->nodes.at[G->tool] == Z->T.tool),
                    "that link has another motion");
}

/* Whether the graph is that of the linkage, whose view then stands for it. */
static bool is_loop(const graph *G, const graph *loop) {
  bool same = G->length == loop->length && G->drive == loop->drive && G->base == loop->base;
  for (long i = 0; i < G->length && same; i++)
    for (int k = 0; k < 2; k++)
      same &= G->at[i].links[k] == loop->at[i].links[k ^ loop->at[i].backward];
  return same;
}

static ratmo_status check_choices(const match *Z) {
  AUTO(indices) rungs = {0};
  const json *node = json_get(Z->node, "construction");
  for (long i = 0; i < Z->T.length; i++)
    for (long f = 0; f < Z->taken.length; f++)
      if (Z->taken.at[f] == i && Z->T.at[i].rung >= 0) indices_push(&rungs, Z->T.at[i].rung);
  TRY(claim_indices(Z->V, json_get(node, "rungs"), &rungs));
  bool fits = (Z->K->method == METHOD_JOINT) == (Z->G.length == 1);
  return claim_that(Z->V, node, truth_of(fits), "it has other joints");
}

static void make_machine(machine *X, const match *Z, const chain_source *S) {
  AUTO(numvec) factors = {0};
  X->G = (graph){Z->G.links, Z->G.base, Z->G.tool, .drive = Z->G.drive};
  for (const edge *E = Z->G.at; E < Z->G.at + Z->G.length; E++) {
    numvec_resize(&factors, 8 * E->count);
    for (long k = 0; k < E->count; k++)
      vec_set(factors.at + 8 * k, Z->T.at[Z->taken.at[E->first + k]].h.c, 8);
    machine_add_joint(X, E->links[0], E->links[1], factors.at, E->count);
  }
  vec_set(X->frame.c, S->F->tool.c, 8);
  if (construction_keeps_group(Z->K, S)) shape_set(&X->group, &S->F->group);
  machine_finish(X, S->kappa, S->prec);
  for (long c = 0; c < X->G.cell_count; c++) X->ranks.at[c] = X->G.cells[c].walk.length - 1;
}

/* Six joints, of which the first three and the last three from the base are parallel. */
static bool is_sarrus(const machine *X) {
  AUTO(indices) walk = {0};
  if (X->G.length != 6) return false;
  graph_walk(&walk, &X->G, X->G.base, X->G.tool);
  const num *directions[2] = {NULL, NULL};
  bool parallel = walk.length == 3;
  for (long i = 0; i < 6 && parallel; i++) {
    const num *own = X->pool.at + 8 * X->G.at[i].first + 1;
    const num **first =
        directions + (walk.at[0] / 2 == i || walk.at[1] / 2 == i || walk.at[2] / 2 == i);
    if (!*first) *first = own;
    parallel = vec_parallel(*first, own, 3) == YES;
  }
  return parallel;
}

/* Two neighbours tell the three mobile loops of four joints apart. */
static const char *kind_of_four(const machine *X) {
  AUTO(num) product = {0};
  const long *walk = X->G.cells->walk.at;
  const num *a = X->pool.at + 8 * X->G.at[walk[0] / 2].first;
  const num *b = X->pool.at + 8 * X->G.at[walk[1] / 2].first;
  dq_study(&product, a, b);
  if (num_is_zero(&product) == NO) return "bennett";
  if (vec_parallel(a + 1, b + 1, 3) == YES) return "planar";
  bool meeting = num_is_zero(&product) == YES && vec_parallel(a + 1, b + 1, 3) == NO;
  return meeting ? "spherical" : "undecided";
}

/* That of the linkage of two rows, whether the document lists it or not. */
static const char *kind_of_rows(const construction *K, const chain_source *S,
                                const dqpoly *motion) {
  AUTO(linkages) L = {0};
  AUTO(conjugates) G = {.F = S->F, .motion = motion};
  if (K->method == METHOD_LINKAGE) return linkage_kind_name(S->L->at[K->linkage].kind);
  linkages_start(&L, S->F, S->kappa, S->prec);
  return linkage_kind_name(linkages_add(&L, &G, K->chains[0].row, K->chains[1].row, S->prec)->kind);
}

static const char *kind_of(const construction *K, const chain_source *S, const dqpoly *motion) {
  const machine *X = &K->X;
  if (K->rungs.length == 0 && K->chains[0].row >= 0 && K->chains[1].row >= 0 &&
      X->G.length == 2 * S->F->degree)
    return kind_of_rows(K, S, motion);
  if (X->G.length == 1) return "single-joint";
  if (K->method == METHOD_LADDER) return "ladder";
  if (X->G.cell_count > 1) return "braced";
  for (long f = 0; f < X->axis_count; f++)
    if (X->axes[f].prismatic) return "prismatic";
  if (X->G.length == 4 && X->G.cell_count == 1) return kind_of_four(X);
  if (X->G.length == 5) return "goldberg";
  return K->method == METHOD_LOOP && is_sarrus(X) ? "sarrus" : "general";
}

/* Without a record, the solver proposes the choices that it makes by default. */
static ratmo_status assume_choices(checker *V, const json *node) {
  AUTO(json) saved = {0};
  chain_source S = document_chain_source(V->doc);
  TRY(document_construct(V->doc, 0, V->ctx));
  save_construction(&saved, V->doc);
  const json *choices = json_find(&saved, "mechanism/construction");
  if (choices) return steps_read_choices(&V->doc->built, V, choices, &S);
  return claim_fail(V, RATMO_UNDECIDED, node, "\"construction\" is missing");
}

static ratmo_status check_mechanism(construction *K, checker *V, const json *node) {
  AUTO(match) Z = {V, node, .K = K};
  chain_source S = document_chain_source(V->doc);
  const json *choices = json_get(node, "construction"), *frame;
  S.prec = V->prec;
  TRY(claim_kind(V, node, JSON_OBJECT));
  TRY(choices ? steps_read_choices(K, V, choices, &S) : assume_choices(V, node));
  TRY(steps_derive(&Z.T, V, node, K));
  TRY(read_graph(&Z));
  TRY(follow_joints(&Z));
  TRY(claim_member(&frame, V, node, "frame"));
  TRY(claim_vector(V, frame, S.F->tool.c, 8));
  TRY(claim_word(V, json_get(node, "guides"), V->doc->guide.path ? "path" : "pose"));
  make_machine(&K->X, &Z, &S);
  for (long i = 0; i < Z.G.length; i++) {
    long f = Z.G.at[i].first;
    TRY(verify_joint(V, Z.joints->items + i, K->X.axes + f, K->X.pool.at + 8 * f));
  }
  TRY(verify_corank(V, node, &K->X));
  TRY(check_choices(&Z));
  K->joints = Z.G.length;
  if (K->method == METHOD_LINKAGE && !is_loop(&Z.G, S.L->at[K->linkage].G)) K->method = METHOD_LOOP;
  K->kind = kind_of(K, &S, &document_guided(V->doc)->motion);
  if (K->method == METHOD_LINKAGE) machine_clear(&K->X);
  return claim_word(V, json_get(node, "kind"), K->kind);
}

ratmo_status verify_construction(checker *V) {
  const json *node = json_get(V->root, "mechanism");
  construction *K = &V->doc->built;
  construction_clear(K);
  if (json_is_absent(node)) return RATMO_OK;
  ratmo_status status = check_mechanism(K, V, node);
  if (status != RATMO_OK) construction_clear(K);
  return status;
}

ratmo_status verify_recorded_choices(document *doc, const json *root, context *ctx) {
  checker V = {.root = root, .doc = doc, .ctx = ctx};
  const json *choices = json_find(root, "mechanism/construction");
  chain_source S = document_chain_source(doc);
  if (S.F->count == 0) return claim_that(&V, choices, MAYBE, "");
  ratmo_status status = steps_read_choices(&doc->built, &V, choices, &S);
  tower_clear(&V.T);
  if (status != RATMO_OK) construction_clear(&doc->built);
  return status;
}
