#include "survey/screen.h"

#include <string.h>

#if defined(__x86_64__)
#include <immintrin.h>

#define NAMED(name) name##_avx512
#define TARGET __attribute__((target("avx512f")))
#define LANES 16
#define ZEROS(v) _mm512_testn_epi32_mask((__m512i)(v), (__m512i)(v))
#include "survey/screen_lanes.h"

static bool has_avx512(void) {
  return __builtin_cpu_supports("avx512f");
}

#define NAMED(name) name##_avx2
#define TARGET __attribute__((target("avx2")))
#define LANES 8
#define ZEROS(v) _mm256_movemask_ps((__m256)((v) == 0))
#include "survey/screen_lanes.h"

static bool has_avx2(void) {
  return __builtin_cpu_supports("avx2");
}
#endif

/* The compiler maps these four lanes to whatever the machine has. */
#define NAMED(name) name##_portable
#define TARGET
#define LANES 4
#define ZEROS(v) (((v)[0] == 0) + 2 * ((v)[1] == 0) + 4 * ((v)[2] == 0) + 8 * ((v)[3] == 0))
#include "survey/screen_lanes.h"

static bool anywhere(void) {
  return true;
}

static const screen screens[] = {
#if defined(__x86_64__)
    {"avx512", has_avx512, fill_avx512, suspects_avx512},
    {"avx2", has_avx2, fill_avx2, suspects_avx2},
#endif
    {"portable", anywhere, fill_portable, suspects_portable}};

const screen *screen_find(const char *name) {
  for (const screen *which = screens; which < screens + COUNT_OF(screens); which++)
    if ((!name || strcmp(name, which->name) == 0) && which->available()) return which;
  return NULL;
}
