#include "interpolate/geometry.h"

#include "algebra/matrix.h"

void geometry_clear(geometry *G) {
  indices_clear(&G->first);
  *G = (geometry){0};
}

/* The rank of the differences of the first `count` points from point 0, with their squared lengths
   as a fourth column if `lifted`. Points lie on a sphere exactly when that column adds nothing to
   the rank. */
static long span(const problem *task, long count, bool lifted) {
  AUTO(matrix) A = {0};
  matrix_zero(&A, count - 1, lifted ? 4 : 3, 1);
  for (long i = 0; i < A.rows; i++) {
    num *row = matrix_at(&A, i, 0);
    vec_sub(row, problem_at(task, i + 1), problem_at(task, 0), 3);
    if (lifted) vec_dot(row + 3, row, row, 3);
    vec_make_primitive(row, A.columns, NULL);
  }
  return matrix_rank(&A);
}

static truth known(bool decided, bool value) {
  return !decided ? MAYBE : value ? YES : NO;
}

static truth same_entry(const problem *task, long i, long j) {
  const num *a = problem_at(task, i), *b = problem_at(task, j);
  return task->kind == PROBLEM_POINTS ? vec_equal(a, b, 3) : vec_parallel(a, b, 8);
}

void geometry_find_repeats(geometry *G, const problem *task) {
  geometry_clear(G);
  for (long j = 0; j < problem_count(task); j++) {
    long i = 0;
    for (truth same; i < j && (same = same_entry(task, i, j)) != YES; i++) {
      if (same == NO || !geometry_repeats_are_decided(G)) continue;
      G->doubt[0] = i;
      G->doubt[1] = j;
    }
    indices_push(&G->first, i);
  }
}

void geometry_of_points(geometry *G, const problem *task) {
  geometry_find_repeats(G, task);
  long count = problem_count(task);
  /* Mostly five exact points settle it. */
  bool general =
      count >= 5 && vec_is_exact(task->values.at, task->values.length) && span(task, 5, true) == 4;
  long flat = general ? 3 : span(task, count, false), round = general ? 4 : span(task, count, true);
  G->collinear = known(flat >= 0, flat <= 1);
  G->coplanar = known(flat >= 0, flat <= 2);
  G->cospherical = known(flat >= 0 && round >= 0, round == flat);
  G->concyclic = truth_and(G->coplanar, G->cospherical);
}

void geometry_repeats(json *groups, const geometry *G) {
  groups->kind = JSON_ARRAY;
  for (long i = 0; i < G->first.length; i++) {
    AUTO(indices) group = {0};
    for (long j = i; j < G->first.length; j++)
      if (G->first.at[j] == i) indices_push(&group, j);
    if (group.length > 1) json_add_indices(groups, NULL, &group);
  }
}

/* The closed forms are only asked about exact points. */
static bool coincide(const problem *task, long i, long j) {
  return same_entry(task, i, j) == YES;
}

/* r = factor (a_i - a_j) */
static void difference(quat *r, const problem *task, long factor, long i, long j) {
  vec_sub(r->c + 1, problem_at(task, i), problem_at(task, j), 3);
  for (int k = 1; k < 4; k++) num_mul_si(r->c + k, r->c + k, factor);
}

/* Whether E(a, b, c, d) = a^-1 b - c^-1 d is zero. r gets |a|^2 |c|^2 E, which has no new
   denominator; the brackets of one row share that factor, so it cancels in the next bracket. */
static bool bracket_vanishes(quat *r, const quat *a, const quat *b, const quat *c, const quat *d) {
  AUTO(quat) second = {0};
  AUTO(num) norm = {0};
  quat_product(r->c, a->c, b->c, CONJUGATE_LEFT);
  quat_norm(&norm, c->c);
  vec_scale(r->c, r->c, &norm, 4);
  quat_product(second.c, c->c, d->c, CONJUGATE_LEFT);
  quat_norm(&norm, a->c);
  vec_submul(r->c, second.c, &norm, 4);
  return vec_is_zero(r->c, 4) == YES;
}

/* The same for a and c that are not zero, where only the answer is wanted. The norms of the two
 * quotients mostly give it. */
static bool last_bracket_vanishes(const quat *a, const quat *b, const quat *c, const quat *d) {
  AUTO(quat) work = {0};
  const quat *all[] = {a, b, c, d};
  for (int k = 0; k < 4; k++) quat_norm(work.c + k, all[k]->c);
  return vec_parallel(work.c, work.c + 2, 2) == YES && bracket_vanishes(&work, a, b, c, d);
}

static const char *five_point_obstacle(const problem *task) {
  if (coincide(task, 2, 1)) return "d21";
  if (coincide(task, 2, 3)) return "d23";
  if (coincide(task, 4, 1)) return "d41";
  if (coincide(task, 4, 3)) return "d43";
  /* The bracket of w4 vanishes together with that of w2. */
  AUTO(quat) d41 = {0}, d21 = {0}, d43 = {0}, d23 = {0};
  difference(&d41, task, 1, 4, 1);
  difference(&d21, task, -9, 2, 1);
  difference(&d43, task, 1, 4, 3);
  difference(&d23, task, 3, 2, 3);
  return last_bracket_vanishes(&d41, &d21, &d43, &d23) ? "the bracket of w2" : "";
}

static const char *seven_point_obstacle(const problem *task) {
  /* Row j is point 2j + 1, column i is point 2i + 2; the sign of c_{2,4} is the corrected one. */
  static const long factors[3][3] = {{15, 5, 3}, {9, -9, -3}, {-5, -15, 15}};
  static const char *const first[] = {"d21", "d23", "d25"};
  static const char *const second[2][2] = {{"e24", "e26"}, {"e34", "e36"}};
  for (long j = 0; j < 3; j++)
    if (coincide(task, 2, 2 * j + 1)) return first[j];
  AUTO(numvec) store = {0};
  numvec_resize(&store, 4L * 13);
  quat(*c)[3] = (quat(*)[3])store.at, (*e)[2] = (quat(*)[2])(c + 3);
  for (long j = 0; j < 3; j++)
    for (long i = 0; i < 3; i++) difference(&c[j][i], task, factors[j][i], 2 * i + 2, 2 * j + 1);
  for (long j = 0; j < 2; j++)
    for (long i = 0; i < 2; i++)
      if (bracket_vanishes(&e[j][i], &c[0][0], &c[0][i + 1], &c[j + 1][0], &c[j + 1][i + 1]))
        return second[j][i];
  /* r66 vanishes together with r44. */
  return last_bracket_vanishes(&e[0][1], &e[0][0], &e[1][1], &e[1][0]) ? "r44" : "";
}

const char *closed_form_obstacle(const problem *task) {
  long count = problem_count(task);
  if ((count != 5 && count != 7) || !vec_is_exact(task->values.at, task->values.length))
    return NULL;
  AUTO(time_list) even = {0};
  if (task->times.length > 0) time_list_set_even(&even, count);
  for (long i = 0; i < task->times.length; i++)
    if (time_equal(task->times.at + i, even.at + i) != YES) return NULL;
  return count == 5 ? five_point_obstacle(task) : seven_point_obstacle(task);
}
