#include "support/samples.h"

void random_integers(num *x, long n, rng *random, long size) {
  for (long i = 0; i < n; i++) num_set_si(x + i, rng_between(random, -size, size));
}

void random_pose(num *pose, rng *random, long size) {
  do random_integers(pose, 4, random, size);
  while (vec_is_zero(pose, 4) == YES);
  num_clear(pose + DUAL);
  random_integers(pose + DUAL + 1, 3, random, size);
  quat_mul(pose + DUAL, pose + DUAL, pose);
}

void random_rotation(num *h, rng *random, long size) {
  do random_integers(h, 4, random, size);
  while (vec_is_zero(h + 1, 3) == YES);
  num_clear(h + DUAL);
  random_integers(h + DUAL + 1, 3, random, size);
  vec_cross(h + DUAL + 1, h + DUAL + 1, h + 1);
}

void random_motion(dqpoly *C, long degree, rng *random, long size) {
  AUTO(dq) h = {0};
  dqpoly_one(C);
  for (long i = 0; i < degree; i++) {
    random_rotation(h.c, random, size);
    dqpoly_mul_linear(C, C, h.c, RIGHT);
  }
}

void poly_of(poly *f, const long *coefficients, long length) {
  numvec_resize(f, length);
  for (long i = 0; i < length; i++) num_set_si(f->at + i, coefficients[i]);
  poly_trim(f);
}
