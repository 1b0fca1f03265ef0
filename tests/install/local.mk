SCRIPT_TESTS += tests/install/test_bundle.py tests/install/test_install.py \
  tests/install/test_requirements.py
EXTRA_DIST += tests/install/fresh-root tests/install/make-root tests/install/release \
  tests/install/use_package.py tests/install/wheel-root
