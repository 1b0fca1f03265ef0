#include "io/input/rows.h"

#include "io/input/cell.h"
#include "io/input/columns.h"
#include "io/input/input_bounds.h"

static ratmo_status check_count(reader *r, const json *rows, problem_kind kind) {
  if (kind == PROBLEM_MOTION && rows->length > MAX_DEGREE + 1 && !r->saved)
    return FAIL_AT(r, rows->line, RATMO_UNDECIDED, "the degree is past the limit of %d",
                   MAX_DEGREE);
  if (rows->length <= MAX_POINTS + (kind == PROBLEM_MOTION)) return RATMO_OK;
  return FAIL_AT(r, rows->items[MAX_POINTS].line, RATMO_UNDECIDED,
                 "%ld rows are past the limit of %d points or poses", rows->length, MAX_POINTS);
}

ratmo_status rows_read_plainly(problem *task, reader *r, const json *rows) {
  long width = problem_width(task);
  if (json_length(rows) == 0)
    return FAIL_AT(r, rows->line, RATMO_BAD_INPUT, "\"%s\" must be a list of rows of %ld numbers",
                   problem_key(task->kind), width);
  TRY(check_count(r, rows, task->kind));
  numvec_resize(&task->values, rows->length * width);
  for (long i = 0; i < rows->length; i++) {
    const json *row = rows->items + i;
    if (json_length(row) != width)
      return FAIL_AT(r, row->line, RATMO_BAD_INPUT,
                     "%s[%ld] must be a list of %ld numbers, and has %ld", problem_key(task->kind),
                     i, width, json_length(row));
    for (long k = 0; k < width; k++) TRY(cell_read(problem_at(task, i) + k, r, row->items + k));
  }
  return RATMO_OK;
}

ratmo_status rows_read_times(timeline *times, reader *r, const json *list) {
  timeline_clear(times);
  if (list->kind != JSON_ARRAY)
    return FAIL_AT(r, list->line, RATMO_BAD_INPUT, "\"times\" must be a list");
  TRY(check_count(r, list, PROBLEM_POINTS));
  for (long j = 0; j < list->length; j++) {
    TRY(cell_read_time(timeline_push(times), r, list->items + j));
    for (long i = 0; i < j && !r->saved; i++) {
      TRY(reader_locate(r, list->items[j].line,
                        reader_spend(r, 2 * reader_size(&times->at[j].value))));
      if (moment_equal(times->at + i, times->at + j) == YES)
        return FAIL_AT(r, list->items[j].line, RATMO_BAD_INPUT,
                       "repeated time: entries %ld and %ld have the same time; times must differ",
                       i, j);
    }
  }
  return RATMO_OK;
}

static ratmo_status read_points(problem *task, polyvec *family, const sheet *S, reader *r,
                                const column_plan *plan) {
  AUTO(dqpoly) C = {0};
  for (long i = 0; i < S->rows.length; i++) {
    for (long k = 0; k < 3; k++) {
      poly *f = S->variable ? polyvec_push(family) : NULL;
      if (plan->values.at[k] == NO_COLUMN) continue;
      const json *cell = sheet_at(S, i, plan->values.at[k]);
      if (!f) {
        TRY(cell_read(problem_at(task, i) + k, r, cell));
        continue;
      }
      TRY(cell_read_polynomial(&C, r, cell, (vocabulary){S->variable, false}));
      dqpoly_get_part(f, &C, 0);
      if (f->length > 0) num_set(problem_at(task, i) + k, f->at);
    }
  }
  return RATMO_OK;
}

ratmo_status rows_read(problem *task, polyvec *family, sheet *S, reader *r) {
  AUTO(column_plan) plan = {0};
  TRY(columns_plan(&plan, S, r));
  task->kind = plan.form == FORM_POINTS ? PROBLEM_POINTS : PROBLEM_POSES;
  TRY(check_count(r, &S->rows, task->kind));
  numvec_resize(&task->values, S->rows.length * problem_width(task));
  if (task->kind == PROBLEM_POINTS) {
    TRY(read_points(task, family, S, r, &plan));
  } else if (plan.form == FORM_STUDY && !S->variable) {
    for (long i = 0; i < task->values.length; i++)
      TRY(cell_read(task->values.at + i, r, sheet_at(S, i / 8, plan.values.at[i % 8])));
  } else {
    return FAIL_AT(r, S->rows.items[0].line, RATMO_BAD_INPUT, "poses need 8 Study parameters");
  }
  AUTO(json) times = {0};
  for (long i = 0; i < S->rows.length; i++) {
    if (plan.time != NO_COLUMN) json_set(json_add(&times, NULL), sheet_at(S, i, plan.time));
    if (plan.label != NO_COLUMN)
      json_add_string(sheet_note(S, "labels"), NULL, text_get(&sheet_at(S, i, plan.label)->value));
  }
  return plan.time == NO_COLUMN ? RATMO_OK : rows_read_times(&task->times, r, &times);
}
