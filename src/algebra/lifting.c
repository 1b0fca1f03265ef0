#include "algebra/lifting.h"

#include "algebra/modular.h"
#include "algebra/quat.h"
#include "base/random.h"

#include <math.h>

#ifdef HAVE_WIDE

enum { LEAST_ROWS = 6 };

static long vec_bits(const num *x, long n) {
  ulong small = 0;
  long bits = 0;
  for (long i = 0; i < n; i++) {
    if (COEFF_IS_MPZ(x[i].z))
      bits = FLINT_MAX(bits, (long)fmpz_bits(&x[i].z));
    else
      small |= (ulong)FLINT_ABS(x[i].z);
  }
  return FLINT_MAX(bits, (long)FLINT_BIT_COUNT(small));
}

/* Lifting is quadratic in the length of the entries, and elimination less than that. */
bool lifting_pays(const matrix *A) {
  long n = FLINT_MIN(A->rows, A->columns);
  return A->width == 4 && n >= LEAST_ROWS && n <= MODULAR_RANK &&
         vec_bits(A->all.at, A->all.length) <= DIGIT_BITS * n * n;
}

typedef struct {
  const matrix *A;
  modular_block B;
  long bits;           /* of the longest entry in B's rows */
  long depth, *slices; /* B in base PRIME, by row, digit, column and coordinate */
  bool vectors;        /* whether all of B's real parts are zero */
  long limit;          /* digits by which a solution must have shown */
} lifter;

static void lifter_clear(lifter *L) {
  modular_block_clear(&L->B);
  memory_free(L->slices);
}

/* Writes the digits of x, `stride` apart, into zeros. */
static void slice(long *digits, long stride, const fmpz *x) {
  WITH(fmpz, rest);
  for (; COEFF_IS_MPZ(*x) || FLINT_ABS(*x) > PRIME / 2; x = rest, digits += stride) {
    *digits = modular_digit(fmpz_fdiv_ui(x, PRIME));
    fmpz_sub_si(rest, x, *digits);
    fmpz_divexact_ui(rest, rest, PRIME);
  }
  *digits = *x;
}

static void slice_block(lifter *L) {
  long n = L->B.rows.length, hadamard = 0;
  for (long i = 0; i < n; i++) {
    long row = vec_bits(matrix_at(L->A, L->B.rows.at[i], 0), 4 * L->A->columns);
    L->bits = FLINT_MAX(L->bits, row);
    hadamard += 2 * row + (long)FLINT_BIT_COUNT(4 * (ulong)n + 4);
  }
  L->limit = 2 * hadamard / (DIGIT_BITS - 1) + 6;
  L->depth = (L->bits + 1) / DIGIT_BITS + 1;
  L->slices = memory_new(4 * n * n * L->depth, sizeof(long));
  L->vectors = true;
  for (long i = 0; i < n; i++) {
    for (long j = 0; j < 4 * n; j++) {
      const fmpz *x = &matrix_at(L->A, L->B.rows.at[i], L->B.pivots.at[j / 4])[j % 4].z;
      slice(L->slices + i * L->depth * 4 * n + j, 4 * n, x);
      L->vectors &= j % 4 != 0 || *x == 0;
    }
  }
}

/* Of the solution x of B x = b. */
typedef struct {
  long count, capacity, *digits; /* by digit, column and coordinate */
  long *right;                   /* b in base PRIME, likewise */
  long *scratch;
  uint128 *carries; /* what the digits so far leave of b, in the place of the next one */
} expansion;

static void expansion_clear(expansion *X) {
  memory_free(X->digits);
  memory_free(X->right);
  memory_free(X->scratch);
  memory_free(X->carries);
}

/* Digit s of row i of B, times the digits x. */
static void row_times(int128 *sum, const lifter *L, long i, long s, const long *x) {
  long length = 4 * L->B.rows.length;
  const long *b = L->slices + (i * L->depth + s) * length;
  int128 w = 0, u = 0, v = 0, t = 0;
  for (long j = 0; j < length; j += 4) {
    int128 b1 = b[j + 1], b2 = b[j + 2], b3 = b[j + 3];
    w -= b1 * x[j + 1] + b2 * x[j + 2] + b3 * x[j + 3];
    u += b1 * x[j] + b2 * x[j + 3] - b3 * x[j + 2];
  }
  for (long j = 0; j < length; j += 4) {
    int128 b1 = b[j + 1], b2 = b[j + 2], b3 = b[j + 3];
    v += b2 * x[j] + b3 * x[j + 1] - b1 * x[j + 3];
    t += b1 * x[j + 2] + b3 * x[j] - b2 * x[j + 1];
  }
  sum[0] = w, sum[1] = u, sum[2] = v, sum[3] = t;
  for (long j = 0; j < length && !L->vectors; j++) sum[j % 4] += (int128)b[j - j % 4] * x[j];
}

/* The next digit of x makes that of b - B x vanish. The sums may wrap around: only their residues
   are needed, and a quotient that is short. */
