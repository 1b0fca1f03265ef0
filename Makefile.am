ACLOCAL_AMFLAGS = -I build-aux/m4
# A file that needs more than POSIX asks for it itself. For all files that would bring in macros with
# everyday names, such as `minor` on macOS.
AM_CPPFLAGS = -I$(srcdir)/include -I$(srcdir)/src -I$(srcdir)/tests -D_XOPEN_SOURCE=700
# Without fused multiply-adds, the choices that doubles steer are the same on every processor.
AM_CFLAGS = -std=c11 -Wall -Wextra $(WERROR) -fvisibility=hidden -ffp-contract=off -fno-math-errno
# The tests run on all cores, unless make was given -j.
AM_MAKEFLAGS = `echo " $$MAKEFLAGS" | grep -qe ' -j' || echo -j$$(getconf _NPROCESSORS_ONLN)`

include_HEADERS = include/ratmo.h
pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = ratmo.pc

# The command, the tests and the benchmarks link the objects directly; users get libratmo, which
# exports only what include/ratmo.h declares.
noinst_LTLIBRARIES = libcore.la
libcore_la_SOURCES =
lib_LTLIBRARIES = libratmo.la
libratmo_la_SOURCES =
libratmo_la_LIBADD = libcore.la
libratmo_la_LDFLAGS = -version-info 1:0:0 -no-undefined -export-symbols-regex '^ratmo_'

bin_PROGRAMS =
check_PROGRAMS =
EXTRA_PROGRAMS =
SCRIPT_TESTS =
CLEANFILES = $(EXTRA_PROGRAMS)
EXTRA_DIST = bootstrap build-aux/bundle-wheel

include src/base/local.mk
include src/number/local.mk
include src/algebra/local.mk
include src/interpolate/local.mk
include src/factor/local.mk
include src/mechanism/local.mk
include src/construct/local.mk
include src/collision/local.mk
include src/scene/local.mk
include src/doubles/local.mk
include src/search/local.mk
include src/analysis/local.mk
include src/survey/local.mk
include src/document/local.mk
include src/verify/local.mk
include src/read/local.mk
include src/report/local.mk
include src/export/local.mk
include src/command/local.mk
include src/api/local.mk
include src/cli/local.mk
include src/designer/local.mk
include src/cli/manual/local.mk
include src/python/local.mk
include doc/local.mk
include tests/local.mk
include benchmarks/local.mk
