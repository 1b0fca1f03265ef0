#include "linkage/layout.h"

double layout_start(scene *S, const mechanism *M, const num *radius, extent room) {
  scene_make(S, M, NULL);
  S->radius = num_get_d(radius);
  double gap = fmax(4 * S->radius, room.size / 100);
  scene_default_offsets(S, &M->F->group, room.middle, room.size, gap);
  return gap;
}

void decimal_below(num *r, double x, long exponent) {
  AUTO(num) unit = {0};
  WITH(fmpz, power);
  double digits = floor(x / pow(10, (double)exponent));
  fmpz_set_ui(power, 10);
  fmpz_pow_ui(power, power, (ulong)FLINT_ABS(exponent));
  num_set_fmpz(&unit, power);
  num_set_d(r, isfinite(digits) ? digits : 0);
  (exponent < 0 ? num_div : num_mul)(r, r, &unit);
}

void layout_round(numvec *offsets, const scene *S, double gap) {
  double exponent = isnormal(gap) ? floor(log10(gap / 50)) : 0;
  numvec_resize(offsets, 2 * S->count);
  for (long end = 0; end < offsets->length; end++)
    decimal_below(offsets->at + end, S->offsets[end] + pow(10, exponent) / 2, (long)exponent);
}
