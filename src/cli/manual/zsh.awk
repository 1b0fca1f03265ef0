function quoted(text) {
  gsub(/\[|\]|:/, "\\\\&", text)
  gsub(/'/, "'\"'\"'", text)
  return text
}

function options(c,    i, action) {
  for (i = 1; i <= count[c]; i++) {
    action = argument[c, i] == "FILE" ? "_files" : choices(c, i) == "" ? " " : "(" choices(c, i) ")"
    if (argument[c, i] == "")
      printf "      '%s[%s]'\n", name[c, i], quoted(help[c, i])
    else
      printf "      '%s=[%s]:%s:%s'\n", name[c, i], quoted(help[c, i]), argument[c, i], action
  }
}

function fill(part,    k) {
  if (part == "@COMMON@") options("common")
  for (k = 1; k <= commands; k++) {
    if (part == "@COMMANDS@") printf "  '%s:%s'\n", command[k], quoted(summary[command[k]])
    if (part != "@OPTIONS@") continue
    printf "    %s) options+=(\n", command[k]
    options(command[k])
    print "    ) ;;"
  }
}
