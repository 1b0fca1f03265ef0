/* ratmo: rational motions and the linkages that perform them, with proofs.

   A context holds options and the message of the last failure. A document holds a problem and
   whatever has been computed for it. The library never prints, exits or keeps global state. Calls
   on separate contexts and documents may run in different threads at once. Unless a contract says
   otherwise, no pointer may be NULL. When memory runs out, GMP and FLINT abort the process. */
#ifndef RATMO_H
#define RATMO_H

#include <stddef.h>
#include <stdio.h>

#include <gmp.h>
#include <mpfr.h>

#if defined(__GNUC__)
#define RATMO_API __attribute__((visibility("default")))
#else
#define RATMO_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* The values are the exit codes of the ratmo command. */
typedef enum {
  RATMO_OK = 0,        /* a result */
  RATMO_NO = 1,        /* a proved "no"; the document holds the reason */
  RATMO_BAD_INPUT = 2, /* bad input or bad usage */
  RATMO_UNDECIDED = 3  /* undecided at this precision, past a stated limit, or cancelled */
} ratmo_status;

typedef struct ratmo_context ratmo_context;
typedef struct ratmo_document ratmo_document;

/* The release of the library, such as "1.0.0". The string is static. */
RATMO_API const char *ratmo_version(void);

/* FLINT and MPFR keep constants and spare numbers for each thread. This releases those of the
   calling thread; call it before a thread that has used ratmo ends. Documents stay valid. */
RATMO_API void ratmo_free_cache(void);

/* Contexts */

/* A context with every option at its default. Release it with ratmo_context_free. */
RATMO_API ratmo_context *ratmo_context_new(void);

/* Releases a context; NULL is allowed. Documents made with it stay valid. */
RATMO_API void ratmo_context_free(ratmo_context *context);

/* Sets an option by its name on the command line, without the dashes: ("digits", "30"). A switch
   takes "true" or "false". A NULL value restores the default. An unknown name, or a bad count or
   choice, gives RATMO_BAD_INPUT and changes nothing; other values are judged by the call that uses
   them. Both strings are copied. Options act in reading, running and writing alike. */
RATMO_API ratmo_status ratmo_set_option(ratmo_context *context, const char *name,
                                        const char *value);

/* Why the last call with this context did not return RATMO_OK, as one line of UTF-8. After a
   result with no room for words, such as a CSV table, it warns of the linkage's flaws or is empty.
   The string belongs to the context and lasts until the next call with it. */
RATMO_API const char *ratmo_message(const ratmo_context *context);

/* Long work calls this now and then, on the calling thread, with the name of its stage and the
   fraction done (negative when unknown). A nonzero return cancels the work, which then gives
   RATMO_UNDECIDED. */
typedef int (*ratmo_progress)(void *data, const char *stage, double fraction);

/* Installs a progress function, or removes it if `progress` is NULL. */
RATMO_API void ratmo_set_progress(ratmo_context *context, ratmo_progress progress, void *data);

/* Documents */

/* Reads `length` bytes that hold a table, a JSON problem or a saved document. `name` stands for
   the text in messages. On RATMO_OK, release *document with ratmo_document_free; otherwise it is
   set to NULL. */
RATMO_API ratmo_status ratmo_read(ratmo_document **document, ratmo_context *context,
                                  const char *text, size_t length, const char *name);

/* As ratmo_read, for the input of the named command. That differs only for a command with a kind of
   input of its own, such as "sweep": the text is then judged by ratmo_run, and serves nothing else.
 */
RATMO_API ratmo_status ratmo_read_for(ratmo_document **document, ratmo_context *context,
                                      const char *command, const char *text, size_t length,
                                      const char *name);

/* As ratmo_read, for a motion polynomial written as an expression in t, i, j, k and eps. */
RATMO_API ratmo_status ratmo_read_polynomial(ratmo_document **document, ratmo_context *context,
                                             const char *expression);

