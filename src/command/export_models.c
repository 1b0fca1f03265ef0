/* The formats that show one linkage. */
#include "command/command.h"

#include "command/chosen_mechanism.h"
#include "command/options.h"
#include "document/fitting.h"
#include "export/html.h"
#include "export/models.h"
#include "export/page_data.h"
#include "scene/trajectory.h"

enum { TRAJECTORY_SMOOTH = 1, TRAJECTORY_CONSTANT_SPEED };

static const option csv_options[] = {
    CHOICE_OPTION("trajectory", "smooth|constant-speed",
                  "csv: driving angles over time, in the place of the DH table",
                  .flags = OPTION_DESIGNER),
    TEXT_OPTION("from-angle", "DEG", "csv: where the trajectory starts"),
    TEXT_OPTION("to-angle", "DEG", "csv: where the trajectory ends"),
    INTEGER_OPTION("steps", "N", 1, 1000000, 100,
                   "csv: time steps of the trajectory (default 100)"),
    TEXT_OPTION("duration", "TIME", "csv: how long the trajectory takes (default 1)"),
    {0}};

static const option stl_options[] = {
    TEXT_OPTION("scale", "FACTOR", "solids, workshop, mjcf: output units for one unit of the task",
                .formats = "stl scad step workshop mjcf", .flags = OPTION_DESIGNER),
    {0}};

static const option scad_options[] = {
    TEXT_OPTION("pin", "MM", "scad, step: the diameter of the pins", .formats = "scad step",
                .flags = OPTION_DESIGNER),
    TEXT_OPTION("play", "MM", "scad, step: the gap around pins and between links (default 0.2)",
                .formats = "scad step", .flags = OPTION_DESIGNER),
    {0}};

typedef struct {
  chosen_mechanism chosen;
  model W;
} chosen_model;

static void chosen_model_clear(chosen_model *X) {
  model_clear(&X->W);
  chosen_mechanism_clear(&X->chosen);
}

/* `x` stays if the option was not given. */
static ratmo_status read_size(double *x, const char *name, bool zero_too, context *ctx) {
  AUTO(num) number = {0};
  if (!option_given(ctx, name)) return RATMO_OK;
  TRY(option_read_number(&number, name, ctx));
  *x = num_get_d(&number);
  if ((*x > 1e-100 && *x < 1e100) || (zero_too && num_is_exact_zero(&number))) return RATMO_OK;
  return FAIL(ctx, RATMO_BAD_INPUT, "`%s` takes %sa number from 1e-100 to 1e100", name,
              zero_too ? "0 or " : "");
}

static ratmo_status read_angle(double *radians, const char *name, context *ctx) {
  AUTO(num) degrees = {0};
  AUTO(text) shown = {0};
  if (!option_given(ctx, name)) return RATMO_OK;
  TRY(option_read_degrees(&degrees, name, 128, ctx));
  *radians = num_get_d(&degrees) * ONE_DEGREE;
  if (fabs(*radians) <= 1e9 * ONE_DEGREE) return RATMO_OK;
  return FAIL(ctx, RATMO_BAD_INPUT, "%s takes an angle from -1e9 to 1e9 here",
              option_spell(&shown, ctx, name));
}

static ratmo_status chosen_model_open(chosen_model *X, const ratmo_document *input, bool in_doubles,
                                      context *ctx) {
  TRY(chosen_mechanism_design(&X->chosen, input, ctx));
  model *W = &X->W;
  model_make(W, &X->chosen.doc, &X->chosen.M, &X->chosen.plan);
  W->play = 0.2;
  TRY(read_angle(&W->angle, "angle", ctx));
  TRY(read_size(&W->scale, "scale", false, ctx));
  TRY(read_size(&W->pin, "pin", false, ctx));
  TRY(read_size(&W->play, "play", true, ctx));
  if (!in_doubles) return RATMO_OK;
  if (option_text(ctx, "angle") && scene_has_pole(&W->S, W->angle, W->angle))
    return FAIL(ctx, RATMO_BAD_INPUT, "at this `angle` a prismatic joint is at infinity");
  scene_move(&W->S, W->angle);
  if (scene_length(&W->S) + xyz_length(scene_tool(&W->S).origin) + W->S.radius < 1e100)
    return RATMO_OK;
  return FAIL(ctx, RATMO_UNDECIDED, "the linkage is past the range of double precision");
}

