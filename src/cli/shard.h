/* The file of one shard, which is also its checkpoint: a header, a line for each finished piece,
   and a trailer. Each line ends in a digest of the file so far, so whatever a crash leaves, the
   sound beginning can be told from the rest. doc/scale.md gives the format. */
#ifndef RATMO_CLI_SHARD_H
#define RATMO_CLI_SHARD_H

#include "base/json.h"
#include "cli/lines.h"
#include "cli/pool.h"

/* Shard K of N has the pieces whose index is K modulo N. */
enum { MAX_SHARDS = 100000 };

/* Each sets `line`, and moves *digest past it. */
void shard_header(text *line, uint64_t *digest, const json *job, long shard, long shards);
void shard_record(text *line, uint64_t *digest, const piece *P);
void shard_trailer(text *line, uint64_t *digest, long pieces, uint64_t source);

typedef struct {
  line_reader in;
  text line;

  json header;
  long shard, shards;

  /* What the sound lines so far say. */
  long length; /* in bytes */
  uint64_t digest;
  long next;       /* the index of the piece that would follow */
  uint64_t source; /* of the last piece, or of the trailer */
  bool finished;
  long pieces; /* of the whole job, if finished */
} shard_reader;

/* Leaves the descriptor open. */
void shard_reader_clear(shard_reader *R);
/* Starts from the beginning of the file. False if it has no sound header. */
bool shard_read_header(shard_reader *R, int descriptor);
/* The index, status and output of the next piece. False at the trailer, which sets R->finished, and
   at a missing or damaged line. */
bool shard_read_piece(piece *P, shard_reader *R);

/* Appends in what two descriptions of a job differ, such as `digits is 30, not 17`. */
void shard_difference(text *words, const json *found, const json *expected);

#endif
