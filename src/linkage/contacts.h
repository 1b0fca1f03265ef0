/* For clearance.c: where in the cycle two parts touch. */
#ifndef RATMO_LINKAGE_CONTACTS_H
#define RATMO_LINKAGE_CONTACTS_H

#include "linkage/arc.h"
#include "linkage/clearance.h"

/* Appends their contacts, proved or not, to R, with z resolved to `bits` bits. `least` is about
   the least distance that was seen. */
void contacts_find(clearance *R, arf_t least, const assembly *A, const part *a, const part *b,
                   long bits);

/* Both halves of the cycle, and the probes at z = -1, 0 and 1. */
typedef struct {
  arc halves[2];
  probe knots[3];
} cycle;

void cycle_clear(cycle *C);
void cycle_make(cycle *C, const encounter *E, long prec);
/* Splits the arc from a to b as arc_split does, and probes the cut. */
void cycle_cut(probe *cut, arc *piece, arc *rest, const probe *a, const probe *b,
               const arb_t ratio);
/* An enclosure of all places from z = low to z = high <= low + 2. */
void cycle_instant(instant *P, const assembly *A, const arf_t low, const arf_t high);

#endif
