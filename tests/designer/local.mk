SCRIPT_TESTS += tests/designer/test_server.py tests/designer/test_view.py \
  tests/designer/test_page.py
EXTRA_DIST += tests/designer/browser.mjs tests/designer/lint tests/designer/page.mjs \
  tests/designer/served.py
