#include "export/page_data.h"

#include "document/construct.h"
#include "export/animation.h"
#include "export/gauges.h"
#include "export/pieces.h"
#include "report/report.h"
#include "report/warnings.h"

void view_row(numvec *row, const problem *task, long i) {
  bool is_pose = task->kind == PROBLEM_POSES;
  numvec_resize(row, is_pose ? 7 : problem_width(task));
  if (is_pose) dq_origin(row->at, problem_at(task, i), convention_kappa(task->convention));
  vec_set(row->at + (is_pose ? 3 : 0), problem_at(task, i), is_pose ? 4 : row->length);
}

const char *view_label(const problem *task, long i) {
  const char *label = json_string(json_at(json_get(&task->input, "labels"), i));
  return label ? label : "";
}

static void add_doubles(json *parent, const char *key, const num *x, long n) {
  json *list = json_add_array(parent, key);
  for (long k = 0; k < n; k++) json_add_double(list, NULL, num_get_d(x + k));
}

static void add_targets(json *list, const document *doc, const double *reached) {
  AUTO(numvec) row = {0};
  const time_list *times = document_times(doc);
  const problem *task = document_task(doc);
  for (long i = 0; task->kind != PROBLEM_MOTION && i < problem_count(task); i++) {
    json *node = json_add_object(list, NULL);
    view_row(&row, task, i);
    json_add_string(node, "label", view_label(task, i));
    add_doubles(node, "values", row.at, row.length);
    if (i >= times->length) continue;
    time_add_json(node, "time", times->at + i, CELL_DIGITS);
    if (reached) json_add_double(node, "angle", reached[i]);
  }
}

static void add_family(json *node, const pose_fit *found) {
  json_add_integer(node, "count", found->own_times ? found->cross_ratios.length : 1);
  json_add_integer(node, "chosen", found->family);
  json *lambda = json_add_array(node, "lambda");
  for (long k = 0; k < found->lambda.length; k++)
    time_add_json(lambda, NULL, found->lambda.at + k, CELL_DIGITS);
}

static void describe_choice(json *node, const char *kind, const flaws *F, double perimeter) {
  AUTO(text) label = {0};
  warning_label(&label, F);
  json_add_string(node, "kind", kind);
  json_add_double(node, "perimeter", isfinite(perimeter) ? perimeter : NAN);
  json_add_string(node, "flaws", text_get(&label));
  json_add_integer(node, "grade", flaws_grade(F));
  json_add_bool(node, "held", F->has[FLAW_FREEDOM] == NO);
}

/* In the order of the document. */
static void add_choices(json *list, const ranking *R) {
  for (long k = 0; k < R->length; k++) json_add_object(list, NULL);
  for (const standing *S = R->at; S < R->at + R->length; S++)
    describe_choice(list->items + S->index, linkage_kind_name(S->flaws.kind), &S->flaws,
                    S->perimeter);
}

/* The mechanism is offered unless it is one of the linkages. */
static void add_whole(json *root, const document *doc, bool shown) {
  if (!document_has_machine(doc)) return;
  if (doc->built.method == METHOD_LINKAGE && !doc->guide.simpler && !shown) return;
  mechanism M = document_machine(doc);
  flaws F;
  flaws_find(&F, &M);
  json *node = json_add_object(root, "mechanism");
  describe_choice(node, report_mechanism_kind(&doc->built), &F, NAN);
  json_add_integer(node, "joints", mechanism_count(&M));
}

/* The tables of all cells, with the joint of each row, and the joint of each pair of offsets. */
static void add_cells(json *node, const mechanism *M, const scene *S) {
  AUTO(numvec) table = {0};
  AUTO(indices) joints = {0};
  bool decided = true;
  for (long c = 0; c < M->G->cell_count; c++)
    decided &= mechanism_cell_table(&table, &joints, M, c);
  for (long i = 0; i < table.length; i++) /* as a rounded table shows it */
    if (num_is_zero(table.at + i) == MAYBE) num_clear(table.at + i);
  json *list = json_add_array(node, "dh");
  for (long i = 0; decided && i < table.length; i += 4) add_doubles(list, NULL, table.at + i, 4);
  json_add_indices(node, "dhJoints", &joints);
  json_add_indices(node, "pins", &S->parts.joints);
}

