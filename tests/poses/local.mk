check_PROGRAMS += tests/poses/test_pose_curves
SCRIPT_TESTS += tests/poses/test_poses.py
