#include "report/report.h"

#include "number/decimal.h"
#include "number/field.h"
#include "number/notation.h"
#include "read/input.h"
#include "report/doubles.h"
#include "report/quality.h"

#include <string.h>

static void describe_group(text *words, const document *doc) {
  AUTO(shape) group = {0};
  shape_of_motion(&group, &doc->motion, document_kappa(doc));
  static const char *const sentences[] = {
      [SHAPE_UNDECIDED] = "Whether the motion is planar or spherical is undecided",
      [SHAPE_REST] = "The body stands still",
      [SHAPE_TRANSLATION] = "The motion is a translation: the body does not turn",
      [SHAPE_ROTATION] = "The motion is a rotation about one axis, along ",
      [SHAPE_PLANAR] = "The motion is planar: every axis is along ",
      [SHAPE_SPHERICAL] = "The motion is spherical: every axis passes",
      [SHAPE_SPATIAL] = "The motion is spatial"};
  text_put(words, sentences[group.kind]);
  if (shape_is_planar(&group)) notation_vector(words, group.normal.c, 3);
  if (shape_is_spherical(&group)) {
    text_put(words, " through ");
    notation_vector(words, group.centre.c, 3);
  }
  text_put(words, ". ");
}

static void write_exact(text *out, const num *x) {
  if (!notation_exact(out, x)) text_repeat(out, '?', 2L * REPORT_WIDTH); /* too long to show */
}

static void write_rounded(text *out, const num *x) {
  if (num_is_zero(x) == MAYBE) text_put(out, "~");
  decimal_write_rounded(out, x, 6);
}

/* One line for each coordinate that is not zero; false if one is too long. */
static bool write_coordinates(text *out, const dqpoly *C, void (*write)(text *, const num *),
                              int width) {
  static const char *const units[] = {"1", "i", "j", "k", "eps", "eps i", "eps j", "eps k"};
  AUTO(poly) part = {0};
  for (int k = 0; k < 8; k++) {
    long start = out->length;
    dqpoly_get_part(&part, C, k);
    if (part.length == 0) continue;
    text_printf(out, "  %-5s  ", units[k]);
    notation_polynomial_with(out, &part, "t", write);
    if (out->length - start > width + 20) return false;
    text_put(out, "\n");
  }
  return true;
}

/* Over Q(sqrt D) the motion is A + sqrt(D) B, and these two have shorter lines than their sum. */
static bool write_over_surd(text *out, text *words, const dqpoly *C) {
  field *K = vec_field(C->all.at, C->all.length);
  if (field_degree(K) != 2) return false;
  AUTO(num) root = {0};
  WITH(fmpq_poly, coordinates);
  WITH(fmpq, q);
  field_generator(&root, K);
  text_put(words, "Its coefficients and times are exact in Q(");
  notation_exact(words, &root);
  text_put(words, "). ");
  text_truncate(out, 0);
  for (int k = 0; k < 2; k++) {
    AUTO(dqpoly) part = {0};
    for (long i = 0; i < C->all.length; i++) {
      field_coordinates(coordinates, C->all.at + i, K);
      fmpq_poly_get_coeff_fmpq(q, coordinates, k);
      num_set_fmpq(numvec_push(&part.all), q);
    }
    if (k == 1) text_put(out, "plus ");
    if (k == 1) notation_exact(out, &root);
    if (k == 1) text_put(out, " times\n");
    if (!write_coordinates(out, &part, write_exact, 4 * REPORT_WIDTH)) return false;
  }
  return true;
}

static void report_motion(text *out, const document *doc) {
  const dqpoly *C = &doc->motion;
  AUTO(text) words = {0}, lines = {0};
  bool exact = dqpoly_is_exact(C),
       shown = exact && write_coordinates(&lines, C, write_exact, REPORT_WIDTH);
  describe_group(&words, doc);
  text_put(&words, "Its eight polynomials give the body's turn (1, i, j, k) and shift (eps)");
  text_put(&words, exact ? "; they meet the Study condition of a rigid motion exactly. " : ". ");
  if (exact && !shown) shown = write_over_surd(&lines, &words, C);
  if (!shown) {
    AUTO(dqpoly) scaled = {0};
    const num *largest = dqpoly_lead(C);
    for (int k = 1; k < 8; k++)
      if (num_is_zero(largest) != NO) largest = dqpoly_lead(C) + k;
    dqpoly_to_ball(&scaled, C, 64);
    if (exact) vec_divide(scaled.all.at, scaled.all.at, largest, scaled.all.length);
    text_truncate(&lines, 0);
    shown = write_coordinates(&lines, &scaled, write_rounded, REPORT_WIDTH);
    text_put(&words, shown && !exact ? "Rounded here; --json has them with their radii:"
                     : shown         ? "Scaled and rounded here; --json has them in full:"
                                     : "They are too long for this report; --json has them.");
  }
  text_put(out, "\n");
  report_paragraph(out, &words);
  if (shown) text_put(out, text_get(&lines));
}

