/* The options of a call, as the modules see them. api/option_table.c gives their names and
 * defaults. */
#ifndef RATMO_BASE_SETTINGS_H
#define RATMO_BASE_SETTINGS_H

#include "base/bounds.h"

#include <stdbool.h>

/* The values of an option with named choices count from 1; 0 says that none was given. */
enum { CONVENTION_STUDY = 1, CONVENTION_ROBOTICS, CONVENTION_PLAIN };
enum { ARITH_EXACT = 1, ARITH_BALL, ARITH_DOUBLE };
enum { ORDER_WXYZ = 1, ORDER_XYZW };
enum { TRAJECTORY_SMOOTH = 1, TRAJECTORY_CONSTANT_SPEED };
enum { ANGLE_DEGREES = 1, ANGLE_RADIANS };
enum { DECIMAL_MARK_POINT = 1, DECIMAL_MARK_COMMA };
enum {
  FORM_POINTS = 1,
  FORM_STUDY,
  FORM_QUATERNION,
  FORM_RPY,
  FORM_MATRIX,
  FORM_MATRIX_FIRST,
  FORM_TUM,
  FORM_KITTI,
  FORM_COEFFICIENTS,
  FORM_MOTION
};

/* Fields are `bool` for a switch, `long` for an integer or a choice, and `char *` for text. */
typedef struct {
  long digits;
  long convention;
  long arith;
  long prec;
  long round;
  char *tolerance;
  long form;
  char *columns;
  bool transpose;
  long quaternion_order;
  long angle_unit;
  long decimal;
  char *encoding;
  bool strict;
  char *times;
  bool raise_degree;
  long family;
  char *lambda;
  long seed;
  long max_factorizations;
  bool all;
  bool exact;
  bool no_linkages;
  long linkage; /* -1 if none is named */
  char *at, *angle, *point, *pose, *radius, *offsets;
  long trajectory, steps;
  char *from_angle, *to_angle, *duration, *scale, *pin, *play;
} settings;

enum { DEFAULT_PRECISION = 128 };

/* The bits of ball arithmetic. Without --prec they leave room for --digits, or for an enclosure
   of zero to round to zero. */
static inline long settings_precision(const settings *options) {
  long roomy = digits_to_bits(options->round ? 500 : options->digits) + 63;
  return options->prec ? options->prec : roomy > DEFAULT_PRECISION ? roomy : DEFAULT_PRECISION;
}

/* A pose p + eps q moves the origin to kappa q / p. */
static inline long convention_kappa(long convention) {
  return convention == CONVENTION_ROBOTICS ? 2 : convention == CONVENTION_PLAIN ? 1 : -2;
}

static inline const char *convention_name(long convention) {
  return convention == CONVENTION_ROBOTICS ? "robotics"
         : convention == CONVENTION_PLAIN  ? "plain"
                                           : "study";
}

#endif
