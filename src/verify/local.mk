libcore_la_SOURCES += \
  src/verify/check_factors.c \
  src/verify/check_linkages.c \
  src/verify/check_motion.c \
  src/verify/check_normal.c \
  src/verify/check_points.c \
  src/verify/claims.c \
  src/verify/claims.h \
  src/verify/verify.c \
  src/verify/verify.h
