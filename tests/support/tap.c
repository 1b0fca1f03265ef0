#include "support/tap.h"

#include <stdio.h>
#include <stdlib.h>

#include <flint/flint.h>

static bool failed;

static long from_environment(const char *name, long otherwise) {
  const char *value = getenv(name);
  return value ? strtol(value, NULL, 10) : otherwise;
}

bool tap_check(bool passed, const char *condition, const char *file, int line) {
  if (!passed) printf("# %s:%d: %s\n", file, line, condition);
  failed |= !passed;
  return passed;
}

long tap_iterations(long usual) {
  return usual * from_environment("RATMO_ITERATIONS", 1);
}

int tap_run(const test_case *cases, long count) {
  long seed = from_environment("RATMO_SEED", 1);
  printf("1..%ld\n# seed %ld\n", count, seed);
  for (long i = 0; i < count; i++) {
    rng random = {(uint64_t)seed};
    failed = false;
    cases[i].run(&random);
    printf("%s %ld - %s\n", failed ? "not ok" : "ok", i + 1, cases[i].name);
    (void)fflush(stdout);
  }
  flint_cleanup();
  return 0;
}
