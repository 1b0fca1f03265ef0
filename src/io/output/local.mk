libcore_la_SOURCES += \
  src/io/output/report.c \
  src/io/output/report.h \
  src/io/output/report_factors.c \
  src/io/output/report_linkages.c \
  src/io/output/report_points.c \
  src/io/output/save.c \
  src/io/output/save.h \
  src/io/output/save_factors.c
