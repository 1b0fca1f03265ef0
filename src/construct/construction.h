/* A mechanism with one degree of freedom, and the choices that fix it. See
   doc/mathematics/construction.md. */
#ifndef RATMO_CONSTRUCT_CONSTRUCTION_H
#define RATMO_CONSTRUCT_CONSTRUCTION_H

#include "construct/chain.h"
#include "mechanism/machine.h"

typedef enum {
  METHOD_ABSENT,    /* none was asked for, or there are no factors */
  METHOD_UNDECIDED, /* balls proved none */
  METHOD_JOINT,     /* the chain is one joint */
  METHOD_LINKAGE,   /* one of the linkages, as it is; a document has it as a loop of two rows */
  METHOD_LOOP,      /* two chains */
  METHOD_BRACED,    /* the chain's factor at `lead` passes through the others: see rails.h */
  METHOD_LADDER,    /* `start` passes through the chain */
  METHOD_COUNT
} construction_method;

typedef struct {
  construction_method method;
  long linkage;
  long idle; /* the last factors of row 0 that it leaves out: at most those of its source */
  chain chains[2];
  long lead;
  dq start;
  indices rungs;

  /* What follows from those. */
  long joints;
  const char *kind;
  machine X; /* empty for METHOD_LINKAGE */
} construction;

void construction_clear(construction *K);
const char *construction_method_name(construction_method method);

static inline bool construction_exists(const construction *K) {
  return K->method > METHOD_UNDECIDED;
}
/* How many of `chains` the method takes. */
static inline long construction_chains(const construction *K) {
  return K->method == METHOD_LOOP ? 2 : construction_exists(K) && K->method != METHOD_LINKAGE;
}

/* Whether the motion fixes all factors, so that they stay in its group. A start, or a chain that is
   not a row, may leave it. */
bool construction_keeps_group(const construction *K, const chain_source *S);
/* Makes the links and joints of these choices; chains that are rows are taken from S anew. The
   choices must be such that the cells close. */
void construction_build(construction *K, const chain_source *S);
/* Whether the mobility of what was built is proved to be 1. */
bool construction_is_driven(const construction *K, const chain_source *S);

#endif
