libcore_la_SOURCES += \
  src/io/viewer/html.c \
  src/io/viewer/html.h \
  src/io/viewer/reel.c \
  src/io/viewer/reel.h \
  src/io/viewer/verdict.c \
  src/io/viewer/view.c \
  src/io/viewer/view.h
nodist_libcore_la_SOURCES = src/io/viewer/template.c
CLEANFILES += src/io/viewer/template.c

src/io/viewer/template.c: src/designer/built/page.html
	$(AM_V_GEN)$(MKDIR_P) src/io/viewer && \
	{ echo '#include "io/viewer/html.h"'; echo 'const char html_template[] = ""'; \
	  od -An -v -to1 src/designer/built/page.html | sed 's/ *$$//; s/  */\\/g; s/.*/"&"/'; \
	  echo ';'; } >$@.new && mv $@.new $@
