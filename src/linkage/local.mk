libcore_la_SOURCES += \
  src/linkage/dh.c \
  src/linkage/dh.h \
  src/linkage/joint.c \
  src/linkage/joint.h \
  src/linkage/loops.c \
  src/linkage/loops.h
