#include "export/models.h"

#include "document/figures.h"
#include "mechanism/mobility.h"
#include "report/report.h"
#include "report/warnings.h"

void model_clear(model *W) {
  scene_clear(&W->S);
  memory_free(W->stop_angles);
  *W = (model){0};
}

/* From one angle onward to the next, in the direction `sense`. */
static double onward(double from, double to, double sense) {
  double step = sense * (to - from);
  return sense * (step - FULL_TURN * floor(step / FULL_TURN));
}

void model_make(model *W, const document *doc, const mechanism *M, const design *plan) {
  AUTO(numvec) angles = {0};
  *W = (model){.doc = doc, .M = M, .linkage = plan->linkage};
  flaws_find(&W->flaws, M);
  W->on_stroke = plan->range.limited;
  scene_make(&W->S, M, plan);
  AUTO(time_list) times = {0};
  document_driving_times(&times, doc, plan->linkage, document_times(doc));
  driving_angles_find(&angles, M, &times);
  W->stops = angles.length;
  double *stop = W->stop_angles = memory_new(W->stops + 1, sizeof(double)), forward = 0,
         backward = 0;
  for (long i = 0; i < W->stops; i++) stop[i] = num_get_d(angles.at + i);
  for (long i = 1; i < W->stops; i++) {
    forward += onward(stop[i - 1], stop[i], 1);
    backward -= onward(stop[i - 1], stop[i], -1);
  }
  /* Two stops do not tell the direction: it is that in which t grows. */
  double sense = (W->stops == 2 ? W->S.shifted : forward < backward) ? 1 : -1;
  for (long i = 1; i < W->stops; i++) stop[i] = stop[i - 1] + onward(stop[i - 1], stop[i], sense);
  W->angle = stop[0];
}

void model_name(text *out, const model *W, bool capital) {
  if (W->linkage != DESIGN_MECHANISM)
    text_printf(out, "%cinkage %ld (%s)", "lL"[capital], W -> linkage,
                linkage_kind_name(W->M->loop->kind));
  else
    text_printf(out, "%cechanism (%s)", "mM"[capital], report_mechanism_kind(&W->doc->built));
}

void model_warn(text *out, const model *W, const char *open, const char *close) {
  AUTO(text) words = {0};
  if (flaws_grade(&W->flaws) > 0) warning_of_linkage(&words, W->doc, W->linkage, NULL);
  if (W->on_stroke)
    text_put(&words, "This design is for the stroke alone: beyond it, its parts may collide. ");
  report_comment(out, &words, open, close);
}

void model_write_xyz(text *out, xyz v, const char *separator) {
  const double values[3] = {v.x, v.y, v.z};
  for (int k = 0; k < 3; k++) {
    text_put(out, k ? separator : "");
    text_double(out, values[k], 9);
  }
}

double model_millimetres(const model *W) {
  static const struct {
    const char *name;
    double millimetres;
  } units[] = {{"nm", 1e-6}, {"\u00b5m", 1e-3}, {"mm", 1},  {"cm", 10},
               {"in", 25.4}, {"ft", 304.8},     {"m", 1e3}, {"km", 1e6}};
  for (long i = 0; i < COUNT_OF(units); i++)
    if (json_says(json_get(&W->doc->task.input, "unit"), units[i].name))
      return units[i].millimetres;
  return 0;
}
