/* The factorization and the linkages of a document, as JSON. */
#include "document/save.h"

#include "number/value.h"

static void save_polynomial(json *parent, const char *key, const poly *f, long digits) {
  if (f->length == 0)
    json_add(parent, key);
  else
    value_add_vector(parent, key, f->at, f->length, digits);
}

static void save_witnesses(json *node, const factorization *F, long digits) {
  save_polynomial(node, "c", &F->c, digits);
  save_polynomial(node, "g", &F->g, digits);
  save_polynomial(node, "S", &F->cofactor, digits);
  if (F->status == FACTOR_NONE) value_add(node, "pole", &F->pole, digits);
}

static void save_factor(json *row, const factorization *F, long id, long digits) {
  if (F->minpolys.length == 0) {
    value_add_vector(row, NULL, F->pool.at + 8 * id, 8, digits);
    return;
  }
  json *list = json_add(row, NULL);
  for (long i = 8 * id; i < 8 * id + 8; i++) {
    if (num_is_exact(F->pool.at + i)) {
      value_add(list, NULL, F->pool.at + i, digits);
      continue;
    }
    WITH(fmpz_poly, minpoly);
    poly_get_fmpz_poly(minpoly, F->minpolys.at + i);
    value_add_root(list, NULL, minpoly, &F->pool.at[i].ball, digits);
  }
}

static void save_rows(json *node, const factorization *F, long digits) {
  /* A factor that several rows have is converted to decimals once. */
  long *first = memory_new(F->norm_of.length, sizeof(long)); /* its place, plus 1 */
  json *rows = json_add_array(node, "factors");
  for (long r = 0, n = F->degree; r < F->count; r++) {
    json *row = json_add_array(rows, NULL);
    for (long k = 0; k < n; k++) {
      long id = factorization_id(F, r, k), place = first[id] - 1;
      if (place < 0) {
        save_factor(row, F, id, digits);
        first[id] = r * n + k + 1;
        continue;
      }
      json *copy = json_add(row, NULL);
      json_set(copy, rows->items[place / n].items + place % n);
    }
  }
  memory_free(first);
  json *orders = json_add_array(node, "orders");
  for (long r = 0; r < F->count; r++) {
    json *order = json_add_array(orders, NULL);
    for (long k = 0; k < F->degree; k++) json_add_integer(order, NULL, factorization_norm(F, r, k));
  }
}

static void save_freedom(json *list, const indices *freedom) {
  for (const long *step = freedom->at; step < freedom->at + freedom->length; step += 3) {
    json *node = json_add_object(list, NULL);
    json_add_integer(node, "factor", step[2]);
    json_add_integer(node, "first", step[0]);
    json_add_integer(node, "last", step[1]);
    json_add_integer(node, "dimension", 2);
  }
}

static void save_choices(json *list, const factor_choices *chosen, long digits) {
  for (const factor_choice *step = chosen->at; step < chosen->at + chosen->length; step++) {
    json *node = json_add_object(list, NULL);
    json_add_string(node, "end", step->end == LEFT ? "base" : "tool");
    json_add_integer(node, "norm", step->norm);
    value_add_vector(node, "point", step->point.c, 3, digits);
    if (factor_choice_supplies(step))
      value_add_vector(node, "direction", step->direction.c, 3, digits);
  }
}

void save_factorization(json *root, const document *doc) {
  const factorization *F = &doc->factors;
  json *node = json_add_object(root, "factorization");
  json_add_string(node, "status", factor_status_name(F->status));
  if (F->status == FACTOR_UNDECIDED) return;
  save_polynomial(node, "content", &F->content, doc->digits);
  save_polynomial(node, "cofactor", &F->cofactor, doc->digits);
  if (F->shifted)
    value_add(node, "shift", &F->shift, doc->digits);
  else
    json_add(node, "shift");
  value_add_vector(node, "tool", F->tool.c, 8, doc->digits);
  if (F->status != FACTOR_GENERIC)
    save_witnesses(json_add_object(node, "witnesses"), F, doc->digits);
  if (F->count > 0) {
    if (F->finite)
      value_add(node, "total", &F->total, doc->digits);
    else
      json_add_string(node, "total", "infinite");
    json_add_bool(node, "complete", F->finite && fmpz_equal_si(&F->total.z, F->count));
    if (!F->finite) save_freedom(json_add_array(node, "freedom"), &F->freedom);
    if (F->chosen.length > 0)
      save_choices(json_add_array(node, "choices"), &F->chosen, doc->digits);
    if (F->idle > 0) json_add_integer(node, "idle", F->idle);
  }
  save_rows(node, F, doc->digits);
}

static void save_cuts(json *node, const linkage *loop) {
  AUTO(indices) rows = {0};
  for (long i = 0; i < loop->dh.length && loop->on_cut; i += 4)
    if (angle_may_be_pi(loop->dh.at + i + DH_THETA)) indices_push(&rows, i / 4);
  if (rows.length > 0) json_add_indices(node, "at_cut", &rows);
}

static void save_linkage(json *node, const linkage *loop, const json *joints, long digits) {
  json *branches = json_add_array(node, "branches");
  for (int k = 0; k < 2 && loop->branches[k] >= 0; k++)
    json_add_integer(branches, NULL, loop->branches[k]);
  json_add_string(node, "kind", linkage_kind_name(loop->kind));
  if (loop->shared[0] > 0 || loop->shared[1] > 0) {
    json *shared = json_add_object(node, "shared");
    json_add_integer(shared, "base", loop->shared[0]);
    json_add_integer(shared, "tool", loop->shared[1]);
  }
  json *list = json_add_array(node, "joints");
  for (long i = 0; i < loop->joints.length; i++)
    json_set(json_add(list, NULL), joints->items + loop->joints.at[i]);
  list = json_add_array(node, "axes");
  for (long i = 0; i < loop->relations.length; i++)
    json_add_string(list, NULL, relation_name((relation)loop->relations.at[i]));
  list = json_add(node, "dh");
  for (long i = 0; i < loop->dh.length; i += 4)
    value_add_named(list, NULL, dh_keys, loop->dh.at + i, 4, digits);
  save_cuts(node, loop);
}

void save_linkages(json *root, const document *doc) {
  const linkages *L = &doc->loops;
  AUTO(json) joints = {.flat = root->flat};
  for (const joint *J = L->joints; J < L->joints + L->joint_count; J++) {
    json *node = json_add_object(&joints, NULL);
    json_add_string(node, "type", J->prismatic ? "P" : "R");
    value_add_vector(node, "direction", J->direction.c, 3, doc->digits);
    value_add_vector(node, "point", J->point.c, 3, doc->digits);
    json_flatten(node);
  }
  bool chain = L->length == 1 && L->at->kind == KIND_OPEN_CHAIN;
  json *list = json_add_array(root, "linkages");
  for (long i = 0; i < L->length && !chain; i++)
    save_linkage(json_add_object(list, NULL), L->at + i, &joints, doc->digits);
  json_add_bool(root, "linkages_complete", L->complete);
  if (chain) save_linkage(json_add_object(root, "chain"), L->at, &joints, doc->digits);
  save_mechanisms(root, doc);
}
