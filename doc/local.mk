dist_pkgdata_DATA = doc/ratmo-1.schema.json
dist_doc_DATA = README.md
EXTRA_DIST += doc

# The manual keeps its layout, so that its links and the paths in its examples hold.
install-data-local:
	(cd '$(srcdir)' && find doc -type f ! -name '*.mk') | while read -r file; do \
	  $(MKDIR_P) "$(DESTDIR)$(docdir)/$${file%/*}" && \
	  $(INSTALL_DATA) "$(srcdir)/$$file" "$(DESTDIR)$(docdir)/$$file" || exit 1; \
	done

uninstall-local:
	rm -rf '$(DESTDIR)$(docdir)/doc'
