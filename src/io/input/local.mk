libcore_la_SOURCES += \
  src/io/input/cell.c \
  src/io/input/cell.h \
  src/io/input/columns.c \
  src/io/input/columns.h \
  src/io/input/decimal_mark.c \
  src/io/input/decimal_mark.h \
  src/io/input/elementary.c \
  src/io/input/elementary.h \
  src/io/input/encoding.c \
  src/io/input/encoding.h \
  src/io/input/expression.c \
  src/io/input/expression.h \
  src/io/input/heading.c \
  src/io/input/heading.h \
  src/io/input/input.c \
  src/io/input/input_bounds.h \
  src/io/input/input_report.c \
  src/io/input/json_problem.c \
  src/io/input/json_problem.h \
  src/io/input/json_read.c \
  src/io/input/json_read.h \
  src/io/input/lexer.c \
  src/io/input/lexer.h \
  src/io/input/reader.c \
  src/io/input/reader.h \
  src/io/input/rows.c \
  src/io/input/rows.h \
  src/io/input/sheet.c \
  src/io/input/sheet.h \
  src/io/input/split.c \
  src/io/input/split.h \
  src/io/input/table.c \
  src/io/input/table.h \
  src/io/input/term.c \
  src/io/input/term.h
libcore_la_SOURCES += src/io/input.h
