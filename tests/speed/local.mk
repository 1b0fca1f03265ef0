check_PROGRAMS += tests/speed/test_kernels tests/speed/test_ball_kernels tests/speed/test_fixed
check_PROGRAMS += tests/speed/test_fixed_factors
SCRIPT_TESTS += tests/speed/test_doubles.py
EXTRA_DIST += tests/support/degenerate.py
