#include "document/save.h"

#include "document/box.h"
#include "doubles/solve.h"
#include "interpolate/bezier.h"
#include "interpolate/geometry.h"
#include "number/value.h"

typedef void value_writer(json *parent, const char *key, const num *x, long digits);

static void write_times(json *parent, const char *key, const time_list *times, long digits,
                        value_writer *write) {
  json *list = json_add_array(parent, key);
  for (const time_value *t = times->at; t < times->at + times->length; t++) {
    if (t->infinite)
      json_add_string(list, NULL, "inf");
    else
      write(list, NULL, &t->value, digits);
  }
}

static void save_problem(json *root, const document *doc) {
  const problem *task = &doc->task;
  if (!doc->precision) {
    value_add_table(root, problem_key(task->kind), task->values.at,
                    task->values.length / problem_width(task), problem_width(task), doc->digits);
    return;
  }
  json *table = json_add_array(root, problem_key(task->kind)), *row = NULL;
  for (long i = 0; i < task->values.length; i++) {
    if (i % problem_width(task) == 0) row = json_add_array(table, NULL);
    box_add(row, NULL, task->values.at + i, doc->digits);
  }
}

void save_truth(json *parent, const char *key, truth value) {
  if (value == MAYBE)
    json_add(parent, key);
  else
    json_add_bool(parent, key, value == YES);
}

static void save_points_fit(json *node, const document *doc) {
  const interpolation *fit = &doc->fit;
  if (fit->status == FIT_UNDECIDED) return;
  json_add_integer(node, "rank", fit->rank);
  json_add_indices(node, "unattainable", &fit->unattainable);
  if (!document_has_motion(doc)) return;
  AUTO(numvec) weights = {0};
  interpolation_weights(&weights, fit);
  json_add_indices(node, "supports", &fit->supports);
  value_add_table(node, "weights", weights.at, fit->supports.length, 4, doc->digits);
}

static void save_geometry(json *node, const problem *task) {
  AUTO(geometry) G = {0};
  geometry_of_points(&G, task);
  json *repeated = json_add(node, "repeated");
  if (geometry_repeats_are_decided(&G)) geometry_repeats(repeated, &G);
  save_truth(node, "collinear", G.collinear);
  save_truth(node, "concyclic", G.concyclic);
  save_truth(node, "coplanar", G.coplanar);
  save_truth(node, "cospherical", G.cospherical);
  const char *obstacle = closed_form_obstacle(task);
  if (obstacle) json_add_bool(node, "closed_form_divides_by_zero", *obstacle);
}

static void save_interpolation(json *root, const document *doc) {
  json *node = json_add_object(root, "interpolation");
  json_add_string(node, "status", fit_status_name(doc->fit.status));
  if (doc->fit.raised) json_add_bool(node, "raised", true);
  if (doc->task.kind == PROBLEM_POSES) save_poses_fit(node, doc);
  if (doc->task.kind != PROBLEM_POINTS) return;
  save_points_fit(node, doc);
  save_geometry(json_add_object(root, "geometry"), &doc->task);
  save_conditioning(root, doc);
}

static void save_bezier(json *root, const document *doc) {
  AUTO(numvec) controls = {0};
  AUTO(quat) point = {0};
  bezier_controls(&controls, &doc->motion);
  value_add_table(root, "bezier", controls.at, controls.length / 8, 8, doc->digits);
  json *list = json_add_array(root, "bezier_points");
  for (const num *control = controls.at; control < controls.at + controls.length; control += 8) {
    json *node = json_add_object(list, NULL);
    value_add_vector(node, "weight", control, 4, doc->digits);
    if (bezier_point(point.c, control, document_kappa(doc)))
      value_add_vector(node, "point", point.c, 4, doc->digits);
    else
      json_add(node, "point");
  }
}

static void save_motion(json *root, const document *doc) {
  AUTO(shape) group = {0};
  const shape *known = &doc->factors.group;
  if (known->kind == SHAPE_UNDECIDED) shape_of_motion(&group, &doc->motion, document_kappa(doc));
  if (doc->precision && doc->task.kind == PROBLEM_MOTION)
    save_problem(root, doc);
  else
    value_add_table(root, "motion", doc->motion.all.at, dqpoly_degree(&doc->motion) + 1, 8,
                    doc->digits);
  if (dqpoly_is_exact(&doc->motion)) json_add_bool(root, "study_condition", true);
  json_add_string(root, "motion_kind", shape_name(known->kind ? known->kind : group.kind));
  /* Over the field of poses in whole degrees, these would be most of a fit's document. */
  if (!doc->fitted || vec_is_rational(doc->motion.all.at, doc->motion.all.length))
    save_bezier(root, doc);
}

void save_without_qualities(json *root, const document *doc) {
  const problem *task = &doc->task;
  json_add_string(root, "format", "ratmo/1");
  json_add_string(root, "convention", convention_name(task->convention));
  json_add_string(root, "arithmetic", doc->rounded ? "double" : doc->precision ? "ball" : "exact");
  if (doc->precision) json_add_integer(root, "precision", doc->precision);
  if (task->input.kind != JSON_NULL) json_set(json_add(root, "input"), &task->input);
  if (doc->choices.length > 0) json_set(json_add(root, "options"), &doc->choices);
  bool has_motion = doc->rounded ? doc->rounded->degree >= 0 : document_has_motion(doc);
  if (task->curve.length > 0) save_curve(root, doc);
  if (task->kind != PROBLEM_MOTION || !has_motion) save_problem(root, doc);
  const time_list *times = doc->fit.times.length > 0 ? &doc->fit.times : &task->times;
  if (doc->precision && task->times.length > 0)
    write_times(root, "times", &task->times, doc->digits, box_add);
  else if (times->length > 0)
    save_times(root, "times", times, doc->digits);
  if (doc->free.status != FREE_ABSENT) save_free_times(root, doc);
  if (doc->rounded) save_doubles(root, doc);
  if (doc->fit.status != FIT_ABSENT) save_interpolation(root, doc);
  if (document_has_motion(doc)) save_motion(root, doc);
  if (doc->factors.status != FACTOR_ABSENT) save_factorization(root, doc);
  if (doc->loops.present) save_linkages(root, doc);
  save_guide(root, doc);
  save_construction(root, doc);
}

void save_document(json *root, const document *doc) {
  save_without_qualities(root, doc);
  if (doc->loops.present) save_qualities(root, doc);
}

void answer_name(json *root, const char *command) {
  json_add_string(root, "answer", command);
  json_move_first(root);
}
