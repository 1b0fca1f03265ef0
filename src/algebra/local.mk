libcore_la_SOURCES += \
  src/algebra/dqpoly.c \
  src/algebra/dqpoly.h \
  src/algebra/lifting.c \
  src/algebra/lifting.h \
  src/algebra/matrix.c \
  src/algebra/matrix.h \
  src/algebra/modular.c \
  src/algebra/modular.h \
  src/algebra/quat.c \
  src/algebra/quat.h \
  src/algebra/shape.c \
  src/algebra/shape.h \
  src/algebra/times.c \
  src/algebra/times.h
