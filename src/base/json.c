#include "base/json.h"

#include <errno.h>
#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* Most keys of a document are those of its enclosures, which therefore get no copy. */
static char mid_key[] = "mid", rad_key[] = "rad";

static char *copy_key(const json *node, const char *key) {
  if (node->flat) return (char *)key;
  if (key == mid_key || (*key == 'm' && strcmp(key, mid_key) == 0)) return mid_key;
  if (key == rad_key || (*key == 'r' && strcmp(key, rad_key) == 0)) return rad_key;
  return memory_copy(key, (long)strlen(key));
}

static void free_key(const json *node) {
  if (node->key && !node->flat && node->key != mid_key && node->key != rad_key)
    memory_free(node->key);
}

static void free_value(json *node) {
  for (json *item = node->items; node->length > 0; node->length--, item++) {
    free_key(item);
    free_value(item);
  }
  if (node->items) memory_free(node->items);
  if (node->value.bytes) memory_free(node->value.bytes);
}

static void clear_value(json *node) {
  free_value(node);
  *node = (json){.flat = node->flat, .key = node->key};
}

void json_clear(json *node) {
  free_key(node);
  free_value(node);
  *node = (json){0};
}

/* Into a node that holds nothing but its key. */
static void copy_value(json *node, const json *other) {
  node->kind = other->kind;
  node->line = other->line;
  if (other->value.length > 0)
    node->value = (text){other->value.length, other->value.length + 1,
                         memory_copy(other->value.bytes, other->value.length)};
  if (other->length == 0) return;
  node->items = memory_grow(NULL, &node->capacity, node->length = other->length, sizeof(json));
  for (long i = 0; i < other->length; i++) {
    node->items[i].flat = node->flat;
    if (other->items[i].key) node->items[i].key = copy_key(node, other->items[i].key);
    copy_value(node->items + i, other->items + i);
  }
}

void json_set(json *node, const json *other) {
  json copy = {.flat = node->flat, .key = node->key};
  copy_value(&copy, other);
  free_value(node);
  *node = copy;
}

json *json_add(json *parent, const char *key) {
  char *own = key ? copy_key(parent, key) : NULL;
  parent->kind = key ? JSON_OBJECT : JSON_ARRAY;
  if (parent->length >= parent->capacity) {
    long needed = parent->length > 0 ? parent->length + 1
                  : own == mid_key   ? 2
                  : parent->flat     ? 8
                                     : 4;
    parent->items = memory_grow(parent->items, &parent->capacity, needed, sizeof(json));
  }
  json *node = parent->items + parent->length++;
  node->key = own;
  node->flat = parent->flat;
  return node;
}

json *json_replace(json *parent, const char *key) {
  json *node = json_edit(parent, key);
  if (!node) return json_add(parent, key);
  clear_value(node);
  return node;
}

static json *add_kind(json *parent, const char *key, json_kind kind) {
  json *node = json_add(parent, key);
  node->kind = kind;
  return node;
}

json *json_add_array(json *parent, const char *key) {
  return add_kind(parent, key, JSON_ARRAY);
}

json *json_add_object(json *parent, const char *key) {
  return add_kind(parent, key, JSON_OBJECT);
}

void json_add_string(json *parent, const char *key, const char *value) {
  text_put(&add_kind(parent, key, JSON_STRING)->value, value);
}

void json_add_integer(json *parent, const char *key, long value) {
  text_integer(&add_kind(parent, key, JSON_NUMBER)->value, value);
}

void json_add_estimate(json *parent, const char *key, double value, int digits) {
  json *node = add_kind(parent, key, isfinite(value) ? JSON_NUMBER : JSON_NULL);
  if (node->kind == JSON_NUMBER) text_double(&node->value, value, digits);
}

void json_add_double(json *parent, const char *key, double value) {
  json_add_estimate(parent, key, value, 17);
}

void json_add_bool(json *parent, const char *key, bool value) {
  add_kind(parent, key, value ? JSON_TRUE : JSON_FALSE);
}

void json_add_indices(json *parent, const char *key, const indices *list) {
  json *array = json_add_array(parent, key);
  for (long i = 0; i < list->length; i++) json_add_integer(array, NULL, list->at[i]);
}

static const json *member(const json *node, const char *key, size_t length) {
  for (long i = 0; node && node->kind == JSON_OBJECT && i < node->length; i++) {
    const char *name = node->items[i].key;
    if (strncmp(name, key, length) == 0 && name[length] == '\0') return node->items + i;
  }
  return NULL;
}

const json *json_get(const json *node, const char *key) {
  return member(node, key, strlen(key));
}

json *json_edit(json *node, const char *key) {
  const json *found = json_get(node, key);
  return found ? node->items + (found - node->items) : NULL;
}

long json_length(const json *node) {
  return node && node->kind == JSON_ARRAY ? node->length : 0;
}

const json *json_at(const json *node, long index) {
  return index >= 0 && index < json_length(node) ? node->items + index : NULL;
}

const json *json_find(const json *node, const char *path) {
  while (node && *path) {
    size_t length = strcspn(path, "/");
    if (node->kind == JSON_ARRAY && length > 0 && strspn(path, "0123456789") == length)
      node = json_at(node, strtol(path, NULL, 10));
    else if (length > 0)
      node = member(node, path, length);
    path += length + (path[length] == '/');
  }
  return node;
}

const char *json_string(const json *node) {
  return node && node->kind == JSON_STRING ? text_get(&node->value) : NULL;
}

bool json_says(const json *node, const char *word) {
  return json_string(node) && strcmp(json_string(node), word) == 0;
}

