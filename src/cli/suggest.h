/* The name that a mistyped command or option was meant to be. */
#ifndef RATMO_CLI_SUGGEST_H
#define RATMO_CLI_SUGGEST_H

typedef struct {
  const char *typed, *name;
  int distance;
} suggestion;

suggestion suggestion_start(const char *typed);
void suggestion_consider(suggestion *best, const char *name);
/* Says that there is no such command or option, and returns the exit status. */
int suggestion_refuse(const char *what, const char *dashes, const suggestion *best);

#endif
