libcore_la_SOURCES += \
  src/io/output/answer_clearance.c \
  src/io/output/answer_kinematics.c \
  src/io/output/answers.h \
  src/io/output/census_output.c \
  src/io/output/census_output.h \
  src/io/output/conditioning.c \
  src/io/output/doubles_output.h \
  src/io/output/formulas.c \
  src/io/output/formulas.h \
  src/io/output/latex.c \
  src/io/output/report.c \
  src/io/output/report.h \
  src/io/output/report_balls.c \
  src/io/output/report_doubles.c \
  src/io/output/report_factors.c \
  src/io/output/report_linkages.c \
  src/io/output/report_points.c \
  src/io/output/report_poses.c \
  src/io/output/save.c \
  src/io/output/save.h \
  src/io/output/save_doubles.c \
  src/io/output/save_factors.c \
  src/io/output/save_mechanisms.c \
  src/io/output/save_poses.c \
  src/io/output/spelling.c \
  src/io/output/sweep_output.c \
  src/io/output/sweep_output.h
