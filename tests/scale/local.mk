check_PROGRAMS += tests/scale/test_printing
