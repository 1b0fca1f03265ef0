/* The answers of eval, locate and mobility. */
#include "io/output/answers.h"

#include "io/output/report.h"
#include "number/decimal.h"
#include "number/notation.h"
#include "number/value.h"

void answer_time(json *parent, const char *key, const moment *t, long digits) {
  if (t->infinite)
    json_add_string(parent, key, "inf");
  else
    value_add(parent, key, &t->value, digits);
}

void answer_instant(json *node, const instant *P, long digits) {
  answer_time(node, "t", &P->t, digits);
  value_add(node, "angle", &P->angle, digits);
}

void answer_write_time(text *out, const moment *t) {
  if (t->infinite || (t->value.kind == NUM_BALL && !arb_is_finite(&t->value.ball)))
    text_put(out, t->infinite ? "inf" : "~inf");
  else
    notation_number(out, &t->value);
}

void answer_write_degrees(text *out, const num *radians) {
  AUTO(num) degrees = {0};
  angle_in_degrees(&degrees, radians, 64);
  decimal_write_rounded(out, &degrees, 6);
  text_put(out, " degrees");
}

static void write_row(text *out, const char *name, const num *x, long n) {
  text_printf(out, "  %-10s", name);
  for (long k = 0; k < n; k++) report_cell(out, x + k, 13);
  text_put(out, "\n");
}

static void report_posture(text *out, const posture *P, const mechanism *M, long index) {
  AUTO(dq) unit = {0};
  AUTO(num) norm = {0};
  text_put(out, "At t = ");
  answer_write_time(out, &P->t);
  if (M->loop) {
    text_printf(out, " linkage %ld has the driving angle ", index);
    answer_write_degrees(out, &P->angle);
  }
  text_put(out, M->loop ? ". The tool's pose:\n" : " the tool has this pose:\n");
  write_row(out, "origin", P->origin.c, 3);
  for (long row = 0; row < 3; row++)
    write_row(out, row ? "" : "rotation", P->rotation.at + 3 * row, 3);
  quat_norm(&norm, P->pose.c);
  num_sqrt(&norm, &norm, 64);
  vec_divide(unit.c, P->pose.c, &norm, 8);
  write_row(out, "primal", unit.c, 4);
  write_row(out, "dual", unit.c + DUAL, 4);
  text_put(out, M->loop ? "The joints in loop order, measured from home:\n"
                        : "There is no linkage, and so there are no joint angles.\n");
  for (long i = 0; i < P->values.length; i++) {
    bool slides = mechanism_joint(M, i)->prismatic;
    text_printf(out, "  joint %-3ld %s by ", i, slides ? "slides" : "turns");
    if (slides)
      decimal_write_rounded(out, P->values.at + i, 6);
    else
      answer_write_degrees(out, P->values.at + i);
    text_put(out, "\n");
  }
}

void answer_eval(const answer *A, const posture *P, const mechanism *M) {
  answer_time(A->tree, "t", &P->t, A->digits);
  value_add_vector(A->tree, "pose", P->pose.c, 8, A->digits);
  value_add_vector(A->tree, "origin", P->origin.c, 3, A->digits);
  value_add_table(A->tree, "rotation", P->rotation.at, 3, 3, A->digits);
  if (M->loop) {
    json_add_integer(A->tree, "linkage", A->linkage);
    value_add(A->tree, "angle", &P->angle, A->digits);
  }
  value_add_vector(A->tree, "angles", P->values.at, P->values.length, A->digits);
  report_posture(A->report, P, M, A->linkage);
}
