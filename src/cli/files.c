/* Reading and writing whole files. */
#include "cli/cli.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

int cli_read_file(char **bytes, size_t *length, const char *path) {
  bool standard = strcmp(path, "-") == 0;
  FILE *in = standard ? stdin : fopen(path, "rb");
  FILE *copy = in ? open_memstream(bytes, length) : NULL;
  bool failed = !copy;
  char block[65536];
  for (size_t count; !failed && (count = fread(block, 1, sizeof block, in)) > 0;)
    failed = fwrite(block, 1, count, copy) != count;
  failed = failed || ferror(in);
  int cause = errno;
  if (in && !standard) (void)fclose(in);
  if (copy && fclose(copy) != 0) failed = true;
  if (failed && copy) free(*bytes);
  return failed ? cli_fail(RATMO_BAD_INPUT, "cannot read %s: %s", path, strerror(cause)) : 0;
}

static bool write_all(FILE *out, const char *bytes, size_t length) {
  return out && fwrite(bytes, 1, length, out) == length && fflush(out) == 0;
}

/* Writes beside the file and renames, so that a failure leaves the old one whole. */
static bool replace(const char *path, const char *bytes, size_t length) {
  size_t size = strlen(path) + sizeof ".XXXXXX";
  char *draft = malloc(size);
  if (!draft) return false;
  (void)snprintf(draft, size, "%s.XXXXXX", path);
  mode_t mask = umask(0);
  umask(mask);
  int descriptor = mkstemp(draft);
  FILE *out = descriptor < 0 ? NULL : fdopen(descriptor, "wb");
  bool done = write_all(out, bytes, length) && fchmod(descriptor, 0666 & ~mask) == 0 &&
              fsync(descriptor) == 0;
  done = out && fclose(out) == 0 && done && rename(draft, path) == 0;
  int cause = errno;
  if (!done && descriptor >= 0) unlink(draft);
  free(draft);
  errno = cause;
  return done;
}

int cli_write_file(const char *path, const char *bytes, size_t length) {
  struct stat existing;
  bool done;
  if (!path || strcmp(path, "-") == 0) {
    path = "standard output";
    done = write_all(stdout, bytes, length);
  } else if (stat(path, &existing) == 0 && !S_ISREG(existing.st_mode)) { /* a device or a pipe */
    FILE *out = fopen(path, "wb");
    done = write_all(out, bytes, length);
    if (out && fclose(out) != 0) done = false;
  } else {
    done = replace(path, bytes, length);
  }
  return done ? 0 : cli_fail(RATMO_BAD_INPUT, "cannot write %s: %s", path, strerror(errno));
}
