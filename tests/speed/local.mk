check_PROGRAMS += tests/speed/test_kernels
