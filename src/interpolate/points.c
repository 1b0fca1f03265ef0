#include "interpolate/points.h"

#include "algebra/matrix.h"
#include "base/random.h"
#include "interpolate/points_wide.h"

/* The points, scaled together to integers where they are rational, and their times. */
typedef struct {
  long count;
  numvec points;
  num scale; /* points = scale * the problem's points */
  const time_list *times;
  numvec ticks; /* the times over their common denominator, or empty */
  const pose_choice *choice;
  long made_up; /* how many of the last points are not the problem's; they are never supports */
} samples;

static void samples_clear(samples *S) {
  numvec_clear(&S->points);
  num_clear(&S->scale);
  numvec_clear(&S->ticks);
}

void points_supports(indices *supports, long count, long degree) {
  long evens = FLINT_MIN(degree + 1, (count + 1) / 2), odds = degree + 1 - evens;
  supports->length = 0;
  for (long i = 0; i < count; i++)
    if (i % 2 == 0 ? i / 2 < evens : i / 2 >= count / 2 - odds) indices_push(supports, i);
}

/* Leaves `ticks` empty unless all times are finite and rational. */
static void integer_times(numvec *ticks, const time_list *times) {
  for (const time_value *t = times->at; t < times->at + times->length; t++) {
    if (t->infinite || !num_is_rational(&t->value)) {
      numvec_clear(ticks);
      return;
    }
    num_set(numvec_push(ticks), &t->value);
  }
  vec_make_primitive(ticks->at, ticks->length, NULL);
}

/* The row 1 / (tau_j - tau_i) over the supports i, with its denominators cleared. With ticks that
   takes no fractions. */
static void cauchy_row(numvec *row, const samples *S, const indices *supports, long j) {
  const numvec *ticks = &S->ticks;
  numvec_resize(row, supports->length);
  if (ticks->length > 0) {
    WITH(fmpz, lcm);
    fmpz_one(lcm);
    for (long i = 0; i < row->length; i++) {
      num_sub(row->at + i, ticks->at + j, ticks->at + supports->at[i]);
      if (!fmpz_divisible(lcm, &row->at[i].z)) fmpz_lcm(lcm, lcm, &row->at[i].z);
    }
    for (num *x = row->at; x < row->at + row->length; x++) fmpz_divexact(&x->z, lcm, &x->z);
    return;
  }
  for (long i = 0; i < supports->length; i++) {
    time_gap(row->at + i, S->times->at + j, S->times->at + supports->at[i]);
    num_inv(row->at + i, row->at + i);
  }
  vec_make_primitive(row->at, row->length, NULL);
}

/* The kernel of the Loewner matrix for a motion of this degree. The columns are eliminated from the
   last support to the first, so the first weight that is not zero comes out real. */
static ratmo_status solve(matrix *kernel, indices *supports, const samples *S, long degree,
                          context *ctx) {
  AUTO(matrix) L = {0};
  AUTO(numvec) row = {0};
  points_supports(supports, S->count - S->made_up, degree);
  matrix_zero(&L, S->count - degree - 1, degree + 1, 4);
  for (long j = 0, passed = 0; j < S->count; j++) {
    if (passed <= degree && supports->at[passed] == j) {
      passed++;
      continue;
    }
    cauchy_row(&row, S, supports, j);
    for (long i = 0; i <= degree; i++) {
      num *entry = matrix_at(&L, j - passed, degree - i) + 1;
      vec_sub(entry, S->points.at + 3 * supports->at[i], S->points.at + 3 * j, 3);
      vec_scale(entry, entry, row.at + i, 3);
    }
  }
  TRY(matrix_kernel(kernel, &L, ctx));
  for (long k = 0; k < kernel->rows; k++)
    for (long i = 0; i < degree - i; i++)
      vec_swap(matrix_at(kernel, k, i), matrix_at(kernel, k, degree - i), 4);
  return RATMO_OK;
}

/* The points at whose time P vanishes. Returns MAYBE if balls cannot tell, else whether there are
   any. */
