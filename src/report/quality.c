#include "report/quality.h"

#include "document/designs.h"
#include "mechanism/rates.h"
#include "report/report.h"

void quality_write_bounds(text *out, bounds x) {
  if (x.high <= 1.01 * x.low) {
    text_double(out, (x.low + x.high) / 2, 3);
    return;
  }
  text_double(out, x.low, 2);
  text_put(out, isfinite(x.high) ? " to " : " or more");
  if (isfinite(x.high)) text_double(out, x.high, 2);
}

bool quality_is_poor(const qualities *all, long index) {
  const quality *Q = qualities_at(all, index);
  return Q && (!all->keeps_order || Q->detour.low > USABLE_DETOUR || quality_strain(Q) > 1);
}

/* The linkage that is easiest to drive, or else the mechanism. */
static long best_of(const qualities *all, long *count) {
  long best = QUALITY_OF_MECHANISM;
  for (long i = 0; i + 1 < all->length; i++) {
    const quality *Q = qualities_at(all, i);
    if (Q && ((*count)++ == 0 || quality_strain(Q) < quality_strain(qualities_at(all, best))))
      best = i;
  }
  return best;
}

static void write_name(text *words, const document *doc, long index) {
  if (index == QUALITY_OF_MECHANISM)
    text_put(words, "the mechanism");
  else if (doc->loops.at[index].kind == KIND_OPEN_CHAIN)
    text_put(words, "the joint");
  else
    text_printf(words, "linkage %ld", index);
}

static void write_figure(text *words, const char *before, bounds x, const char *after,
                         const char *limit) {
  text_put(words, before);
  quality_write_bounds(words, x);
  text_put(words, after);
  if (limit) text_printf(words, " (%s is usable)", limit);
}

static void write_detour(text *words, const qualities *all, const quality *Q) {
  if (!all->keeps_order)
    text_put(words, "The drive must turn back to visit the rows in their order. ");
  if (Q->detour.low == 0) return;
  write_figure(words, "The tool travels ", Q->detour, " times as far as straight from row to row",
               Q->detour.low > USABLE_DETOUR ? "up to 1.5" : NULL);
  text_put(words, ". ");
}

static void write_drive(text *words, const quality *Q) {
  text_printf(words, "with its joint %ld as the drive, has ", Q->drive);
  write_figure(words, "a speed ratio of ", Q->speed_ratio, "",
               Q->speed_ratio.low > USABLE_SPEED_RATIO ? "up to 5" : NULL);
  write_figure(words, " and a transmission of ", Q->transmission, "",
               Q->transmission.high < USABLE_TRANSMISSION ? "0.05 or more" : NULL);
  text_put(words, ". ");
}

/* Driving angles stay those of the default drive unless the option names another. */
static void write_drive_option(text *words, const document *doc, long index, long drive) {
  mechanism M = document_mechanism(doc, index == QUALITY_OF_MECHANISM ? DESIGN_MECHANISM : index);
  if (drive == M.G->drive || !mechanism_may_drive(&M, drive)) return;
  text_put(words, "For the angles of that joint, give ");
  text_printf(words, index == QUALITY_OF_MECHANISM ? "--mechanism" : "--linkage %ld", index);
  text_printf(words, " --drive %ld to other commands. ", drive);
}

void quality_verdict(text *words, const document *doc, const qualities *all, long index) {
  long count = 0;
  if (index == QUALITY_OF_ALL) index = best_of(all, &count);
  const quality *Q = qualities_at(all, index);
  /* A fitted motion is judged by the bounds that it was fitted to. */
  if (!Q || doc->task.kind == PROBLEM_MOTION) return;
  bool poor = quality_is_poor(all, index);
  if (poor) {
    text_put(words, "Warning: ");
    if (count > 1) text_put(words, "every linkage");
    if (count <= 1) write_name(words, doc, index);
    text_put(words, " is poor for this task. ");
  }
  write_detour(words, all, Q);
  if (isfinite(Q->transmission.low)) {
    long start = words->length;
    write_name(words, doc, index);
    words->bytes[start] = index < 0 ? 'T' : 'L';
    text_put(words, count > 1 ? ", the easiest to drive, " : ", ");
    write_drive(words, Q);
    write_drive_option(words, doc, index, Q->drive);
  }
  if (poor) text_put(words, "The command ratmo fit searches for a usable one. ");
}

void quality_warning(text *words, const document *doc, long index) {
  AUTO(qualities) all = {0};
  if (doc->task.kind != PROBLEM_MOTION) qualities_find(&all, doc, index);
  if (quality_is_poor(&all, index)) quality_verdict(words, doc, &all, index);
}
