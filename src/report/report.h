/* The report for a person: the verdict first, then about a screen of detail. */
#ifndef RATMO_REPORT_REPORT_H
#define RATMO_REPORT_REPORT_H

#include "document/ranking.h"

typedef struct {
  long linkage; /* the one to show in full, or -1 */
  bool exact;   /* list the factors as algebraic numbers */
} report_request;

/* `failure` is the message of a run that ended undecided, or "". */
void report_document(text *out, const document *doc, const char *failure,
                     const report_request *request);

/* Its first paragraph, unbroken, for proved results. `named` is a chosen linkage, or -1. */
void report_verdict(text *words, const document *doc, const char *failure, const ranking *R,
                    long named);

/* Its parts. A verdict appends sentences to a paragraph, each followed by a space. */
void report_times_verdict(text *words, const document *doc);
void report_solutions(text *out, const document *doc);
void report_points_verdict(text *words, const document *doc);
void report_points(text *out, const document *doc);
void report_poses_verdict(text *words, const document *doc);
void report_poses(text *out, const document *doc);
void report_balls(text *out, const document *doc, bool undecided);
void report_curve_verdict(text *words, const document *doc);
void report_guide_verdict(text *words, const document *doc);
/* `t` is the name of the variable. */
void report_factors_verdict(text *words, const document *doc, const char *t);
void report_factors(text *out, const document *doc, const ranking *R, const report_request *request,
                    const char *t);
void report_linkages_verdict(text *words, const document *doc);
/* The flaws of the linkage that is named, or else of all. */
void report_flaws(text *words, const document *doc, const ranking *R, long named);
/* Before row k of a table of linkages: the flaws that it and the next rows have, if those change.
 */
void report_grade(text *out, const ranking *R, long k);
void report_linkages(text *out, const document *doc, const ranking *R, const indices *names,
                     const report_request *request);
/* Its `kind`, for people: a ladder with no rung left between its ends is a loop like any other. */
const char *report_mechanism_kind(const construction *K);
void report_construction_verdict(text *words, const document *doc);
void report_construction(text *out, const document *doc);

enum { REPORT_WIDTH = 100 };

/* Appends the words as lines of the report's width, and empties them. */
void report_paragraph(text *out, text *words);
/* The same as a comment, with each line between `open` and `close`. */
void report_comment(text *out, text *words, const char *open, const char *close);
/* "0, 1/6, 1/3", with the middle of a long list left out. */
void report_times(text *out, const time_list *times);
/* "1/3", "inf"; and radians as "12.5 degrees". */
void report_time(text *out, const time_value *t);
void report_degrees(text *out, const num *radians);
/* A rounded number; one that only may be zero is "~0". */
void report_number(text *out, const num *x, long digits);
/* A number to six digits, padded on the left to `width`. */
void report_cell(text *out, const num *x, int width);
/* A, B, ..., Z, A1, B1, ... */
void report_joint_name(text *out, long index);

#endif
