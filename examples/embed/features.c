/* Prints the features of a STEP file. Build it with: cc features.c $(pkg-config --cflags --libs swarf) */
#include <stdio.h>
#include <swarf/swarf.h>

static void print_features(const swarf_body* body) {
  for (size_t i = 0; i < swarf_body_feature_count(body); ++i) {
    const swarf_feature* feature = swarf_body_feature(body, i);
    const swarf_value* depth = swarf_feature_find_param(feature, "depth");
    printf("%s, depth %g\n", swarf_feature_name(feature), depth ? swarf_value_number(depth) : 0);
  }
}

int main(int argc, char** argv) {
  swarf_rules* rules = NULL;
  swarf_part* part = NULL;
  swarf_report* report = NULL;
  swarf_text* message = NULL;

  swarf_status status = swarf_rules_compile(NULL, &rules, &message);
  if (status == SWARF_OK) status = swarf_part_load(argc > 1 ? argv[1] : "part.step", NULL, &part, &message);
  if (status == SWARF_OK) status = swarf_recognize(rules, part, NULL, &report, &message);

  for (size_t i = 0; i < swarf_report_body_count(report); ++i) print_features(swarf_report_body(report, i));
  if (message) fprintf(stderr, "%s\n", swarf_text_data(message));

  swarf_text_free(message);
  swarf_report_free(report);
  swarf_part_free(part);
  swarf_rules_free(rules);
  return status == SWARF_OK ? 0 : 1;
}
