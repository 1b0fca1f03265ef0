#include "read/json_read.h"

#include "base/escape.h"
#include "base/utf8.h"
#include "read/input_bounds.h"

#include <flint/flint.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <yajl/yajl_parse.h>

typedef struct {
  context *ctx;
  yajl_handle handle;
  const char *bytes;
  long counted, values; /* `line` is that of the byte at `counted` */
  int line, depth;
  json *root, *open[MAX_NESTING];
  text key;
  ratmo_status status;
} builder;

#define STOP(b, status_, ...) ((b)->status = FAIL((b)->ctx, status_, __VA_ARGS__), 0)

static void count_lines(builder *b, long offset) {
  for (; b->counted < offset; b->counted++) b->line += b->bytes[b->counted] == '\n';
}

static json *add(builder *b, json_kind kind) {
  count_lines(b, (long)yajl_get_bytes_consumed(b->handle));
  json *node = b->root;
  if (b->depth > 0) {
    json *parent = b->open[b->depth - 1];
    if (parent->length >= MAX_LIST_LENGTH || ++b->values > MAX_JSON_VALUES) {
      b->status = FAIL(b->ctx, RATMO_UNDECIDED, "past the limit of %d values in %s",
                       b->values > MAX_JSON_VALUES ? MAX_JSON_VALUES : MAX_LIST_LENGTH,
                       b->values > MAX_JSON_VALUES ? "a file" : "a list");
      return NULL;
    }
    long needed = FLINT_MAX(parent->length + 1, parent->kind == JSON_ARRAY ? 3 : 2);
    parent->items = memory_grow(parent->items, &parent->capacity, needed, sizeof(json));
    node = parent->items + parent->length++;
    if (parent->kind == JSON_OBJECT) node->key = memory_copy(text_get(&b->key), b->key.length);
  }
  node->kind = kind;
  node->line = b->line;
  return node;
}

static int add_text(builder *b, json_kind kind, const char *bytes, long length) {
  json *node = add(b, kind);
  /* The block is cut to size, since a document may hold millions of short strings. */
  if (node) node->value = (text){length, length + 1, memory_copy(bytes, length)};
  return node != NULL;
}

static int is_text(builder *b, const char *c, size_t length) {
  for (const char *end = c + length; c < end;) {
    if (utf8_next(&c, end) > 0) continue;
    count_lines(b, (long)yajl_get_bytes_consumed(b->handle));
    return STOP(b, RATMO_BAD_INPUT, "a string holds a zero or an invalid character");
  }
  return 1;
}

static int on_null(void *b) {
  return add(b, JSON_NULL) != NULL;
}

static int on_boolean(void *b, int value) {
  return add(b, value ? JSON_TRUE : JSON_FALSE) != NULL;
}

static int on_number(void *b, const char *bytes, size_t length) {
  return add_text(b, JSON_NUMBER, bytes, (long)length);
}

static int on_string(void *b, const unsigned char *bytes, size_t length) {
  return is_text(b, (const char *)bytes, length) &&
         add_text(b, JSON_STRING, (const char *)bytes, (long)length);
}

static int on_key(void *data, const unsigned char *bytes, size_t length) {
  builder *b = data;
  text_truncate(&b->key, 0);
  text_append(&b->key, (const char *)bytes, (long)length);
  return is_text(b, (const char *)bytes, length);
}

static int open_list(builder *b, json_kind kind) {
  json *node = add(b, kind);
  if (!node) return 0;
  if (b->depth == MAX_NESTING)
    return STOP(b, RATMO_UNDECIDED, "brackets nest deeper than the limit of %d", MAX_NESTING);
  b->open[b->depth++] = node;
  return 1;
}

static int on_object(void *b) {
  return open_list(b, JSON_OBJECT);
}

static int on_array(void *b) {
  return open_list(b, JSON_ARRAY);
}

static int on_array_end(void *b) {
  ((builder *)b)->depth--;
  return 1;
}

static int by_key(const void *a, const void *b) {
  const json *x = a, *y = b;
  int order = strcmp(x->key, y->key);
  return order ? order : x->line - y->line;
}