static bool was_fitted(const document *doc, problem_kind kind) {
  return doc->task.kind == kind && doc->fit.status != FIT_ABSENT;
}

/* For a curve, or where a simpler motion serves, the mechanism is the answer and comes first. */
static bool mechanism_leads(const document *doc) {
  return construction_exists(&doc->built) && (doc->task.curve.length > 0 || doc->guide.simpler);
}

static void chains_verdict(text *words, const document *doc, const ranking *R, long named,
                           const char *t) {
  report_factors_verdict(words, doc, t);
  report_linkages_verdict(words, doc);
  report_flaws(words, doc, R, named);
}

/* A paragraph on the factorization of a motion whose verdict has left it out. */
static void report_chains(text *out, const char *subject, const document *doc, const ranking *R,
                          const char *t) {
  AUTO(text) words = {0};
  text_put(&words, subject);
  chains_verdict(&words, doc, R, -1, t);
  text_put(out, "\n");
  report_paragraph(out, &words);
}

static void report_simpler(text *out, const document *doc, bool exact) {
  const document *simpler = doc->guide.simpler;
  const char *t = doc->guide.substituted ? "u" : "t";
  AUTO(ranking) R = {0};
  if (!simpler || simpler->factors.degree == 0) return;
  ranking_find(&R, simpler);
  report_chains(out, "The mechanism comes from the simpler motion, which --json has under guide. ",
                simpler, &R, t);
  long linkage = doc->built.method == METHOD_LINKAGE ? doc->built.linkage : -1;
  report_factors(out, simpler, &R, &(report_request){linkage, exact}, t);
}

void report_verdict(text *words, const document *doc, const char *failure, const ranking *R,
                    long named) {
  if (*failure) text_printf(words, "Undecided: %s. ", failure);
  report_times_verdict(words, doc);
  if (was_fitted(doc, PROBLEM_POINTS)) report_points_verdict(words, doc);
  if (was_fitted(doc, PROBLEM_POSES)) report_poses_verdict(words, doc);
  if (doc->task.kind == PROBLEM_MOTION && doc->factors.status == FACTOR_ABSENT &&
      doc->task.curve.length == 0 && document_has_motion(doc))
    text_printf(words, "This is a motion polynomial of degree %ld. ", dqpoly_degree(&doc->motion));
  report_curve_verdict(words, doc);
  if (!mechanism_leads(doc) || named >= 0) chains_verdict(words, doc, R, named, "t");
  report_guide_verdict(words, doc);
  report_construction_verdict(words, doc);
  bool measured = named >= 0 && qualities_at(R->measured, named);
  if (R->measured) quality_verdict(words, doc, R->measured, measured ? named : QUALITY_OF_ALL);
  bool missed = !document_has_motion(doc) && doc->fit.status != FIT_UNDECIDED;
  bool unbuilt = doc->factors.status == FACTOR_NONE && !construction_exists(&doc->built);
  if (doc->fit.status != FIT_ABSENT && (missed || unbuilt))
    text_put(words, "The command ratmo fit searches for a linkage that comes within a tolerance. ");
  input_warning(words, &doc->task);
}

/* The times, the family and the polynomials. */
static void report_origin(text *out, const document *doc) {
  if (was_fitted(doc, PROBLEM_POINTS)) report_points(out, doc);
  if (was_fitted(doc, PROBLEM_POSES)) report_poses(out, doc);
  if (document_has_motion(doc)) report_motion(out, doc);
}

void report_document(text *out, const document *doc, const char *failure,
                     const report_request *request) {
  if (doc->rounded) {
    report_doubles(out, doc, failure, request);
    return;
  }
  AUTO(text) words = {0};
  AUTO(ranking) R = {0};
  AUTO(qualities) measured = {0};
  ranking_find(&R, doc);
  qualities_find(&measured, doc, QUALITY_OF_ALL);
  R.measured = &measured;
  report_verdict(&words, doc, failure, &R, request->linkage);
  report_paragraph(out, &words);
  if (out->length > 0) text_put(out, "\n");
  input_report(out, &doc->task);
  report_solutions(out, doc);
  if (doc->precision) report_balls(out, doc, *failure);
  ranking_prefer_driven(&R);
  /* For a task or a curve the machine is the answer, and the motion is how it was found. */
  bool is_task = doc->task.kind != PROBLEM_MOTION;
  bool motion_last = (is_task && doc->loops.length > 0) || mechanism_leads(doc);
  bool built_first = motion_last && request->linkage < 0;
  if (built_first) report_construction(out, doc);
  if (!motion_last) report_origin(out, doc);
  if (mechanism_leads(doc) && request->linkage < 0) report_chains(out, "", doc, &R, "t");
  report_factors(out, doc, &R, request, "t");
  report_simpler(out, doc, request->exact);
  if (!built_first) report_construction(out, doc);
  if (motion_last && is_task) text_put(out, "\n");
  if (motion_last) report_origin(out, doc);
}
