/* What the report says of a factorization. */
#include "report/report.h"

#include "number/decimal.h"
#include "number/notation.h"

enum { MOST_JOINTS_SHOWN = 16 };

static const char *variable(const factorization *F, const char *t) {
  return F->shifted ? "s" : t;
}

void report_factors_verdict(text *words, const document *doc, const char *t) {
  const factorization *F = &doc->factors;
  if (F->status == FACTOR_ABSENT || F->status == FACTOR_UNDECIDED) return;
  const char *subject = doc->task.kind == PROBLEM_MOTION ? "This motion" : "It";
  if (F->status == FACTOR_NONE) {
    bool at_infinity = F->shifted && num_is_exact_zero(&F->pole);
    text_printf(words,
                "%s has no factorization%s, with proof: no chain of revolute and prismatic joints"
                " performs it%s, because its translation has a multiple pole at %s = %s",
                subject, doc->guide.substituted ? " in t" : "",
                doc->guide.substituted || doc->task.curve.length > 0 ? " with factors linear in t"
                                                                     : "",
                at_infinity ? "t" : variable(F, t), at_infinity ? "inf" : "");
    if (!at_infinity) notation_number(words, &F->pole);
    text_put(words, ". ");
    return;
  }
  if (F->count > 0 && F->degree == 0) {
    text_printf(words, "%s is constant and needs no joint. ", subject);
    return;
  }
  text_printf(words, "%s ", subject);
  if (F->status == FACTOR_SINGULAR) text_put(words, "is singular, and ");
  if (F->status == FACTOR_COFACTOR) {
    text_printf(words, "is singular and has no factorization %s. Times the cofactor ",
                poly_degree(&F->content) > 0 ? "without its real factor" : "as written");
    notation_polynomial(words, &F->cofactor, variable(F, t));
    text_put(words, ", which leaves the motion as it is, it ");
  }
  text_put(words, "has ");
  if (F->count == 0) {
    text_put(words, "a factorization. ");
    return;
  }
  if (F->finite)
    notation_number(words, &F->total);
  else
    text_put(words, "infinitely many");
  /* Balls take the Study condition of their input on trust. */
  const char *assurance = doc->precision ? "enclosed " : "certified ";
  bool all = F->finite && fmpz_equal_si(&F->total.z, F->count);
  text_printf(words, " %sfactorization%s into %ld joint%s", all ? assurance : "",
              all ? plural(F->count) : "s", F->degree, plural(F->degree));
  if (!all)
    text_printf(words, "; %ld %sone%s listed (%s)", F->count, assurance,
                F->count == 1 ? " is" : "s are",
                F->finite ? "--all lists every one" : "--seed picks others");
  text_put(words, ". ");
}

static void explain(text *words, const factorization *F, const char *t) {
  if (poly_degree(&F->content) > 0) {
    text_put(words, "The real factor ");
    notation_polynomial(words, &F->content, "t");
    text_put(words, " moves nothing and is left out. ");
  }
  if (F->shifted) {
    text_printf(words, "The motion has no pose at t = inf, so the joints use s, where %s = ", t);
    notation_number(words, &F->shift);
    text_put(words, " + 1/s. ");
  }
  if (F->status == FACTOR_GENERIC) return;
  text_put(words, "Singular means that the turning part has a real factor, here c = ");
  notation_polynomial(words, &F->c, variable(F, t));
  if (F->status != FACTOR_NONE) {
    text_put(words, ". The test for a factorization gives g = ");
    notation_polynomial(words, &F->g, variable(F, t));
    text_put(words, " and S = ");
    notation_polynomial(words, &F->cofactor, variable(F, t));
  }
  text_put(words, ". ");
  if (F->status == FACTOR_COFACTOR)
    text_put(words, "Every cofactor is a multiple of S, so none gives fewer factors. ");
  if (F->chosen.length > 0)
    text_put(words, "Exact joints would need a large number field, so they are enclosed; exact"
                    " points on the chosen axes say which ones are meant. ");
}

