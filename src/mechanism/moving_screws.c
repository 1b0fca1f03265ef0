#include "mechanism/moving_screws.h"

#include <string.h>

enum { MOST_KNOWN = 64 }; /* so that looking for a factor stays cheaper than making it */

static const scalar zero = {0, 0};

static scalar exactly(double x) {
  return (scalar){x, 0};
}

/* a p + b q */
static scalar mix(double a, scalar p, double b, scalar q) {
  return scalar_addmul(scalar_addmul(zero, exactly(a), p), exactly(b), q);
}

/* A multiple of a + b, of length about 1. */
static ray ray_between(ray a, ray b) {
  double x = a.x.mid + b.x.mid, y = a.y.mid + b.y.mid, by = 1 / sqrt(x * x + y * y);
  return (ray){mix(by, a.x, by, b.x), mix(by, a.y, by, b.y)};
}

void piece_split(piece halves[2], const piece *whole) {
  ray middle = ray_between(whole->ends[0], whole->ends[1]);
  halves[0] = (piece){{whole->ends[0], middle}};
  halves[1] = (piece){{middle, whole->ends[1]}};
}

piece piece_at(const piece *whole, double u) {
  /* Any two weights that are not negative give a place on the piece. */
  ray a = whole->ends[0], b = whole->ends[1];
  ray at = {mix((1 - u) / 2, a.x, (1 + u) / 2, b.x), mix((1 - u) / 2, a.y, (1 + u) / 2, b.y)};
  return (piece){{at, at}};
}

void moving_screws_clear(moving_screws *X) {
  memory_free(X->factors);
  indices_clear(&X->chain);
  num_clear(&X->centre);
  num_clear(&X->scale);
  *X = (moving_screws){0};
}

/* x - origin */
static scalar relative(const num *x, const num *origin, long prec) {
  AUTO(num) step = {0};
  num_to_ball(&step, x, prec);
  num_sub(&step, &step, origin);
  return scalar_of_num(&step);
}

/* The joint that turns most abruptly sets the variable. Those that turn far from it do so
   near y = 0, where doubles are dense. */
static void choose_variable(moving_screws *X, const known_factor *const *factors) {
  long sharpest = -1;
  double least = INFINITY;
  for (long f = 0; f < mechanism_factors(X->M); f++) {
    double width = factors[f]->nearest_width;
    if (factors[f]->axis->prismatic || !isnormal(width) || !(width < least)) continue;
    least = width;
    sharpest = f;
  }
  num_set_si(&X->scale, 1);
  if (sharpest < 0) return;
  num_set_d(&X->scale, ldexp(1, ilogb(least)));
  num_to_ball(&X->centre, mechanism_factor(X->M, sharpest), X->M->prec);
  if (X->centre.kind != NUM_BALL) return;
  WITH(arb, middle);
  arb_get_mid_arb(middle, &X->centre.ball);
  num_set_arb(&X->centre, middle, X->M->prec);
}

/* The joint's point may lie far along its axis, so the moment needs more than doubles. */
static void make_screw(scalar *screw, const joint *J, const stroke *S, scalar per_size, long prec) {
  AUTO(vec3) arm = {0}, moment = {0};
  for (int k = 0; k < 3; k++) screw[3 * J->prismatic + k] = scalar_of_num(J->direction.c + k);
  if (J->prismatic) return;
  vec_to_ball(arm.c, J->point.c, 3, prec);
  vec_sub(arm.c, arm.c, S->centroid.c, 3);
  vec_cross(moment.c, arm.c, J->direction.c);
  for (int k = 0; k < 3; k++)
    screw[3 + k] = scalar_addmul(zero, scalar_of_num(moment.c + k), per_size);
}

static void forget_walks(known_factors *known) {
  for (long i = 0; known->G && i < known->G->length; i++) indices_clear(known->walks + i);
  memory_free(known->walks);
}

void known_factors_clear(known_factors *known) {
  forget_walks(known);
  memory_free(known->at);
  num_clear(&known->centre);
  *known = (known_factors){0};
}

static known_factor *get_factor(known_factors *known, const moving_screws *X, const stroke *S,
                                long f) {
  const joint *J = mechanism_axis(X->M, f);
  for (known_factor *K = known->at; K < known->at + known->length; K++)
    if (K->axis == J) return K;
  AUTO(num) width = {0};
  known_factor *K = known->at + known->length++;
  mechanism_width(&width, X->M, f);
  *K = (known_factor){J, num_get_d(&width), .width = scalar_of_num(&width)};
  make_screw(K->screw, J, S, X->per_size, X->M->prec);
  return K;
}

