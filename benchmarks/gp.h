/* PARI/GP as a peer, with baseline.gp loaded. */
#ifndef RATMO_BENCHMARKS_GP_H
#define RATMO_BENCHMARKS_GP_H

#include "bench.h"

/* Appends what GP prints for this script. */
void gp_run(text *output, const char *script);

/* Appends tables of points, one to a line with commas between the coordinates, as a GP list. */
void gp_points(text *out, const bench_problems *set);

/* What bench_time gives, inside GP, for a function of each entry of a list. `setup` runs first. */
double gp_time(const char *setup, const char *function, const char *list);

/* gp_time for a function of baseline.gp, on tables of points and with this many digits. */
double gp_time_points(const char *function, const bench_problems *set, long digits);

#endif
