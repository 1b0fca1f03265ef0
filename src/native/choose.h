/* Which member of a family of poses the double path takes. */
#ifndef RATMO_NATIVE_CHOOSE_H
#define RATMO_NATIVE_CHOOSE_H

#include "base/context.h"
#include "native/skew.h"
#include "number/vec.h"

/* Asks the chooser of the exact path, so that both paths give the same motion. */
ratmo_status native_choose(double *lambda, const native_family *family, const numvec *poses,
                           context *ctx);

#endif