static void add_parts(json *node, const scene *S) {
  json *list = json_add_array(node, "parts");
  AUTO(indices) holders = {0}; /* the ends that the tool's body carries */
  for (const part *which = S->parts.at; which < S->parts.at + S->parts.length; which++) {
    AUTO(text) name = {0};
    json *entry = json_add_object(list, NULL);
    part_name(&name, which);
    json_add_string(entry, "name", text_get(&name));
    json_add_string(entry, "role",
                    !which->is_link              ? "joint"
                    : which->index == S->G->tool ? "tool"
                    : which->index == S->G->base ? "base"
                                                 : "link");
    json_add_integer(entry, "index", which->index);
    json_add_indices(entry, "ends", &(indices){2, 2, (long[]){which->ends[0], which->ends[1]}});
    if (!which->is_link)
      json_add_indices(entry, "hubs",
                       &(indices){2, 2, (long[]){which->bodies[0], which->bodies[1]}});
    for (int e = 0; e < 2; e++)
      if (!which->is_link && which->bodies[e] == S->G->tool) indices_push(&holders, which->ends[e]);
  }
  if (scene_has_arm(S)) holders.length = 0;
  json_add_indices(node, "toolEnds", &holders);
}

void view_mechanism(json *node, const mechanism *M, const design *plan, const scene *S,
                    long digits) {
  design_save(json_add(node, "design"), plan, digits);
  json_add_double(node, "radius", S->radius);
  json *list = json_add_array(node, "types");
  for (long i = 0; i < S->count; i++)
    json_add_string(list, NULL, S->joints[i].prismatic ? "P" : "R");
  if (M->loop) list = json_add_array(node, "dh");
  if (!M->loop) add_cells(node, M, S);
  for (long i = 0; M->loop && i < M->loop->dh.length; i += 4)
    add_doubles(list, NULL, M->loop->dh.at + i, 4);
  add_parts(node, S);
}

void view_describe(json *root, const document *doc, const ranking *R, const design *plan,
                   const char *failure) {
  mechanism M = plan ? document_mechanism(doc, plan->linkage) : (mechanism){0};
  view_describe_with(root, doc, R, plan, &M, failure);
}

void view_describe_with(json *root, const document *doc, const ranking *R, const design *plan,
                        const mechanism *M, const char *failure) {
  AUTO(scene) S = {0};
  extent room = document_extent(doc);
  json_add_string(root, "kind", problem_key(document_task(doc)->kind));
  /* Only the linkage on screen is measured, since this runs at every step of a drag. */
  AUTO(qualities) measured = {0};
  long shown = plan ? plan->linkage : -1;
  if (!failure) qualities_find(&measured, doc, shown);
  verdict_describe(json_add_object(root, "verdict"), doc, R, shown, &measured, failure);
  json *middle = json_add_array(root, "middle");
  json_add_double(middle, NULL, room.middle.x);
  json_add_double(middle, NULL, room.middle.y);
  json_add_double(middle, NULL, room.middle.z);
  json_add_double(root, "size", room.size);
  if (doc->fit.poses.parameters > 0) add_family(json_add_object(root, "family"), &doc->fit.poses);
  json *choices = json_add_array(root, "linkages");
  if (plan) {
    scene_make(&S, M, plan);
    add_choices(choices, R);
    add_whole(root, doc, plan->linkage == DESIGN_MECHANISM);
    view_mechanism(json_add_object(root, "linkage"), M, plan, &S, doc->digits);
    json_add_double(json_edit(root, "linkage"), "pin", pieces_usual_pin(doc, S.radius));
    gauges_add_quality(root, "quality", qualities_at(&measured, shown));
    gauges_describe(root, doc, plan, &S, qualities_at(&measured, shown));
  }
  double *reached = NULL;
  if (document_has_motion(doc)) {
    reached = memory_new(document_times(doc)->length + 1, sizeof(double));
    AUTO(time_list) times = {0};
    document_driving_times(&times, doc, plan ? plan->linkage : 0, document_times(doc));
    animation_describe(json_add_object(root, "reel"), reached, doc, &times, plan ? &S : NULL, room);
  }
  add_targets(json_add_array(root, "targets"), doc, reached);
  memory_free(reached);
}
