#include "interpolate/points_wide.h"

#include "number/wide.h"

#ifdef HAVE_WIDE

/* Above this degree, lifting is faster. */
enum { MAX_DEGREE = 7, MAX_POINTS = 2 * MAX_DEGREE + 1, SMALL_BITS = 26 };

/* What depends on the times alone, and the sizes. */
typedef struct {
  long n;
  long cauchy[MAX_DEGREE][MAX_DEGREE + 1];    /* 1 / (tau_{2j+1} - tau_{2i}), cleared by rows */
  long basis[MAX_DEGREE + 1][MAX_DEGREE + 1]; /* a positive multiple of the f_i */
  long row_bits, weight_bits;                 /* bound a row's squared length, and all minors */
  long growth;                                /* the bits that the motion has beyond the weights */
  long d, T[MAX_POINTS];                      /* tau_j = T[j] / d */
} plan;

static long bit_count(long x) {
  return (long)FLINT_BIT_COUNT((ulong)FLINT_ABS(x));
}

/* For positive arguments; 0 if the result is not small. */
static long small_lcm(long a, long b) {
  unsigned x = (unsigned)a, y = (unsigned)b;
  while (y != 0) {
    unsigned rest = x % y;
    x = y;
    y = rest;
  }
  long lcm = x ? a * ((unsigned)b / x) : 0;
  return lcm >> SMALL_BITS ? 0 : lcm;
}

static bool is_small(fmpz x) {
  return !COEFF_IS_MPZ(x) && bit_count(x) <= SMALL_BITS;
}

/* Writes tau_j = T[j] / d and returns d, or 0 if they are not small. */
static long integer_times(long *T, const time_list *times) {
  long d = 1, denominators[MAX_POINTS];
  for (long j = 0; j < times->length && d; j++) {
    const num *tau = &times->at[j].value;
    if (times->at[j].infinite || !num_is_rational(tau)) return 0;
    denominators[j] = tau->kind == NUM_FRACTION ? *fmpq_denref(&tau->q) : 1;
    if (!is_small(tau->z) || !is_small(denominators[j])) return 0;
    d = small_lcm(d, denominators[j]);
  }
  for (long j = 0; j < times->length && d; j++) {
    T[j] = times->at[j].value.z * (d / denominators[j]);
    if (!is_small(T[j])) return 0;
  }
  return d;
}

/* With coordinates below 2^bits, row j has a squared length below 12 * 4^bits times that of its
   Cauchy factors. Hadamard's bound is the product of these. */
static bool plan_weights(plan *P, long bits) {
  const long *T = P->T;
  for (long j = 0; j < P->n; j++) {
    long lcm = 1, squares = 0, *row = P->cauchy[j];
    for (long i = 0; i <= P->n && lcm; i++) {
      row[i] = T[2 * j + 1] - T[2 * i];
      lcm = small_lcm(lcm, FLINT_ABS(row[i]));
    }
    if (lcm == 0) return false;
    for (long i = 0; i <= P->n; i++) {
      row[i] = (int)lcm / (int)row[i];
      squares += row[i] * row[i];
    }
    P->row_bits = FLINT_MAX(P->row_bits, 2 * bits + bit_count(12 * squares));
    P->weight_bits += 2 * bits + bit_count(12 * squares);
  }
  return true;
}

/* f_i is a multiple of the product of d t - T_k. */
static bool plan_motion(plan *P, long bits, const num *scales) {
  long largest = 0;
  for (long i = 0; i <= P->n; i++) {
    long *f = P->basis[i], degree = 0;
    f[0] = 1;
    for (long k = 0; k <= P->n; k++) {
      if (k == i) continue;
      f[++degree] = 0;
      for (long m = degree; m >= 0; m--) {
        int128 next = (int128)P->d * (m ? f[m - 1] : 0) - (int128)P->T[2 * k] * f[m];
        if (next > COEFF_MAX || next < COEFF_MIN) return false;
        f[m] = (long)next;
      }
    }
    for (long m = 0; m <= P->n; m++) largest |= FLINT_ABS(f[m]);
  }
  long primal = (long)fmpz_bits(&scales[0].z), dual = (long)fmpz_bits(&scales[1].z) + bits + 1;
  P->growth = FLINT_MAX(primal, dual) + bit_count(largest) + bit_count(P->n);
  return true;
}

/* The limbs that hold an integer below 2^bits, with its sign. */
static int width_for(long bits) {
  return (int)FLINT_MAX(2, bits / 64 + 1);
}

/* Calls an inlined function whose last argument is the width, with code of its own for 2 limbs. */
#define AT_WIDTH(K, function, ...) ((K) == 2 ? function(__VA_ARGS__, 2) : function(__VA_ARGS__, K))

