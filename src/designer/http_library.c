#include "designer/http_library.h"

#include <dlfcn.h>
#include <string.h>

/* The interface of 0.9.71 and of 1.x. */
#ifdef __APPLE__
#define LIBRARY "libmicrohttpd.12.dylib"
#else
#define LIBRARY "libmicrohttpd.so.12"
#endif

struct http_library http;

static bool find(void *function, void *library, const char *name) {
  void *address = dlsym(library, name);
  memcpy(function, &address, sizeof address);
  return address != NULL;
}

ratmo_status http_load(context *ctx) {
  void *library = dlopen(LIBRARY, RTLD_NOW);
#define AND_FIND(name) &&find(&http.name, library, "MHD_" #name)
  if (library HTTP_FUNCTIONS(AND_FIND)) return RATMO_OK;
  return FAIL(ctx, RATMO_BAD_INPUT, "the designer needs libmicrohttpd: %s", dlerror());
}
