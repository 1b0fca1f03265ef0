SCRIPT_TESTS += tests/install/test_install.py
EXTRA_DIST += tests/install/fresh-root tests/install/release
