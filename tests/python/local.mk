SCRIPT_TESTS += tests/python/test_package.py tests/python/test_isolation.py
EXTRA_DIST += tests/python/package.py