/* r += a b for quaternions, or r -= a b. Coordinates of a before `from` count as zero. */
WIDE_INLINE void add_product(wide *r, const wide *a, const wide *b, int from, bool minus, int K) {
  UNROLLED for (int c = 0; c < 4; c++) {
    UNROLLED for (int i = from; i < 4; i++) wide_addmul(
        r + c, a + i, b + (i ^ c), (quat_signs(c, CONJUGATE_NONE) >> i & 1) != minus, K);
  }
}

/* Columns 0 to n - 1 belong to the supports 1 to n, and column n holds minus that of support 0. */
WIDE_INLINE void fill(wide *const *rows, const num *points, const plan *P, int K) {
  wide a[3 * MAX_POINTS], difference;
  for (long j = 0; j <= 2 * P->n; j++)
    for (long c = 3 * j; c < 3 * j + 3; c++) wide_set_fmpz(a + c, &points[c].z, K);
  for (long j = 0; j < P->n; j++) {
    for (long i = 0; i <= P->n; i++) {
      wide *entry = rows[j] + 4 * (i ? i - 1 : P->n);
      for (int c = 0; c < 4; c++) wide_set_si(entry + c, 0, K);
      for (int c = 0; c < 3; c++) {
        wide_sub(&difference, a + 6 * i + c, a + 6 * j + 3 + c, K);
        wide_addmul_si(entry + 1 + c, &difference, i ? P->cauchy[j][i] : -P->cauchy[j][i], K);
      }
    }
  }
}

/* One step of the elimination of algebra/matrix.c, with the pivot in row and column k. To divide
   by S, one factor of each product is multiplied by its inverse and the sum is shifted. */
WIDE_INLINE void eliminate(wide *const *rows, long n, long k, wide *S, int K) {
  wide inverse, next, *p = rows[k] + 4 * k;
  int twos = wide_invert(&inverse, S, K);
  wide_set_si(&next, 0, K);
  for (int c = 0; c < 4; c++) wide_addmul(&next, p + c, p + c, false, K);
  wide_mul(S, &next, &inverse, twos, K);
  wide_mul(&next, S, &inverse, 0, K);
  for (long i = 0; i < n && k > 0; i++)
    for (wide *x = rows[i] + 4 * k; x < rows[i] + 4 * k + 4; x++) wide_mul(x, x, &inverse, 0, K);
  /* With its real part negated the pivot is -p*, so one formula serves row k, which comes first,
     and the others. */
  wide_sub(p, &(wide){{0}}, p, K);
  for (long j = k + 1; j <= n; j++) {
    for (long turn = 0; turn < n; turn++) {
      wide *row = rows[turn == 0 ? k : turn - (turn <= k)], sum[4];
      UNROLLED for (int c = 0; c < 4; c++) {
        wide_set_si(sum + c, 0, K);
        if (turn > 0) wide_addmul(sum + c, row + 4 * j + c, &next, false, K);
      }
      add_product(sum, row + 4 * k, rows[k] + 4 * j, 0, true, K);
      UNROLLED for (int c = 0; c < 4; c++) wide_shift(row + 4 * j + c, sum + c, twos, K);
    }
  }
}

/* Returns the width of the weights, or 0. Each step works in the width that its results need. */
static int find_weights(wide *w, const num *points, const plan *P) {
  const long n = P->n;
  wide store[MAX_DEGREE * (MAX_DEGREE + 1) * 4], *rows[MAX_DEGREE], S = {{1}};
  int K = width_for(P->row_bits / 2 + 1);
  for (long j = 0; j < n; j++) rows[j] = store + 4 * j * (n + 1);
  AT_WIDTH(K, fill, rows, points, P);
  for (long k = 0; k < n; k++) {
    long i = k, bits = FLINT_MIN(P->weight_bits, (k + 1) * P->row_bits + (P->row_bits + 1) / 2);
    while (i < n && wide_is_zero(rows[i] + 4 * k, 4, K)) i++;
    if (i == n || S.limb[0] == 0) return 0;
    wide *pivot = rows[i];
    rows[i] = rows[k];
    rows[k] = pivot;
    int needed = width_for(bits + __builtin_ctzl(S.limb[0]));
    if (needed > WIDE_LIMBS) return 0;
    for (i = 0; i < n && needed > K; i++)
      for (long c = 4 * k; c < 4 * (n + 1); c++) wide_extend(rows[i] + c, K);
    K = FLINT_MAX(K, needed);
    AT_WIDTH(K, eliminate, rows, n, k, &S);
  }
  w[0] = S;
  w[1] = w[2] = w[3] = (wide){{0}};
  for (long i = 0; i < n; i++)
    for (int c = 0; c < 4; c++) w[4 * (i + 1) + c] = rows[i][4 * n + c];
  return K;
}

