#include "document/qualities.h"

#include "document/construct.h"
#include "document/designs.h"
#include "mechanism/mobility.h"
#include "number/value.h"

void qualities_clear(qualities *all) {
  memory_free(all->at);
  *all = (qualities){0};
}

bool quality_applies(const mechanism *M) {
  long rank = mobility_rank(M);
  return rank >= 0 && mobility_joints(M) - rank == 1;
}

/* Makes room for the first entry. */
static bool start(qualities *all, stroke *S, const document *doc, long index) {
  if (!document_stroke_of(S, doc, index)) return false;
  if (all->at) return true;
  all->keeps_order = stroke_keeps_order(S);
  all->at = memory_new(doc->loops.length + 1, sizeof(quality));
  while (all->length <= doc->loops.length) all->at[all->length++].drive = -1;
  return true;
}

void qualities_find(qualities *all, const document *doc, long which) {
  AUTO(stroke) S = {0};
  const quality *first = NULL;
  AUTO(quality_shared) shared = {0};
  qualities_clear(all);
  if (json_get(&doc->choices, "no-quality")) return;
  for (long i = 0; i < doc->loops.length; i++) {
    mechanism M = document_mechanism(doc, i);
    if ((which != QUALITY_OF_ALL && i != which) || !quality_applies(&M)) continue;
    if (!first && !start(all, &S, doc, i)) return;
    quality *Q = all->at + i + 1;
    quality_find_next(Q, &M, &S, &shared);
    first = Q;
  }
  if (which >= 0 || !document_has_machine(doc)) return;
  mechanism M = document_machine(doc);
  if (first && doc->built.method == METHOD_LINKAGE && !doc->guide.simpler)
    all->at[0] = all->at[doc->built.linkage + 1];
  else if (start(all, &S, doc, QUALITY_OF_MECHANISM))
    quality_find(all->at, &M, &S, -1, QUALITY_TOLERANCE);
}

static void save_bounds(json *node, const char *key, bounds x) {
  AUTO(num) ball = {0};
  if (!isfinite(x.high)) {
    json_add(node, key);
    return;
  }
  double margin = (x.high - x.low) / 4 + x.high * QUALITY_TOLERANCE / 16;
  bounds_get_num(&ball, (bounds){x.low - margin, x.high + margin});
  value_add(node, key, &ball, 6);
}

void quality_save(json *node, const quality *Q) {
  json *own = json_replace(node, "quality");
  json_add_integer(own, "drive", Q->drive);
  save_bounds(own, "detour", Q->detour);
  save_bounds(own, "speed_ratio", Q->speed_ratio);
  /* A smaller bound is one of rounding errors, which a second proof would not meet. */
  bounds transmission = Q->transmission;
  if (transmission.low == 0) transmission.high = fmax(transmission.high, 1e-6);
  save_bounds(own, "transmission", transmission);
}
