/* A growing string of bytes. */
#ifndef RATMO_BASE_TEXT_H
#define RATMO_BASE_TEXT_H

#include "base/memory.h"

#include <stdarg.h>
#include <string.h>

typedef struct {
  long length, capacity;
  char *bytes; /* ends in a zero; NULL until something is added */
} text;

void text_clear(text *t);
const char *text_get(const text *t);
/* Hands the bytes to the caller, who releases them with memory_free. */
char *text_release(text *t);
void text_grow(text *t, long extra); /* for text_reserve */

/* Room for `extra` more bytes and a zero; after filling it, call text_truncate. */
static inline char *text_reserve(text *t, long extra) {
  if (!t->bytes || t->length + extra >= t->capacity) text_grow(t, extra);
  return t->bytes + t->length;
}

static inline void text_truncate(text *t, long length) {
  t->length = length;
  if (t->bytes) t->bytes[length] = '\0';
}

static inline void text_append(text *t, const char *bytes, long length) {
  if (length <= 0) return;
  memcpy(text_reserve(t, length), bytes, (size_t)length);
  t->bytes[t->length += length] = '\0';
}

static inline void text_put(text *t, const char *string) {
  text_append(t, string, (long)strlen(string));
}

void text_repeat(text *t, char c, long count);
void text_integer(text *t, long value);
/* The C locale decides what %f and %g print, so use text_double for anything a program reads. */
void text_printf(text *t, const char *format, ...) __attribute__((format(printf, 2, 3)));
void text_vprintf(text *t, const char *format, va_list arguments);
/* As "%.*g", with a decimal point in every locale and no negative zero. */
void text_double(text *t, double value, int digits);
/* "3", "1 and 3", "1, 2 and 3". */
void text_list(text *t, const indices *list);

static inline const char *plural(long count) {
  return count == 1 ? "" : "s";
}

#endif
