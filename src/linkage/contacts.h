/* For clearance.c: where in the cycle two parts touch. */
#ifndef RATMO_LINKAGE_CONTACTS_H
#define RATMO_LINKAGE_CONTACTS_H

#include "linkage/clearance.h"
#include "linkage/cycle.h"

/* Appends their contacts, proved or not, to R, with z resolved to `bits` bits. `least` is about
   the least distance that was seen. */
void contacts_find(clearance *R, arf_t least, const assembly *A, const part *a, const part *b,
                   long bits);

#endif