static truth find_missed(indices *missed, const num *weights, const indices *supports,
                         const samples *S) {
  AUTO(numvec) row = {0};
  AUTO(quat) value = {0};
  missed->length = 0;
  for (long j = 0, passed = 0; j < S->count; j++) {
    if (passed < supports->length && supports->at[passed] == j) {
      vec_set(value.c, weights + 4 * passed++, 4);
    } else {
      cauchy_row(&row, S, supports, j);
      quat_clear(&value);
      for (int c = 0; c < 4 && vec_is_zero(value.c, c) != NO; c++)
        for (long i = 0; i < supports->length; i++)
          num_addmul(value.c + c, weights + 4 * i + c, row.at + i);
    }
    truth zero = vec_is_zero(value.c, 4);
    if (zero == MAYBE) return MAYBE;
    if (zero == YES) indices_push(missed, j);
  }
  return missed->length > 0 ? YES : NO;
}

/* The same, but in a number field balls are tried first, which spares its divisions. */
static truth find_missed_quickly(indices *missed, const numvec *weights, const indices *supports,
                                 const samples *S) {
  AUTO(numvec) balls = {0};
  AUTO(time_list) times = {0};
  samples rough = {.count = S->count, .times = &times};
  if (!vec_field(weights->at, weights->length))
    return find_missed(missed, weights->at, supports, S);
  numvec_set(&balls, weights);
  vec_relax(balls.at, balls.length, 128);
  time_list_set(&times, S->times);
  for (long i = 0; i < times.length; i++) vec_relax(&times.at[i].value, 1, 128);
  if (find_missed(missed, balls.at, supports, &rough) == NO) return NO;
  return find_missed(missed, weights->at, supports, S);
}

/* Scales on the right so that the first weight is real and positive, and all are small. */
static void normalize(numvec *weights) {
  AUTO(quat) first = {0};
  long k = 0;
  while (vec_is_zero(weights->at + k, 4) == YES) k += 4;
  vec_set(first.c, weights->at + k, 4);
  if (vec_is_zero(first.c + 1, 3) != YES || !num_is_rational(first.c)) {
    if (vec_is_exact(first.c, 4) && vec_is_zero(first.c + 1, 3) == YES)
      num_inv(first.c, first.c);
    else
      quat_inv(first.c, first.c);
    for (long i = k + 4; i < weights->length; i += 4)
      quat_mul(weights->at + i, weights->at + i, first.c);
    vec_zero(weights->at + k, 4);
    num_set_si(weights->at + k, 1);
  } else if (num_sign(first.c) < 0) {
    vec_neg(weights->at, weights->at, weights->length);
  }
  vec_make_primitive(weights->at, weights->length, NULL);
}

/* Coprime factors for P and D, in the ratio 1 : 1 / (kappa scale). */
static void part_scales(num *scales, const samples *S, long kappa) {
  num_mul_si(scales, &S->scale, FLINT_ABS(kappa));
  num_set_si(scales + 1, kappa > 0 ? 1 : -1);
  if (scales->kind != NUM_INTEGER) vec_make_primitive(scales, 2, NULL);
}

/* P = sum of w_i f_i and D = sum of a_i w_i f_i, both times the same positive number. */
static void assemble(dqpoly *motion, const interpolation *fit, const samples *S, long kappa) {
  long count = fit->supports.length;
  AUTO(numvec) basis = {0}, scales = {0};
  AUTO(dq) control = {0};
  lagrange_basis(&basis, S->times, &fit->supports);
  vec_make_primitive(basis.at, basis.length, NULL);
  numvec_resize(&scales, 2);
  part_scales(scales.at, S, kappa);
  dqpoly_set_degree(motion, -1);
  dqpoly_set_degree(motion, count - 1);
  for (long i = 0; i < count; i++) {
    const num *w = fit->weights.at + 4 * i;
    vec_scale(control.c + PRIMAL, w, scales.at, 4);
    num_clear(control.c + DUAL);
    vec_scale(control.c + DUAL + 1, S->points.at + 3 * fit->supports.at[i], scales.at + 1, 3);
    quat_mul(control.c + DUAL, control.c + DUAL, w);
    for (long k = 0; k < count; k++)
      vec_addmul(dqpoly_at(motion, k), control.c, basis.at + i * count + k, 8);
  }
  vec_make_primitive(motion->all.at, motion->all.length, NULL);
}

