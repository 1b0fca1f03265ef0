/* The linkages that pairs of factorizations close. */
#ifndef RATMO_MECHANISM_LOOPS_H
#define RATMO_MECHANISM_LOOPS_H

#include "base/context.h"
#include "factor/factorization.h"
#include "mechanism/dh.h"
#include "mechanism/graph.h"

typedef enum {
  KIND_GENERAL,
  KIND_BENNETT,
  KIND_ANGLE_SYMMETRIC,
  KIND_DOUBLE_BENNETT,
  KIND_PLANAR,
  KIND_SPHERICAL,
  KIND_COAXIAL,
  KIND_PRISMATIC,
  KIND_SHARED_JOINT,
  KIND_OPEN_CHAIN,
  KIND_UNDECIDED
} linkage_kind;

const char *linkage_kind_name(linkage_kind kind);

/* The loop h_1 ... h_n, k_n ... k_1 of two rows. Link i joins joint i to the next: the last link is
   the base, and link n - 1 carries the tool. An open chain has only h_1 ... h_n. */
typedef struct {
  long branches[2]; /* rows; the second is -1 for an open chain */
  linkage_kind kind;
  long shared[2];    /* how many joints the branches have in common at the base and at the tool */
  indices joints;    /* places in the factorization's pool, and so in `linkages.joints` */
  numvec dh;         /* 4 scalars for each joint; empty if undecided */
  indices relations; /* of each axis to the next */
  bool on_cut;       /* a theta near pi may just as well be near -pi */
  long rank;         /* of its screws: see mobility.h */
  graph *G;          /* neighbours in the list have the same one, where they can */
} linkage;

typedef struct {
  bool present;  /* linkages were asked for */
  bool complete; /* false if there are more than MAX_LINKAGES */
  long joint_count;
  joint *joints;
  struct normal **normals; /* from each joint */
  long length, capacity;
  linkage *at;
} linkages;

void linkages_clear(linkages *L);

/* Lists every pair of rows that has no link in common; failing that, every pair; and for a single
   row its open chain. The rows are those of G->F. If the motion is exact, loops in general
   position may get only `enough` bits, from fixed_axes.h; 0 rules that out. */
ratmo_status linkages_find(linkages *L, conjugates *G, long kappa, long prec, long enough,
                           context *ctx);

/* The steps of that before mobility_find, for a caller who names the rows. */
void linkages_start(linkages *L, const factorization *F, long kappa, long prec);
const linkage *linkages_add(linkages *L, conjugates *G, long row, long other, long prec);

/* Whether a special position is neither confirmed nor refuted: a relation of axes, a zero offset,
   or, for the list, an axis through the origin or a theta of pi. */
bool linkage_is_undecided(const linkage *loop);
bool linkages_are_doubtful(const linkages *L);
/* Whether a relation of axes or a rank is open. */
bool linkages_are_undecided(const linkages *L);
/* Apart from the vectors that may be zero. */
bool linkages_are_accurate(const linkages *L, long digits);
/* Turns irrational numbers into balls. */
void linkages_relax(linkages *L, long prec);

#endif
