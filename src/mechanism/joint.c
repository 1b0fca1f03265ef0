#include "mechanism/joint.h"

void joint_clear(joint *J) {
  vec3_clear(&J->axis);
  num_clear(&J->length);
  vec3_clear(&J->direction);
  vec3_clear(&J->point);
  memory_free(J->fixed);
  J->fixed = NULL;
  J->prismatic = false;
}

void joint_of_factor(joint *J, const num *h, bool prismatic, const shape *group, long kappa,
                     long prec) {
  const num *a = h + 1, *b = h + DUAL + 1;
  AUTO(num) scale = {0};
  num *axis = J->axis.c;
  joint_clear(J);
  J->prismatic = prismatic;
  num_set_si(&scale, prismatic ? -kappa : -1);
  vec_scale(axis, prismatic ? b : a, &scale, 3);
  if (!prismatic) {
    /* The moment is x cross a = kappa b / 2, so x = a cross (kappa b / 2) / |a|^2. */
    vec_cross(J->point.c, a, b);
    vec_dot(&scale, a, a, 3);
    num_mul_si(&scale, &scale, 2);
    num_div_si(&scale, &scale, kappa);
    vec_divide(J->point.c, J->point.c, &scale, 3);
    if (group->kind == SHAPE_ROTATION) vec_set(J->point.c, group->centre.c, 3);
  }
  if (prismatic ? shape_dimension(group) == 1 : shape_is_planar(group)) {
    vec_dot(&scale, axis, group->normal.c, 3);
    int sign = num_sign(&scale);
    if (sign != SIGN_UNKNOWN) (sign > 0 ? vec_set : vec_neg)(axis, group->normal.c, 3);
  }
  int nonzero = 0, last = 0;
  for (int k = 0; k < 3; k++) {
    if (num_is_exact_zero(axis + k)) continue;
    nonzero++;
    last = k;
  }
  if (nonzero == 1 && num_sign(axis + last) != SIGN_UNKNOWN)
    num_set_si(axis + last, num_sign(axis + last));
  vec_dot(&scale, axis, axis, 3);
  num_sqrt(&J->length, &scale, prec);
  vec_divide(J->direction.c, axis, &J->length, 3);
}
