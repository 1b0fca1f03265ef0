SCRIPT_TESTS += tests/docs/test_manual.py
