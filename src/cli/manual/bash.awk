function names(c,    i, list) {
  for (i = 1; i <= count[c]; i++) list = list " " name[c, i]
  return substr(list, 2)
}

function values(c,    i) {
  for (i = 1; i <= count[c]; i++) {
    if (argument[c, i] == "" || argument[c, i] == "FILE" || seen[name[c, i]]++) continue
    printf "    %s) words='%s' ;;\n", name[c, i], choices(c, i)
  }
}

function fill(part,    k, list) {
  for (k = 1; k <= commands; k++) {
    list = list " " command[k]
    if (part == "@OPTIONS@") printf "      %s) options='%s' ;;\n", command[k], names(command[k])
    if (part == "@VALUES@") values(command[k])
  }
  if (part == "@VALUES@") values("common")
  if (part == "@NAMES@") printf "  local commands='%s'\n  local common='%s'\n", substr(list, 2), names("common")
}
