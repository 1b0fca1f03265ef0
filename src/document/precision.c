/* How much precision, and how much exact arithmetic, a factorization gets. */
#include "document/document.h"

#include "base/bounds.h"
#include "document/box.h"
#include "factor/factor.h"
#include "number/decimal.h"

/* Enough bits to tell a special position from one that only the size of the input makes near. */
static long telling_precision(const dqpoly *motion) {
  long bits = 0;
  for (const num *x = motion->all.at; x < motion->all.at + motion->all.length; x++) {
    if (x->kind == NUM_INTEGER) bits = FLINT_MAX(bits, (long)fmpz_bits(&x->z));
    if (x->kind == NUM_FRACTION) bits = FLINT_MAX(bits, (long)fmpq_height_bits(&x->q));
  }
  return FLINT_MIN(512 + 4 * bits, MAX_PRECISION);
}

typedef enum { SETTLED, INACCURATE, DOUBTFUL } outcome;

static ratmo_status attempt(outcome *result, document *doc, const factor_request *request,
                            conjugates *G, bool linked, bool last, context *ctx) {
  factorization *F = &doc->factors;
  linkages_clear(&doc->loops);
  TRY(factor_motion(F, document_moved(doc), request, ctx));
  if (!F->finite) factorization_lift(F);
  *result = factorization_is_accurate(F, doc->digits) ? SETTLED : INACCURATE;
  if (*result == SETTLED && factorization_is_doubtful(F)) {
    if (F->minpolys.length == 0) conjugates_find_rationals(F, G);
    if (factorization_is_doubtful(F)) *result = DOUBTFUL;
  }
  if (!linked || (*result == INACCURATE && dqpoly_is_exact(document_moved(doc))) ||
      (*result == DOUBTFUL && !last && !F->enclosed))
    return RATMO_OK;
  long enough = FLINT_MAX(128, (request->accuracy + 63) / 64 * 64);
  TRY(linkages_find(&doc->loops, G, request->kappa, request->prec, enough, ctx));
  if (!linkages_are_accurate(&doc->loops, doc->digits)) *result = INACCURATE;
  if (*result == SETTLED && linkages_are_doubtful(&doc->loops)) *result = DOUBTFUL;
  return RATMO_OK;
}

static ratmo_status factor_moved(document *doc, const solve_request *asked, context *ctx) {
  long given = vec_precision(document_moved(doc)->all.at, document_moved(doc)->all.length);
  /* The guard bits are a guess, and a second attempt follows if they are too few. */
  long accuracy = digits_to_bits(doc->digits) + (asked->no_linkages ? 4 : 24);
  long wanted = accuracy + 8 * dqpoly_degree(document_moved(doc));
  bool exact = asked->exact;
  factor_request request = {.list = asked->list,
                            .prec = given ? given : (wanted + 63) / 64 * 64,
                            .accuracy = accuracy,
                            .kappa = document_kappa(doc),
                            .field_degree = exact ? MAX_FIELD_DEGREE : 0,
                            .minpolys = exact,
                            .path = asked->path};
  if (exact && given) return FAIL(ctx, RATMO_BAD_INPUT, "`exact` needs exact arithmetic");
  AUTO(conjugates) G = {.F = &doc->factors, .motion = document_moved(doc)};
  for (;;) {
    outcome result;
    bool told = request.prec >= telling_precision(document_moved(doc));
    /* A field that is likely past the limit is tried only for an answer that would be missing. */
    bool large = told && G.tables && conjugates_degree(&G) > MAX_DECIDING_DEGREE;
    /* Whether nothing more is to be done about a doubt. */
    bool last = given || request.field_degree || asked->no_field;
    TRY(attempt(&result, doc, &request, &G, !asked->no_linkages, last || large, ctx));
    request.enclose = doc->factors.enclosed;
    if (request.enclose || (large && !linkages_are_undecided(&doc->loops))) last = true;
    if (given || result == SETTLED || (result == DOUBTFUL && last)) break;
    if (result == INACCURATE)
      request.prec *= 2;
    else if (!told)
      request.prec = telling_precision(document_moved(doc));
    else
      request.field_degree = MAX_DECIDING_DEGREE;
    if (request.prec > MAX_PRECISION) {
      factorization_clear(&doc->factors);
      linkages_clear(&doc->loops);
      doc->factors.status = FACTOR_UNDECIDED;
      return FAIL(ctx, RATMO_UNDECIDED, "%ld digits need more than the limit of %d bits",
                  doc->digits, MAX_PRECISION);
    }
  }
  if (given) TRY(box_check_bounded(doc, ctx));
  factorization *F = &doc->factors;
  /* Chosen factors stay exact, since nothing else says which ones were chosen. */
  if (F->finite && !exact) factorization_relax(F, request.prec);
  linkages_relax(&doc->loops, request.prec);
  if (exact && F->minpolys.length == 0 && !vec_is_exact(F->pool.at, F->pool.length))
    return FAIL(ctx, RATMO_UNDECIDED,
                "exact factors need a number field of degree above the limit of"
                " %d (90 for a cubic over Q), so they are given as enclosures",
                MAX_FIELD_DEGREE);
  return RATMO_OK;
}

ratmo_status document_factor(document *doc, const solve_request *asked, context *ctx) {
  ratmo_status status = factor_moved(doc, asked, ctx);
  if (doc->moved.all.length > 0) factorization_move(&doc->factors, &doc->origin);
  return status;
}
