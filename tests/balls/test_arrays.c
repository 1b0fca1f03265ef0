/* Problems from arrays, through the public header alone. */
#include "ratmo.h"

#include "support/tap.h"

#include <math.h>
#include <string.h>

typedef struct {
  ratmo_context *context;
  ratmo_document *task, *result;
} call;

static void call_clear(call *C) {
  ratmo_document_free(C->task);
  ratmo_document_free(C->result);
  ratmo_context_free(C->context);
}

static bool solves(call *C, const char *command) {
  return ratmo_run(&C->result, C->context, command, C->task) == RATMO_OK;
}

static bool reads(call *C, const char *path, const char *expected) {
  const char *found = ratmo_get_text(C->result, path);
  return found && strcmp(found, expected) == 0;
}

static void fractions_come_back_exactly(rng *random) {
  AUTO(call) C = {.context = ratmo_context_new()};
  mpq_t values[15], back;
  mpq_init(back);
  for (int i = 0; i < 15; i++) {
    mpq_init(values[i]);
    mpq_set_si(values[i], rng_between(random, -999, 999),
               (unsigned long)rng_between(random, 1, 99));
    mpq_canonicalize(values[i]);
  }
  bool same = ratmo_from_mpq(&C.task, C.context, "points", values[0], 5) == RATMO_OK &&
              solves(&C, "synth") && ratmo_get_mpq(back, C.result, "points/4/1") == RATMO_OK &&
              mpq_equal(back, values[13]);
  for (int i = 0; i < 15; i++) mpq_clear(values[i]);
  mpq_clear(back);
  CHECK(same && reads(&C, "linkages/0/kind", "bennett"));
}

static void doubles_keep_their_binary_values(rng *random) {
  (void)random;
  AUTO(call) C = {.context = ratmo_context_new()};
  const double points[9] = {0.1, 0, -0.0, 0x1p-1074, 1, 2, 3, 0x1p80, 1};
  double back = 0;
  CHECK(ratmo_from_double(&C.task, C.context, "points", points, 3) == RATMO_OK);
  CHECK(solves(&C, "interpolate"));
  CHECK(reads(&C, "points/0/0", "3602879701896397/36028797018963968"));
  CHECK(reads(&C, "points/2/1", "1208925819614629174706176"));
  CHECK(ratmo_get_double(&back, C.result, "points/1/0") == RATMO_OK && back == 0x1p-1074);
}

static void poses_in_doubles_are_moved_unless_strict(rng *random) {
  AUTO(call) C = {.context = ratmo_context_new()};
  double poses[24];
  for (double *p = poses; p < poses + 24; p += 8) {
    for (int k = 0; k < 7; k++) p[k] = (double)rng_between(random, 1, 999) / 997;
    p[7] = -(p[0] * p[4] + p[1] * p[5] + p[2] * p[6]) / p[3];
  }
  CHECK(ratmo_set_option(C.context, "strict", "true") == RATMO_OK);
  CHECK(ratmo_from_double(&C.task, C.context, "poses", poses, 3) == RATMO_BAD_INPUT && !C.task);
  CHECK(ratmo_set_option(C.context, "strict", NULL) == RATMO_OK);
  CHECK(ratmo_from_double(&C.task, C.context, "poses", poses, 3) == RATMO_OK);
  CHECK(solves(&C, "synth") && reads(&C, "linkages/0/kind", "bennett"));
}

/* The motion t - x k turns about the z-axis, and its one factor is x k. */
static void radii_give_enclosures(rng *random) {
  (void)random;
  AUTO(call) C = {.context = ratmo_context_new()};
  mpfr_t values[16], radii[16], lower, upper;
  mpfr_inits2(200, lower, upper, (mpfr_ptr)NULL);
  for (int i = 0; i < 16; i++) {
    mpfr_inits2(200, values[i], radii[i], (mpfr_ptr)NULL);
    mpfr_set_si(values[i], i == 3 ? -5 : i == 8, MPFR_RNDN);
    mpfr_set_d(radii[i], i == 3 ? 0x1p-10 : 0, MPFR_RNDN);
  }
  ratmo_status exact = ratmo_from_mpfr(&C.task, C.context, "motion", values[0], radii[0], 2);
  bool found = ratmo_set_option(C.context, "arith", "ball") == RATMO_OK &&
               ratmo_from_mpfr(&C.task, C.context, "motion", values[0], radii[0], 2) == RATMO_OK &&
               solves(&C, "factor") &&
               ratmo_get_mpfr(lower, upper, C.result, "factorization/factors/0/0/3") == RATMO_OK;
  double low = mpfr_get_d(lower, MPFR_RNDD), high = mpfr_get_d(upper, MPFR_RNDU);
  mpfr_clears(lower, upper, (mpfr_ptr)NULL);
  for (int i = 0; i < 16; i++) mpfr_clears(values[i], radii[i], (mpfr_ptr)NULL);
  mpfr_free_cache();
  CHECK(exact == RATMO_BAD_INPUT && found);
  CHECK(low <= 5 - 0x1p-10 && high >= 5 + 0x1p-10 && high - low < 0x1.2p-9);
}

static void bad_arrays_are_refused(rng *random) {
  (void)random;
  AUTO(call) C = {.context = ratmo_context_new()};
  const double points[6] = {0, 0, 0, 1, NAN, INFINITY};
  CHECK(ratmo_from_double(&C.task, C.context, "points", points, 2) == RATMO_BAD_INPUT && !C.task);
  CHECK(strstr(ratmo_message(C.context), "points[1][1]"));
  CHECK(ratmo_from_double(&C.task, C.context, "pionts", points, 0) == RATMO_BAD_INPUT);
  for (size_t rows = 0; rows < 2; rows++)
    CHECK(ratmo_from_double(&C.task, C.context, "points", points, rows) == RATMO_BAD_INPUT);
}

TAP_MAIN(TEST(fractions_come_back_exactly), TEST(doubles_keep_their_binary_values),
         TEST(poses_in_doubles_are_moved_unless_strict), TEST(radii_give_enclosures),
         TEST(bad_arrays_are_refused))
