#include "api/commands.h"

/* clang-format off */
const command command_table[] = {
    {"synth", run_synth},
    {"interpolate", run_interpolate},
    {"factor", run_factor},
    {"verify", run_verify},
    {"audit", run_audit},
    {"eval", run_eval},
    {"locate", run_locate},
    {"mobility", run_mobility},
    {"clearance", run_clearance},
    {"layout", run_layout},
    {0}};

const output_format format_table[] = {
    {"report", write_report},
    {"json", write_json},
    {"jsonl", write_json_line},
    {"html", write_html},
    {"csv", write_csv},
    {"svg", write_svg},
    {"stl", write_stl},
    {"scad", write_scad},
    {"mjcf", write_mjcf},
    {"latex", write_latex},
    {"maple", write_maple},
    {"mathematica", write_mathematica},
    {"sympy", write_sympy},
    {"gp", write_gp},
    {0}};
/* clang-format on */