static void make_factors(moving_screws *X, const stroke *S, known_factors *known) {
  const mechanism *M = X->M;
  long count = mechanism_factors(M);
  known_factor **own = (known_factor **)memory_new(count, sizeof(void *));
  if (known->length > MOST_KNOWN) known->length = 0;
  known->at = memory_grow(known->at, &known->capacity, known->length + count, sizeof(known_factor));
  for (long f = 0; f < count; f++) own[f] = get_factor(known, X, S, f);
  choose_variable(X, (const known_factor *const *)own);
  if (num_equal(&X->centre, &known->centre) != YES || X->centre.prec != known->centre.prec)
    for (long k = 0; k < known->length; k++) known->at[k].rooted = false;
  num_set(&known->centre, &X->centre);
  scalar per_scale = exactly(1 / num_get_d(&X->scale));
  X->factors = memory_new(count, sizeof(moving_factor));
  for (long i = 0, f = 0; f < count; f++) {
    moving_factor *H = X->factors + f;
    known_factor *K = own[f];
    i += f == M->G->at[i].first + M->G->at[i].count;
    if (!K->rooted) K->root = relative(mechanism_factor(M, f), &X->centre, M->prec);
    K->rooted = true;
    H->slides = K->axis->prismatic;
    H->sense = mechanism_sense(M, i, f);
    H->root = scalar_addmul(zero, K->root, per_scale);
    H->width = scalar_addmul(zero, K->width, per_scale);
    if (H->slides) H->width = scalar_addmul(zero, H->width, X->per_size);
    memcpy(H->screw, K->screw, sizeof H->screw);
  }
  memory_free((void *)own);
}

void moving_screws_make(moving_screws *X, const mechanism *M, const stroke *S,
                        known_factors *known) {
  const graph *G = M->G;
  AUTO(num) inverse = {.z = 1};
  X->M = M;
  if (known->length == 0 && !num_is_exact_zero(&S->size)) num_inv(&inverse, &S->size);
  if (known->length == 0) known->per_size = scalar_of_num(&inverse);
  X->per_size = known->per_size;
  make_factors(X, S, known);
  X->walks = known->walks;
  if (known->G == G) return;
  forget_walks(known);
  known->G = G;
  X->walks = known->walks = memory_new(G->length, sizeof(indices));
  for (long i = 0; i < G->length; i++) {
    /* The tree lists the nearest links first. */
    long k = 0, link = G->base;
    while (link != G->at[i].links[0] && link != G->at[i].links[1])
      link = graph_link(G, G->tree.at[k++] ^ 1);
    while (k-- > 0) {
      if (graph_link(G, G->tree.at[k] ^ 1) != link) continue;
      indices_push(known->walks + i, G->tree.at[k]);
      link = graph_link(G, G->tree.at[k]);
    }
  }
}

void moving_screws_add_tool(moving_screws *X, const stroke *S) {
  const mechanism *M = X->M;
  AUTO(vec3) tool = {0};
  AUTO(dq) frame = {0};
  vec_to_ball(frame.c, M->frame, 8, M->prec);
  dq_origin(tool.c, frame.c, M->kappa);
  for (int k = 0; k < 3; k++)
    X->tool[k] = scalar_addmul(zero, relative(tool.c + k, S->centroid.c + k, M->prec), X->per_size);
  graph_walk(&X->chain, M->G, M->G->base, M->G->tool);
}

/* A vector of about length 1 for a time, which turns one way as t grows. */
static ray ray_of_time(const moving_screws *X, const time_value *t, double sign) {
  AUTO(phase) s = {0};
  phase_of_time(&s, X->M->F, t);
  num_submul(&s.x, &s.y, &X->centre);
  num_mul(&s.y, &s.y, &X->scale);
  scalar x = scalar_of_num(&s.x), y = scalar_of_num(&s.y);
  scalar by = exactly(sign / hypot(x.mid, y.mid));
  return (ray){scalar_addmul(zero, x, by), scalar_addmul(zero, y, by)};
}