static void next_digit(expansion *X, const lifter *L) {
  const long n = L->B.rows.length, k = X->count++;
  uint128 inverse = wide_invert_limb(PRIME);
  int128 sum[4];
  inverse *= 2 - inverse * PRIME;
  X->digits = memory_grow(X->digits, &X->capacity, 4 * n * X->count + 1, sizeof(long));
  long *x = X->digits + 4 * n * k;
  for (long i = 0; i < n; i++) {
    uint128 *total = X->carries + 4 * i;
    long *rest = x + 4 * i;
    for (int c = 0; c < 4; c++) {
      if (k < L->depth) total[c] += (uint128)(int128)X->right[4 * (n * k + i) + c];
      rest[c] = modular_digit((int128)total[c]);
    }
    for (long s = 1; s < L->depth && s <= k; s++) {
      row_times(sum, L, i, s, x - 4 * n * s);
      for (int c = 0; c < 4; c++) {
        total[c] -= (uint128)sum[c];
        rest[c] = modular_digit(rest[c] - sum[c]);
      }
    }
  }
  modular_solve(x, X->scratch, &L->B);
  for (long i = 0; i < n; i++) {
    row_times(sum, L, i, 0, x);
    for (int c = 0; c < 4; c++)
      X->carries[4 * i + c] = (X->carries[4 * i + c] - (uint128)sum[c]) * inverse;
  }
}

/* A number that is not negative and has these `count` digits, modulo that power of the prime. The
   digits are used up. */
static void join(fmpz_t r, long *digits, long count) {
  long borrow = 0, size = 0;
  for (long k = 0; k < count; k++) {
    digits[k] -= borrow;
    borrow = digits[k] < 0;
    digits[k] += borrow * PRIME;
  }
  /* The limbs take the place of the digits that have been read. */
  for (long k = 0; k < count - 1 - k; k++) {
    long spare = digits[k];
    digits[k] = digits[count - 1 - k];
    digits[count - 1 - k] = spare;
  }
  ulong *limbs = (ulong *)digits;
  for (long k = 0; k < count; k++) {
    ulong carry = (ulong)digits[k];
    for (long j = 0; j < size; j++) {
      uint128 next = (uint128)limbs[j] * PRIME + carry;
      limbs[j] = (ulong)next;
      carry = (ulong)(next >> 64);
    }
    if (carry || size == 0) limbs[size++] = carry;
  }
  fmpz_set_ui_array(r, limbs, size);
}

/* Guesses the denominator of a random combination of the entries of x. That is their common one,
   but for a small factor. The margin makes a wrong guess rare. */
static bool guess_denominator(fmpz_t d, const expansion *X, long entries, long *digits) {
  WITH(fmpz, m);
  WITH(fmpz, bound);
  WITH(fmpq, ratio);
  ulong inverse = wide_invert_limb(PRIME);
  long carry = 0;
  rng random = {(uint64_t)X->count};
  for (long i = 0; i < entries; i++) X->scratch[i] = (long)(rng_next(&random) >> 58) + 1;
  for (long k = 0; k < X->count; k++) {
    int128 sum = carry;
    for (long i = 0; i < entries; i++) sum += (int128)X->scratch[i] * X->digits[k * entries + i];
    digits[k] = modular_digit(sum);
    carry = (long)((ulong)(sum - digits[k]) * inverse);
  }
  join(d, digits, X->count);
  fmpz_set_ui(m, PRIME);
  fmpz_pow_ui(m, m, (ulong)X->count);
  fmpz_fdiv_q_2exp(bound, m, fmpz_bits(m) / 2 + 8);
  if (!fmpq_reconstruct_fmpz_2(ratio, d, m, bound, bound)) return false;
  fmpz_swap(d, fmpq_denref(ratio));
  return true;
}

/* Looks for small integers y and d > 0 with y = d x in the first `count` digits. All digits serve
   to guess d, and then a little over half of them will do. */
static bool reconstruct(numvec *y, fmpz_t d, const expansion *X, long entries, long count) {
  AUTO(indices) digits = {0};
  WITH(fmpz, m);
  WITH(fmpz, bound);
  WITH(fmpq, ratio);
  digits.at = memory_new(X->count, sizeof(long));
  if (!guess_denominator(d, X, entries, digits.at)) return false;
  fmpz_set_ui(m, PRIME);
  fmpz_pow_ui(m, m, (ulong)count);
  fmpz_fdiv_q_2exp(bound, m, 56);
  numvec_resize(y, entries);
  for (long i = 0; i < entries; i++) {
    fmpz *entry = &y->at[i].z;
    for (long k = 0; k < count; k++) digits.at[k] = X->digits[k * entries + i];
    join(entry, digits.at, count);
    fmpz_mul(entry, entry, d);
    fmpz_mod(entry, entry, m);
    if (fmpz_cmp(entry, bound) <= 0) continue;
    fmpz_sub(entry, entry, m);
    if (fmpz_cmpabs(entry, bound) <= 0) continue;
    fmpz_add(entry, entry, m);
    if (!fmpq_reconstruct_fmpz_2(ratio, entry, m, bound, &(fmpz){WORD(1) << 32})) return false;
    fmpz_set(entry, fmpq_numref(ratio));
    fmpz_mul(d, d, fmpq_denref(ratio));
    for (long k = 0; k < i; k++) fmpz_mul(&y->at[k].z, &y->at[k].z, fmpq_denref(ratio));
  }
  return true;
}

