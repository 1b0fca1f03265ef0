/* What the report says of linkages. */
#include "io/output/report.h"

enum { MOST_LINKAGES_SHOWN = 9, MOST_ROWS_SHOWN = 16 };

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
    text_put(words, count == 6                    ? "six-joint"
                    : first->kind == KIND_BENNETT ? "Bennett"
                                                  : "four-joint");
  else
    text_printf(words, "%ld-joint", count);
  text_printf(words, " linkage%s. ", plural(L->length));
  if (count > 7)
    text_put(words, "A loop of more than seven joints has more than one degree of freedom. ");
}

static void write_loop(text *out, const linkage *loop, const indices *names) {
  for (long i = 0; i < loop->joints.length && names; i++) {
    text_put(out, i > 0 ? "-" : "");
    report_joint_name(out, names->at[loop->joints.at[i]]);
  }
}

static void list_linkages(text *out, const linkages *L, const indices *names) {
  text_printf(out, "\n  %-9s%-8s%-17s%s\n", "linkage", "chains", "kind", names ? "loop" : "");
  for (long k = 0; k < FLINT_MIN(L->length, MOST_LINKAGES_SHOWN); k++) {
    const linkage *loop = L->at + k;
    AUTO(text) chains = {0};
    text_printf(&chains, "%ld, %ld", loop->branches[0], loop->branches[1]);
    text_printf(out, "  %-9ld%-8s%-17s", k, text_get(&chains), linkage_kind_name(loop->kind));
    write_loop(out, loop, names);
    text_put(out, linkage_is_undecided(loop) ? "  (a special position is undecided)\n" : "\n");
  }
  if (L->length > MOST_LINKAGES_SHOWN)
    text_printf(out, "  and %ld more\n", L->length - MOST_LINKAGES_SHOWN);
}

static void write_angle(text *out, const num *radians) {
  AUTO(num) degrees = {0};
  WITH(arb, pi);
  arb_const_pi(pi, 64);
  num_set_arb(&degrees, pi, 64);
  num_div(&degrees, radians, &degrees);
  num_mul_si(&degrees, &degrees, 180);
  report_cell(out, &degrees, 12);
}

static void write_table(text *out, const linkages *L, long index, const indices *names) {
  const linkage *loop = L->at + index;
  AUTO(text) words = {0};
  if (loop->kind == KIND_OPEN_CHAIN)
    text_put(&words,
             "The open chain has this Denavit-Hartenberg table; its last row only leads back"
             " to the first joint");
  else
    text_printf(&words, "Linkage %ld (%s) has this Denavit-Hartenberg table", index,
                linkage_kind_name(loop->kind));
  text_put(&words, ", with angles in degrees. ");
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

void report_linkages(text *out, const document *doc, const indices *names,
                     const settings *options) {
  const linkages *L = &doc->loops;
  if (L->length == 0 || (L->length == 1 && L->at->joints.length == 1)) return;
  if (options->linkage >= 0 && options->linkage < L->length) {
    write_table(out, L, options->linkage, names);
  } else if (L->length == 1 && L->at->joints.length <= MOST_ROWS_SHOWN) {
    write_table(out, L, 0, names);
  } else {
    list_linkages(out, L, names);
    text_put(out,
             "--linkage K shows the link lengths and angles of one; --json gives all digits.\n");
  }
}
