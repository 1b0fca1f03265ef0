#include "mechanism/dh.h"

const char *const dh_keys[4] = {"theta", "d", "a", "alpha"};

const char *relation_name(relation which) {
  static const char *const names[] = {"undecided", "skew", "intersecting", "parallel",
                                      "coinciding"};
  return names[which];
}

/* The common normal from one axis to the next. Lengths stay out of it, so that exact axes give
   exact zero tests. */
typedef struct normal {
  relation kind;
  bool directed, parallel;
  vec3 x;       /* its direction, of any length */
  num from, to; /* its feet, as multiples of `axis` from `point` */
  num a, alpha;
  const joint *next; /* in a list of those that leave one joint */
  struct normal *more;
} normal;

static void normal_clear(normal *N) {
  vec3_clear(&N->x);
  num_clear(&N->from);
  num_clear(&N->to);
  num_clear(&N->a);
  num_clear(&N->alpha);
}

void normals_free(normal *list) {
  for (normal *more; list; list = more) {
    more = list->more;
    normal_clear(list);
    memory_free(list);
  }
}

/* Whether the n numbers at x are zero, as they are in this special position. If that is proved,
   they become exactly zero. */
static truth decide_zero(num *x, long n, special_position claim, const loop_joint *here) {
  truth zero = vec_is_zero(x, n);
  if (zero != MAYBE || !conjugates_prove(here->prover, claim, here->ids)) return zero;
  vec_zero(x, n);
  return YES;
}

/* False if its direction is undecided. */
static bool find_normal(normal *N, const loop_joint *here, const joint *next, long prec) {
  const num *u = here->J->axis.c, *v = next->axis.c;
  AUTO(vec3) w = {0}, across = {0};
  AUTO(num) square = {0}, sine = {0}, cosine = {0}, gap = {0};
  if (!here->parallel) vec_cross(N->x.c, u, v);
  truth parallel = decide_zero(N->x.c, 3, ARE_PARALLEL, here);
  if (parallel == MAYBE) return false;
  N->parallel = parallel == YES;
  if (!N->parallel || !here->meeting) vec_sub(w.c, next->point.c, here->J->point.c, 3);
  if (N->parallel) {
    /* Both points are nearest the origin, so w is across the axes. */
    truth coinciding = decide_zero(w.c, 3, ARE_COINCIDING, here);
    if (coinciding == MAYBE) return false;
    N->kind = coinciding == YES ? AXES_COINCIDING : AXES_PARALLEL;
    vec_set(N->x.c, w.c, 3);
    vec_dot(&square, w.c, w.c, 3);
    num_sqrt(&N->a, &square, prec);
  } else {
    vec_dot(&square, N->x.c, N->x.c, 3);
    num_sqrt(&sine, &square, prec);
    for (int end = 0; end < 2; end++) {
      num *foot = end ? &N->to : &N->from;
      vec_cross(across.c, w.c, end ? u : v);
      vec_dot(foot, across.c, N->x.c, 3);
      num_div(foot, foot, &square);
    }
    if (!here->meeting) vec_dot(&gap, w.c, N->x.c, 3);
    decide_zero(&gap, 1, ARE_MEETING, here);
    int sign = num_sign(&gap);
    N->kind = sign == 0 ? AXES_INTERSECTING : sign == SIGN_UNKNOWN ? AXES_UNDECIDED : AXES_SKEW;
    if (sign == -1) {
      vec_neg(N->x.c, N->x.c, 3);
      num_neg(&sine, &sine);
    }
    num_div(&N->a, &gap, &sine);
  }
  vec_dot(&cosine, u, v, 3);
  angle_of(&N->alpha, &cosine, &sine, prec);
  return true;
}

/* Loops have most of their links in common, so each normal is found once. Also sets a and alpha. */
static bool copy_normal(normal *N, num *row, const loop_joint *here, const joint *next, long prec) {
  normal *known = *here->normals;
  while (known && known->next != next) known = known->more;
  if (!known) {
    known = memory_new(1, sizeof *known);
    known->directed = find_normal(known, here, next, prec);
    known->next = next;
    known->more = *here->normals;
    *here->normals = known;
  }
  N->kind = known->kind;
  N->parallel = known->parallel;
  vec_set(N->x.c, known->x.c, 3);
  num_set(&N->from, &known->from);
  num_set(&N->to, &known->to);
  num_set(row + DH_A, &known->a);
  num_set(row + DH_ALPHA, &known->alpha);
  return known->directed;
}

