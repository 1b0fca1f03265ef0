/* What the page is told, as JSON. page/model/ has the same shapes as TypeScript types. */
#ifndef RATMO_DESIGNER_VIEW_H
#define RATMO_DESIGNER_VIEW_H

#include "api/handle.h"
#include "document/designs.h"

/* Enough for a minimal polynomial's interval to be shown as a double. */
enum { CELL_DIGITS = 17 };

/* The problem of any input as an exact table, with the options and the design that go with it. */
ratmo_status draft_make(json *root, const ratmo_document *input, context *ctx);
/* Row i of that table: a point, a position and a quaternion, or a coefficient of the motion. */
void draft_row(numvec *row, const problem *task, long i);
const char *draft_label(const problem *task, long i);

/* Solves the input and describes it. A "no" and an undecided result have a view too. A drag can
   change the linkages, so what does not fit them in the input's design is passed over. */
ratmo_status view_make(json *root, const ratmo_document *input, context *ctx);
/* Describes proved results. `plan` is NULL without a linkage; `failure` says why they are
   undecided, or is NULL. */
void view_describe(json *root, const document *doc, const design *plan, const char *failure);

void verdict_describe(json *node, const document *doc, const char *failure);

#endif
