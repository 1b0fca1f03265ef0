man1_MANS = src/cli/manual/ratmo.1
bashcompletiondir = $(datadir)/bash-completion/completions
bashcompletion_DATA = src/cli/manual/ratmo
zshcompletiondir = $(datadir)/zsh/site-functions
zshcompletion_DATA = src/cli/manual/_ratmo
CLEANFILES += $(man1_MANS) $(bashcompletion_DATA) $(zshcompletion_DATA)

manual_sources = \
  src/cli/manual/bash.awk \
  src/cli/manual/bash.in \
  src/cli/manual/generate \
  src/cli/manual/man.awk \
  src/cli/manual/man.in \
  src/cli/manual/read.awk \
  src/cli/manual/zsh.awk \
  src/cli/manual/zsh.in
EXTRA_DIST += $(manual_sources)

generate_manual = $(MKDIR_P) src/cli/manual && AWK='$(AWK)' docdir='$(docdir)' \
  $(SHELL) $(srcdir)/src/cli/manual/generate ./ratmo$(EXEEXT)

src/cli/manual/ratmo.1: ratmo$(EXEEXT) $(manual_sources) Makefile
	$(AM_V_GEN)$(generate_manual) man >$@.new && mv $@.new $@

src/cli/manual/ratmo: ratmo$(EXEEXT) $(manual_sources)
	$(AM_V_GEN)$(generate_manual) bash >$@.new && mv $@.new $@

src/cli/manual/_ratmo: ratmo$(EXEEXT) $(manual_sources)
	$(AM_V_GEN)$(generate_manual) zsh >$@.new && mv $@.new $@
