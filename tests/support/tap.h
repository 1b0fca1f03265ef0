/* A test program is a table of functions; each is one TAP result, and fails with its first CHECK
   that is false. RATMO_SEED changes the random inputs and RATMO_ITERATIONS multiplies their number.
 */
#ifndef RATMO_TESTS_TAP_H
#define RATMO_TESTS_TAP_H

#include "base/memory.h"
#include "base/random.h"

#include <stdbool.h>

typedef struct {
  const char *name;
  void (*run)(rng *random);
} test_case;

bool tap_check(bool passed, const char *condition, const char *file, int line);
long tap_iterations(long usual);
int tap_run(const test_case *cases, long count);

#define CHECK(condition)                                                                           \
  do {                                                                                             \
    if (!tap_check((condition), #condition, __FILE__, __LINE__)) return;                           \
  } while (0)

#define TEST(function)                                                                             \
  { #function, function }

#define TAP_MAIN(...)                                                                              \
  int main(void) {                                                                                 \
    static const test_case cases[] = {__VA_ARGS__};                                                \
    return tap_run(cases, COUNT_OF(cases));                                                        \
  }

#endif
