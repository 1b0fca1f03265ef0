SCRIPT_TESTS += tests/verify/test_corruption.py
