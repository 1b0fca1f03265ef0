libcore_la_SOURCES += \
  src/document/document.c \
  src/document/document.h \
  src/document/settle.c
