/* FLINT 2.9 with Arb, Antic and Calcium, or FLINT 3, which contains them. */
#ifndef RATMO_NUMBER_COMPAT_H
#define RATMO_NUMBER_COMPAT_H

/* FLINT declares its functions on FILE, GMP and MPFR types only if these come first. */
#include <stdbool.h>
#include <stdio.h>

#include <gmp.h>
#include <mpfr.h>

/* The headers of FLINT 2.9 include these and those of FLINT 3 do not: let both give the same. */
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpq_mat.h>
#include <flint/fmpq_poly.h>
#include <flint/fmpz.h>
#include <flint/fmpz_mat.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/fmpz_vec.h>
#include <flint/nmod.h>
#include <flint/nmod_mat.h>
#include <flint/nmod_poly.h>
#include <flint/ulong_extras.h>

#if __FLINT_RELEASE >= 30000
#include <flint/acb.h>
#include <flint/acb_poly.h>
#include <flint/arb.h>
#include <flint/arb_fmpz_poly.h>
#include <flint/arb_poly.h>
#include <flint/nf.h>
#include <flint/nf_elem.h>
#else
#include <acb.h>
#include <acb_poly.h>
#include <antic/nf.h>
#include <antic/nf_elem.h>
#include <arb.h>
#include <arb_fmpz_poly.h>
#include <arb_poly.h>
#endif

/* `WITH(fmpz, n);` declares and initialises a FLINT variable that is cleared on every way out of
   its block. */
#define WITH(type, name)                                                                           \
  __attribute__((cleanup(type##_leave))) type##_t name;                                            \
  type##_init(name)

#define DEFINE_LEAVE(type)                                                                         \
  static inline void type##_leave(type##_t *x) {                                                   \
    type##_clear(*x);                                                                              \
  }

DEFINE_LEAVE(fmpz)
DEFINE_LEAVE(fmpq)
DEFINE_LEAVE(fmpz_poly)
DEFINE_LEAVE(fmpq_poly)
DEFINE_LEAVE(fmpz_poly_factor)
DEFINE_LEAVE(mag)
DEFINE_LEAVE(arf)
DEFINE_LEAVE(arb)
DEFINE_LEAVE(acb)
DEFINE_LEAVE(arb_poly)
DEFINE_LEAVE(acb_poly)

#endif
