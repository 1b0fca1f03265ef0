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
    {"arith", CHOICE(arith, "exact|ball|double"), NULL, "the arithmetic (default exact)"},
    {"prec", INTEGER(prec, "BITS", 2, MAX_PRECISION / 2, 0), NULL,
     "bits of ball arithmetic (default 128)"},
    {"round", CHOICE(round, "double"), "synth interpolate factor eval locate",
     "write JSON with every value correctly rounded"},
    {"tolerance", TEXT(tolerance, "X"), "audit",
     "the largest relative error to pass (default 1e-9)"},

    {"form",
     CHOICE(form, "points|study|quaternion|rpy|matrix|matrix-first|tum|kitti|coefficients|motion"),
     "synth interpolate factor", "what the rows of the input hold"},
    {"columns", TEXT(columns, "NAMES"), "synth interpolate sweep",
     "a header for the table, such as label,t,x,y,z,skip"},
    {"transpose", SWITCH(transpose), "synth interpolate sweep",
     "each column of the table is a point or pose"},
    {"quaternion-order", CHOICE(quaternion_order, "wxyz|xyzw"), "synth interpolate",
     "where an unnamed quaternion has its scalar part"},
    {"angle-unit", CHOICE(angle_unit, "deg|rad"), "synth interpolate export",
     "the unit of roll, pitch and yaw, and of the angles in an exported csv"},
    {"decimal", CHOICE(decimal, "point|comma"), "synth interpolate sweep",
     "the decimal mark of the table"},
    {"encoding", TEXT(encoding, "NAME"), "synth interpolate sweep",
     "the encoding of the file, such as CP1250"},
    {"strict", SWITCH(strict), "synth interpolate factor",
     "refuse rounded poses and motions instead of moving them"},

    {"times", TEXT(times, "LIST"), "synth interpolate audit census sweep",
     "when each point or pose is reached, such as 0,1/3,1,inf"},
    {"raise-degree", SWITCH(raise_degree), "synth interpolate",
     "where no motion exists, return one of higher degree"},
    {"family", INTEGER(family, "1|2", 1, 2, 0), "synth interpolate",
     "which of the two families through four poses"},
    {"lambda", TEXT(lambda, "LIST"), "synth interpolate",
     "the parameters of a family through poses, such as 1/2"},
    {"seed", INTEGER(seed, "N", 0, LONG_MAX, 0), "synth interpolate factor census layout",
     "choose another member of an infinite family, or another sample"},

    {"max-factorizations",
     INTEGER(max_factorizations, "N", 1, MAX_FACTORIZATIONS, DEFAULT_FACTORIZATIONS),
     "synth factor", "list at most N factorizations (default 24)"},
    {"all", SWITCH(all), "synth factor", "list every factorization, up to 40320"},
    {"exact", SWITCH(exact), "synth factor export", "give irrational factors as algebraic numbers"},
    {"linkage", INTEGER(linkage, "K", 0, MAX_LINKAGES - 1, -1),
     "synth factor eval locate mobility clearance layout export",
     "the linkage to work on, counted from 0"},
    {"no-linkages", SWITCH(no_linkages), "synth factor", "stop at the factorizations"},

    {"at", TEXT(at, "T"), "eval", "the parameter t, or inf"},
    {"angle", TEXT(angle, "DEG"), "eval export", "the driving angle, in degrees"},
    {"point", TEXT(point, "X,Y,Z"), "locate", "the point that the tool's origin should reach"},
    {"pose", TEXT(pose, "LIST"), "locate",
     "the pose that the tool should reach, like a row of a table"},
    {"radius", TEXT(radius, "R"), "clearance layout export",
     "of links and joints (default: the design's, or 1% of the task)"},
    {"offsets", TEXT(offsets, "LIST"), "clearance export",
     "where the links meet the joints: two numbers for each joint"},
    {"trajectory", CHOICE(trajectory, "smooth|constant-speed"), "export",
     "csv: driving angles over time, in the place of the DH table"},
    {"from-angle", TEXT(from_angle, "DEG"), "export", "csv: where the trajectory starts"},
    {"to-angle", TEXT(to_angle, "DEG"), "export", "csv: where the trajectory ends"},
    {"steps", INTEGER(steps, "N", 1, 1000000, 100), "export",
     "csv: time steps of the trajectory (default 100)"},
    {"duration", TEXT(duration, "TIME"), "export",
     "csv: how long the trajectory takes (default 1)"},
    {"scale", TEXT(scale, "FACTOR"), "export",
     "stl, scad, mjcf: output units for one unit of the task"},
    {"pin", TEXT(pin, "MM"), "export", "scad: the diameter of the pins"},
    {"play", TEXT(play, "MM"), "export",
     "scad: the gap around pins and between links (default 0.2)"},

    {0}};
