#include "base/escape.h"

#include "base/utf8.h"

#include <stdbool.h>
#include <string.h>

enum { EXCERPT_CHARACTERS = 40 };

static bool is_printable(long c) {
  return c >= ' ' && !(c >= 0x7f && c <= 0x9f) && c != 0x61c && c != 0x200e && c != 0x200f &&
         !(c >= 0x2028 && c <= 0x202e) && !(c >= 0x2066 && c <= 0x2069) && c != 0xfffe &&
         c != 0xffff;
}

/* What stands for a printable character, or NULL to keep it. */
typedef const char *(*rule)(long c);

static void put(text *out, const char *c, const char *end, rule replace) {
  while (c < end) {
    const char *start = c;
    long code = utf8_next(&c, end);
    const char *instead = !is_printable(code) ? "?" : replace ? replace(code) : NULL;
    if (instead)
      text_put(out, instead);
    else
      text_append(out, start, c - start);
  }
}

void escape_terminal(text *out, const char *string) {
  put(out, string, strchr(string, '\0'), NULL);
}

void escape_excerpt(text *out, const char *bytes, long length) {
  const char *cut = bytes, *end = bytes + length;
  for (int i = 0; i < EXCERPT_CHARACTERS && cut < end; i++) utf8_next(&cut, end);
  text_put(out, "\"");
  put(out, bytes, cut, NULL);
  text_put(out, cut < end ? "...\"" : "\"");
}

static const char *xml_rule(long c) {
  static const char signs[] = "&<>\"'";
  static const char *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
  const char *found = c < 0x80 ? strchr(signs, (int)c) : NULL;
  return found ? entities[found - signs] : NULL;
}

void escape_xml(text *out, const char *string) {
  put(out, string, strchr(string, '\0'), xml_rule);
}