bool json_is_absent(const json *node) {
  return !node || node->kind == JSON_NULL;
}

bool json_integer(long *value, const json *node) {
  if (!node || node->kind != JSON_NUMBER) return false;
  char *end;
  errno = 0;
  *value = strtol(text_get(&node->value), &end, 10);
  return errno == 0 && *end == '\0';
}

static bool descend(text *out, long start, const json *root, const json *node) {
  if (root == node) return true;
  long length = out->length;
  for (long i = 0; i < root->length; i++) {
    const json *child = root->items + i;
    if (child != node && child->length == 0) continue;
    if (child->key)
      text_printf(out, "%s%s", length > start ? "." : "", child->key);
    else
      text_printf(out, "[%ld]", i);
    if (descend(out, start, child, node)) return true;
    text_truncate(out, length);
  }
  return false;
}

void json_path(text *out, const json *root, const json *node) {
  if (root == node || !descend(out, out->length, root, node)) text_put(out, "the document");
}

static bool needs_escape(unsigned char c) {
  return c < ' ' || c == '"' || c == '\\' || c == 0x7f;
}

/* Tests eight bytes at once: subtracting n from each borrows just where a byte is below n. */
static bool is_plain(const char *bytes, long length) {
  const uint64_t ones = UINT64_C(0x0101010101010101);
  long i = 0;
  for (uint64_t w; i + 8 <= length; i += 8) {
    memcpy(&w, bytes + i, 8);
    uint64_t borrows = (w - ' ' * ones) | ((w ^ '"' * ones) - ones) | ((w ^ '\\' * ones) - ones) |
                       ((w ^ 0x7f * ones) - ones);
    if (borrows & ~w & 0x80 * ones) return false;
  }
  while (i < length && !needs_escape((unsigned char)bytes[i])) i++;
  return i == length;
}

static void print_string(text *out, const char *bytes, long length) {
  long start = 0;
  if (length > 0 && is_plain(bytes, length)) {
    char *c = text_reserve(out, length + 2);
    memcpy(c + 1, bytes, (size_t)length);
    c[0] = c[length + 1] = '"';
    out->bytes[out->length += length + 2] = '\0';
    return;
  }
  text_append(out, "\"", 1);
  for (long i = 0; i < length; i++) {
    unsigned char c = (unsigned char)bytes[i];
    if (!needs_escape(c)) continue;
    text_append(out, bytes + start, i - start);
    start = i + 1;
    if (c == '"' || c == '\\')
      text_printf(out, "\\%c", c);
    else
      text_printf(out, "\\u%04x", c);
  }
  text_append(out, bytes + start, length - start);
  text_append(out, "\"", 1);
}

/* How deep lists nest below this node; an enclosure counts as a plain value. */
static int depth(const json *node) {
  if (node->kind < JSON_ARRAY || json_get(node, "mid")) return 0;
  int deepest = 0;
  for (long i = 0; i < node->length && deepest < 2; i++) {
    int below = depth(node->items + i);
    if (below > deepest) deepest = below;
  }
  return deepest + 1;
}

/* A negative `indent` keeps everything on the line. */
static void print(text *out, const json *node, long indent) {
  static const char *const words[] = {"null", "false", "true"};
  if (node->kind <= JSON_TRUE) text_put(out, words[node->kind]);
  if (node->kind == JSON_NUMBER || node->kind == JSON_PRINTED)
    text_append(out, node->value.bytes, node->value.length);
  if (node->kind == JSON_STRING) print_string(out, node->value.bytes, node->value.length);
  if (node->kind != JSON_ARRAY && node->kind != JSON_OBJECT) return;
  bool broken = indent == 0 || (indent > 0 && depth(node) > 1);
  text_append(out, node->kind == JSON_ARRAY ? "[" : "{", 1);
  for (long i = 0; i < node->length; i++) {
    const json *child = node->items + i;
    if (i > 0 && !broken) text_append(out, ", ", 2);
    if (i > 0 && broken) text_append(out, ",", 1);
    if (broken) {
      text_append(out, "\n", 1);
      text_repeat(out, ' ', indent + 2);
    }
    if (child->key == mid_key || child->key == rad_key) {
      text_append(out, child->key == mid_key ? "\"mid\": " : "\"rad\": ", 7);
    } else if (child->key) {
      print_string(out, child->key, (long)strlen(child->key));
      text_append(out, ": ", 2);
    }
    print(out, child, broken ? indent + 2 : -1);
  }
  if (broken) {
    text_append(out, "\n", 1);
    text_repeat(out, ' ', indent);
  }
  text_append(out, node->kind == JSON_ARRAY ? "]" : "}", 1);
}

/* About the length of its text. */
static long measure(const json *node) {
  long length = node->value.length + 8 + (node->key ? 8 : 0);
  for (long i = 0; i < node->length; i++) length += measure(node->items + i);
  return length;
}

void json_print(text *out, const json *node, bool indented) {
  if (node->flat) text_reserve(out, measure(node));
  print(out, node, indented ? 0 : -1);
  text_append(out, "\n", 1);
}

void json_flatten(json *node) {
  text printed = {0};
  if (!node->flat) return;
  text_reserve(&printed, measure(node));
  print(&printed, node, -1);
  clear_value(node);
  node->kind = JSON_PRINTED;
  node->value = printed;
}

void json_move_first(json *parent) {
  json last = parent->items[parent->length - 1];
  memmove(parent->items + 1, parent->items, (size_t)(parent->length - 1) * sizeof(json));
  parent->items[0] = last;
}
