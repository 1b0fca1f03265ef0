#include "api/options.h"

#include "base/bounds.h"

#include <limits.h>

#define SWITCH(field) OPTION_SWITCH, offsetof(settings, field), NULL, 0, 0, 0
#define INTEGER(field, argument, least, most, otherwise)                                           \
  OPTION_INTEGER, offsetof(settings, field), argument, least, most, otherwise
#define CHOICE(field, values) OPTION_CHOICE, offsetof(settings, field), values, 0, 0, 0
#define TEXT(field, argument) OPTION_TEXT, offsetof(settings, field), argument, 0, 0, 0

const option option_table[] = {
    {"digits", INTEGER(digits, "N", 1, MAX_DIGITS, 17), NULL,
     "correct digits of every enclosure (default 17)"},
    {"convention", CHOICE(convention, "study|robotics|plain"), NULL,
     "how the dual part gives the translation (default study)"},

    {"times", TEXT(times, "LIST"), "synth interpolate",
     "when each point or pose is reached, such as 0,1/3,1,inf"},
    {"raise-degree", SWITCH(raise_degree), "synth interpolate",
     "where no motion exists, return one of higher degree"},
    {"seed", INTEGER(seed, "N", 0, LONG_MAX, 0), "synth interpolate factor",
     "choose another member of an infinite family"},

    {"max-factorizations",
     INTEGER(max_factorizations, "N", 1, MAX_FACTORIZATIONS, DEFAULT_FACTORIZATIONS),
     "synth factor", "list at most N factorizations (default 24)"},
    {"all", SWITCH(all), "synth factor", "list every factorization, up to 40320"},
    {"no-linkages", SWITCH(no_linkages), "synth factor", "stop at the factorizations"},

    {0}};