/* As ratmo_read, for numbers in memory. `kind` is "points", with 3 numbers in a row, or "poses" or
   "motion", with 8; a motion has its constant term first. `values` is the first of the numbers,
   which stand side by side, row after row: for `mpq_t a[15]` pass a[0]. Nothing keeps a pointer to
   them. Times come from the option "times".

   Every number is taken at its exact value, so the double 0.1 is not 1/10. One that is not finite
   gives RATMO_BAD_INPUT. Poses and motions in floating point are moved onto the Study quadric like
   rounded ones in a file, unless the option "strict" is set. */
RATMO_API ratmo_status ratmo_from_mpq(ratmo_document **document, ratmo_context *context,
                                      const char *kind, mpq_srcptr values, size_t rows);
RATMO_API ratmo_status ratmo_from_double(ratmo_document **document, ratmo_context *context,
                                         const char *kind, const double *values, size_t rows);

/* `radii` is NULL, or has a tolerance for each value. A radius other than zero needs the option
   "arith" to be "ball", and results then hold for every input within the tolerances. */
RATMO_API ratmo_status ratmo_from_mpfr(ratmo_document **document, ratmo_context *context,
                                       const char *kind, mpfr_srcptr values, mpfr_srcptr radii,
                                       size_t rows);

/* Releases a document; NULL is allowed. */
RATMO_API void ratmo_document_free(ratmo_document *document);

/* Runs "fit", "synth", "interpolate", "factor" or "layout", whose result is valid input again, or
   "verify", "audit", "eval", "locate", "mobility", "clearance", "analyze", "census" or "sweep",
   whose result can only be read and written; "verify" also takes that of "analyze". `input` is NULL
   for "census", and only then. A command that needs a linkage solves a problem first; it proves a
   saved one, or solves it again if an option asks for other results. `input` is left unchanged.
   *result is a new document, to be released with ratmo_document_free, or NULL: never on RATMO_OK,
   and always on RATMO_BAD_INPUT. On RATMO_NO it holds the reason, unless the command had nothing to
   work on. On RATMO_UNDECIDED it holds what was found, if anything. */
RATMO_API ratmo_status ratmo_run(ratmo_document **result, ratmo_context *context,
                                 const char *command, const ratmo_document *input);

/* Writes a document as "report", "json", "jsonl" (JSON on one line) or an export format. On
   RATMO_OK, *text holds *length bytes and a terminating zero: release it with ratmo_free.
   Otherwise it is NULL. `length` may be NULL. */
RATMO_API ratmo_status ratmo_write(char **text, size_t *length, ratmo_context *context,
                                   const ratmo_document *document, const char *format);

/* Releases text from this library; NULL is allowed. */
RATMO_API void ratmo_free(char *text);

/* Values. A path names a place in the JSON form of a document, with keys and indices separated by
   slashes: "factorization/factors/0/2/7". These functions return RATMO_BAD_INPUT, and change
   nothing, when the path leads to no value of the kind asked for. They keep the JSON form inside
   the document, so two threads must not use them on one document at once. */

/* The number of entries of a list; 0 if there is no list at the path. */
RATMO_API size_t ratmo_count(ratmo_document *document, const char *path);

/* A string, a rational, a JSON number, "true" or "false" as text; NULL for anything else. It lasts
   as long as the document. */
RATMO_API const char *ratmo_get_text(ratmo_document *document, const char *path);

/* An exact rational. Any other number gives RATMO_UNDECIDED and leaves `value` unchanged. */
RATMO_API ratmo_status ratmo_get_mpq(mpq_t value, ratmo_document *document, const char *path);

/* Bounds on a number, rounded outward to the precisions of `lower` and `upper`. A result of the
   double path has no bounds, and gives RATMO_UNDECIDED. */
RATMO_API ratmo_status ratmo_get_mpfr(mpfr_t lower, mpfr_t upper, ratmo_document *document,
                                      const char *path);

/* The double nearest to a rational, or to the midpoint of an enclosure. The time "inf", and a
   number too large for a double, give an infinity. */
RATMO_API ratmo_status ratmo_get_double(double *value, ratmo_document *document, const char *path);

#ifdef __cplusplus
}
#endif

#endif