/* Whether a member of a family has its full degree and a primal part without real factor, so that
   it is a chain of revolute joints. */
static bool is_generic(const dqpoly *motion) {
  if (vec_is_zero(dqpoly_lead(motion), 4) != NO) return false;
  if (!dqpoly_is_exact(motion)) return true;
  AUTO(poly) c = {0};
  dqpoly_real_gcd(&c, motion, PRIMAL, 4);
  return poly_degree(&c) == 0;
}

enum { CHOOSY_ATTEMPTS = 16, ATTEMPTS = 64 };

/* A power of two near an eighth of the extent of the points, and 1 if they have none. */
static void detour_size(num *size, const samples *S) {
  AUTO(num) difference = {0};
  WITH(arb, value);
  WITH(mag, largest);
  WITH(mag, bound);
  for (long i = 3; i < S->points.length; i++) {
    num_sub(&difference, S->points.at + i, S->points.at + i % 3);
    num_get_arb(value, &difference, 30);
    arb_get_mag(bound, value);
    mag_max(largest, largest, bound);
  }
  WITH(fmpq, power);
  long exponent = mag_is_special(largest) ? 0 : fmpz_get_si(MAG_EXPREF(largest)) - 3;
  fmpq_one(power);
  (exponent >= 0 ? fmpq_mul_2exp : fmpq_div_2exp)(power, power, (ulong)FLINT_ABS(exponent));
  num_set_fmpq(size, power);
}

/* Appends a time between those of points k and k + 1, or beside the finite one, that is new. */
static void add_time(time_list *times, long k) {
  time_value *added = time_list_push(times);
  const time_value *a = times->at + k, *b = a + 1;
  for (long parts = 2, i = 0; i + 1 < times->length; parts++) {
    time_gap(&added->value, b, a);
    num_div_si(&added->value, &added->value, parts);
    num_add(&added->value, &added->value, &(a->infinite ? b : a)->value);
    for (i = 0; i + 1 < times->length && time_equal(added, times->at + i) != YES;) i++;
  }
}

/* A solution satisfies the Study condition only if it has 2 degree + 1 points, so the missing ones
   are made up: each a little aside from the middle of two given ones. */
static void add_points(samples *more, time_list *times, const samples *S, long degree, rng *choices,
                       long attempt) {
  AUTO(num) size = {0}, aside = {0};
  long added = 2 * degree + 1 - S->count;
  detour_size(&size, S);
  time_list_set(times, S->times);
  numvec_set(&more->points, &S->points);
  for (long i = 0; i < added; i++) {
    long k = (2 * i + 1) * (S->count - 1) / (2 * added);
    add_time(times, k);
    for (long c = 3 * k; c < 3 * k + 3; c++) {
      num *x = numvec_push(&more->points);
      num_add(x, S->points.at + c, S->points.at + c + 3);
      num_div_si(x, x, 2);
      num_set_frac(&aside, rng_between(choices, -4 - attempt, 4 + attempt), 4);
      num_addmul(x, &aside, &size);
    }
  }
  vec_make_primitive(more->points.at, more->points.length, &more->scale);
  num_mul(&more->scale, &more->scale, &S->scale);
  more->count = S->count + added;
  more->made_up = added;
  more->times = times;
}

/* A motion of this degree that misses no point. General added points give one. */
static ratmo_status choose_member(interpolation *fit, dqpoly *motion, const samples *S, long degree,
                                  long kappa, context *ctx) {
  AUTO(dqpoly) unwanted = {0};
  AUTO(indices) missed = {0};
  rng choices = {(uint64_t)S->choice->seed};
  if (!motion) motion = &unwanted;
  for (long attempt = 0; attempt < ATTEMPTS; attempt++) {
    AUTO(samples) more = {0};
    AUTO(time_list) times = {0};
    AUTO(matrix) kernel = {0};
    add_points(&more, &times, S, degree, &choices, attempt);
    TRY(solve(&kernel, &fit->supports, &more, degree, ctx));
    if (kernel.rows > 1 || find_missed(&missed, kernel.all.at, &fit->supports, &more) != NO)
      continue;
    numvec_swap(&fit->weights, &kernel.all);
    normalize(&fit->weights);
    assemble(motion, fit, &more, kappa);
    if (attempt >= CHOOSY_ATTEMPTS || is_generic(motion)) return RATMO_OK;
  }
  return FAIL(ctx, RATMO_UNDECIDED, "no member of the family was found that meets every point");
}

