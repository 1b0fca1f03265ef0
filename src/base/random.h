/* Reproducible choices: the SplitMix64 generator of Steele, Lea and Flood (2014). FLINT's own
   generator gives different streams in different releases. */
#ifndef RATMO_BASE_RANDOM_H
#define RATMO_BASE_RANDOM_H

#include <stdint.h>

typedef struct {
  uint64_t state; /* the seed */
} rng;

static inline uint64_t rng_next(rng *r) {
  uint64_t z = r->state += UINT64_C(0x9e3779b97f4a7c15);
  z = (z ^ (z >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
  z = (z ^ (z >> 27)) * UINT64_C(0x94d049bb133111eb);
  return z ^ (z >> 31);
}

/* An integer from `low` to `high`, both included. */
static inline long rng_between(rng *r, long low, long high) {
  return low + (long)(rng_next(r) % (uint64_t)(high - low + 1));
}

#endif
