/* The mobility, the figures and the driving angles of the linkages, as JSON. */
#include "document/save.h"

#include "document/designs.h"
#include "document/figures.h"
#include "document/qualities.h"
#include "mechanism/mobility.h"
#include "number/value.h"

void save_mobility(json *node, const mechanism *M, long rank) {
  if (rank < 0)
    json_add(node, "mobility");
  else
    json_add_integer(node, "mobility", mobility_joints(M) - rank);
}

void save_mechanisms(json *root, const document *doc) {
  AUTO(num) size = {0};
  AUTO(numvec) values = {0};
  AUTO(partlist) parts = {0};
  json *chain = json_edit(root, "chain");
  json *nodes = chain ? chain : json_get(root, "linkages")->items;
  if (doc->loops.length > 0) document_task_size(&size, doc);
  for (long i = 0; i < doc->loops.length; i++) {
    mechanism M = document_mechanism(doc, i);
    save_mobility(nodes + i, &M, mobility_rank(&M));
    if (i == 0 || M.G != M.loop[-1].G) partlist_make(&parts, &M);
    figures_of_parts(&values, &M, &parts, &size);
    if (values.length == 0)
      json_add(nodes + i, "figures");
    else
      value_add_named(nodes + i, "figures", figure_keys, values.at, values.length, doc->digits);
    if (doc->fit.times.length == 0) continue;
    /* They depend only on the first joint, which neighbours in the list mostly have in common. */
    if (i > 0 && M.loop->joints.at[0] == M.loop[-1].joints.at[0]) {
      json_set(json_add(nodes + i, "driving_angles"), json_get(nodes + i - 1, "driving_angles"));
      continue;
    }
    driving_angles_find(&values, &M, &doc->fit.times);
    value_add_vector(nodes + i, "driving_angles", values.at, values.length, doc->digits);
  }
}

void save_qualities(json *root, const document *doc) {
  AUTO(qualities) all = {0};
  json *chain = json_edit(root, "chain"), *loops = json_edit(root, "linkages");
  json *built = json_edit(root, "mechanism");
  qualities_find(&all, doc, QUALITY_OF_ALL);
  for (long i = 0; i < doc->loops.length; i++)
    if (qualities_at(&all, i))
      quality_save(chain ? chain : loops->items + i, qualities_at(&all, i));
  if (built && qualities_at(&all, QUALITY_OF_MECHANISM))
    quality_save(built, qualities_at(&all, QUALITY_OF_MECHANISM));
}
