/* What the report says of linkages. */
#include "report/report.h"

#include "document/figures.h"
#include "mechanism/mobility.h"
#include "report/quality.h"
#include "report/warnings.h"

enum { MOST_LINKAGES_SHOWN = 9, MOST_ROWS_SHOWN = 16, MOST_ANGLES_SHOWN = 21 };

void report_linkages_verdict(text *words, const document *doc) {
  const linkages *L = &doc->loops;
  if (L->length == 0) return;
  const linkage *first = L->at;
  long count = first->joints.length;
  if (first->kind == KIND_OPEN_CHAIN) {
    text_put(words, "That gives an open chain, and no closed loop. ");
    return;
  }
  if (first->kind == KIND_SHARED_JOINT) {
    text_printf(words, "The chains have a link in common, so %s closes only in part. ",
                L->length == 1 ? "their linkage" : "each of their linkages");
    return;
  }
  text_printf(words, "They close %s%ld ", L->complete ? "" : "more than ", L->length);
  if (count == 4 || count == 6)
    text_printf(words, "%s linkage%s. ",
                count == 6                    ? "six-joint"
                : first->kind == KIND_BENNETT ? "Bennett"
                                              : "four-joint",
                plural(L->length));
  else
    text_printf(words, "linkage%s of %ld joints. ", plural(L->length), count);
}

void report_flaws(text *words, const document *doc, const ranking *R, long named) {
  if (0 <= named && named < R->length && flaws_grade(&ranking_entry(R, named)->flaws) > 0)
    warning_of_linkage(words, doc, named, R);
  else
    warning_of_all(words, R);
}

void report_grade(text *out, const ranking *R, long k) {
  const flaws *F = &R->at[k].flaws;
  if (flaws_grade(F) == (k > 0 ? flaws_grade(&R->at[k - 1].flaws) : 0)) return;
  text_put(out, "  with ");
  warning_label(out, F);
  text_put(out, ":\n");
}

static void write_loop(text *out, const linkage *loop, const indices *names) {
  for (long i = 0; i < loop->joints.length && names; i++) {
    text_put(out, i > 0 ? "-" : "");
    report_joint_name(out, names->at[loop->joints.at[i]]);
  }
}

static void write_angle(text *out, const num *radians) {
  AUTO(num) degrees = {0};
  angle_in_degrees(&degrees, radians, 64);
  report_cell(out, &degrees, 12);
}

static void write_driving_angles(text *out, const document *doc, long index, const indices *names) {
  AUTO(numvec) angles = {0};
  AUTO(text) words = {0};
  mechanism M = document_mechanism(doc, index);
  driving_angles_find(&angles, &M, &doc->fit.times);
  if (angles.length == 0) return;
  text_put(&words, "Driving angles at joint ");
  if (names)
    report_joint_name(&words, names->at[M.loop->joints.at[0]]);
  else
    text_printf(&words, "0 of linkage %ld", index);
  text_printf(&words, " for the %s, in degrees: ", problem_key(doc->task.kind));
  for (long i = 0; i < FLINT_MIN(angles.length, MOST_ANGLES_SHOWN); i++) {
    angle_in_degrees(angles.at + i, angles.at + i, 64);
    report_number(&words, angles.at + i, 4);
    text_put(&words, i + 1 < angles.length ? ", " : ".");
  }
  if (angles.length > MOST_ANGLES_SHOWN) text_put(&words, "...");
  report_paragraph(out, &words);
}

static void write_mobility(text *out, const flaws *F) {
  if (!F->mobility_known)
    text_put(out, "undecided");
  else
    text_printf(out, "%ld", F->mobility);
}

static void write_row(text *out, const document *doc, const standing *S, const num *size,
                      const indices *names) {
  AUTO(text) cell = {0};
  AUTO(numvec) figures = {0};
  mechanism M = document_mechanism(doc, S->index);
  text_printf(&cell, "%ld, %ld", M.loop->branches[0], M.loop->branches[1]);
  text_printf(out, "  %-9ld%-8s%-16s", S->index, text_get(&cell), linkage_kind_name(M.loop->kind));
  figures_find(&figures, &M, size);
  for (long k = 0; k < (num_is_zero(size) == NO ? FIGURE_COUNT : FIGURE_SIZE); k++) {
    text_truncate(&cell, 0);
    if (k < figures.length) report_number(&cell, figures.at + k, 3);
    text_printf(out, " %9s", k < figures.length ? text_get(&cell) : "?");
  }
  text_truncate(&cell, 0);
  write_mobility(&cell, &S->flaws);
  text_printf(out, " %9s%s", text_get(&cell), names ? "  " : "");
  write_loop(out, M.loop, names);
  text_put(out, linkage_is_undecided(M.loop) ? "  (a special position is undecided)\n" : "\n");
}