void moving_screws_cover(piece halves[2], const moving_screws *X, const time_range *range) {
  double turning = X->M->F->shifted ? 1 : -1;
  ray a = {exactly(-1), zero}, b = {exactly(1), zero};
  if (range->limited) {
    a = ray_of_time(X, &range->from, 1);
    b = ray_of_time(X, &range->to, time_range_wraps(range) ? -1 : 1);
  }
  /* Between ends that are far apart, the normal of their difference points to the middle. */
  ray normal = {exactly(turning * (b.y.mid - a.y.mid)), exactly(turning * (a.x.mid - b.x.mid))};
  bool near = a.x.mid * b.x.mid + a.y.mid * b.y.mid > 0;
  ray middle = near ? ray_between(a, b) : ray_between(normal, normal);
  if (!(a.x.rad + a.y.rad + b.x.rad + b.y.rad < 0.25)) middle.x.rad = INFINITY;
  halves[0] = (piece){{a, middle}};
  halves[1] = (piece){{middle, b}};
}

static series line_between(scalar a, scalar b) {
  return series_line(mix(0.5, a, 0.5, b), mix(-0.5, a, 0.5, b));
}

/* With run = x - h0 y and rise = width y, the tangent of half the angle, or the slide, is
   rise / run. */
static bool enter_factor(moving_factor *H, const series *x, const series *y, bool rates_only) {
  series run = *x, rise = {0}, norm = {0}, inverse, share = {0};
  series_add_scaled(&run, y, scalar_neg(H->root));
  series_add_scaled(&rise, y, H->width);
  series_addmul(&norm, &run, &run, 1);
  if (!H->slides) series_addmul(&norm, &rise, &rise, 1);
  if (!series_invert(&inverse, &norm)) return false;
  H->rate = H->sine = H->versine = (series){0};
  double twice = H->slides ? 1 : 2;
  series_add_scaled(&H->rate, &inverse, (scalar){twice * H->width.mid, twice * H->width.rad});
  if (rates_only) return true;
  series_addmul(&share, &H->rate, y, 1);
  series_addmul(&H->sine, &share, &run, 1);
  if (!H->slides) series_addmul(&H->versine, &share, &rise, 1);
  return true;
}

bool moving_screws_enter(moving_screws *X, const piece *P, bool rates_only) {
  series x = line_between(P->ends[0].x, P->ends[1].x), y = line_between(P->ends[0].y, P->ends[1].y);
  for (long f = 0; f < mechanism_factors(X->M); f++)
    if (!enter_factor(X->factors + f, &x, &y, rates_only)) return false;
  return true;
}

void moving_screws_rate(series *rate, const moving_screws *X, long joint_index) {
  const edge *E = X->M->G->at + joint_index;
  *rate = (series){0};
  for (const moving_factor *H = X->factors + E->first; H < X->factors + E->first + E->count; H++)
    series_add_scaled(rate, &H->rate, exactly(H->sense));
}

/* r += a x b */
static void add_series_cross(series *r, const scalar *a, const series *b) {
#pragma GCC unroll 3
  for (int k = 0; k < 3; k++) {
    series_add_scaled(r + k, b + (k + 2) % 3, a[(k + 1) % 3]);
    series_add_scaled(r + k, b + (k + 1) % 3, scalar_neg(a[(k + 2) % 3]));
  }
}

/* The Lie bracket of two screws. */
static void bracket(series *r, const scalar *a, const series *b) {
  memset(r, 0, 6 * sizeof *r);
  add_series_cross(r, a, b);
  add_series_cross(r + 3, a, b + 3);
  add_series_cross(r + 3, a + 3, b);
}

/* Three balls side by side. The last lane is idle. */
typedef struct {
  lanes mid, rad;
} triple;

/* As scalar_addmul, for r[k] += sign x[i + k] y[j + k], with indices modulo 3. */
static inline void add_turned(triple *r, const scalar *x, int i, const scalar *y, int j,
                              double sign) {
  int k = (i + 2) % 3, l = (j + 2) % 3;
  lanes a = {x[i].mid, x[(i + 1) % 3].mid, x[k].mid, x[i].mid},
        b = {y[j].mid, y[(j + 1) % 3].mid, y[l].mid, y[j].mid};
  lanes ra = {x[i].rad, x[(i + 1) % 3].rad, x[k].rad, x[i].rad},
        rb = {y[j].rad, y[(j + 1) % 3].rad, y[l].rad, y[j].rad};
  lanes product = sign * a * b;
  r->rad = ROUND_UP(r->rad + LANES_ABS(a) * rb + ra * (LANES_ABS(b) + rb) +
                    0x1p-51 * (LANES_ABS(r->mid) + LANES_ABS(product)));
  r->mid += product;
}

/* r += a x b */
static inline void add_cross(triple *r, const scalar *a, const scalar *b) {
  add_turned(r, a, 1, b, 2, 1);
  add_turned(r, a, 2, b, 1, -1);
}

