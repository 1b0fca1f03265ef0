libcore_la_SOURCES += \
  src/factor/algebraic.c \
  src/factor/algebraic.h \
  src/factor/choices.c \
  src/factor/conjugates.c \
  src/factor/conjugates.h \
  src/factor/criterion.c \
  src/factor/criterion.h \
  src/factor/decide.c \
  src/factor/enclosure.c \
  src/factor/enclosure.h \
  src/factor/ends.c \
  src/factor/ends.h \
  src/factor/factor.c \
  src/factor/factor.h \
  src/factor/factorization.c \
  src/factor/factorization.h \
  src/factor/fixed_factors.c \
  src/factor/fixed_factors.h \
  src/factor/orderings.c \
  src/factor/orderings.h \
  src/factor/reduce.c \
  src/factor/root_tables.c \
  src/factor/root_tables.h \
  src/factor/singular.h \
  src/factor/traversal.c \
  src/factor/traversal.h
