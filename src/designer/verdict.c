/* The verdict: the report's first paragraph, its class, and whom to blame. */
#include "designer/view.h"

#include "interpolate/poses.h"
#include "io/output/report.h"

#include <string.h>

static bool is_impossible(const document *doc) {
  return !document_has_motion(doc) || doc->factors.status == FACTOR_NONE;
}

/* The poses of the pairs that the verdict names, or all if no pair is to blame. */
static void blame_poses(indices *culprits, const document *doc) {
  const problem *task = &doc->task;
  pose_obstacle obstacle = doc->fit.poses.obstacle;
  bool by_pairs = obstacle == OBSTACLE_PAIRS || obstacle == OBSTACLE_CROSS_RATIO;
  for (long i = 0; i < problem_count(task); i++) {
    bool guilty = !by_pairs;
    for (long j = 0; j < problem_count(task) && !guilty; j++)
      guilty = j != i && poses_separation(problem_at(task, i), problem_at(task, j)) != APART_SCREW;
    if (guilty) indices_push(culprits, i);
  }
}

static void first_paragraph(text *words, const document *doc, const char *failure) {
  report_document(words, doc, failure, &(settings){.linkage = -1});
  const char *end = strstr(text_get(words), "\n\n");
  if (end) text_truncate(words, end - words->bytes);
  for (long i = 0; i < words->length; i++)
    if (words->bytes[i] == '\n') words->bytes[i] = ' ';
}

void verdict_describe(json *node, const document *doc, const char *failure) {
  AUTO(text) words = {0};
  AUTO(indices) culprits = {0};
  const interpolation *fit = &doc->fit;
  const char *level = failure                           ? "undecided"
                      : is_impossible(doc)              ? "impossible"
                      : fit->status == FIT_LOWER_DEGREE ? "lower-degree"
                                                        : "certified";
  bool missed = !failure && !document_has_motion(doc);
  first_paragraph(&words, doc, failure ? failure : "");
  if (missed && doc->task.kind == PROBLEM_POSES) blame_poses(&culprits, doc);
  if (missed && doc->task.kind == PROBLEM_POINTS) indices_set(&culprits, &fit->unattainable);
  json_add_string(node, "level", level);
  json_add_string(node, "words", text_get(&words));
  json_add_indices(node, "culprits", &culprits);
  json_add_bool(node, "reseedable",
                (doc->factors.count > 0 && !doc->factors.finite) || fit->raised ||
                    (fit->status == FIT_FAMILY && fit->poses.parameters == 0));
  json_add_bool(node, "raisable", missed);
}