static void write_bounds(text *out, bounds x, int width) {
  AUTO(text) cell = {0};
  quality_write_bounds(&cell, x);
  text_printf(out, " %*s", width, text_get(&cell));
}

/* A row for a linkage that has a quality, and so mobility 1. */
static void write_driven_row(text *out, const document *doc, long index, const quality *Q,
                             const num *size, const indices *names) {
  AUTO(text) cell = {0};
  AUTO(numvec) figures = {0};
  mechanism M = document_mechanism(doc, index);
  if (names) report_joint_name(&cell, names->at[M.loop->joints.at[Q->drive]]);
  if (!names) text_printf(&cell, "%ld", Q->drive);
  text_printf(out, "  %-8ld%-16s%-5s", index, linkage_kind_name(M.loop->kind), text_get(&cell));
  write_bounds(out, Q->speed_ratio, 11);
  write_bounds(out, Q->transmission, 13);
  figures_find(&figures, &M, size);
  for (long k = FIGURE_SHORTEST; k < FIGURE_COUNT; k++) {
    text_truncate(&cell, 0);
    if (k < figures.length) report_number(&cell, figures.at + k, 3);
    text_printf(out, " %*s",
                k == FIGURE_SHORTEST   ? 8
                : k + 1 < FIGURE_COUNT ? 9
                                       : 7,
                k < figures.length ? text_get(&cell) : "?");
  }
  text_put(out, names ? "  " : "");
  write_loop(out, M.loop, names);
  text_put(out, linkage_is_undecided(M.loop) ? "  (a special position is undecided)\n" : "\n");
}

static void list_linkages(text *out, const document *doc, const ranking *R, const indices *names) {
  AUTO(num) size = {0};
  const linkages *L = &doc->loops;
  long shown = FLINT_MIN(R->length, MOST_LINKAGES_SHOWN);
  document_task_size(&size, doc);
  bool sized = num_is_zero(&size) == NO;
  bool mixed = flaws_grade(&R->at->flaws) != flaws_grade(&R->at[R->length - 1].flaws);
  AUTO(text) words = {0};
  bool driven = sized;
  for (long k = 0; k < shown; k++) driven &= qualities_at(R->measured, R->at[k].index) != NULL;
  if (driven)
    text_printf(&words,
                "The %seasiest to drive first. The speed ratio is that of the fastest joint to the"
                " drive. At a transmission of 0 the linkage can move with its drive locked. The"
                " perimeter is all link lengths and offsets; size is that over the task's.",
                mixed ? "soundest, and then the " : "");
  else
    text_printf(&words, "The %s, by the perimeter: all link lengths and offsets%s.",
                mixed ? "soundest first, and then the smallest" : "smallest first",
                sized ? "; size is that over the task's" : "");
  text_put(out, "\n");
  report_paragraph(out, &words);
  if (driven)
    text_printf(out, "  %-8s%-16s%-5s%12s%14s%9s%10s%8s", "linkage", "kind", "drive", "speed ratio",
                "transmission", "shortest", "perimeter", "size");
  else
    text_printf(out, "  %-9s%-8s%-16s%10s%10s%10s%s%10s", "linkage", "chains", "kind", "links",
                "shortest", "perimeter", sized ? "      size" : "", "mobility");
  text_put(out, names ? "  loop\n" : "\n");
  for (const standing *S = R->at; S < R->at + shown; S++) {
    report_grade(out, R, S - R->at);
    if (driven)
      write_driven_row(out, doc, S->index, qualities_at(R->measured, S->index), &size, names);
    else
      write_row(out, doc, S, &size, names);
  }
  if (L->length > shown) text_printf(out, "  and %ld more\n", L->length - shown);
  for (long k = 0; k < shown && (names || k == 0); k++) {
    long earlier = 0, index = R->at[k].index;
    while (L->at[R->at[earlier].index].joints.at[0] != L->at[index].joints.at[0]) earlier++;
    if (earlier == k) write_driving_angles(out, doc, index, names);
  }
}

