/* The body of a kernel, which screen.c includes once for each instruction set. It needs
   NAMED(name), TARGET, LANES, and ZEROS(v): the mask of the lanes of v that are zero. */

typedef uint32_t NAMED(lanes) __attribute__((vector_size(4 * LANES), aligned(4), may_alias));
#define AT(words) (*(NAMED(lanes) *)(words))

TARGET static void NAMED(fill)(uint32_t *rows, const grid *G, const pfaffians *T, long j) {
  long padded = G->padded;
  const uint32_t *xs = G->coordinates, *ys = xs + padded, *zs = ys + padded;
  uint32_t weight = (uint32_t)T->plan->weights[T->plan->points - 1][j];
  for (long first = 0; first < G->size; first += LANES) {
    NAMED(lanes) x = AT(xs + first) - (uint32_t)T->points[j][0];
    NAMED(lanes) y = AT(ys + first) - (uint32_t)T->points[j][1];
    NAMED(lanes) z = AT(zs + first) - (uint32_t)T->points[j][2];
    NAMED(lanes) entry = (x * x + y * y + z * z) * weight;
    AT(rows + 2 * j * padded + first) = entry;
    AT(rows + (2 * j + 1) * padded + first) = -entry;
  }
}

/* Always inlined with a constant `half`, so that the sums unroll. */
TARGET static inline __attribute__((always_inline)) long
NAMED(sift)(uint32_t *list, const uint32_t *rows, const grid *G, const pfaffians *T, long half) {
  int last = T->plan->points - 1;
  const expansion *E = &T->plan->expansions[last][half];
  /* Of an odd number of points, the largest set without the last is the same in every lane. */
  unsigned always = last % 2 == 0 && T->of[(1U << last) - 1] == 0 ? (1U << LANES) - 1 : 0;
  long count = 0;
  for (long first = 0; first < G->size; first += LANES) {
    const pfaffian_term *term = E->terms;
    unsigned zeros = always;
    for (long i = 0; i < E->count; i++) {
      NAMED(lanes) sum = {0};
#pragma GCC unroll 11
      for (long m = 1; m < 2 * half; m++, term++)
        sum += AT(rows + term->entry * G->padded + first) * (uint32_t)T->of[term->rest];
      zeros |= (unsigned)ZEROS(sum);
    }
    if (G->size - first < LANES) zeros &= (1U << (G->size - first)) - 1;
    for (; zeros; zeros &= zeros - 1) list[count++] = (uint32_t)(first + __builtin_ctz(zeros));
  }
  return count;
}

TARGET static long NAMED(suspects)(uint32_t *list, const uint32_t *rows, const grid *G,
                                   const pfaffians *T) {
  long half = T->plan->points / 2;
  return half == 2   ? NAMED(sift)(list, rows, G, T, 2)
         : half == 3 ? NAMED(sift)(list, rows, G, T, 3)
         : half == 4 ? NAMED(sift)(list, rows, G, T, 4)
                     : NAMED(sift)(list, rows, G, T, half);
}

#undef AT
#undef NAMED
#undef TARGET
#undef LANES
#undef ZEROS
