/* A document as JSON, in the format of doc/formats.md. */
#ifndef RATMO_IO_OUTPUT_SAVE_H
#define RATMO_IO_OUTPUT_SAVE_H

#include "document/document.h"

void save_document(json *root, const document *doc);

/* Puts "answer": COMMAND first in the JSON of a command that makes no document. */
void answer_name(json *root, const char *command);

/* The parts of a document. */
void save_times(json *parent, const char *key, const timeline *times, long digits);
void save_truth(json *parent, const char *key, truth value); /* true, false or null */
void save_poses_fit(json *node, const document *doc);
void save_factorization(json *root, const document *doc);
void save_linkages(json *root, const document *doc);
void save_mechanisms(json *root, const document *doc); /* adds to what save_linkages wrote */

#endif
