#include "interpolate/bezier.h"

void bezier_controls(numvec *controls, const dqpoly *C) {
  long n = dqpoly_degree(C);
  AUTO(num) binomial = {0};
  numvec_set(controls, &C->all);
  /* B_k is the sum over j of binom(k, j) c_j / binom(n, j): Pascal's triangle on the quotients. */
  for (long j = 0; j <= n; j++) {
    fmpz_bin_uiui(&binomial.z, (ulong)n, (ulong)j);
    vec_divide(controls->at + 8 * j, controls->at + 8 * j, &binomial, 8);
  }
  for (long round = 1; round <= n; round++)
    for (long k = n; k >= round; k--)
      vec_add(controls->at + 8 * k, controls->at + 8 * k, controls->at + 8 * (k - 1), 8);
}

bool bezier_point(num *point, const num *control, long kappa) {
  AUTO(num) norm = {0};
  AUTO(dq) whole = {0}; /* without denominators, so that only the last division needs a gcd */
  vec_set(whole.c, control, 8);
  if (vec_is_rational(control, 8)) vec_make_primitive(whole.c, 8, NULL);
  quat_norm(&norm, whole.c);
  if (num_is_zero(&norm) != NO) return false;
  num_div_si(&norm, &norm, kappa);
  quat_product(point, whole.c + DUAL, whole.c, CONJUGATE_RIGHT);
  vec_divide(point, point, &norm, 4);
  return true;
}
