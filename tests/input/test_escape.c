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

static void markup_stays_text(rng *random) {
  (void)random;
  CHECK(gives(escape_xml, "<a b=\"'\">&", "&lt;a b=&quot;&#39;&quot;&gt;&amp;"));
}

TAP_MAIN(TEST(controls_and_broken_characters_are_replaced), TEST(markup_stays_text))
