#include "survey/tally.h"

#include <string.h>

void tally_clear(tally *classes) {
  memory_free(classes->at);
  *classes = (tally){0};
}

static int place_of(diagnosis kind) {
  return kind.degree * MAX_CENSUS_POINTS + kind.missed;
}

void tally_add(tally *classes, diagnosis kind, uint64_t count, const long *tuple, long points) {
  long i = classes->length; /* from the end, where the frequent classes are */
  while (i > 0 && place_of(classes->at[i - 1].kind) > place_of(kind)) i--;
  if (i > 0 && place_of(classes->at[i - 1].kind) == place_of(kind)) {
    classes->at[i - 1].count += count;
    return;
  }
  classes->at =
      memory_grow(classes->at, &classes->capacity, classes->length + 1, sizeof(tuple_class));
  memmove(classes->at + i + 1, classes->at + i,
          (size_t)(classes->length++ - i) * sizeof(tuple_class));
  classes->at[i] = (tuple_class){kind, count, {0}};
  memcpy(classes->at[i].example, tuple, (size_t)points * sizeof *tuple);
}

void tally_append(tally *classes, const tally *later) {
  for (long i = 0; i < later->length; i++)
    tally_add(classes, later->at[i].kind, later->at[i].count, later->at[i].example,
              MAX_CENSUS_POINTS);
}

uint64_t tally_total(const tally *classes) {
  uint64_t total = 0;
  for (long i = 0; i < classes->length; i++) total += classes->at[i].count;
  return total;
}
