/* A JSON value as a tree. Numbers keep their text. */
#ifndef RATMO_BASE_JSON_H
#define RATMO_BASE_JSON_H

#include "base/text.h"

#include <stdbool.h>

typedef enum __attribute__((packed)) {
  JSON_NULL,
  JSON_FALSE,
  JSON_TRUE,
  JSON_NUMBER,
  JSON_STRING,
  JSON_ARRAY,
  JSON_OBJECT,
  JSON_PRINTED /* any value, as its text: only in a flat tree */
} json_kind;

typedef struct json {
  json_kind kind;
  /* Set on a root that will only be printed, on one line. What is added inherits it, and writers
     may then give a whole value as its text, which spares a node for each of its parts. Keys are
     not copied, by json_add or by json_set, so they must outlast the tree. */
  bool flat;
  int line;   /* in the file it was read from, or 0 */
  char *key;  /* in its parent, if that is an object */
  text value; /* of a number or a string, in UTF-8 */
  long length, capacity;
  struct json *items;
} json;

void json_clear(json *node);
/* Copies the value; the key of `node` stays. */
void json_set(json *node, const json *other);

/* Appends a null to an object under a copy of `key`, or to an array if `key` is NULL, and makes
   `parent` that kind. The pointer lasts until the next addition to the same parent. */
json *json_add(json *parent, const char *key);
/* As json_add, but empties and returns the member with this key if there is one. */
json *json_replace(json *parent, const char *key);
/* In a flat tree, turns a finished value into its text, which is quicker to copy. */
void json_flatten(json *node);
/* Moves what was added last to the front. */
void json_move_first(json *parent);
json *json_add_array(json *parent, const char *key);
json *json_add_object(json *parent, const char *key);
void json_add_string(json *parent, const char *key, const char *value);
void json_add_integer(json *parent, const char *key, long value);
void json_add_double(json *parent, const char *key, double value); /* null unless finite */
void json_add_estimate(json *parent, const char *key, double value, int digits); /* likewise */
void json_add_bool(json *parent, const char *key, bool value);
void json_add_indices(json *parent, const char *key, const indices *list);

/* Each gives NULL where there is no such value, and takes NULL for `node`. */
const json *json_get(const json *node, const char *key);
const json *json_at(const json *node, long index);
const json *json_find(const json *node, const char *path); /* "a/0/b" */
const char *json_string(const json *node);
json *json_edit(json *node, const char *key); /* json_get, for a member to be changed */
/* The entries of an array, or 0. */
long json_length(const json *node);
bool json_is_absent(const json *node);              /* NULL or null */
bool json_says(const json *node, const char *word); /* whether it is this string */
bool json_integer(long *value, const json *node);
/* Where `node` stands in `root`, as "a[0].b". */
void json_path(text *out, const json *root, const json *node);

/* With `indented`, one row of a table goes on one line; without, everything does. */
void json_print(text *out, const json *node, bool indented);

#endif
