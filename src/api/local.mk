libcore_la_SOURCES += \
  src/api/access.c \
  src/api/arithmetic.c \
  src/api/arrays.c \
  src/api/audit_answer.c \
  src/api/audit_measure.c \
  src/api/audit_read.c \
  src/api/command_table.c \
  src/api/commands.h \
  src/api/export_formulas.c \
  src/api/findings.h \
  src/api/handle.c \
  src/api/handle.h \
  src/api/option_table.c \
  src/api/options.c \
  src/api/options.h \
  src/api/pose_choice.c \
  src/api/prove.c \
  src/api/prove_box.c \
  src/api/public_context.c \
  src/api/rounded.c \
  src/api/run_design.c \
  src/api/run_kinematics.c \
  src/api/solve.c \
  src/api/workpiece.c \
  src/api/workpiece.h \
  src/api/write.c \
  src/api/write_models.c
