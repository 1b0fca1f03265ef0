check_PROGRAMS += tests/balls/test_affine
