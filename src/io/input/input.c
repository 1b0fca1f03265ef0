#include "io/input.h"

#include "io/input/cell.h"
#include "io/input/encoding.h"
#include "io/input/json_problem.h"
#include "io/input/json_read.h"
#include "io/input/rows.h"
#include "io/input/split.h"
#include "io/input/table.h"

#include <string.h>

static void start(problem *task, const context *ctx) {
  problem_clear(task);
  task->convention = ctx->options.convention ? ctx->options.convention : CONVENTION_STUDY;
}

static ratmo_status read_expression(problem *task, reader *r, const json *cell) {
  AUTO(dqpoly) C = {0};
  TRY(cell_read_polynomial(&C, r, cell, (vocabulary){"t", true}));
  task->kind = PROBLEM_MOTION;
  numvec_swap(&task->values, &C.all);
  return RATMO_OK;
}

static ratmo_status read_object(problem *task, polyvec *family, sheet *S, reader *r,
                                const json *root) {
  const json *list, *times = json_get(root, "times");
  TRY(json_problem_open(task, &list, S, r, root));
  text_put(&S->form, r->saved ? "saved document" : "JSON problem");
  if (task->kind == PROBLEM_MOTION && list->kind == JSON_STRING)
    return read_expression(task, r, list);
  if (task->kind == PROBLEM_MOTION) return rows_read_plainly(task, r, list);
  if (r->saved && !family) {
    TRY(rows_read_plainly(task, r, list));
  } else {
    TRY(json_problem_rows(S, r, list));
    TRY(rows_read(task, family, S, r));
  }
  return json_is_absent(times) ? RATMO_OK : rows_read_times(&task->times, r, times);
}

static ratmo_status read_file(problem *task, polyvec *family, json *tree, const char *bytes,
                              long length, const char *variable, const char *name, context *ctx) {
  AUTO(text) content = {0};
  AUTO(tower) T = {0};
  AUTO(reader) r = reader_start(&T, name, ctx);
  AUTO(sheet) S = {.variable = variable};
  const char *assumed;
  start(task, ctx);
  json_clear(tree);
  TRY(encoding_decode(&content, &assumed, bytes, length, name, ctx));
  if (content.bytes[strspn(content.bytes, " \t\n")] == '{') {
    TRY(json_read(tree, content.bytes, content.length, name, ctx));
    TRY(read_object(task, family, &S, &r, tree));
  } else {
    TRY(table_read(&S, &r, content.bytes));
    TRY(rows_read(task, family, &S, &r));
  }
  const json *carried = json_get(tree, "input");
  if (r.saved && carried && carried->kind == JSON_OBJECT) {
    json_set(&task->input, carried);
    return RATMO_OK;
  }
  json_add_string(&task->input, "form", text_get(&S.form));
  for (long i = 0; i < S.input.length; i++)
    json_set(json_add(&task->input, S.input.items[i].key), S.input.items + i);
  const json *times = json_get(tree, "times");
  return r.saved ? RATMO_OK : reader_locate(&r, times ? times->line : 1, problem_check(task, ctx));
}

ratmo_status input_read(problem *task, json *tree, const char *bytes, long length, const char *name,
                        context *ctx) {
  return read_file(task, NULL, tree, bytes, length, NULL, name, ctx);
}

ratmo_status input_read_family(polyvec *coordinates, problem *task, const char *bytes, long length,
                               const char *variable, const char *name, context *ctx) {
  AUTO(json) tree = {0};
  polyvec_clear(coordinates);
  TRY(read_file(task, coordinates, &tree, bytes, length, variable, name, ctx));
  if (task->kind == PROBLEM_POINTS) return RATMO_OK;
  return FAIL(ctx, RATMO_BAD_INPUT, "%s: points are expected", name);
}

/* A cell that borrows the string. */
static json cell_of(const char *string) {
  return (json){.kind = JSON_STRING,
                .value = {.length = (long)strlen(string), .bytes = (char *)string}};
}

ratmo_status input_read_polynomial(problem *task, const char *expression, context *ctx) {
  AUTO(tower) T = {0};
  AUTO(reader) r = reader_start(&T, "--poly", ctx);
  const json cell = cell_of(expression);
  start(task, ctx);
  json_add_string(&task->input, "form", "polynomial expression");
  return read_expression(task, &r, &cell);
}

ratmo_status input_read_real_polynomial(poly *f, tower *T, const char *expression,
                                        const char *variable, const char *name, context *ctx) {
  AUTO(reader) r = reader_start(T, name, ctx);
  AUTO(dqpoly) C = {0};
  const json cell = cell_of(expression);
  TRY(cell_read_polynomial(&C, &r, &cell, (vocabulary){variable, false}));
  dqpoly_get_part(f, &C, 0);
  return RATMO_OK;
}

/* The entries of an option's list. It may stand in brackets, and spaces may separate it. */
static ratmo_status split_list(json *cells, reader *r, const char *list) {
  AUTO(text) plain = {0};
  long length = (long)strlen(list), bracket = length > 1 && *list == '[' && list[length - 1] == ']';
  text_append(&plain, list + bracket, length - 2 * bracket);
  for (long i = 0; i < plain.length; i++)
    if (plain.bytes[i] == '\n' || plain.bytes[i] == '\r') plain.bytes[i] = ' ';
  const char *c = text_get(&plain);
  int line = 0;
  TRY(split_line(cells, &c, &line, strchr(list, ',') ? ',' : ' ', r));
  return cells->length ? RATMO_OK : FAIL_AT(r, 0, RATMO_BAD_INPUT, "a value is missing");
}

ratmo_status input_read_numbers(numvec *values, tower *T, const char *list, const char *name,
                                context *ctx) {
  AUTO(reader) r = reader_start(T, name, ctx);
  AUTO(json) cells = {0};
  TRY(split_list(&cells, &r, list));
  numvec_resize(values, cells.length);
  for (long i = 0; i < cells.length; i++) TRY(cell_read(values->at + i, &r, cells.items + i));
  return RATMO_OK;
}

ratmo_status input_read_times(timeline *times, tower *T, const char *list, const char *name,
                              context *ctx) {
  AUTO(reader) r = reader_start(T, name, ctx);
  AUTO(json) cells = {0};
  TRY(split_list(&cells, &r, list));
  timeline_clear(times);
  for (long i = 0; i < cells.length; i++)
    TRY(cell_read_time(timeline_push(times), &r, cells.items + i));
  return RATMO_OK;
}
