function roff(text) {
  gsub(/-/, "\\-", text)
  gsub(/'/, "\\(aq", text)
  gsub(/\|/, "|\\:", text)
  return text
}

function options(c,    i) {
  for (i = 1; i <= count[c]; i++)
    printf ".TP\n\\fB%s\\fR \\fI%s\\fR\n%s\n", roff(name[c, i]), roff(argument[c, i]), roff(help[c, i])
}

function fill(part,    k, c) {
  if (part == "@TITLE@") printf ".TH RATMO 1 \"\" \"ratmo %s\" \"User Commands\"\n", version
  if (part == "@OPTIONS@") options("common")
  if (part == "@FILES@") printf ".I %s\n", roff(ENVIRON["docdir"])
  for (k = 1; k <= commands && part == "@COMMANDS@"; k++) {
    c = command[k]
    printf ".SS %s\n%s. For example:\n", roff(usage[c]), toupper(substr(summary[c], 1, 1)) roff(substr(summary[c], 2))
    printf ".IP\n.B %s\n", roff(example[c])
    options(c)
  }
}
