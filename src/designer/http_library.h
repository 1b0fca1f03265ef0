/* libmicrohttpd, loaded when the server starts. It brings GnuTLS along, and linking the two would
   add half again to the start of every other command. */
#ifndef RATMO_DESIGNER_HTTP_LIBRARY_H
#define RATMO_DESIGNER_HTTP_LIBRARY_H

#include "base/context.h"

#include <microhttpd.h>

/* clang-format off */
#define HTTP_FUNCTIONS(F)                                                            \
  F(start_daemon) F(stop_daemon) F(get_connection_info) F(get_connection_values)     \
  F(lookup_connection_value) F(create_response_from_buffer) F(add_response_header)   \
  F(queue_response) F(destroy_response)
/* clang-format on */

/* http.NAME is MHD_NAME, once http_load has succeeded. */
extern struct http_library {
#define HTTP_MEMBER(name) __typeof__(MHD_##name) *(name);
  HTTP_FUNCTIONS(HTTP_MEMBER)
} http;

ratmo_status http_load(context *ctx);

#endif
