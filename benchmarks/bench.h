/* What a benchmark in C needs. It prints its section of doc/performance.md: see README.md here. */
#ifndef RATMO_BENCHMARKS_BENCH_H
#define RATMO_BENCHMARKS_BENCH_H

#include "base/context.h"
#include "base/random.h"

void bench_register(const char *name, void (*run)(void));

/* `BENCHMARK(poses) { ... }` defines the benchmark that `make bench ONLY=poses` runs. */
#define BENCHMARK(name)                                                                            \
  static void bench_##name(void);                                                                  \
  __attribute__((constructor)) static void register_##name(void) {                                 \
    bench_register(#name, bench_##name);                                                           \
  }                                                                                                \
  static void bench_##name(void)

/* Ends the run, and leaves the page as it was. */
_Noreturn void bench_fail(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* The CPU seconds of this process, with all its threads. */
double bench_clock(void);

/* The mean CPU seconds of work(data, i) for i < count, in the fastest of three rounds. A round
   repeats the calls for 50 ms; work that takes over a second has one round. */
double bench_time(void (*work)(void *data, long index), void *data, long count);

/* A context with options from pairs of names and values, up to a NULL. */
context *bench_context(const char *name, ...);

/* Problems, as the library reads them and as text. */
typedef struct {
  long count, capacity;
  struct bench_problem {
    ratmo_document *document;
    text source;
  } * at;
} bench_problems;

void bench_problems_clear(bench_problems *set);
void bench_add_problem(bench_problems *set, const char *source);
/* `count` tables of `points` points, whose coordinates are integers of up to `digits` digits. */
void bench_add_points(bench_problems *set, long count, long points, long digits, rng *random);

/* bench_time of ratmo_run and of freeing its result. Each run must give a result or a "no". */
double bench_time_command(context *ctx, const char *command, const bench_problems *set);

/* Runs a shell command that must succeed, and appends what it prints. "$RATMO" is the program. */
void bench_shell(text *output, const char *command);
/* The peak resident memory of one such command, in megabytes. */
double bench_peak_memory(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* The name of a file with these contents, which lasts until the next call. */
const char *bench_file(const char *contents);

/* "12.3 µs", "4.56 ms" or "1.23 s". Sixteen results can be in use at a time. */
const char *bench_seconds(double seconds);

/* A row of a table of targets. The format gives the figure. */
void bench_target(const char *work, const char *target, bool met, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

/* The same for a target of the form "N times faster than a peer". */
void bench_ratio(const char *work, double wanted, const char *peer, double ours, double theirs);

/* Starts doc/plots/NAME.svg; `logarithmic` is "", "x", "y" or "xy". Its points follow. */
void bench_plot(const char *name, const char *title, const char *x, const char *y,
                const char *logarithmic);
void bench_point(const char *series, double x, double y);

#endif