static bool solve_regular_quickly(interpolation *fit, dqpoly *motion, const samples *S,
                                  long kappa) {
  AUTO(vec3) scales = {0};
  if (motion) part_scales(scales.c, S, kappa);
  if (!points_solve_wide(&fit->weights, motion, S->points.at, S->times, scales.c)) return false;
  fit->status = FIT_REGULAR;
  fit->rank = S->count / 2;
  points_supports(&fit->supports, S->count, fit->rank);
  return true;
}

static ratmo_status diagnose(interpolation *fit, dqpoly *motion, samples *S, long kappa,
                             context *ctx) {
  AUTO(matrix) kernel = {0};
  long degree = (S->count - 1) / 2;
  if (!ctx->no_kernels && solve_regular_quickly(fit, motion, S, kappa)) return RATMO_OK;
  if (!ctx->no_kernels) integer_times(&S->ticks, S->times);
  TRY(solve(&kernel, &fit->supports, S, degree, ctx));
  if (kernel.rows == 0) {
    fit->status = FIT_FAMILY;
    fit->rank = degree;
    return choose_member(fit, motion, S, degree + 1, kappa, ctx);
  }
  /* The solutions are C_min times a polynomial, of degree up to degree - rank. */
  fit->rank = degree + 1 - kernel.rows;
  if (fit->rank < degree) TRY(solve(&kernel, &fit->supports, S, fit->rank, ctx));
  if (kernel.rows == 0) return FAIL(ctx, RATMO_UNDECIDED, "the rank is open at this precision");
  truth missed = find_missed_quickly(&fit->unattainable, &kernel.all, &fit->supports, S);
  if (missed == MAYBE) return FAIL(ctx, RATMO_UNDECIDED, "a weight may be zero at this precision");
  if (missed == NO) {
    fit->status = 2 * fit->rank + 1 == S->count ? FIT_REGULAR : FIT_LOWER_DEGREE;
    numvec_swap(&fit->weights, &kernel.all);
    normalize(&fit->weights);
    if (motion) assemble(motion, fit, S, kappa);
    return RATMO_OK;
  }
  fit->status = FIT_UNATTAINABLE;
  fit->raised = S->choice->raise_degree;
  if (fit->raised) return choose_member(fit, motion, S, S->count - fit->rank, kappa, ctx);
  AUTO(text) list = {0};
  fit->supports.length = 0;
  text_list(&list, &fit->unattainable);
  return FAIL(ctx, RATMO_NO,
              "no motion of degree %ld or less reaches point%s %s and all the others", S->count / 2,
              plural(fit->unattainable.length), text_get(&list));
}

ratmo_status points_interpolate(interpolation *fit, dqpoly *motion, const problem *task,
                                context *ctx) {
  AUTO(samples) S = {.count = problem_count(task), .times = &fit->times, .choice = &task->choice};
  AUTO(poly) defect = {0};
  interpolation_clear(fit);
  if (motion) dqpoly_clear(motion);
  time_list_set(&fit->times, &task->times);
  if (task->times.length == 0) time_list_set_even(&fit->times, S.count);
  numvec_set(&S.points, &task->values);
  vec_make_primitive(S.points.at, S.points.length, &S.scale);
  ratmo_status status = diagnose(fit, motion, &S, convention_kappa(task->convention), ctx);
  if (motion) dqpoly_dot(&defect, motion, PRIMAL, DUAL);
  if (status == RATMO_OK && vec_is_zero(defect.at, defect.length) == NO)
    status = FAIL(ctx, RATMO_UNDECIDED, "the motion fails the Study condition");
  if (status == RATMO_UNDECIDED) {
    fit->status = FIT_UNDECIDED;
    if (motion) dqpoly_clear(motion);
  }
  return status;
}