static void write_figures(text *out, const document *doc, const standing *S) {
  static const char *const phrases[] = {"The links have a total length of ", ", the shortest ",
                                        "; with the offsets the perimeter is ", ", which is "};
  AUTO(numvec) figures = {0};
  AUTO(num) size = {0};
  AUTO(text) words = {0};
  mechanism M = document_mechanism(doc, S->index);
  document_task_size(&size, doc);
  figures_find(&figures, &M, &size);
  for (long k = 0; k < figures.length; k++) {
    text_put(&words, phrases[k]);
    report_number(&words, figures.at + k, 4);
  }
  if (figures.length > 0)
    text_put(&words, figures.length > FIGURE_SIZE ? " times the size of the task. " : ". ");
  text_put(&words, "The first-order mobility is ");
  write_mobility(&words, &S->flaws);
  text_put(&words, ".");
  report_paragraph(out, &words);
}

static void write_table(text *out, const linkages *L, long index, const indices *names) {
  const linkage *loop = L->at + index;
  AUTO(text) words = {0};
  if (loop->kind == KIND_OPEN_CHAIN)
    text_put(&words, "The open chain has this Denavit-Hartenberg table");
  else
    text_printf(&words, "Linkage %ld (%s) has this Denavit-Hartenberg table", index,
                linkage_kind_name(loop->kind));
  text_put(&words, ", with angles in degrees. ");
  if (loop->kind == KIND_OPEN_CHAIN)
    text_put(&words, "Its last row only leads back to the first joint. ");
  if (loop->shared[0] + loop->shared[1] > 0)
    text_printf(&words,
                "Its branches share %ld joint%s at the base and %ld at the tool, which the table"
                " passes twice. ",
                loop->shared[0], plural(loop->shared[0]), loop->shared[1]);
  if (loop->kind == KIND_BENNETT)
    text_put(&words, "Bennett's conditions hold exactly: no offsets, equal opposite links, and the"
                     " same |a / sin(alpha)| for all. ");
  if (linkage_is_undecided(loop))
    text_put(&words, loop->dh.length ? "Whether a value marked ~0 is exactly zero is undecided. "
                                     : "The table is undecided: two axes may be parallel. ");
  text_put(out, "\n");
  report_paragraph(out, &words);
  if (loop->dh.length == 0) return;
  text_printf(out, "  %-8s%12s%12s%12s%12s   %s\n", "joint", "theta", "d", "a", "alpha",
              "next axis");
  for (long i = 0; i < loop->joints.length; i++) {
    const num *row = loop->dh.at + 4 * i;
    if (names)
      report_joint_name(&words, names->at[loop->joints.at[i]]);
    else
      text_printf(&words, "%ld", i);
    text_printf(out, "  %-4s%-4s", text_get(&words),
                L->joints[loop->joints.at[i]].prismatic ? "P" : "R");
    text_truncate(&words, 0);
    write_angle(out, row + DH_THETA);
    report_cell(out, row + DH_D, 12);
    report_cell(out, row + DH_A, 12);
    write_angle(out, row + DH_ALPHA);
    text_printf(out, "   %s\n", relation_name((relation)loop->relations.at[i]));
  }
}

void report_linkages(text *out, const document *doc, const ranking *R, const indices *names,
                     const report_request *request) {
  const linkages *L = &doc->loops;
  if (L->length == 0 || (L->length == 1 && L->at->joints.length == 1)) return;
  bool named = request->linkage >= 0 && request->linkage < L->length;
  if (named || (L->length == 1 && L->at->joints.length <= MOST_ROWS_SHOWN)) {
    long index = named ? request->linkage : 0;
    write_table(out, L, index, names);
    write_figures(out, doc, ranking_entry(R, index));
    write_driving_angles(out, doc, index, names);
  } else {
    list_linkages(out, doc, R, names);
    text_put(out,
             "--linkage K shows the link lengths and angles of one; --json gives all digits.\n");
  }
}
