#include "native/choose.h"

#include "interpolate/poses_member.h"

ratmo_status native_choose(double *lambda, const native_family *family, const numvec *poses,
                           context *ctx) {
  AUTO(pose_space) V = {.degree = family->degree};
  AUTO(timeline) times = {0}, chosen = {0};
  AUTO(sketch) K = {0};
  matrix_zero(&V.rows, family->parameters + 1, family->count, 1);
  for (long i = 0; i < family->count; i++) {
    moment *t = timeline_push(&times);
    t->infinite = !isfinite(family->times[i]);
    if (!t->infinite) num_set_d(&t->value, family->times[i]);
    for (long j = 0; j <= family->parameters; j++) {
      if (!isfinite(family->rows[j][i]))
        return FAIL(ctx, RATMO_UNDECIDED, "the weights pass the range of doubles");
      num_set_d(matrix_at(&V.rows, j, i), family->rows[j][i]);
    }
  }
  const pose_set S = {.count = family->count, .poses = *poses, .times = times};
  sketch_set(&K, &S, S.count);
  TRY(member_choose(&chosen, NULL, &V, &S, &K, ctx->options.seed, false, ctx));
  for (long j = 0; j < chosen.length; j++) lambda[j] = num_get_d(&chosen.at[j].value);
  return RATMO_OK;
}
