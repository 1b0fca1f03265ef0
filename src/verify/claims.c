#include "verify/claims.h"

#include "number/decimal.h"

#include <string.h>

ratmo_status claim_locate(checker *V, ratmo_status status, const json *node) {
  if (status == RATMO_OK) return status;
  AUTO(text) place = {0};
  json_path(&place, V->root, node ? node : V->root);
  if (node && node->line > 0) text_printf(&place, " (line %d)", node->line);
  if (status != RATMO_BAD_INPUT)
    text_put(&place, status == RATMO_NO ? " is false" : " is undecided");
  context_locate(V->ctx, "%s", text_get(&place));
  return status;
}

ratmo_status claim_fail(checker *V, ratmo_status status, const json *node, const char *format,
                        ...) {
  AUTO(text) reason = {0};
  va_list arguments;
  va_start(arguments, format);
  text_vprintf(&reason, format, arguments);
  va_end(arguments);
  context_say(V->ctx, "%s", text_get(&reason));
  claim_locate(V, status, node);
  return status;
}

ratmo_status claim_that(checker *V, const json *node, truth holds, const char *reason) {
  if (holds == NO) return claim_fail(V, RATMO_NO, node, "%s", reason);
  if (holds == MAYBE)
    return claim_fail(V, RATMO_UNDECIDED, node, "neither proved nor refuted within the limits");
  V->proved++;
  return RATMO_OK;
}

ratmo_status claim_member(const json **member, checker *V, const json *parent, const char *key) {
  *member = json_get(parent, key);
  if (*member) return RATMO_OK;
  claim_fail(V, RATMO_BAD_INPUT, parent, "\"%s\" is missing", key);
  return RATMO_BAD_INPUT;
}

ratmo_status claim_kind(checker *V, const json *node, json_kind kind) {
  if (json_is_absent(node) || node->kind == kind) return RATMO_OK;
  return claim_fail(V, RATMO_BAD_INPUT, node, "%s is expected",
                    kind == JSON_ARRAY ? "a list" : "an object");
}

ratmo_status claim_length(checker *V, const json *list, long length) {
  if (!list || list->kind != JSON_ARRAY)
    return claim_fail(V, list && list->kind == JSON_NULL ? RATMO_NO : RATMO_BAD_INPUT, list,
                      "a list is expected");
  if (list->length == length) return RATMO_OK;
  return claim_fail(V, RATMO_NO, list, "it has %ld %s in the place of %ld", list->length,
                    list->length == 1 ? "entry" : "entries", length);
}

ratmo_status claim_number(checker *V, const json *node, const num *value) {
  if (!node) return RATMO_OK;
  AUTO(interval) I = {0};
  AUTO(text) reason = {0};
  TRY(claim_locate(V, value_read_interval(&I, node, V->ctx), node));
  truth holds = interval_holds(&I, value);
  if (holds == NO) {
    const json *mid = json_get(node, "mid");
    if (value->kind == NUM_INTEGER && fabs(num_get_d(value)) < 1e15) {
      text_printf(&reason, "the true value is %.0f", num_get_d(value));
    } else {
      text_put(&reason, "the true value is about ");
      decimal_write_rounded(&reason, value, mid ? FLINT_MIN(mid->value.length + 3, 60) : 20);
    }
  }
  return claim_that(V, node, holds, text_get(&reason));
}

ratmo_status claim_vector(checker *V, const json *list, const num *values, long n) {
  if (!list) return RATMO_OK;
  TRY(claim_length(V, list, n));
  for (long i = 0; i < n; i++) TRY(claim_number(V, list->items + i, values + i));
  return RATMO_OK;
}

ratmo_status claim_integer(checker *V, const json *node, long value) {
  AUTO(num) x = {0};
  num_set_si(&x, value);
  return claim_number(V, node, &x);
}

ratmo_status claim_indices(checker *V, const json *list, const indices *values) {
  if (!list) return RATMO_OK;
  bool same = list->kind == JSON_ARRAY && list->length == values->length;
  for (long i = 0, index; i < values->length && same; i++)
    same = json_integer(&index, list->items + i) && index == values->at[i];
  AUTO(text) reason = {0};
  text_put(&reason, values->length ? "it should list " : "it should be empty");
  text_list(&reason, values);
  return claim_that(V, list, truth_of(same), text_get(&reason));
}

ratmo_status claim_word(checker *V, const json *node, const char *word) {
  if (json_is_absent(node)) return RATMO_OK;
  const char *claimed = json_string(node);
  if (!claimed) return claim_fail(V, RATMO_BAD_INPUT, node, "a word is expected");
  if (strcmp(claimed, "undecided") == 0) return RATMO_OK;
  AUTO(text) reason = {0};
  text_printf(&reason, "it should be \"%s\"", word);
  truth holds = strcmp(word, "undecided") == 0 ? MAYBE : truth_of(strcmp(claimed, word) == 0);
  return claim_that(V, node, holds, text_get(&reason));
}

ratmo_status claim_truth(checker *V, const json *node, truth value) {
  if (json_is_absent(node)) return RATMO_OK;
  if (node->kind > JSON_TRUE)
    return claim_fail(V, RATMO_BAD_INPUT, node, "true or false is expected");
  truth holds = value == MAYBE ? MAYBE : truth_of((node->kind == JSON_TRUE) == (value == YES));
  return claim_that(V, node, holds, value == YES ? "it should be true" : "it should be false");
}

ratmo_status claim_read_index(long *index, checker *V, const json *node, long count) {
  *index = 0;
  long value;
  if (!json_integer(&value, node))
    return claim_fail(V, RATMO_BAD_INPUT, node, "an index is expected");
  if (value < 0 || value >= count)
    return claim_fail(V, RATMO_NO, node, "it is not between 0 and %ld", count - 1);
  *index = value;
  return RATMO_OK;
}

ratmo_status claim_read_vector(num *values, checker *V, const json *list, long n) {
  TRY(claim_length(V, list, n));
  for (long i = 0; i < n; i++) {
    TRY(claim_locate(V, value_read(values + i, &V->T, list->items + i, V->ctx), list->items + i));
    if (!num_is_exact(values + i))
      return claim_fail(V, RATMO_UNDECIDED, list->items + i, "an exact number is needed here");
  }
  return RATMO_OK;
}

ratmo_status claim_read_table(numvec *values, checker *V, const json *table, long width) {
  if (json_length(table) == 0) return claim_fail(V, RATMO_BAD_INPUT, table, "a list is expected");
  numvec_resize(values, table->length * width);
  for (long i = 0; i < table->length; i++)
    TRY(claim_read_vector(values->at + i * width, V, table->items + i, width));
  return RATMO_OK;
}

long claims_finest(const json *node) {
  const json *mid = json_get(node, "mid"), *rad = json_get(node, "rad");
  long length = mid && rad ? FLINT_MAX(mid->value.length, rad->value.length) : 0;
  for (long i = 0; i < node->length; i++) {
    long below = claims_finest(node->items + i);
    if (below > length) length = below;
  }
  return length;
}
