check_PROGRAMS += tests/speed/test_kernels tests/speed/test_ball_kernels
