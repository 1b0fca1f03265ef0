#include "cli/cli.h"

const subcommand subcommands[] = {
    {"synth", cli_run, "FILE", "from points or poses to a motion, its factorizations and linkages",
     "ratmo synth doc/examples/seven-points.csv"},
    {"interpolate", cli_run, "FILE", "from points or poses to a motion",
     "ratmo interpolate doc/examples/five-points.csv --times 0,1,2,4,inf --json"},
    {"factor", cli_run, "FILE", "from a motion polynomial to its factorizations and linkages",
     "ratmo factor --poly '(t-k)*(t-2*k+eps*j)'"},
    {"verify", cli_run, "FILE", "prove every claim of a saved document again",
     "ratmo synth doc/examples/five-points.csv --json | ratmo verify -"},
    {"audit", cli_run, "FILE", "measure another tool's floating-point result",
     "ratmo audit doc/examples/audit.json --tolerance 1e-6"},

    {"eval", cli_run, "FILE",
     "the tool's pose and the joint angles at a parameter or a driving angle",
     "ratmo eval doc/examples/five-points.csv --angle 90"},
    {"locate", cli_run, "FILE", "when the tool reaches a point or a pose, or comes nearest to it",
     "ratmo locate doc/examples/five-points.csv --point 5,4,2"},
    {"mobility", cli_run, "FILE", "the first-order mobility of each linkage, and where it rises",
     "ratmo mobility doc/examples/seven-points.csv"},
    {"clearance", cli_run, "FILE",
     "prove that no two parts of a design touch, or list the contacts",
     "ratmo layout doc/examples/five-points.csv --json | ratmo clearance -"},
    {"layout", cli_run, "FILE", "search for a compact design whose parts never touch",
     "ratmo layout doc/examples/seven-points.csv"},

    {"export", cli_export, "FILE", "write a document for another program",
     "ratmo export --poly '(t-k)*(t-2*i+eps*j)' --format latex"},

    {"batch", cli_batch, "COMMAND FILE",
     "synth, interpolate, factor, verify or audit on each line of JSON",
     "ratmo census --points 5 --grid 2x2x1 --list | ratmo batch synth - --raise-degree"},
    {"census", cli_census, "--points N --grid AxBxC", "classify every tuple of grid points",
     "ratmo census --points 5 --grid 3x3x3"},
    {"merge", cli_merge, "SHARD...", "join the shards of a batch or a census",
     "ratmo census --points 5 --grid 3x3x3 --shard 0/1 -o all.shard && ratmo merge all.shard"},
    {"sweep", cli_sweep, "FILE", "find every special value of s in points that depend on it",
     "ratmo sweep doc/examples/family.csv"},
    {"design", cli_design, "[FILE]", "drag points and poses in a browser, and watch the linkage",
     "ratmo design doc/examples/seven-points.csv"},

    {0}};
