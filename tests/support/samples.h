/* Random inputs for tests. */
#ifndef RATMO_TESTS_SAMPLES_H
#define RATMO_TESTS_SAMPLES_H

#include "algebra/dqpoly.h"
#include "base/random.h"

/* Integers from -size to size. */
void random_integers(num *x, long n, rng *random, long size);
/* A pose with small integer coordinates. */
void random_pose(num *pose, rng *random, long size);
/* An h for which t - h is a rotation. */
void random_rotation(num *h, rng *random, long size);
/* A product of `degree` rotations. */
void random_motion(dqpoly *C, long degree, rng *random, long size);
/* The polynomial with these integer coefficients, constant term first. */
void poly_of(poly *f, const long *coefficients, long length);

#define POLY(f, ...) poly_of(f, (const long[]){__VA_ARGS__}, COUNT_OF(((long[]){__VA_ARGS__})))

#endif
