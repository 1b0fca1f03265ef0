/* Integer quaternion matrices modulo one prime, for lifting.c. The functions exist only with
   HAVE_WIDE. */
#ifndef RATMO_ALGEBRA_MODULAR_H
#define RATMO_ALGEBRA_MODULAR_H

#include "algebra/matrix.h"
#include "number/wide.h"

#ifdef HAVE_WIDE

/* Digits are at most 2^57 + 2^21 in magnitude, so a sum of 4 * MODULAR_RANK products of them fits
   in 127 bits. */
enum { DIGIT_BITS = 58, MODULAR_RANK = 2000 };
#define PRIME ((1L << DIGIT_BITS) - 27)

/* A digit that equals x modulo the prime. */
WIDE_INLINE long modular_digit(int128 x) {
  const long half = 1L << (DIGIT_BITS - 1), mask = 2 * half - 1, rest = 2 * half - PRIME;
  x = (int128)(long)(x >> 64) * (rest << (64 - DIGIT_BITS)) + (ulong)x + half;
  return (long)(x >> DIGIT_BITS) * rest + ((long)x & mask) - half;
}

/* A block B of a matrix that is invertible modulo the prime. */
typedef struct {
  indices rows, pivots;
  /* B as a real matrix, with its rows in this order, is L D U. Both L and U have ones on their
     diagonals, and in that place `factors` holds the inverse of D. */
  nmod_mat_t factors;
  long *order;
} modular_block;

void modular_block_clear(modular_block *B);

/* Finds the first columns that are independent modulo the prime, and as many rows. False if the
   prime divides a norm, so that these are not defined. B is to be cleared in either case. */
bool modular_block_find(modular_block *B, const matrix *A);

/* Replaces the digits of the quaternions x by those of B^-1 x. `spare` has as much room. */
void modular_solve(long *x, long *spare, const modular_block *B);

#endif
#endif
