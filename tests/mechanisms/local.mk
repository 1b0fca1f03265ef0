SCRIPT_TESTS += tests/mechanisms/test_kinematics.py tests/mechanisms/test_clearance.py \
  tests/mechanisms/test_models.py
EXTRA_DIST += tests/mechanisms/machines.py tests/mechanisms/drive.c