/* Whether P vanishes at no time. What is not zero modulo 2^(64 K) is not zero. */
WIDE_INLINE bool attains_all(const wide *w, const plan *P, int K) {
  for (long i = 0; i <= P->n; i++)
    if (wide_is_zero(w + 4 * i, 4, K)) return false;
  for (long j = 0; j < P->n; j++) {
    wide value;
    wide_set_si(&value, 0, K);
    for (int c = 0; c < 4 && wide_is_zero(&value, 1, K); c++)
      for (long i = 0; i <= P->n; i++) wide_addmul_si(&value, w + 4 * i + c, P->cauchy[j][i], K);
    if (wide_is_zero(&value, 1, K)) return false;
  }
  return true;
}

static void hand_over(numvec *out, wide *x, long count, fmpz_t multiple, int K) {
  wide_make_primitive(x, count, multiple, K);
  numvec_resize(out, 0);
  numvec_resize(out, count);
  for (long i = 0; i < count; i++) wide_get_fmpz(&out->at[i].z, x[i].limb, K);
}

/* r += x y */
WIDE_INLINE void add_multiple(wide *r, const wide *x, const fmpz *y, bool minus, int K) {
  if (COEFF_IS_MPZ(*y)) {
    wide factor;
    wide_set_fmpz(&factor, y, K);
    wide_addmul(r, x, &factor, minus, K);
  } else {
    wide_addmul_si(r, x, minus ? -*y : *y, K);
  }
}

WIDE_INLINE void assemble(wide *C, const wide *w, const num *points, const num *scales,
                          const plan *P, int K) {
  WITH(fmpz, coordinate);
  for (long c = 0; c < 8 * (P->n + 1); c++) wide_set_si(C + c, 0, K);
  for (long i = 0; i <= P->n; i++) {
    wide control[8];
    for (int c = 0; c < 8; c++) wide_set_si(control + c, 0, K);
    for (int c = 0; c < 4; c++) add_multiple(control + c, w + 4 * i + c, &scales[0].z, false, K);
    for (int k = 1; k < 4; k++) {
      fmpz_mul(coordinate, &points[6 * i + k - 1].z, &scales[1].z);
      for (int c = 0; c < 4; c++)
        add_multiple(control + DUAL + c, w + 4 * i + (k ^ c), coordinate,
                     quat_signs(c, CONJUGATE_NONE) >> k & 1, K);
    }
    for (long m = 0; m <= P->n; m++)
      for (int c = 0; c < 8; c++) wide_addmul_si(C + 8 * m + c, control + c, P->basis[i][m], K);
  }
}

/* A multiple of the content of P: that divides each d^n P(tau_i) = d^n scale f_i(tau_i) w_i, and
   the weights are coprime. */
static void bound_content(fmpz_t multiple, const plan *P, const num *scale) {
  WITH(fmpz, value);
  fmpz_one(multiple);
  for (long i = 0; i <= P->n; i++) {
    fmpz_one(value);
    for (long k = 0; k <= P->n; k++)
      if (k != i) fmpz_mul_si(value, value, P->d * (P->T[2 * i] - P->T[2 * k]));
    fmpz_lcm(multiple, multiple, value);
  }
  fmpz_mul(multiple, multiple, &scale->z);
}

int points_solve_wide(numvec *weights, dqpoly *motion, const num *points, const time_list *times,
                      const num *scales) {
  long count = times->length, bits = 0;
  if (count % 2 == 0 || count < 3 || count > MAX_POINTS) return 0;
  for (const num *x = points; x < points + 3 * count; x++) {
    if (x->kind != NUM_INTEGER) return 0;
    long size = COEFF_IS_MPZ(x->z) ? (long)fmpz_bits(&x->z) : bit_count(x->z);
    bits = FLINT_MAX(bits, size);
  }
  plan P = {.n = count / 2};
  P.d = integer_times(P.T, times);
  if (P.d == 0 || !plan_weights(&P, bits) || (motion && !plan_motion(&P, bits, scales))) return 0;
  int last = width_for(P.weight_bits + P.growth);
  if (last > WIDE_LIMBS) return 0;
  wide w[4 * (MAX_DEGREE + 1)], C[8 * (MAX_DEGREE + 1)];
  WITH(fmpz, multiple);
  int K = find_weights(w, points, &P);
  if (K == 0 || !AT_WIDTH(K, attains_all, w, &P)) return 0;
  hand_over(weights, w, 4 * (P.n + 1), multiple, K);
  if (!motion) return K;
  for (long c = 0; c < 4 * (P.n + 1) && last > K; c++) wide_extend(w + c, K);
  AT_WIDTH(last, assemble, C, w, points, scales, &P);
  bound_content(multiple, &P, scales);
  hand_over(&motion->all, C, 8 * (P.n + 1), multiple, last);
  return last;
}

#else

int points_solve_wide(numvec *weights, dqpoly *motion, const num *points, const time_list *times,
                      const num *scales) {
  (void)weights, (void)motion, (void)points, (void)times, (void)scales;
  return 0;
}

#endif
