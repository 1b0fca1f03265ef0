#include "base/text.h"

#include <stdio.h>
#include <string.h>

void text_clear(text *t) {
  memory_free(t->bytes);
  *t = (text){0};
}

const char *text_get(const text *t) {
  return t->bytes ? t->bytes : "";
}

char *text_release(text *t) {
  text_reserve(t, 0);
  char *bytes = t->bytes;
  *t = (text){0};
  return bytes;
}

void text_grow(text *t, long extra) {
  long needed = t->length + extra + 1, usual = t->capacity < 32 ? 64 : 2 * t->capacity;
  t->capacity = needed > usual ? needed : usual;
  t->bytes = memory_resize(t->bytes, (size_t)t->capacity);
  t->bytes[t->length] = '\0';
}

void text_repeat(text *t, char c, long count) {
  if (count <= 0) return;
  memset(text_reserve(t, count), c, (size_t)count);
  text_truncate(t, t->length + count);
}

void text_integer(text *t, long value) {
  char digits[24], *end = digits + sizeof digits, *c = end;
  unsigned long rest = value < 0 ? -(unsigned long)value : (unsigned long)value;
  do *--c = (char)('0' + rest % 10);
  while ((rest /= 10) > 0);
  if (value < 0) *--c = '-';
  text_append(t, c, end - c);
}

void text_vprintf(text *t, const char *format, va_list arguments) {
  va_list again;
  va_copy(again, arguments);
  int length = vsnprintf(NULL, 0, format, again);
  va_end(again);
  if (length <= 0) return;
  (void)vsnprintf(text_reserve(t, length), (size_t)length + 1, format, arguments);
  t->length += length;
}

void text_printf(text *t, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  text_vprintf(t, format, arguments);
  va_end(arguments);
}

void text_double(text *t, double value, int digits) {
  char buffer[64];
  (void)snprintf(buffer, sizeof buffer, "%.*g", digits, value == 0 ? 0.0 : value);
  /* Whatever the locale writes between the digits stands for the point. */
  for (const char *c = buffer; *c;) {
    size_t plain = strspn(c, "0123456789+-einfa");
    text_append(t, c, (long)plain);
    c += plain;
    if (*c) text_put(t, ".");
    c += strcspn(c, "0123456789");
  }
}

void text_list(text *t, const indices *list) {
  for (long i = 0; i < list->length; i++) {
    if (i > 0) text_put(t, i + 1 == list->length ? " and " : ", ");
    text_printf(t, "%ld", list->at[i]);
  }
}
