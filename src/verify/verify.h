/* Re-proving a saved document. doc/architecture.md lists what this shares with the solvers. */
#ifndef RATMO_VERIFY_VERIFY_H
#define RATMO_VERIFY_VERIFY_H

#include "document/document.h"

/* When an enclosure of pi also stands for the angles just above -pi. */
typedef enum {
  CUT_STRICT,  /* never */
  CUT_IF_OPEN, /* if the side of the cut cannot be told */
  CUT_ALWAYS
} verify_cut;

/* doc->task is the problem of the saved document `root`. Gives RATMO_NO with the first false claim
   in the message. On RATMO_OK, `doc` holds the motion, the factors and the linkages that `root`
   describes, in its order, as they were derived for the proof: exact, or as balls computed with at
   least `prec` bits. `proved` counts the claims. CUT_STRICT gives way to CUT_IF_OPEN when more bits
   do not help. CUT_ALWAYS is for those who only use the document, so it also passes over a quality
   that is undecided. */
ratmo_status verify_document(document *doc, long *proved, const json *root, long prec,
                             verify_cut cut, context *ctx);

/* Puts the choices that the mechanism in `root` records into doc->built, once it is proved that
   they close its cells for the factors of `doc`. */
ratmo_status verify_recorded_choices(document *doc, const json *root, context *ctx);

/* The "status" of the design in `root`, whose other results `doc` holds; adds to `proved`. It
   stands apart so that a design that was edited can still be worked on. */
ratmo_status verify_design(long *proved, document *doc, const json *root, context *ctx);
/* Likewise the key "fit". */
ratmo_status verify_fit(long *proved, const document *doc, const json *root, context *ctx);

#endif
