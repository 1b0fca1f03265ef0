bin_PROGRAMS += ratmo
ratmo_LDADD = libcore.la
ratmo_SOURCES = \
  src/cli/arguments.c \
  src/cli/cli.h \
  src/cli/files.c \
  src/cli/help.c \
  src/cli/main.c \
  src/cli/run.c \
  src/cli/watch.c \
  src/cli/watch.h \
  src/cli/subcommands.c
