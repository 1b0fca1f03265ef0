libcore_la_SOURCES += \
  src/document/box.c \
  src/document/box.h \
  src/document/designs.c \
  src/document/designs.h \
  src/document/document.c \
  src/document/document.h \
  src/document/figures.c \
  src/document/figures.h \
  src/document/settle.c
