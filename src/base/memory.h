/* Ownership. A structure filled with zeros is valid and empty, and TYPE_clear returns it to that
   state, so there are no init functions. */
#ifndef RATMO_BASE_MEMORY_H
#define RATMO_BASE_MEMORY_H

#include <stddef.h>

/* `AUTO(num) x = {0};` declares a local that is cleared on every way out of its block. */
#define AUTO(type) __attribute__((cleanup(type##_clear))) type

#define COUNT_OF(array) ((long)(sizeof(array) / sizeof((array)[0])))

/* These share FLINT's allocator and, like it and GMP, do not return when memory runs out. The
   limits in bounds.h keep input from asking for that much. */
void *memory_new(long count, size_t size);
void memory_free(void *block);
/* `length` bytes and a zero, in a block of just that size. */
char *memory_copy(const char *bytes, long length);
/* Gives a block, which may be NULL, this size. What is new in it has no value yet. */
void *memory_resize(void *block, size_t size);
/* Grows a block to hold at least `needed` items, filling the new part with zeros. */
void *memory_grow(void *block, long *capacity, long needed, size_t size);

/* A list of indices. */
typedef struct {
  long length, capacity;
  long *at;
} indices;

void indices_clear(indices *list);
void indices_push(indices *list, long value);
void indices_set(indices *list, const indices *other);
int indices_equal(const indices *a, const indices *b);

#endif
