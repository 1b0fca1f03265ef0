/* The quick ways to print, against GMP, the C library and the JSON reader. */
#include "base/context.h"
#include "number/decimal.h"
#include "number/storage.h"
#include "number/value.h"
#include "number/vec.h"
#include "read/json_read.h"
#include "support/tap.h"

#include <limits.h>
#include <math.h>
#include <string.h>

static bool prints_as_gmp(const fmpz_t n) {
  AUTO(text) ours = {0};
  char theirs[256];
  decimal_write_fmpz(&ours, n);
  return strcmp(text_get(&ours), fmpz_get_str(theirs, 10, n)) == 0;
}

static void integers_around_every_power(rng *random) {
  WITH(fmpz, n);
  for (ulong base = 2; base <= 10; base += 8) {
    for (ulong exponent = 0; exponent < (base == 2 ? 500 : 150); exponent++) {
      for (long step = -2; step <= 2; step++) {
        fmpz_set_ui(n, base);
        fmpz_pow_ui(n, n, exponent);
        fmpz_add_si(n, n, step);
        CHECK(prints_as_gmp(n));
        fmpz_mul_si(n, n, -rng_between(random, 1, 1L << 40));
        CHECK(prints_as_gmp(n));
      }
    }
  }
}

static void machine_integers(rng *random) {
  const long values[] = {0, 9, -10, LONG_MAX, LONG_MIN, (long)rng_next(random)};
  for (long i = 0; i < COUNT_OF(values); i++) {
    AUTO(text) ours = {0}, theirs = {0};
    text_integer(&ours, values[i]);
    text_printf(&theirs, "%ld", values[i]);
    CHECK(strcmp(ours.bytes, theirs.bytes) == 0);
  }
}

static void every_character_at_every_place_of_a_string(rng *random) {
  AUTO(context) ctx = {0};
  for (int c = 1; c < 128; c++) {
    for (int place = 0; place < 19; place++) {
      AUTO(json) list = {0}, again = {0};
      AUTO(text) printed = {0};
      char string[20] = {0};
      for (int i = 0; i < 19; i++) string[i] = (char)rng_between(random, 'a', 'z');
      string[place] = (char)c;
      json_add_string(&list, NULL, string);
      json_print(&printed, &list, false);
      CHECK(!strchr(printed.bytes, 0x7f));
      CHECK(json_read(&again, printed.bytes, printed.length, "", &ctx) == RATMO_OK);
      CHECK(strcmp(json_string(json_at(&again, 0)), string) == 0);
    }
  }
}

/* Near a power of ten, near a short binary number, or anywhere; exact, narrow or wide. */
static void random_ball(num *x, rng *random) {
  WITH(arb, value);
  WITH(arb, step);
  long kind = rng_between(random, 0, 3), prec = rng_between(random, 2, 450);
  arb_set_si(value, kind == 0 ? 10 : rng_between(random, 2, 99));
  arb_pow_fmpz(value, value, &(fmpz){rng_between(random, -25, 25)}, kind == 1 ? 54 : prec);
  arb_get_mid_arb(value, value);
  arb_mul_2exp_si(step, value, -rng_between(random, 1, 200));
  arb_addmul_si(value, step, rng_between(random, -1, 1), 450);
  arb_mul_2exp_si(step, value, -rng_between(random, -3, 300));
  if (rng_between(random, 0, 5)) arb_add_error(value, step);
  if (rng_between(random, 0, 1)) arb_neg(value, value);
  num_set_arb(x, value, prec);
}

static void decimals_hold_the_ball_closely(rng *random) {
  for (long round = 0; round < tap_iterations(20000); round++) {
    AUTO(num) x = {0};
    AUTO(text) mid = {0}, rad = {0};
    WITH(fmpq, centre);
    WITH(fmpq, radius);
    WITH(fmpq, off);
    WITH(fmpq, own);
    WITH(arf, bound);
    long digits = rng_between(random, 1, 110);
    random_ball(&x, random);
    decimal_write_ball(&mid, &rad, &x.ball, digits);
    CHECK(decimal_read(centre, mid.bytes, mid.length) == DECIMAL_OK);
    CHECK(decimal_read(radius, rad.bytes, rad.length) == DECIMAL_OK);
    arf_get_fmpq(off, arb_midref(&x.ball));
    fmpq_sub(off, off, centre);
    fmpq_abs(off, off);
    arf_set_mag(bound, arb_radref(&x.ball));
    arf_get_fmpq(own, bound);
    fmpq_add(off, off, own);
    CHECK(fmpq_cmp(off, radius) <= 0);
    CHECK(fmpq_get_d(radius) <=
          1.3 * fmpq_get_d(own) + fabs(num_get_d(&x)) * pow(10, (double)(1 - digits)));
  }
}

static void doubles_and_order_agree_with_arb(rng *random) {
  for (long round = 0; round < tap_iterations(20000); round++) {
    AUTO(num) x = {0}, y = {0}, difference = {0};
    random_ball(&x, random);
    random_ball(&y, random);
    if (round % 2) num_add(&y, &y, &x);
    if (round % 7 == 0) arb_mul_2exp_si(&x.ball, &x.ball, rng_between(random, -1200, 1200));
    CHECK(num_get_d(&x) == arf_get_d(arb_midref(&x.ball), ARF_RND_NEAR));
    CHECK(midpoint_get_d(&x.ball, ARF_RND_DOWN) == arf_get_d(arb_midref(&x.ball), ARF_RND_DOWN));
    num_sub(&difference, &x, &y);
    CHECK(num_compare(&x, &y) == num_sign(&difference));
  }
}

static void a_flat_tree_prints_as_any_other(rng *random) {
  static const char *const names[] = {"a", "b", "c"};
  for (long round = 0; round < tap_iterations(50); round++) {
    AUTO(numvec) x = {0};
    AUTO(text) printed = {0};
    numvec_resize(&x, 6);
    for (long i = 0; i < 5; i += 2) {
      random_ball(x.at + i, random);
      num_set_frac(x.at + i + 1, rng_between(random, -9, 9), rng_between(random, 1, 3));
    }
    if (round % 3 == 0) arb_indeterminate(&x.at[4].ball);
    for (int flat = 0; flat < 2; flat++) {
      AUTO(json) root = {.flat = flat};
      value_add_table(&root, "table", x.at, 2, 3, 17);
      value_add_vector(&root, "none", x.at, 0, 17);
      json *inner = json_add(&root, "inner");
      value_add_named(inner, "named", names, x.at + round % 4, 3, 30);
      value_add(inner, "one", x.at + round % 6, 5);
      if (round % 2) json_flatten(inner);
      json *copy = json_add(&root, "copy");
      json_set(copy, json_get(&root, "inner"));
      json_print(&printed, &root, false);
    }
    size_t half = (size_t)printed.length / 2;
    CHECK(printed.length % 2 == 0 && memcmp(printed.bytes, printed.bytes + half, half) == 0);
  }
}

TAP_MAIN(TEST(decimals_hold_the_ball_closely), TEST(doubles_and_order_agree_with_arb),
         TEST(a_flat_tree_prints_as_any_other), TEST(integers_around_every_power),
         TEST(machine_integers), TEST(every_character_at_every_place_of_a_string))
