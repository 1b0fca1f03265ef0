/* Work on a stream of pieces in several threads, with the results taken in order. */
#ifndef RATMO_CLI_POOL_H
#define RATMO_CLI_POOL_H

#include "base/context.h"
#include "survey/tally.h"

typedef struct {
  long index;      /* in the whole job, from 0 */
  long place;      /* a line of the input, or a block of the census */
  double fraction; /* of the job that is done with this piece; negative if unknown */
  uint64_t source; /* a digest of all input up to here */
  text input;

  ratmo_status status;
  text output; /* whole lines of JSON */
  tally classes;
} piece;

void piece_clear(piece *P);

/* `next` and `take` each run in one thread at a time, and stop the pool by returning false. After
   `next` stops it, the pieces under way are still taken. */
typedef struct {
  bool (*next)(void *data, piece *P);
  void (*work)(void *data, piece *P, context *own);
  bool (*take)(void *data, piece *P);
  void *data;
} stages;

enum { MAX_THREADS = 1024 };

/* The processors that this process may use. */
long pool_processors(void);
/* Each thread has a copy of `options`. Only a bounded number of pieces exist at any time. */
void pool_run(const stages *steps, long threads, const context *options);

#endif
