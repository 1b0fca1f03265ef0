SCRIPT_TESTS += tests/layers/test_includes.py
