/* Who may talk to the designer's server: see "Safety" in doc/designer.md. */
#ifndef RATMO_DESIGNER_GUARD_H
#define RATMO_DESIGNER_GUARD_H

#include <stdbool.h>

enum { TOKEN_LENGTH = 32 };

typedef struct {
  unsigned port;
  char token[TOKEN_LENGTH + 1];
} guard;

/* Draws 128 bits from the system. On failure errno has the cause. */
bool guard_draw_token(guard *G);

/* Why a request with these headers and this token is refused, or NULL if it is not. Each argument
   is NULL where the request has none. */
const char *guard_refusal(const guard *G, const char *host, const char *origin, const char *token);

#endif
