#include "gp.h"

#include <stdlib.h>

void gp_run(text *output, const char *script) {
  AUTO(text) command = {0};
  text_printf(&command,
              "gp -q -f -s 64M -D nbthreads=1 -D recover=0"
              " \"$RATMO_SOURCE/benchmarks/baseline.gp\" %s </dev/null",
              bench_file(script));
  bench_shell(output, text_get(&command));
}

void gp_points(text *out, const bench_problems *set) {
  for (long i = 0; i < set->count; i++) {
    text_put(out, i ? ",[[" : "[[[");
    for (const char *c = text_get(&set->at[i].source); *c; c++) {
      if (*c != '\n')
        text_append(out, c, 1);
      else
        text_put(out, c[1] ? "],[" : "]]");
    }
  }
  text_put(out, "]");
}

/* GP counts CPU time in milliseconds, so its rounds are longer. */
double gp_time(const char *setup, const char *function, const char *list) {
  AUTO(text) script = {0}, output = {0};
  text_printf(&script,
              "%s;\nproblems=%s;\n"
              "{best=oo;for(r=1,3,my(start=getabstime(),calls=0,spent);"
              "until(spent>=150,foreach(problems,X,%s(X));calls+=#problems;"
              "spent=getabstime()-start);best=min(best,spent/calls);if(spent>1000,break));"
              "print(round(best*10^6))}\n",
              setup, list, function);
  gp_run(&output, text_get(&script));
  double nanoseconds = strtod(text_get(&output), NULL);
  if (!(nanoseconds > 0)) bench_fail("GP could not time %s", function);
  return 1e-9 * nanoseconds;
}

double gp_time_points(const char *function, const bench_problems *set, long digits) {
  AUTO(text) setup = {0}, list = {0};
  text_printf(&setup, "default(realprecision,%ld)", digits);
  gp_points(&list, set);
  return gp_time(text_get(&setup), function, text_get(&list));
}
