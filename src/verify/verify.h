/* Re-proving a saved document, without the solvers that made it. */
#ifndef RATMO_VERIFY_VERIFY_H
#define RATMO_VERIFY_VERIFY_H

#include "document/document.h"

/* doc->task is the problem of the saved document `root`. Gives RATMO_NO with the first false claim
   in the message. On RATMO_OK, `doc` holds the motion, the factors and the linkages that `root`
   describes, in its order, as they were derived for the proof: exact, or as balls computed with at
   least `prec` bits. `proved` counts the claims. */
ratmo_status verify_document(document *doc, long *proved, const json *root, long prec,
                             context *ctx);

/* The "status" of the design in `root`, whose other results `doc` holds; adds to `proved`. It
   stands apart so that a design that was edited can still be worked on. */
ratmo_status verify_design(long *proved, document *doc, const json *root, context *ctx);

#endif