static void explain_freedom(text *words, const factorization *F, const indices *names) {
  long count = F->freedom.length / 3;
  if (count == 0) return;
  text_printf(words, "Freedom: the ax%s of ", count == 1 ? "is" : "es");
  for (long k = 0; k < count; k++) {
    if (k > 0) text_put(words, k + 1 == count ? " and " : ", ");
    report_joint_name(words, names->at[factorization_id(F, 0, F->freedom.at[3 * k + 2])]);
  }
  text_printf(words,
              " may %smove to almost any parallel line (2 parameters), and other joints follow. ",
              count == 1 ? "" : "each ");
}

static void write_in_full(text *out, const num *x) {
  if (!notation_exact(out, x)) notation_number(out, x);
}

static void write_factor(text *out, const num *h, const char *t, bool in_full) {
  static const char *const units[] = {"", "i", "j", "k", "eps", "eps i", "eps j", "eps k"};
  AUTO(num) minus = {0};
  long start = out->length;
  text_put(out, t);
  for (int k = 0; k < 8; k++) {
    num_neg(&minus, h + k);
    notation_term(out, start, &minus, units[k], in_full ? write_in_full : notation_number);
  }
}

static void list_factors(text *out, const document *doc, const indices *listed, const char *t,
                         bool in_full) {
  const factorization *F = &doc->factors;
  for (long i = 0; i < listed->length; i++) {
    text_put(out, "  ");
    report_joint_name(out, i);
    text_put(out, " = ");
    write_factor(out, F->pool.at + 8 * listed->at[i], variable(F, t), in_full);
    text_put(out, "\n");
  }
}

static void list_axes(text *out, const document *doc, const indices *listed) {
  text_printf(out, "  %-18s%-40s%s\n", "joint", "direction of the axis", "point on the axis");
  for (long i = 0; i < listed->length; i++) {
    const joint *J = doc->loops.joints + listed->at[i];
    text_put(out, "  ");
    report_joint_name(out, i);
    text_printf(out, " %-10s", J->prismatic ? "slides" : "turns");
    for (int k = 0; k < 3; k++) report_cell(out, J->direction.c + k, 12);
    text_put(out, "   ");
    for (int k = 0; k < 3 && !J->prismatic; k++) report_cell(out, J->point.c + k, 12);
    while (out->bytes[out->length - 1] == ' ') text_truncate(out, out->length - 1);
    text_put(out, "\n");
  }
}

static void list_rows(text *words, const factorization *F, const indices *names) {
  text_put(words, "Each factorization, as joints from base to tool: ");
  for (long r = 0; r < F->count; r++) {
    text_printf(words, "%ld:", r);
    for (long k = 0; k < F->degree; k++) {
      text_put(words, k > 0 ? "-" : "");
      report_joint_name(words, names->at[factorization_id(F, r, k)]);
    }
    text_put(words, r + 1 < F->count ? " " : ". ");
  }
}

void report_factors(text *out, const document *doc, const ranking *R, const report_request *request,
                    const char *t) {
  const factorization *F = &doc->factors;
  if (F->status == FACTOR_ABSENT || F->status == FACTOR_UNDECIDED) return;
  AUTO(text) words = {0};
  AUTO(indices) names = {0}, listed = {0};
  factorization_name_factors(&names, &listed, F);
  bool shown = listed.length > 0 && listed.length <= MOST_JOINTS_SHOWN;
  bool for_task = doc->task.kind != PROBLEM_MOTION;
  if (for_task) report_linkages(out, doc, R, shown ? &names : NULL, request);
  explain(&words, F, t);
  if (shown) list_rows(&words, F, &names);
  if (F->idle > 0)
    text_printf(&words,
                "The path needs only the first %ld joints of chain 0, since the rest only"
                " turn the tool about its origin. ",
                F->degree - F->idle);
  if (shown) explain_freedom(&words, F, &names);
  if (!shown && listed.length > 0)
    text_printf(&words, "The %ld different joints are too many for this report; --json has them.",
                listed.length);
  if (words.length > 0) text_put(out, "\n");
  report_paragraph(out, &words);
  /* Someone who gave a polynomial wants polynomials back; others want axes. */
  if (shown && (!doc->loops.present || request->exact || doc->task.kind == PROBLEM_MOTION))
    list_factors(out, doc, &listed, t, request->exact);
  if (shown && doc->loops.present && (doc->task.kind != PROBLEM_MOTION || listed.length <= 8))
    list_axes(out, doc, &listed);
  if (!for_task) report_linkages(out, doc, R, shown ? &names : NULL, request);
}
