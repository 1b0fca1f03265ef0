/* Reading a file line by line in bounded memory. */
#ifndef RATMO_CLI_LINES_H
#define RATMO_CLI_LINES_H

#include "base/text.h"

#include <stdbool.h>
#include <stdint.h>

/* Set `descriptor` and `longest`, and leave the rest zero. */
typedef struct {
  int descriptor;
  long longest;  /* the bytes of a line past this many are dropped */
  long number;   /* of the last line read, from 1 */
  long offset;   /* of the next line */
  bool complete; /* the last line ended in a newline */
  int error;     /* the errno of a failed read */
  long start, end;
  char buffer[1 << 15];
} line_reader;

/* Replaces `line` by the next one, without its newline. False at the end, or on an error. */
bool lines_next(text *line, line_reader *R);

/* Continues a 64-bit digest. It detects accidents, and is no defence against forgery. */
uint64_t lines_digest(uint64_t digest, const char *bytes, long length);

#endif
