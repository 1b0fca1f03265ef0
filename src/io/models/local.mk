libcore_la_SOURCES += \
  src/io/models/model.c \
  src/io/models/model_csv.c \
  src/io/models/model_mjcf.c \
  src/io/models/model_scad.c \
  src/io/models/model_stl.c \
  src/io/models/model_svg.c \
  src/io/models/models.h \
  src/io/models/drawing.c \
  src/io/models/drawing.h
