/* A sweep as JSON, and as a report. */
#ifndef RATMO_IO_OUTPUT_SWEEP_OUTPUT_H
#define RATMO_IO_OUTPUT_SWEEP_OUTPUT_H

#include "survey/sweep.h"

void sweep_save(json *root, const sweep *S, long digits);
void sweep_report(text *out, const sweep *S, long digits);

#endif