static void find_bracket(scalar *r, const scalar *a, const scalar *b) {
  triple turn = {0}, shift = {0};
  add_cross(&turn, a, b);
  add_cross(&shift, a, b + 3);
  add_cross(&shift, a + 3, b);
#pragma GCC unroll 3
  for (int k = 0; k < 3; k++) {
    r[k] = (scalar){turn.mid[k], turn.rad[k]};
    r[3 + k] = (scalar){shift.mid[k], shift.rad[k]};
  }
}

FOR_AVX2 static void wide_find_bracket(scalar *r, const scalar *a, const scalar *b) {
  find_bracket(r, a, b);
}

void screw_bracket(scalar *r, const scalar *a, const scalar *b) {
  (HAS_AVX2 ? wide_find_bracket : find_bracket)(r, a, b);
}

/* Rodrigues' formula: a factor with the screw a moves v to v + sine [a, v] + versine [a, [a, v]]. A
   `sense` of -1 takes its inverse. */
static void move(series *v, const moving_factor *H, int sense) {
  series once[6], twice[6];
  bracket(once, H->screw, v);
  bracket(twice, H->screw, once);
  for (int k = 0; k < 6; k++) {
    series_addmul(v + k, &H->sine, once + k, sense);
    series_addmul(v + k, &H->versine, twice + k, 1);
  }
}

/* The same, more cheaply, for a v that is still `home`. */
static void move_from_home(series *v, const scalar *home, const moving_factor *H, int sense) {
  scalar once[6], twice[6];
  screw_bracket(once, H->screw, home);
  screw_bracket(twice, H->screw, once);
  for (int k = 0; k < 6; k++) {
    series_add_scaled(v + k, &H->sine, sense > 0 ? once[k] : scalar_neg(once[k]));
    series_add_scaled(v + k, &H->versine, twice[k]);
  }
}

void moving_screws_get(series screw[6], const moving_screws *X, long joint_index) {
  const graph *G = X->M->G;
  const indices *walk = X->walks + joint_index;
  const scalar *home = X->factors[G->at[joint_index].first].screw;
  for (int k = 0; k < 6; k++) screw[k] = series_line(home[k], zero);
  for (long k = 0; k < walk->length; k++) {
    const edge *E = G->at + walk->at[k] / 2;
    for (long f = E->first; f < E->first + E->count; f++) {
      if (k == 0 && f == E->first)
        move_from_home(screw, home, X->factors + f, graph_sense(G, walk->at[k]));
      else
        move(screw, X->factors + f, graph_sense(G, walk->at[k]));
    }
  }
}

/* The twist of each link of the chain in its own frame, from that of the one before. */
static bool find_speed(series *square, moving_screws *X, const piece *P) {
  const graph *G = X->M->G;
  series x = line_between(P->ends[0].x, P->ends[1].x), y = line_between(P->ends[0].y, P->ends[1].y);
  series twist[6] = {0};
  for (long k = 0; k < X->chain.length; k++) {
    const edge *E = G->at + X->chain.at[k] / 2;
    int sense = graph_sense(G, X->chain.at[k]);
    for (moving_factor *H = X->factors + E->first; H < X->factors + E->first + E->count; H++) {
      if (!enter_factor(H, &x, &y, k == 0)) return false;
      if (k > 0) move(twist, H, -sense);
      for (int c = 0; c < 6; c++)
        series_add_scaled(twist + c, &H->rate, sense > 0 ? H->screw[c] : scalar_neg(H->screw[c]));
    }
  }
  const scalar back[] = {scalar_neg(X->tool[0]), scalar_neg(X->tool[1]), scalar_neg(X->tool[2])};
  add_series_cross(twist + 3, back, twist);
  /* The factor that the rates leave out is x' y - x y'. */
  ray a = P->ends[0], b = P->ends[1];
  scalar sweep = scalar_addmul(scalar_addmul(zero, a.x, b.y), scalar_neg(a.y), b.x);
  *square = (series){0};
  for (int c = 3; c < 6; c++) {
    series velocity = {0};
    series_add_scaled(&velocity, twist + c, (scalar){sweep.mid / 2, sweep.rad / 2});
    series_addmul(square, &velocity, &velocity, 1);
  }
  return true;
}

FOR_AVX2 static bool wide_find_speed(series *square, moving_screws *X, const piece *P) {
  return find_speed(square, X, P);
}

bool moving_screws_speed(series *square, moving_screws *X, const piece *P) {
  return (HAS_AVX2 ? wide_find_speed : find_speed)(square, X, P);
}
