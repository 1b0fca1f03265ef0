/* Characters in UTF-8. */
#ifndef RATMO_BASE_UTF8_H
#define RATMO_BASE_UTF8_H

enum { UTF8_INVALID = -1 };

/* The character at *c < end, after which *c then points. A byte that starts none gives
   UTF8_INVALID and is passed over. */
static inline long utf8_next(const char **c, const char *end) {
  static const long least[] = {0, 0x80, 0x800, 0x10000};
  unsigned char first = (unsigned char)*(*c)++;
  if (first < 0x80) return first;
  int more = first >= 0xf0 ? 3 : first >= 0xe0 ? 2 : 1;
  if (first < 0xc0 || first > 0xf4 || end - *c < more) return UTF8_INVALID;
  long code = first & (0x3f >> more);
  for (int i = 0; i < more; i++) {
    if (((*c)[i] & 0xc0) != 0x80) return UTF8_INVALID;
    code = code << 6 | ((*c)[i] & 0x3f);
  }
  if (code < least[more] || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff))
    return UTF8_INVALID;
  *c += more;
  return code;
}

#endif