/* With RATMO_OK, only a message that starts as a warning reaches the user. */
static void add_warning(context *ctx, const char *words) {
  const char *before = text_get(&ctx->message);
  context_say(ctx, "%s%sWarning: %s.", before, *before ? " " : "", words);
}

static bool leaves_stroke(const scene *S, const journey *plan) {
  const double slack = 1e-5; /* an end may be typed as a report prints it */
  double start = fmin(plan->from, plan->to) - S->first_angle + slack;
  start -= FULL_TURN * floor(start / FULL_TURN);
  return start + fabs(plan->to - plan->from) > S->last_angle - S->first_angle + 2 * slack;
}

static void warn_of_miss(const json *tree, context *ctx) {
  if (json_says(json_find(tree, "fit/status"), "missed"))
    add_warning(ctx, "this fit misses its conditions");
}

static void warn_of_drive(const chosen_model *X, const char *what, const json *tree, context *ctx) {
  AUTO(text) words = {0};
  long drive, linkage;
  const json *fitted = json_find(tree, "fit/drive");
  const json *designed = json_find(tree, "design/linkage");
  if (!fitted || !designed || option_given(ctx, "drive") || !json_integer(&drive, fitted) ||
      !json_integer(&linkage, designed))
    return;
  if (linkage != X->W.linkage || drive < 0 || drive == X->W.S.G->drive) return;
  AUTO(text) shown = {0};
  text_printf(&words,
              "this %s is for a motor at joint %ld, and the fit is for one at joint"
              " %ld, which takes %s %ld",
              what, X->W.S.G->drive, drive, option_spell(&shown, ctx, "drive"), drive);
  add_warning(ctx, text_get(&words));
}

static ratmo_status write_csv(text *out, const ratmo_document *input, context *ctx) {
  AUTO(chosen_model) X = {0};
  long trajectory = option_value(ctx, "trajectory");
  bool degrees = option_value(ctx, "angle-unit") == ANGLE_DEGREES;
  TRY(chosen_model_open(&X, input, trajectory, ctx));
  if (!trajectory && (option_text(ctx, "from-angle") || option_text(ctx, "to-angle") ||
                      option_text(ctx, "duration") || option_given(ctx, "steps")))
    return FAIL(ctx, RATMO_BAD_INPUT,
                "`from-angle`, `to-angle`, `steps` and `duration` need `trajectory`");
  if (!trajectory && (option_given(ctx, "drive") || option_given(ctx, "tool")))
    return FAIL(ctx, RATMO_BAD_INPUT,
                "the DH table has no `drive` and no `tool`; give `trajectory`");
  chosen_mechanism_warn(&X.chosen, ctx);
  if (!trajectory) return model_table(out, &X.W, degrees, option_value(ctx, "digits"), ctx);
  const double *stops = X.W.stop_angles;
  journey plan = {trajectory == TRAJECTORY_CONSTANT_SPEED, stops[0],
                  X.W.stops > 1 ? stops[X.W.stops - 1] : FULL_TURN, 1, option_value(ctx, "steps")};
  if (X.W.doc->fitted && X.W.doc->fitted->closed) plan.to = plan.from + FULL_TURN;
  TRY(read_angle(&plan.from, "from-angle", ctx));
  TRY(read_angle(&plan.to, "to-angle", ctx));
  TRY(read_size(&plan.duration, "duration", false, ctx));
  if (X.W.on_stroke && leaves_stroke(&X.W.S, &plan))
    add_warning(ctx, "the trajectory leaves the stroke, and beyond it the parts may collide");
  warn_of_drive(&X, "trajectory", &input->tree, ctx);
  return model_trajectory(out, &X.W, &plan, degrees, ctx);
}

static ratmo_status write_svg(text *out, const ratmo_document *input, context *ctx) {
  AUTO(chosen_model) X = {0};
  text_put(out, text_get(&input->picture));
  if (input->picture.length > 0) return RATMO_OK;
  TRY(chosen_model_open(&X, input, true, ctx));
  model_svg(out, &X.W);
  return RATMO_OK;
}

