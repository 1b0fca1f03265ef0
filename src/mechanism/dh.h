/* Denavit-Hartenberg tables. doc/formats.md states the choices made for special axes. */
#ifndef RATMO_MECHANISM_DH_H
#define RATMO_MECHANISM_DH_H

#include "factor/conjugates.h"
#include "mechanism/joint.h"
#include "number/angle.h"

/* How an axis lies to the next one. */
typedef enum {
  AXES_UNDECIDED,
  AXES_SKEW,
  AXES_INTERSECTING,
  AXES_PARALLEL,
  AXES_COINCIDING
} relation;

const char *relation_name(relation which);

/* The places of the four numbers in a row. */
enum { DH_THETA, DH_D, DH_A, DH_ALPHA };
extern const char *const dh_keys[4];

/* The common normals from one joint to others, as far as they have been found. */
struct normal;
void normals_free(struct normal *list);

/* A joint of a loop, with what theorems say of it. */
typedef struct {
  const joint *J;
  struct normal **normals;
  bool parallel;      /* to the next axis */
  bool meeting;       /* the next axis */
  bool centred;       /* the common normals to both neighbours, if unique, meet it in one point */
  bool flat;          /* its direction and those of both neighbours lie in one plane */
  conjugates *prover; /* for what balls leave open, or NULL */
  long ids[4];        /* its names: see conjugates_prove */
} loop_joint;

/* Row i leads from joint i to the next, and the last row back to the first. `table` is left empty
   if it is undecided whether two axes are parallel, or whether parallel ones coincide.
   Returns false if a theta may lie on either side of the cut at pi. */
bool dh_table(numvec *table, indices *relations, const loop_joint *loop, long count, long prec);

#endif
