/* The command mobility. */
#include "command/command.h"

#include "command/chosen_mechanism.h"
#include "document/save.h"
#include "mechanism/singularities.h"
#include "report/report.h"
#include "report/warnings.h"

/* Fills in the JSON list, and appends "t = 1/2 (90 degrees), ..." to the words. */
static void list_times(json *list, text *words, const time_list *times, const mechanism *M,
                       long digits) {
  AUTO(phase) s = {0};
  AUTO(instant) when = {0};
  for (long k = 0; k < times->length; k++) {
    phase_of_time(&s, M->F, times->at + k);
    mechanism_driving_angle(&when.angle, M, &s);
    time_set(&when.t, times->at + k);
    instant_save(json_add_object(list, NULL), &when, digits);
    text_put(words, k ? ", t = " : "t = ");
    report_time(words, &when.t);
    text_put(words, " (");
    report_degrees(words, &when.angle);
    text_put(words, k + 1 < times->length ? ")" : "). ");
  }
}

/* A report on several linkages begins with what is wrong with them. */
static void summarize_flaws(text *out, const document *doc) {
  AUTO(ranking) all = {0};
  AUTO(text) words = {0};
  ranking_find(&all, doc);
  warning_of_all(&words, &all);
  report_paragraph(out, &words);
}

static void describe_drops(json *node, text *words, const singularities *R, const mechanism *M,
                           long digits) {
  if (R->drops.length + R->doubts.length == 0) text_put(words, "The rank never drops. ");
  if (R->drops.length > 0) text_put(words, "The rank drops exactly at ");
  list_times(json_add_array(node, "drops"), words, &R->drops, M, digits);
  if (R->doubts.length > 0) text_put(words, "It is undecided whether the rank drops near ");
  list_times(json_add_array(node, "undecided"), words, &R->doubts, M, digits);
}

/* `alone` says that the answer has no other linkage. */
static void describe(json *node, text *out, const singularities *R, const mechanism *M, long index,
                     bool alone, long digits) {
  AUTO(text) words = {0};
  long joints = mobility_joints(M);
  json_add_integer(node, "linkage", index);
  json_add_integer(node, "joints", joints);
  save_mobility(node, M, R->rank);
  text_printf(&words, "Linkage %ld (%s) has %ld joint%s", index, linkage_kind_name(M->loop->kind),
              joints, plural(joints));
  if (R->rank < 0) {
    text_put(&words, "; the rank of their screws is undecided. ");
  } else {
    json_add_integer(node, "rank", R->rank);
    text_printf(&words, ", rank %ld and mobility %ld. ", R->rank, joints - R->rank);
    describe_drops(node, &words, R, M, digits);
  }
  flaws F;
  flaws_find(&F, M);
  if (alone) {
    warning_of_loop(&words, &F, index);
  } else if (flaws_grade(&F) > 0) {
    text_put(&words, "It has ");
    warning_label(&words, &F);
    text_put(&words, ".");
  }
  report_paragraph(out, &words);
}

/* Lists the places of all cells under `key`, each with its cell, and returns their number. */
static long gather(json *node, const char *key) {
  json *list = json_add_array(node, key);
  const json *cells = json_get(node, "cells");
  for (long c = 0; c < cells->length; c++) {
    const json *own = json_get(cells->items + c, key);
    for (long k = 0; k < own->length; k++) {
      json_set(json_add(list, NULL), own->items + k);
      json_add_integer(list->items + list->length - 1, "cell", c);
    }
  }
  return list->length;
}

/* The rank of the mechanism drops exactly where that of a cell does: see
   doc/mathematics/mobility.md. */
static ratmo_status describe_whole(ratmo_document *result, const chosen_mechanism *W,
                                   context *ctx) {
  AUTO(singularities) R = {0};
  AUTO(text) words = {0}, lines = {0};
  mechanism M = W->M;
  long joints = mobility_joints(&M), count = M.G->cell_count;
  json *node = json_add_object(&result->tree, "mechanism");
  json_add_integer(node, "joints", joints);
  json_add_integer(node, "mobility", joints - mobility_rank(&M));
  json_add_integer(node, "rank", mobility_rank(&M));
  for (json *cells = json_add_array(node, "cells"); M.cell < count; M.cell++) {
    AUTO(indices) members = {0};
    const indices *walk = &M.G->cells[M.cell].walk;
    for (long k = 0; k < walk->length; k++) indices_push(&members, walk->at[k] / 2);
    TRY(singularities_find(&R, &M, ctx));
    json *entry = json_add_object(cells, NULL);
    json_add_indices(entry, "joints", &members);
    json_add_integer(entry, "rank", R.rank);
    text_printf(&words, "Cell %ld, of the joints ", M.cell);
    text_list(&words, &members);
    text_printf(&words, ", has rank %ld. ", R.rank);
    describe_drops(entry, &words, &R, &M, option_value(ctx, "digits"));
    report_paragraph(&lines, &words);
  }
  long drops = gather(node, "drops"), doubts = gather(node, "undecided");
  text_printf(&words,
              "The mechanism (%s) has %ld joint%s in %ld cell%s, rank %ld and mobility %ld. ",
              report_mechanism_kind(&W->doc.built), joints, plural(joints), count, plural(count),
              mobility_rank(&M), joints - mobility_rank(&M));
  if (drops > 0)
    text_put(&words,
             "Where the rank of a cell drops, the drive alone does not hold it, and it could"
             " change to another branch. ");
  warning_of_linkage(&words, &W->doc, DESIGN_MECHANISM, NULL);
  report_paragraph(&result->report, &words);
  text_put(&result->report, text_get(&lines));
  if (doubts == 0) return RATMO_OK;
  return FAIL(ctx, RATMO_UNDECIDED, "for the mechanism, not every rank is decided");
}

static ratmo_status run(ratmo_document *result, const ratmo_document *input, context *ctx) {
  AUTO(chosen_mechanism) W = {0};
  AUTO(singularities) R = {0};
  long named = option_value(ctx, "linkage"), open = 0;
  TRY(chosen_mechanism_open(&W, input, 80, ctx));
  TRY(chosen_mechanism_require(&W, ctx));
  TRY(chosen_mechanism_adjust(&W, ctx));
  result->kind = HANDLE_ANSWER;
  if (option_given(ctx, "drive")) json_add_integer(&result->tree, "drive", W.M.G->drive);
  if (W.plan.linkage == DESIGN_MECHANISM) return describe_whole(result, &W, ctx);
  bool alone = named >= 0 || W.doc.loops.length == 1;
  json *list = NULL;
  for (long k = 0; k < W.doc.loops.length; k++) {
    if (named >= 0 && k != named) continue;
    AUTO(drive_and_tool) given = {0};
    mechanism M = document_mechanism(&W.doc, k);
    TRY(drive_and_tool_apply(&given, &M, &W.doc, ctx));
    TRY(singularities_find(&R, &M, ctx));
    if (!alone && k == 0) summarize_flaws(&result->report, &W.doc);
    if (!list) list = json_add_array(&result->tree, "linkages");
    describe(json_add_object(list, NULL), &result->report, &R, &M, k, alone,
             option_value(ctx, "digits"));
    open += R.rank < 0 || R.doubts.length > 0;
  }
  if (open == 0) return RATMO_OK;
  return FAIL(ctx, RATMO_UNDECIDED, "for %ld linkage%s, not every rank is decided", open,
              plural(open));
}

const command command_mobility = {
    .name = "mobility",
    .operands = "FILE",
    .summary = "the first-order mobility of each linkage, and where it rises",
    .example = "ratmo mobility doc/examples/seven-points.csv",
    .run = run,
};