/* Parallel axes take their normal where the previous one ends, so that d = 0, and coinciding ones
   also take its direction, so that theta = 0. */
static void place_free_normals(normal *normals, const loop_joint *loop, long count) {
  long start = 0, apart = 0;
  while (start < count && normals[start].parallel) start++;
  while (apart < count && normals[apart].kind == AXES_COINCIDING) apart++;
  for (long k = 1; k < count && start < count; k++) {
    long i = (start + k) % count;
    if (!normals[i].parallel) continue;
    const num *u = loop[i].J->axis.c, *v = loop[(i + 1) % count].J->axis.c;
    AUTO(num) along = {0}, square = {0};
    num_set(&normals[i].from, &normals[(i + count - 1) % count].to);
    vec_dot(&along, u, v, 3);
    vec_dot(&square, v, v, 3);
    num_mul(&along, &along, &normals[i].from);
    num_div(&normals[i].to, &along, &square);
  }
  if (apart == count) { /* all on one line: any direction across it */
    const num *u = loop[0].J->axis.c;
    num other[3] = {0};
    other[num_is_zero(u + 1) == NO || num_is_zero(u + 2) == NO ? 0 : 1].z = 1;
    vec_cross(normals[0].x.c, u, other);
    apart = 0;
  }
  for (long k = 1; k < count; k++) {
    long i = (apart + k) % count;
    if (normals[i].kind == AXES_COINCIDING)
      vec_set(normals[i].x.c, normals[(i + count - 1) % count].x.c, 3);
  }
}

/* Theta and d lead along the axis from the arriving normal to the leaving one. Returns what
   angle_of does. `foot` names the joints that d depends on, or is NULL. */
static bool cross_joint(num *row, const loop_joint *here, const loop_joint *foot,
                        const normal *arriving, const normal *leaving, long prec) {
  AUTO(vec3) across = {0};
  AUTO(num) sine = {0}, cosine = {0};
  bool sided = true, unique = !arriving->parallel && !leaving->parallel;
  if (leaving->kind != AXES_COINCIDING) {
    if (!unique || !here->flat) vec_cross(across.c, arriving->x.c, leaving->x.c);
    vec_dot(&sine, across.c, here->J->axis.c, 3);
    num_div(&sine, &sine, &here->J->length);
    vec_dot(&cosine, arriving->x.c, leaving->x.c, 3);
    if (unique && num_sign(&cosine) == -1) decide_zero(&sine, 1, NORMALS_ARE_PARALLEL, here);
    sided = angle_of(row + DH_THETA, &cosine, &sine, prec);
  }
  if (leaving->parallel || (here->centred && (here->meeting || !arriving->parallel))) return sided;
  num_sub(row + DH_D, &leaving->from, &arriving->to);
  if (foot) decide_zero(row + DH_D, 1, NORMALS_ARE_MEETING, foot);
  num_mul(row + DH_D, row + DH_D, &here->J->length);
  return sided;
}

bool dh_table(numvec *table, indices *relations, const loop_joint *loop, long count, long prec) {
  normal *normals = memory_new(count, sizeof(normal));
  bool decided = true, sided = true;
  numvec_clear(table);
  numvec_resize(table, 4 * count);
  relations->length = 0;
  for (long i = 0; i < count; i++) {
    decided &= copy_normal(normals + i, table->at + 4 * i, loop + i, loop[(i + 1) % count].J, prec);
    indices_push(relations, normals[i].kind);
  }
  if (decided) place_free_normals(normals, loop, count);
  for (long i = 0; i < count && decided; i++) {
    const normal *arriving = normals + (i + count - 1) % count;
    loop_joint foot = loop[i];
    long before = arriving - normals;
    for (int k = 0; k < 2 && normals[before].kind == AXES_COINCIDING; k++)
      before = (before + count - 1) % count;
    foot.ids[2] = loop[before].ids[1];
    foot.ids[3] = loop[before].ids[0];
    sided &= cross_joint(table->at + 4 * i, loop + i, normals[before].parallel ? NULL : &foot,
                         arriving, normals + i, prec);
  }
  if (!decided) numvec_clear(table);
  for (long i = 0; i < count; i++) normal_clear(normals + i);
  memory_free(normals);
  return sided;
}
