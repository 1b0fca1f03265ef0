/* A STEP assembly of the pieces and their pins, through the module in step/. */
/* NOLINTNEXTLINE(bugprone-reserved-identifier): dladdr is no part of POSIX before 2024. */
#define _GNU_SOURCE
#define _DARWIN_C_SOURCE /* NOLINT(bugprone-reserved-identifier) */

#include "export/pieces.h"
#include "export/solids.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define MODULE "ratmo-step.so"
#ifndef MODULE_FOLDER
#define MODULE_FOLDER "/usr/local/lib/ratmo"
#endif
#define NAME_OF(function) QUOTED(function)
#define QUOTED(word) #word

typedef struct {
  const model *W;
  pieces P;
  solid_assembly all;
  long solid_capacity, piece_capacity;
} builder;

static void builder_clear(builder *B) {
  pieces_clear(&B->P);
  memory_free(B->all.solids);
  memory_free(B->all.pieces);
}

static void start_piece(builder *B, const char *kind, long number, long link) {
  const placement *at = B->W->S.bodies + link;
  solid_assembly *all = &B->all;
  all->pieces =
      memory_grow(all->pieces, &B->piece_capacity, all->piece_count + 1, sizeof(solid_piece));
  solid_piece *piece = all->pieces + all->piece_count++;
  piece->first = all->solid_count;
  (void)snprintf(piece->name, sizeof piece->name, "%s %ld", kind, number);
  for (int k = 0; k < 4; k++) {
    xyz column = k < 3 ? at->axes[k] : xyz_scale(at->origin, B->P.scale);
    piece->place[0][k] = column.x;
    piece->place[1][k] = column.y;
    piece->place[2][k] = column.z;
  }
}

/* From `low` to `high` along the unit vector `axis`, measured from `start`. */
static void add_solid(builder *B, solid shape, xyz start, xyz axis, double low, double high) {
  solid_assembly *all = &B->all;
  if (!(high > low)) return;
  const xyz from = xyz_step(start, axis, low), to = xyz_step(start, axis, high);
  all->solids = memory_grow(all->solids, &B->solid_capacity, all->solid_count + 1, sizeof(solid));
  all->solids[all->solid_count++] =
      (solid){shape.kind, shape.cut, {from.x, from.y, from.z}, {to.x, to.y, to.z}, shape.radius};
  all->pieces[all->piece_count - 1].count++;
}

static xyz end_point(const builder *B, long end) {
  return xyz_scale(scene_end(&B->W->S, end), B->P.scale);
}

static void add_rod(builder *B, solid shape, long from, long to) {
  xyz start = end_point(B, from), along = xyz_sub(end_point(B, to), start);
  if (xyz_length(along) > 1e-6 * B->P.radius)
    add_solid(B, shape, start, xyz_unit(along), 0, xyz_length(along));
}

/* One end of a pin. */
typedef struct {
  xyz at, inward;
  double span;
  long link;
  bool slides;
} hub;

static hub hub_at(const builder *B, long end) {
  const scene *S = &B->W->S;
  long i = S->parts.joints.at[end / 2];
  double reach = B->P.scale * (S->offsets[end ^ 1] - S->offsets[end]);
  bool back = reach < 0 || (reach == 0 && end % 2);
  return (hub){end_point(B, end), xyz_scale(S->joints[i].direction, back ? -1 : 1), fabs(reach),
               S->G->at[i].links[end % 2], S->joints[i].prismatic};
}

static bool is_keyed(const pieces *P, long end) {
  for (long k = 0; k < P->shafts.length; k += 4)
    if (P->shafts.at[k] == end || P->shafts.at[k + 3] == end) return true;
  return false;
}

/* The same shape as in scad.c. */
static void add_piece(builder *B, long name) {
  const pieces *P = &B->P;
  const scene *S = &B->W->S;
  double r = P->radius, play = B->W->play, bore = (P->pin + play) / 2;
  long link = hub_at(B, name).link;
  start_piece(B, "link", link, link);
  for (long end = S->ends; end < P->groups.length; end++)
    if (P->groups.at[end] == name)
      add_solid(B, (solid){SOLID_SPHERE, .radius = 0.97 * r}, end_point(B, end),
                (xyz){0.6, 0.48, 0.64}, 0, 1);
  for (long end = name; end < S->ends; end++) {
    if (P->groups.at[end] != name) continue;
    hub H = hub_at(B, end);
    add_solid(B, (solid){SOLID_CYLINDER, .radius = r}, H.at, H.inward, 0, fmax(H.span / 2, play));
    add_solid(B, (solid){SOLID_SPHERE, .radius = 0.97 * r}, H.at, H.inward, 0, 1);
  }
  for (const long *rod = P->rods.at; rod < P->rods.at + P->rods.length; rod += 2)
    if (P->groups.at[*rod] == name)
      add_rod(B, (solid){SOLID_CYLINDER, .radius = 0.9 * r}, rod[0], rod[1]);
  for (long end = name; end < P->groups.length; end++) {
    xyz axis;
    if (P->groups.at[end] == name && pieces_screw(&axis, S, end))
      add_solid(B, (solid){SOLID_CYLINDER, true, .radius = bore}, end_point(B, end), axis, -1.5 * r,
                1.5 * r);
    if (P->groups.at[end] != name || end >= S->ends) continue;
    hub H = hub_at(B, end);
    solid_kind kind = H.slides || is_keyed(P, end) ? SOLID_SQUARE : SOLID_CYLINDER;
    add_solid(B, (solid){kind, true, .radius = bore}, H.at, H.inward, -1.5 * r, H.span);
    add_solid(B, (solid){SOLID_CYLINDER, true, .radius = r + play}, H.at, H.inward,
              (H.span - play) / 2, H.span + r + play / 2);
  }
  for (const long *e = P->shafts.at; e < P->shafts.at + P->shafts.length; e += 4)
    if (P->groups.at[e[1]] == name)
      add_rod(B, (solid){SOLID_CYLINDER, true, .radius = bore}, e[0], e[3]);
}

