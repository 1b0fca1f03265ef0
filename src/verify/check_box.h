/* The claims of a document in ball arithmetic, which speak of every input in a box. */
#ifndef RATMO_VERIFY_CHECK_BOX_H
#define RATMO_VERIFY_CHECK_BOX_H

#include "document/document.h"

/* An exact problem in the box: its centre, with poses moved onto the Study quadric. False if none
   is found. */
bool box_witness(problem *witness, const problem *task);

/* `exact` is the document of such a problem, and is used up. Proves it as verify_document does, and
   then that it has the results which `root` encloses. */
ratmo_status verify_witness(long *proved, const json *root, json *exact, const document *solved,
                            context *ctx);

/* `again` has rigorous results for the same box. Each claim of `root` is proved if it follows from
   them, and refuted if it contradicts them. */
ratmo_status verify_enclosures(long *proved, const json *root, const json *again, context *ctx);

#endif
