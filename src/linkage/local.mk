libcore_la_SOURCES += \
  src/linkage/anneal.c \
  src/linkage/anneal.h \
  src/linkage/arc.c \
  src/linkage/arc.h \
  src/linkage/clearance.c \
  src/linkage/clearance.h \
  src/linkage/contacts.c \
  src/linkage/contacts.h \
  src/linkage/dh.c \
  src/linkage/dh.h \
  src/linkage/encounter.c \
  src/linkage/encounter.h \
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
  src/linkage/space.h \
  src/linkage/touch.c \
  src/linkage/touch.h
