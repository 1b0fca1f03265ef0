check_PROGRAMS += tests/api/test_api