static void add_pins(builder *B) {
  const pieces *P = &B->P;
  const indices *joints = &B->W->S.parts.joints;
  double r = P->radius;
  for (const long *end = P->pins.at; end < P->pins.at + P->pins.length; end++) {
    hub H = hub_at(B, *end);
    start_piece(B, "pin", joints->at[*end / 2], H.link);
    add_solid(B, (solid){H.slides ? SOLID_SQUARE : SOLID_CYLINDER, .radius = P->pin / 2}, H.at,
              H.inward, -r / 2, H.span + r / 2);
  }
  for (const long *e = P->shafts.at; e < P->shafts.at + P->shafts.length; e += 4) {
    hub H = hub_at(B, e[0]), last = hub_at(B, e[3]);
    double span = xyz_distance(H.at, last.at);
    start_piece(B, "shaft", joints->at[*e / 2], H.link);
    add_solid(B, (solid){SOLID_CYLINDER, .radius = P->pin / 2}, H.at, H.inward, H.span / 2,
              span - last.span / 2);
    add_solid(B, (solid){SOLID_SQUARE, .radius = 0.49 * P->pin}, H.at, H.inward, -r / 2,
              span + r / 2);
  }
}

/* The module lies beside the command or above the library in a build, and else where it was
   installed. It is never unloaded, which OpenCASCADE does not survive. */
static ratmo_status load_writer(step_writer **write, context *ctx) {
  static const char marker = 0;
  Dl_info own = {0};
  const char *named = getenv("RATMO_STEP_MODULE");
  const char *slash = dladdr(&marker, &own) && own.dli_fname ? strrchr(own.dli_fname, '/') : NULL;
  AUTO(text) path = {0};
  text_put(&path, named ? named : MODULE_FOLDER "/" MODULE);
  for (int up = 0; up < 2 && slash && !named; up++) {
    AUTO(text) near = {0};
    long length = slash - own.dli_fname;
    if (up && (length < 5 || strncmp(slash - 5, ".libs", 5) != 0)) break;
    text_printf(&near, "%.*s/%s" MODULE, (int)length, own.dli_fname, up ? "../" : "");
    if (access(near.bytes, F_OK) != 0) continue;
    text_truncate(&path, 0);
    text_put(&path, near.bytes);
  }
  void *module = dlopen(path.bytes, RTLD_NOW);
  void *address = module ? dlsym(module, NAME_OF(STEP_WRITER)) : NULL;
  memcpy(write, &address, sizeof address);
  if (address) return RATMO_OK;
  const char *reason = dlerror();
  bool built = access(path.bytes, F_OK) == 0;
  return FAIL(ctx, RATMO_BAD_INPUT,
              "%s OpenCASCADE, which the format step needs: install libocct-data-exchange-dev and"
              " g++, and build ratmo from its source (%s)",
              built ? "ratmo cannot load its module for" : "this ratmo comes without", reason);
}

static void receive(void *data, const char *bytes, size_t length) {
  text_append(data, bytes, (long)length);
}

ratmo_status model_step(text *out, const model *W, context *ctx) {
  AUTO(builder) B = {.W = W};
  AUTO(text) name = {0}, description = {0}, file = {0};
  step_writer *write;
  TRY(pieces_make(&B.P, W, ctx));
  TRY(load_writer(&write, ctx));
  for (long end = 0; end < B.P.groups.length; end++)
    if (B.P.groups.at[end] == end) add_piece(&B, end);
  add_pins(&B);
  model_name(&name, W, true);
  model_warn(&description, W, "", "");
  text_put(&description, pieces_proof(W));
  for (char *c = description.bytes; (c = strchr(c, '\n'));) *c = ' ';
  B.all.name = name.bytes;
  B.all.description = description.bytes;
  TRY(context_tick(ctx, "making solids", -1));
  if (!write(&B.all, receive, &file)) return FAIL(ctx, RATMO_UNDECIDED, "%s", text_get(&file));
  text_append(out, file.bytes, file.length);
  return RATMO_OK;
}
