// The last steps of every lesson: make the rule win, give it its example, and check that nothing broke.
#pragma once

#include "authoring/learn/revision.hpp"

namespace swarf::learn {

/// The file with the rule after a blank line.
RuleText appended(const RuleText& file, const std::string& rule);

/// The examples that fail now and did not before.
std::vector<ExampleResult> newly_failing(const Rules& before, const Rules& after);

/// Tells the user of one of those.
std::string note_on(const ExampleResult& broken);

/// One or two faces have too little shape to be told by it from the others of the `rival` type that has them
/// now. For so few, these are conditions that hold each of the feature's lengths to a tenth, with a note.
std::vector<std::string> size_limits(std::size_t faces, const std::vector<Parameter>& parameters,
                                     std::string_view rival, std::vector<std::string>& notes);

/// Adds those limits, if a rule that is not the user's matches just the specimen's faces.
Revision held_to_size(const Revision& revision, const Specimen& specimen, std::vector<std::string>& notes);

/// Raises the rule above others of its tier that match just these faces. Throws `Error` if one that starts
/// earlier or claims more still takes them, since no priority can change that.
Revision made_to_win(const Revision& revision, const Specimen& specimen, const Sample& sample,
                     std::vector<std::string>& notes);

/// Adds the specimen as an example that passes. If there is none, `failure` says why.
std::optional<Revision> with_example(const Revision& revision, const Specimen& specimen,
                                     std::string& failure);

/// Runs all examples. Throws `Error` if one of the rule's own fails that did not with the rules `before`; for
/// one of another rule there is a note.
void check_examples(const Rules& before, const Revision& last, std::vector<std::string>& notes);

/// Formats the rule and checks all examples.
Lesson conclude(const Rules& before, const Revision& revision, const Specimen& specimen,
                std::vector<std::string> notes);

/// Throws the `Error` for faces whose example cannot pass.
[[noreturn]] void refuse_example(const Sample& sample, const std::string& failure);

}  // namespace swarf::learn
