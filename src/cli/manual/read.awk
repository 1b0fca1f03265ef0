# Reads --version and the --help of every command into these tables. The other scripts here define
# fill(), which gives the text for a line @NAME@ of their template.
#
#   command[1..commands], with usage[c], summary[c], example[c] and count[c]
#   name[c, i], argument[c, i], help[c, i] for i in 1..count[c]; the c "common" has those of all

NR == 1 { version = $2 }
/^Usage: / {
  c = command[++commands] = $3
  usage[c] = substr($0, length("Usage: ") + 1)
  getline
  summary[c] = substr($0, 3)
}
/^Example:/ { getline; example[c] = substr($0, 3) }
/^Common options:/ { c = "common"; count[c] = 0 }
/^  --/ {
  i = ++count[c]
  name[c, i] = $1
  line = substr($0, length($1) + 4)
  argument[c, i] = line ~ /^ / ? "" : $2
  line = substr(line, length(argument[c, i]) + 1)
  if (line !~ /[^ ]/) getline line
  sub(/^ +/, "", line)
  help[c, i] = line
}
/^Formats: / {
  for (i = 1; i <= count[c]; i++) {
    if (name[c, i] != "--format") continue
    argument[c, i] = substr($0, length("Formats: ") + 1)
    gsub(/ /, "|", argument[c, i])
  }
}

# The values of an option, separated by spaces; empty unless they are a fixed list.
function choices(c, i,    list) {
  list = argument[c, i]
  if (list !~ /\|/ && list !~ /^[a-z]+$/) return ""
  gsub(/\|/, " ", list)
  return list
}

END {
  if (!commands || !count["common"]) exit 1
  while ((getline line < template) > 0)
    if (line ~ /^@[A-Z]+@$/) fill(line); else print line
}
