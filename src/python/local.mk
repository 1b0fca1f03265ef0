# After make, the package can be imported from this folder. setup.py builds the same program.
noinst_PROGRAMS = src/python/ratmo/worker
src_python_ratmo_worker_SOURCES = src/python/worker.c
src_python_ratmo_worker_LDADD = libcore.la

# The worker finds the module for STEP beside itself.
if HAVE_OCCT
noinst_DATA = src/python/ratmo/ratmo-step.so
endif
CLEANFILES += src/python/ratmo/ratmo-step.so
src/python/ratmo/ratmo-step.so: ratmo-step.so
	$(AM_V_GEN)$(MKDIR_P) src/python/ratmo && cp ratmo-step.so $@
.PHONY: python-package
python-package: src/python/ratmo/worker$(EXEEXT) $(noinst_DATA)

EXTRA_DIST += MANIFEST.in pyproject.toml setup.py doc/tutorials/python.ipynb \
  src/python/ratmo/__init__.py \
  src/python/ratmo/_algebra.py \
  src/python/ratmo/_commands.py \
  src/python/ratmo/_encode.py \
  src/python/ratmo/_errors.py \
  src/python/ratmo/_files.py \
  src/python/ratmo/_keywords.py \
  src/python/ratmo/_library.py \
  src/python/ratmo/_motion.py \
  src/python/ratmo/_outline.py \
  src/python/ratmo/_sample.py \
  src/python/ratmo/_sweep.py \
  src/python/ratmo/_results.py \
  src/python/ratmo/_values.py \
  src/python/ratmo/py.typed
