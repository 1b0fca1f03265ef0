check_PROGRAMS += tests/balls/test_affine tests/balls/test_arrays
SCRIPT_TESTS += tests/balls/test_balls.py tests/balls/test_rounding.py tests/balls/test_audit.py
EXTRA_DIST += tests/corpus/make_corpus.py
