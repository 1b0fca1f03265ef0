check_PROGRAMS += tests/number/test_scalars tests/number/test_fields tests/number/test_algebra
