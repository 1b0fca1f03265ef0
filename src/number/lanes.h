/* Four doubles that are computed side by side, each exactly as it would be alone. Functions take
   them by address, since their calling convention depends on the processor. */
#ifndef RATMO_NUMBER_LANES_H
#define RATMO_NUMBER_LANES_H

#include <stdint.h>

enum { LANES = 4 };
typedef double lanes __attribute__((vector_size(8 * LANES), aligned(8), may_alias));
typedef int64_t lane_flags __attribute__((vector_size(8 * LANES), aligned(8))); /* -1 for true */

#define LANES_OF(x) ((lanes){x, x, x, x})
#define LANES_ABS(x) ((lanes)((lane_flags)(x)&INT64_MAX))
#define LANES_WHERE(flags, yes, no)                                                                \
  ((lanes)(((flags) & (lane_flags)(yes)) | (~(flags) & (lane_flags)(no))))

/* A function marked FOR_AVX2 is a copy, for wider registers, of all that it calls in its file. It
   gives the same bits, and may run only if HAS_AVX2. Clang gets no such copy: its `flatten` is one
   call deep, and at -O3 it passes lanes by value to the functions that are left, in registers where
   these do not look. */
#if defined(__x86_64__) && !defined(__clang__)
#define FOR_AVX2 __attribute__((target("avx2"), flatten))
#define HAS_AVX2 __builtin_cpu_supports("avx2")
#else
#define FOR_AVX2
#define HAS_AVX2 0
#endif

#endif
