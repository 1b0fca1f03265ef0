#include "base/escape.h"
#include "support/tap.h"

#include <string.h>

static bool gives(void (*escape)(text *, const char *), const char *string, const char *expected) {
  AUTO(text) out = {0};
  escape(&out, string);
  return strcmp(text_get(&out), expected) == 0;
}

static void controls_and_broken_characters_are_replaced(rng *random) {
  (void)random;
  CHECK(gives(escape_terminal, "H\u00f6he \U0001F600", "H\u00f6he \U0001F600"));
  CHECK(gives(escape_terminal, "\033[2J\r\n\x7f", "?[2J???"));
  CHECK(gives(escape_terminal, "\xc2\x9b|\xe2\x80\xa8", "?|?"));
  CHECK(gives(escape_terminal, "\xc0\xaf|\xed\xa0\x80|\xe2\x82", "??|???|??"));
}

static void each_language_gets_plain_text(rng *random) {
  (void)random;
  CHECK(gives(escape_csv, " =A1+\"b\";@c", "\"' =A1+\"\"b\"\",@c\""));
  CHECK(gives(escape_csv, "", "\"\""));
  CHECK(gives(escape_xml, "<a b=\"'\">&", "&lt;a b=&quot;&#39;&quot;&gt;&amp;"));
  CHECK(gives(escape_latex, "\\x{$_%}", "\\textbackslash{}x\\{\\$\\_\\%\\}"));
  CHECK(gives(escape_comment, "a*/ *)\"\\\n-->", "a__ ____?___"));
}

TAP_MAIN(TEST(controls_and_broken_characters_are_replaced), TEST(each_language_gets_plain_text))
