#include "cli/lines.h"

#include "base/random.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

/* Unlike fread, this returns with whatever a pipe has, so a line is answered as it arrives. */
static bool refill(line_reader *R) {
  ssize_t count;
  do count = read(R->descriptor, R->buffer, sizeof R->buffer);
  while (count < 0 && errno == EINTR);
  if (count < 0) R->error = errno;
  R->start = 0;
  R->end = count < 0 ? 0 : count;
  return count > 0;
}

bool lines_next(text *line, line_reader *R) {
  long before = R->offset;
  text_truncate(line, 0);
  R->complete = false;
  while (!R->complete && (R->start < R->end || refill(R))) {
    const char *first = R->buffer + R->start;
    const char *newline = memchr(first, '\n', (size_t)(R->end - R->start));
    long length = newline ? newline - first : R->end - R->start, room = R->longest - line->length;
    text_append(line, first, length < room ? length : room);
    R->complete = newline != NULL;
    R->start += length + R->complete;
    R->offset += length + R->complete;
  }
  if (R->error || R->offset == before) return false;
  R->number++;
  return true;
}

static uint64_t absorb(uint64_t digest, uint64_t word) {
  rng mixer = {digest ^ word};
  return rng_next(&mixer);
}

uint64_t lines_digest(uint64_t digest, const char *bytes, long length) {
  for (long i = 0; i < length; i += 8) {
    uint64_t word = 0;
    if (length - i >= 8)
      memcpy(&word, bytes + i, 8);
    else
      memcpy(&word, bytes + i, (size_t)(length - i));
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    word = __builtin_bswap64(word);
#endif
    digest = absorb(digest, word);
  }
  return absorb(digest, (uint64_t)length);
}
