#include "base/memory.h"

#include <string.h>

#include <flint/flint.h>

void *memory_new(long count, size_t size) {
  return flint_calloc(count > 0 ? (size_t)count : 1, size);
}

void memory_free(void *block) {
  if (block) flint_free(block);
}

char *memory_copy(const char *bytes, long length) {
  char *copy = flint_malloc((size_t)length + 1);
  copy[length] = '\0';
  return memcpy(copy, bytes, (size_t)length);
}

void *memory_resize(void *block, size_t size) {
  return block ? flint_realloc(block, size) : flint_malloc(size);
}

void *memory_grow(void *block, long *capacity, long needed, size_t size) {
  if (needed <= *capacity) return block;
  long wanted = needed > 2 * *capacity ? needed : 2 * *capacity;
  char *grown = memory_resize(block, (size_t)wanted * size);
  memset(grown + (size_t)*capacity * size, 0, (size_t)(wanted - *capacity) * size);
  *capacity = wanted;
  return grown;
}

void indices_clear(indices *list) {
  memory_free(list->at);
  *list = (indices){0};
}

void indices_push(indices *list, long value) {
  long needed = list->length < 8 ? 8 : list->length + 1;
  list->at = memory_grow(list->at, &list->capacity, needed, sizeof(long));
  list->at[list->length++] = value;
}

void indices_set(indices *list, const indices *other) {
  if (list == other) return;
  list->length = 0;
  for (long i = 0; i < other->length; i++) indices_push(list, other->at[i]);
}

int indices_equal(const indices *a, const indices *b) {
  return a->length == b->length &&
         (a->length == 0 || memcmp(a->at, b->at, (size_t)a->length * sizeof(long)) == 0);
}
