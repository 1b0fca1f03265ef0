SCRIPT_TESTS += tests/python/test_package.py tests/python/test_isolation.py \
  tests/python/test_motions.py tests/python/test_keywords.py
EXTRA_DIST += tests/python/package.py
