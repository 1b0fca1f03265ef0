libcore_la_SOURCES += \
  src/interpolate/bezier.c \
  src/interpolate/bezier.h \
  src/interpolate/geometry.c \
  src/interpolate/geometry.h \
  src/interpolate/interpolation.c \
  src/interpolate/interpolation.h \
  src/interpolate/points.c \
  src/interpolate/points.h \
  src/interpolate/problem.c \
  src/interpolate/problem.h
