libcore_la_SOURCES += \
  src/linkage/dh.c \
  src/linkage/dh.h \
  src/linkage/joint.c \
  src/linkage/joint.h \
  src/linkage/kinematics.c \
  src/linkage/kinematics.h \
  src/linkage/layout.c \
  src/linkage/layout.h \
  src/linkage/loops.c \
  src/linkage/loops.h \
  src/linkage/parts.c \
  src/linkage/parts.h \
  src/linkage/scene.c \
  src/linkage/scene.h \
  src/linkage/space.h