/* Whether a coordinate of the sum of a_j v_j is zero. */
static bool sum_vanishes(const num *a, const num *v, long count, int coordinate) {
  AUTO(num) sum = {0}, part = {0};
  unsigned signs = quat_signs(coordinate, CONJUGATE_NONE);
  for (long j = 0; j < 4 * count;) {
    const num *x[NUM_DOT_TERMS], *y[NUM_DOT_TERMS];
    unsigned minus = 0;
    int terms = 0;
    for (; j < 4 * count && terms < NUM_DOT_TERMS; j++) {
      x[terms] = a + j;
      y[terms] = v + (j ^ coordinate);
      if (x[terms]->z != 0 && y[terms]->z != 0) minus |= (signs >> (j & 3) & 1) << terms++;
    }
    num_dot(&part, terms, x, y, minus);
    num_add(&sum, &sum, &part);
  }
  return num_is_exact_zero(&sum);
}

/* The proof: A v = 0 in every row, and v ends at `column`. In the rows of B, it is zero in `count`
   digits, which is all that it has if v is short enough. The first row is computed in any case. */
static bool is_kernel_vector(const num *v, long column, long count, const lifter *L) {
  const matrix *A = L->A;
  long n = L->B.rows.length, bits = L->bits + (long)FLINT_BIT_COUNT(4 * (ulong)n + 4);
  bool is_short = bits + vec_bits(v, 4 * A->columns) < DIGIT_BITS * count - 1;
  if (vec_is_zero(v + 4 * (column + 1), 4 * (A->columns - column - 1)) != YES) return false;
  for (long i = 0, passed = 0; i < A->rows; i++) {
    if (passed < n && L->B.rows.at[passed] == i && passed++ > 0 && is_short) continue;
    for (int c = 0; c < 4; c++)
      if (!sum_vanishes(matrix_at(A, i, 0), v, column + 1, c)) return false;
  }
  return true;
}

/* A guess from k digits costs about k^2, and a digit n^2 depth. This balances the guesses that come
   too early against the digits that come too late. */
static long next_attempt(long k, const lifter *L) {
  double n = (double)L->B.rows.length + 1;
  return k + 1 + (long)((double)k * fmin(1, sqrt((double)k / (3 * n * n * (double)L->depth))));
}

/* Writes a column as a combination of the pivot columns, in the form of a kernel vector v. */
static ratmo_status lift(num *v, long column, const lifter *L, context *ctx) {
  long n = L->B.rows.length;
  AUTO(expansion) X = {.right = memory_new(4 * n * L->depth, sizeof(long)),
                       .scratch = memory_new(4 * n, sizeof(long)),
                       .carries = memory_new(4 * n, sizeof(uint128))};
  AUTO(numvec) y = {0};
  WITH(fmpz, d);
  for (long i = 0; i < 4 * n; i++)
    slice(X.right + i, 4 * n, &matrix_at(L->A, L->B.rows.at[i / 4], column)[i % 4].z);
  for (long attempt = 4;; attempt = FLINT_MIN(next_attempt(attempt, L), L->limit)) {
    while (X.count < attempt) {
      if (ctx) TRY(context_tick(ctx, "lifting", -1));
      next_digit(&X, L);
    }
    long count = FLINT_MIN(attempt, attempt / 2 + 1 + L->depth);
    if (reconstruct(&y, d, &X, 4 * n, count)) {
      for (long i = 0; i < n; i++) vec_swap(v + 4 * L->B.pivots.at[i], y.at + 4 * i, 4);
      fmpz_neg(&v[4 * column].z, d);
      if (is_kernel_vector(v, column, count, L)) return RATMO_OK;
    }
    if (attempt == L->limit) return RATMO_NO;
  }
}

ratmo_status lifting_kernel(matrix *basis, const matrix *A, context *ctx) {
  AUTO(lifter) L = {.A = A};
  if (!modular_block_find(&L.B, A)) return RATMO_NO;
  slice_block(&L);
  long n = L.B.rows.length;
  numvec_clear(&basis->all);
  *basis = (matrix){A->columns - n, A->columns, 4, {0}};
  numvec_resize(&basis->all, 4 * basis->rows * basis->columns);
  for (long column = 0, passed = 0; column < A->columns; column++) {
    if (passed < n && L.B.pivots.at[passed] == column)
      passed++;
    else
      TRY(lift(matrix_at(basis, column - passed, 0), column, &L, ctx));
  }
  return RATMO_OK;
}

#else

bool lifting_pays(const matrix *A) {
  (void)A;
  return false;
}

ratmo_status lifting_kernel(matrix *basis, const matrix *A, context *ctx) {
  (void)basis, (void)A, (void)ctx;
  return RATMO_NO;
}

#endif