static int on_object_end(void *data) {
  builder *b = data;
  const json *object = b->open[--b->depth];
  if (object->length < 2) return 1;
  json *sorted = memory_new(object->length, sizeof(json));
  memcpy(sorted, object->items, (size_t)object->length * sizeof(json));
  qsort(sorted, (size_t)object->length, sizeof(json), by_key);
  for (long i = 1; i < object->length && b->status == RATMO_OK; i++) {
    if (strcmp(sorted[i - 1].key, sorted[i].key) != 0) continue;
    AUTO(text) key = {0};
    escape_excerpt(&key, sorted[i].key, (long)strlen(sorted[i].key));
    b->line = sorted[i].line;
    b->status = FAIL(b->ctx, RATMO_BAD_INPUT, "duplicate key %s, first used in line %d", key.bytes,
                     sorted[i - 1].line);
  }
  memory_free(sorted);
  return b->status == RATMO_OK;
}

/* yajl stops inside the word that it cannot read. */
static const char *cause_at(const char *bytes, long length, long offset) {
  long before = offset - 2;
  while (before > 0 && strchr(" \t\n", bytes[before])) before--;
  if (before > 0 && bytes[before] == ',' && strchr("]}", bytes[offset - 1]))
    return "invalid JSON: a comma stands before the closing bracket";
  for (long i = offset < 3 ? 0 : offset - 3; i <= offset && i + 3 <= length; i++) {
    if (strncasecmp(bytes + i, "nan", 3) == 0) return "NaN is not a number";
    if (strncasecmp(bytes + i, "inf", 3) == 0)
      return "infinity is not a JSON number; a time at infinity is the string \"inf\"";
  }
  return NULL;
}

static void explain(builder *b, long length, long offset) {
  const char *cause = cause_at(b->bytes, length, offset);
  count_lines(b, offset - 1);
  unsigned char *error = yajl_get_error(b->handle, 0, NULL, 0);
  const char *reason = strstr((const char *)error, ": ");
  reason = reason ? reason + 2 : (const char *)error;
  if (strstr(reason, "trailing garbage"))
    reason = "text follows the value; for one problem on each line, use ratmo batch";
  if (strstr(reason, "premature EOF")) reason = "the text ends too early";
  int shown = (int)strcspn(reason, "\n");
  b->status = cause ? FAIL(b->ctx, RATMO_BAD_INPUT, "%s", cause)
                    : FAIL(b->ctx, RATMO_BAD_INPUT, "invalid JSON: %.*s",
                           shown - (shown > 0 && reason[shown - 1] == '.'), reason);
  yajl_free_error(b->handle, error);
}

/* yajl does not check what malloc gives, so it gets the allocator of everything else. */
static void *reallocate(void *unused, void *block, size_t size) {
  (void)unused;
  return flint_realloc(block, size);
}

static void *allocate(void *unused, size_t size) {
  return reallocate(unused, NULL, size);
}

static void release(void *unused, void *block) {
  (void)unused;
  memory_free(block);
}

ratmo_status json_read(json *tree, const char *bytes, long length, const char *name, context *ctx) {
  static const yajl_callbacks callbacks = {on_null,       on_boolean, NULL,        NULL,
                                           on_number,     on_string,  on_object,   on_key,
                                           on_object_end, on_array,   on_array_end};
  builder b = {.ctx = ctx, .bytes = bytes, .line = 1, .root = tree};
  json_clear(tree);
  b.handle = yajl_alloc(&callbacks, &(yajl_alloc_funcs){allocate, reallocate, release, NULL}, &b);
  yajl_config(b.handle, yajl_allow_comments, 1);
  yajl_status parsed = yajl_parse(b.handle, (const unsigned char *)bytes, (size_t)length);
  long offset = parsed == yajl_status_ok ? length : (long)yajl_get_bytes_consumed(b.handle);
  /* yajl would pass over a string that begins after the value and never ends. */
  if (parsed == yajl_status_ok) parsed = yajl_parse(b.handle, (const unsigned char *)"\n", 1);
  if (parsed == yajl_status_ok) parsed = yajl_complete_parse(b.handle);
  if (parsed != yajl_status_ok && b.status == RATMO_OK) explain(&b, length, offset);
  yajl_free(b.handle);
  text_clear(&b.key);
  if (b.status == RATMO_OK) return RATMO_OK;
  json_clear(tree);
  context_locate(ctx, "%s:%d", name, b.line);
  return b.status;
}
