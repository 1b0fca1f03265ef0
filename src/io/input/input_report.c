/* What a report says about its input. A saved "input" may hold anything, so nothing is assumed. */
#include "io/input.h"

#include "base/escape.h"

void input_report(text *out, const problem *task) {
  const char *form = json_string(json_get(&task->input, "form"));
  if (!form) return;
  if (task->kind == PROBLEM_MOTION)
    text_printf(out, "Read a motion of degree %ld from a ", problem_count(task) - 1);
  else
    text_printf(out, "Read %ld %s from a ", problem_count(task), problem_key(task->kind));
  escape_terminal(out, form);
  text_put(out, ".\n");
}
