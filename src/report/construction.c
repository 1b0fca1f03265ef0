/* What the report says of the mechanism. */
#include "report/report.h"

#include "document/construct.h"
#include "mechanism/singularities.h"

#include <string.h>

enum { MOST_JOINTS_SHOWN = 24 };

const char *report_mechanism_kind(const construction *K) {
  bool has_rungs = K->method == METHOD_LADDER || K->method == METHOD_BRACED;
  return !K->kind || (has_rungs && K->X.G.cell_count == 1) ? "general" : K->kind;
}

static void write_name(text *words, const construction *K) {
  static const char *const names[][2] = {{"goldberg", "Goldberg's loop"},
                                         {"sarrus", "Sarrus's loop"},
                                         {"braced", "a braced loop"},
                                         {"ladder", "a ladder"}};
  const char *name = "a single loop";
  for (long k = 0; k < COUNT_OF(names); k++)
    if (strcmp(report_mechanism_kind(K), names[k][0]) == 0) name = names[k][1];
  text_printf(words, "%s of %ld joints", name, K->joints);
}

static long count_sliders(const machine *X) {
  long count = 0;
  for (long i = 0; i < X->G.length; i++) count += X->axes[X->G.at[i].first].prismatic;
  return count;
}

void report_construction_verdict(text *words, const document *doc) {
  const construction *K = &doc->built;
  if (K->method == METHOD_UNDECIDED)
    text_put(words, "No mechanism is proved to have one degree of freedom at this precision. ");
  if (!document_has_machine(doc) || K->method == METHOD_LINKAGE) return;
  long sliders = count_sliders(&K->X);
  if (K->method == METHOD_JOINT) {
    text_printf(words, "The mechanism is one %s joint. ", sliders ? "prismatic" : "revolute");
    return;
  }
  text_put(words, "The mechanism to build is ");
  write_name(words, K);
  if (sliders > 0) text_printf(words, ", %ld of them sliders", sliders);
  text_put(words,
           ", proved to have one degree of freedom. Other commands take it with --mechanism. ");
  if (sliders > 0)
    text_put(words, "The motion is unbounded, so real sliders cover only a part of it. ");
}

/* Appends "90, 270" for the driving angles of these places. */
static void list_angles(text *list, const time_list *times, const mechanism *M) {
  AUTO(phase) s = {0};
  AUTO(num) angle = {0};
  for (const time_value *t = times->at; t < times->at + times->length; t++) {
    phase_of_time(&s, M->F, t);
    mechanism_driving_angle(&angle, M, &s);
    angle_in_degrees(&angle, &angle, 64);
    text_put(list, list->length > 0 ? ", " : "");
    report_number(list, &angle, 4);
  }
}

static void write_branch_points(text *words, const document *doc) {
  AUTO(context) ctx = {0};
  AUTO(singularities) R = {0};
  mechanism M = document_machine(doc);
  for (M.cell = 0; M.cell < M.G->cell_count; M.cell++) {
    singularities_find(&R, &M, &ctx);
    for (int open = 0; open < 2; open++) {
      AUTO(text) list = {0};
      list_angles(&list, open ? &R.doubts : &R.drops, &M);
      if (list.length == 0) continue;
      text_printf(words,
                  open ? "Whether the rank of cell %ld drops is undecided near %s degrees. "
                       : "The rank of cell %ld drops at %s degrees. ",
                  M.cell, text_get(&list));
    }
  }
  text_put(words, words->length > 0 ? "At such a driving angle the mechanism may change its branch."
                                    : "Its rank never drops, so it cannot change its branch.");
}

void report_construction(text *out, const document *doc) {
  const machine *X = &doc->built.X;
  AUTO(text) words = {0};
  if (X->G.length < 2) return;
  text_put(&words, "The mechanism is ");
  write_name(&words, &doc->built);
  text_printf(&words, " and %ld links", X->G.links);
  if (X->G.cell_count > 1) text_printf(&words, " in %ld cells", X->G.cell_count);
  text_printf(&words, ". Link %ld is the base, link %ld carries the tool, and joint %ld drives. ",
              X->G.base, X->G.tool, X->G.drive);
  text_put(&words, "Its axes at home, where t is infinite:");
  text_put(out, "\n");
  report_paragraph(out, &words);
  text_printf(out, "  %-9s%-8s%36s%36s\n", "joint", "links", "direction", "point");
  for (long i = 0; i < FLINT_MIN(X->G.length, MOST_JOINTS_SHOWN); i++) {
    const edge *E = X->G.at + i;
    const joint *J = X->axes + E->first;
    text_printf(&words, "%ld-%ld", E->links[0], E->links[1]);
    text_printf(out, "  %-4ld%-5s%-8s", i, J->prismatic ? "P" : "R", text_get(&words));
    text_truncate(&words, 0);
    for (int k = 0; k < 6; k++) report_cell(out, (k < 3 ? J->direction.c : J->point.c) + k % 3, 12);
    text_put(out, "\n");
  }
  if (X->G.length > MOST_JOINTS_SHOWN)
    text_printf(out, "  and %ld more\n", X->G.length - MOST_JOINTS_SHOWN);
  else
    write_branch_points(&words, doc);
  report_paragraph(out, &words);
}
