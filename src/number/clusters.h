/* Starting values for the Durand-Kerner iteration, which by itself closes in on a cluster of roots
   by only a bit or so in each round. Nothing rests on them. See "Roots" in
   doc/mathematics/numbers.md. */
#ifndef RATMO_NUMBER_CLUSTERS_H
#define RATMO_NUMBER_CLUSTERS_H

#include "number/compat.h"

/* Values for all roots of f, whose first and last coefficient are not exactly zero. */
void clusters_start(acb_ptr roots, const acb_poly_t f);

/* `roots` are the discs that an iteration left. Replaces each tight cluster of them by values at
   the true scale of its roots. Returns false if `prec` bits cannot tell two roots of one apart. */
bool clusters_restart(acb_ptr roots, const acb_poly_t f, long prec);

#endif
