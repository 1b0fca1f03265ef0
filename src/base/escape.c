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

static const char *look_up(long c, const char *signs, const char *const *replacements) {
  const char *found = c < 0x80 ? strchr(signs, (int)c) : NULL;
  return found ? replacements[found - signs] : NULL;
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

static const char *csv_rule(long c) {
  /* A spreadsheet that splits at semicolons would start a new cell after one. */
  return c == '"' ? "\"\"" : c == ';' ? "," : NULL;
}

void escape_csv(text *out, const char *string) {
  char first = string[strspn(string, " ")];
  text_put(out, first && strchr("=+-@", first) ? "\"'" : "\"");
  put(out, string, strchr(string, '\0'), csv_rule);
  text_put(out, "\"");
}

static const char *xml_rule(long c) {
  static const char *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
  return look_up(c, "&<>\"'", entities);
}

void escape_xml(text *out, const char *string) {
  put(out, string, strchr(string, '\0'), xml_rule);
}

static const char *latex_rule(long c) {
  static const char *const commands[] = {"\\#",
                                         "\\$",
                                         "\\%",
                                         "\\&",
                                         "\\_",
                                         "\\{",
                                         "\\}",
                                         "{[}",
                                         "{]}",
                                         "{*}",
                                         "\\textbackslash{}",
                                         "\\textasciicircum{}",
                                         "\\textasciitilde{}",
                                         "\\textless{}",
                                         "\\textgreater{}",
                                         "\\textbar{}"};
  return c >= 0x80 ? "?" : look_up(c, "#$%&_{}[]*\\^~<>|", commands);
}

void escape_latex(text *out, const char *string) {
  put(out, string, strchr(string, '\0'), latex_rule);
}

static const char *comment_rule(long c) {
  bool plain = (c >= '0' && c <= '9') || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z');
  return plain || (c < 0x80 && strchr(" .,_+", (int)c)) ? NULL : "_";
}

void escape_comment(text *out, const char *string) {
  put(out, string, strchr(string, '\0'), comment_rule);
}
