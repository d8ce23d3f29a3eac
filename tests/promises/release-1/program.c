/* A program written against release 1. It is run in a folder with the stored files and the examples. */
#include <stdio.h>
#include <swarf/swarf.h>

int main(void) {
  swarf_sources* sources = NULL;
  swarf_rules* rules = NULL;
  swarf_part* part = NULL;
  swarf_report* report = NULL;
  swarf_text* message = NULL;
  if (swarf_sources_new(&sources, &message) || swarf_sources_set_library(sources, "home", 1, &message) ||
      swarf_rules_compile(sources, &rules, &message) ||
      swarf_part_load("examples/one_pocket.step", NULL, &part, &message) ||
      swarf_recognize(rules, part, NULL, &report, &message)) {
    fprintf(stderr, "%s\n", swarf_text_data(message));
    return 1;
  }
  const swarf_body* body = swarf_report_body(report, 0);
  const swarf_feature* feature = swarf_body_feature(body, 0);
  printf("%s %s %zu\n", swarf_body_kind(body), swarf_feature_type(feature),
         swarf_feature_face_count(feature));
  for (size_t i = 0; i < swarf_feature_param_count(feature); ++i) {
    printf("%s %g %s\n", swarf_feature_param_name(feature, i),
           swarf_value_number(swarf_feature_param(feature, i)), swarf_feature_param_unit(feature, i));
  }
  printf("%s\n", swarf_finding_message(swarf_body_finding(body, 0)));
  swarf_report_free(report);
  swarf_part_free(part);
  printf("%d\n", (int)swarf_part_load("absent.step", NULL, &part, NULL));
  swarf_rules_free(rules);
  swarf_sources_free(sources);
  return 0;
}
