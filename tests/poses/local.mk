check_PROGRAMS += tests/poses/test_pose_curves