static ratmo_status write_stl(text *out, const ratmo_document *input, context *ctx) {
  AUTO(chosen_model) X = {0};
  TRY(chosen_model_open(&X, input, true, ctx));
  chosen_mechanism_warn(&X.chosen, ctx);
  warn_of_miss(&input->tree, ctx);
  return model_stl(out, &X.W, ctx);
}

static ratmo_status open_with_clearance(chosen_model *X, const ratmo_document *input,
                                        context *ctx) {
  AUTO(clearance) R = {0};
  TRY(chosen_model_open(X, input, true, ctx));
  TRY(clearance_find(&R, &X->chosen.M, &X->chosen.plan, 0, ctx));
  X->W.clearance = R.status;
  return RATMO_OK;
}

static ratmo_status write_scad(text *out, const ratmo_document *input, context *ctx) {
  AUTO(chosen_model) X = {0};
  TRY(open_with_clearance(&X, input, ctx));
  text_truncate(&ctx->message, 0);
  warn_of_miss(&input->tree, ctx);
  return model_scad(out, &X.W, ctx);
}

/* These formats have no place for a warning that a reader would see. */
static void warn_of_design(const chosen_model *X, context *ctx) {
  chosen_mechanism_warn(&X->chosen, ctx);
  if (X->W.clearance == RATMO_OK) return;
  add_warning(
      ctx,
      X->W.clearance == RATMO_NO
          ? "parts of this design collide; layout seeks a free design"
          : "it is undecided whether parts of this design collide; layout seeks a free design");
}

static ratmo_status write_step(text *out, const ratmo_document *input, context *ctx) {
  AUTO(chosen_model) X = {0};
  TRY(open_with_clearance(&X, input, ctx));
  warn_of_design(&X, ctx);
  warn_of_miss(&input->tree, ctx);
  return model_step(out, &X.W, ctx);
}

static ratmo_status write_workshop(text *out, const ratmo_document *input, context *ctx) {
  AUTO(chosen_model) X = {0};
  TRY(open_with_clearance(&X, input, ctx));
  warn_of_design(&X, ctx);
  warn_of_miss(&input->tree, ctx);
  model_workshop(out, &X.W, option_value(ctx, "angle-unit") == ANGLE_DEGREES);
  return RATMO_OK;
}

static ratmo_status write_html(text *out, const ratmo_document *input, context *ctx) {
  AUTO(chosen_mechanism) W = {0};
  AUTO(json) data = {0};
  TRY(chosen_mechanism_design(&W, input, ctx));
  AUTO(ranking) R = {0};
  ranking_find(&R, &W.doc);
  view_describe_with(json_add(&data, "view"), &W.doc, &R, &W.plan, &W.M, NULL);
  if (W.doc.fitted && W.plan.linkage >= 0) {
    fit_result judged = {.doc = W.doc, .plan = W.plan}; /* which it only borrows */
    ratmo_status status = fit_verdict_find(&judged.verdict, &W.doc, &W.plan, 0, ctx);
    if (status == RATMO_OK) verdict_describe_fit(json_edit(&data, "view"), &judged);
    fit_verdict_clear(&judged.verdict);
    TRY(status);
  }
  return html_page(out, &data, ctx);
}

static ratmo_status write_mjcf(text *out, const ratmo_document *input, context *ctx) {
  AUTO(chosen_model) X = {0};
  TRY(chosen_model_open(&X, input, true, ctx));
  text_truncate(&ctx->message, 0);
  warn_of_drive(&X, "model", &input->tree, ctx);
  model_mjcf(out, &X.W);
  return RATMO_OK;
}

const export_format format_html = {.name = "html", .extensions = ".html", .write = write_html};
const export_format format_csv = {
    .name = "csv", .extensions = ".csv", .write = write_csv, .options = csv_options};
const export_format format_svg = {.name = "svg", .extensions = ".svg", .write = write_svg};
const export_format format_stl = {
    .name = "stl", .extensions = ".stl", .write = write_stl, .options = stl_options};
const export_format format_scad = {
    .name = "scad", .extensions = ".scad", .write = write_scad, .options = scad_options};
const export_format format_step = {.name = "step", .extensions = ".step .stp", .write = write_step};
const export_format format_workshop = {
    .name = "workshop", .extensions = "", .write = write_workshop};
const export_format format_mjcf = {.name = "mjcf", .extensions = ".xml .mjcf", .write = write_mjcf};
