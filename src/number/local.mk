libcore_la_SOURCES += \
  src/number/affine.c \
  src/number/affine.h \
  src/number/compat.h \
  src/number/decimal.c \
  src/number/decimal.h \
  src/number/drift.c \
  src/number/drift.h \
  src/number/field.c \
  src/number/field.h \
  src/number/num.c \
  src/number/num.h \
  src/number/poly.c \
  src/number/poly.h \
  src/number/quadratics.c \
  src/number/quadratics.h \
  src/number/refine.c \
  src/number/refine.h \
  src/number/roots.c \
  src/number/roots.h \
  src/number/tower.c \
  src/number/tower.h \
  src/number/value.c \
  src/number/value.h \
  src/number/vec.c \
  src/number/vec.h
