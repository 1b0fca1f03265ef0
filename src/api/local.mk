libcore_la_SOURCES += \
  src/api/context.c \
  src/api/option_table.c \
  src/api/options.c \
  src/api/options.h
