#include "algebra/modular.h"

#ifdef HAVE_WIDE

static const long ROOT = 142220625783425069; /* of -1 */

void modular_block_clear(modular_block *B) {
  indices_clear(&B->rows);
  indices_clear(&B->pivots);
  if (B->order) nmod_mat_clear(B->factors);
  memory_free(B->order);
  *B = (modular_block){0};
}

/* Modulo the prime, a + bi + cj + dk is the matrix (a + b root, c + d root; -c + d root, a - b
   root). This gives its entries row by row, as sums of two digits. */
WIDE_INLINE void embed(long *m, const long *q) {
  long b = modular_digit((int128)q[1] * ROOT), d = modular_digit((int128)q[3] * ROOT);
  m[0] = q[0] + b;
  m[1] = d + q[2];
  m[2] = d - q[2];
  m[3] = q[0] - b;
}

static ulong residue(int128 x) {
  long digit = modular_digit(x);
  return (ulong)(digit < 0 ? digit + PRIME : digit);
}

static void embed_block(nmod_mat_t M, const indices *rows, const indices *columns,
                        const matrix *A) {
  nmod_mat_init(M, 2 * rows->length, 2 * columns->length, PRIME);
  for (long i = 0; i < rows->length; i++) {
    for (long j = 0; j < columns->length; j++) {
      const num *x = matrix_at(A, rows->at[i], columns->at[j]);
      long q[4], m[4];
      for (int k = 0; k < 4; k++)
        q[k] = modular_digit(COEFF_IS_MPZ(x[k].z) ? (long)fmpz_fdiv_ui(&x[k].z, PRIME) : x[k].z);
      embed(m, q);
      for (int k = 0; k < 4; k++) nmod_mat_entry(M, 2 * i + k / 2, 2 * j + k % 2) = residue(m[k]);
    }
  }
}

static void count_up(indices *list, long n) {
  for (list->length = 0; list->length < n;) indices_push(list, list->length);
}

/* The first independent quaternion columns of an embedded matrix, which is used up. */
static bool independent_columns(indices *columns, nmod_mat_t M) {
  long rank = nmod_mat_rref(M), j = 0;
  columns->length = 0;
  for (long i = 0; i < rank; i++) {
    while (nmod_mat_entry(M, i, j) == 0) j++;
    if (i % 2 == 0) indices_push(columns, j / 2);
    if (j != 2 * columns->at[i / 2] + i % 2) return false;
  }
  return rank % 2 == 0;
}

static bool factor_block(modular_block *B, const matrix *A) {
  long size = 2 * B->rows.length;
  nmod_mat_clear(B->factors);
  embed_block(B->factors, &B->rows, &B->pivots, A);
  if (size > 0 && nmod_mat_lu(B->order, B->factors, 1) < size) return false;
  for (long i = 0; i < size; i++) {
    ulong *row = &nmod_mat_entry(B->factors, i, 0);
    row[i] = n_invmod(row[i], PRIME);
    for (long j = i + 1; j < size; j++) row[j] = residue((int128)row[j] * row[i]);
  }
  return true;
}

bool modular_block_find(modular_block *B, const matrix *A) {
  nmod_mat_init(B->factors, 0, 0, PRIME);
  count_up(&B->rows, FLINT_MIN(A->rows, A->columns));
  count_up(&B->pivots, B->rows.length);
  B->order = memory_new(2 * B->rows.length, sizeof(long));
  if (factor_block(B, A)) return true;
  nmod_mat_t M, transpose;
  count_up(&B->rows, A->rows);
  count_up(&B->pivots, A->columns);
  embed_block(M, &B->rows, &B->pivots, A);
  nmod_mat_init(transpose, nmod_mat_ncols(M), nmod_mat_nrows(M), PRIME);
  nmod_mat_transpose(transpose, M);
  bool paired = independent_columns(&B->pivots, M) && independent_columns(&B->rows, transpose);
  nmod_mat_clear(M);
  nmod_mat_clear(transpose);
  return paired && factor_block(B, A);
}

/* Row i of the two columns y becomes `scale` times itself, less the entries from `first` to before
   `end` of that row of the factors times y. */
WIDE_INLINE void substitute(long *y, const modular_block *B, long i, long scale, long first,
                            long end) {
  const ulong *row = &nmod_mat_entry(B->factors, i, 0);
  int128 left = 0, right = 0;
  for (long j = first; j < end; j++) {
    left += (int128)(long)row[j] * y[2 * j];
    right += (int128)(long)row[j] * y[2 * j + 1];
  }
  y[2 * i] = modular_digit((int128)scale * y[2 * i] - left);
  y[2 * i + 1] = modular_digit((int128)scale * y[2 * i + 1] - right);
}

void modular_solve(long *x, long *spare, const modular_block *B) {
  const long size = 2 * B->rows.length, half = (PRIME + 1) / 2;
  const long half_over_root = modular_digit(-(int128)half * ROOT);
  long *y = spare;
  for (long *q = x; q < x + 2 * size; q += 4) embed(q, (const long[]){q[0], q[1], q[2], q[3]});
  for (long i = 0; i < size; i++) {
    y[2 * i] = x[2 * B->order[i]];
    y[2 * i + 1] = x[2 * B->order[i] + 1];
    substitute(y, B, i, 1, 0, i);
  }
  for (long i = size - 1; i >= 0; i--)
    substitute(y, B, i, (long)nmod_mat_entry(B->factors, i, i), i + 1, size);
  for (const long *m = y; m < y + 2 * size; m += 4, x += 4) {
    x[0] = modular_digit((int128)(m[0] + m[3]) * half);
    x[1] = modular_digit((int128)(m[0] - m[3]) * half_over_root);
    x[2] = modular_digit((int128)(m[1] - m[2]) * half);
    x[3] = modular_digit((int128)(m[1] + m[2]) * half_over_root);
  }
}

#endif
