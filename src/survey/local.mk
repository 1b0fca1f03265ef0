libcore_la_SOURCES += \
  src/survey/census.c \
  src/survey/census.h \
  src/survey/grid.c \
  src/survey/grid.h \
  src/survey/pfaffians.c \
  src/survey/pfaffians.h \
  src/survey/place.c \
  src/survey/place.h \
  src/survey/polymatrix.c \
  src/survey/polymatrix.h \
  src/survey/screen.c \
  src/survey/screen.h \
  src/survey/screen_lanes.h \
  src/survey/sweep.c \
  src/survey/sweep.h \
  src/survey/sweep_verdict.c \
  src/survey/sweep_verdict.h \
  src/survey/tally.c \
  src/survey/tally.h
