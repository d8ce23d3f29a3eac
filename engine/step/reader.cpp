// The reader's stages in order: index the text, find the solids, build each one. A fault in any of
// them becomes an error with a line and a column.
#include "step/reader.hpp"

#include <array>
#include <limits>

#include "step/assembly.hpp"
#include "step/fields.hpp"
#include "step/grammar.hpp"
#include "step/text.hpp"
#include "step/topology.hpp"
#include "swarf/error.hpp"

namespace swarf::step {
namespace {

/// Whether a name says more than the placeholders that exporters write.
bool is_useful(std::string_view name) {
  constexpr std::array<std::string_view, 6> placeholders{"NONE",  "UNKNOWN",  "UNNAMED",
                                                         "SOLID", "COMPOUND", "(UNSAVED)"};
  const std::string word = in_capitals(name);
  return word.find_first_not_of(' ') != std::string::npos &&
         !word.starts_with("OPEN CASCADE STEP TRANSLATOR") &&
         std::ranges::find(placeholders, word) == placeholders.end();
}

std::string name_of(const Index& index, const Item& item) {
  if (is_useful(item.product)) return item.product;
  const Entity& entity = *item.entity;
  auto fields =
      entity.complex ? Fields::of_part(index, entity, Type::representation_item) : Fields(index, entity);
  const std::string own = fields ? fields->text() : std::string();
  return is_useful(own) ? own : std::string();
}

/// A solid's outer shell and then its voids, or the shells of a surface model.
std::vector<const Entity*> shells_of(const Index& index, const Entity& entity) {
  std::vector<const Entity*> shells;
  Fields fields = entity.complex ? Fields(index, entity) : Fields::after_name(index, entity);
  if (entity.type != Type::shell_based_surface_model) {
    auto solid = entity.complex ? Fields::of_part(index, entity, Type::manifold_solid_brep) : std::nullopt;
    shells.push_back(solid ? &solid->reference() : &fields.reference());
  }
  if (entity.type == Type::shell_based_surface_model || entity.type == Type::brep_with_voids) {
    fields.list([&] { shells.push_back(&fields.reference()); });
  }
  return shells;
}

Model read_model(std::string_view text, const Watch& watch) {
  const Index index(text, watch);
  Model model;
  Topology topology(index, model.warnings);
  for (const Item& item : find_items(index, model.warnings)) {
    const auto add = [&](std::span<const Entity* const> shells, bool meant_solid) {
      brep::Body body = topology.read(shells, item.units, meant_solid);
      if (body.faces.empty()) {
        model.warnings.push_back("shell #" + std::to_string(shells.front()->id) + " has no faces");
        return;
      }
      body.name = name_of(index, item);
      body.placements = item.placements;
      model.bodies.push_back(std::move(body));
    };
    const std::vector<const Entity*> shells = shells_of(index, *item.entity);
    if (item.entity->type == Type::shell_based_surface_model) {
      for (const Entity* const& shell : shells) add({&shell, 1}, false);
    } else {
      add(shells, true);
    }
  }
  if (model.bodies.empty()) {
    throw Fault(index.entities().empty() ? 0 : index.entities().front().offset,
                "the file holds no solid or surface body; meshes and wireframes are not read");
  }
  return model;
}

[[noreturn]] void refuse(std::string_view text, std::string_view name, const Fault& fault) {
  std::size_t line = 1;
  std::size_t line_start = 0;
  for (std::size_t i = 0; i < fault.offset; ++i) {
    if (text[i] == '\n' || (text[i] == '\r' && !text.substr(i + 1).starts_with('\n'))) {
      ++line;
      line_start = i + 1;
    }
  }
  throw Error(std::string(name) + ":" + std::to_string(line) + ":" +
              std::to_string(fault.offset - line_start + 1) + ": " + fault.what());
}

/// Why the text cannot be a STEP file at all, if that is so.
std::optional<Fault> check_kind(std::string_view text) {
  constexpr std::string_view magic = "ISO-10303-21";
  if (text.size() > std::numeric_limits<std::uint32_t>::max())
    return Fault(0, "the file is larger than 4 GB");
  if (text.starts_with(byte_order_mark)) text.remove_prefix(byte_order_mark.size());
  if (std::ranges::all_of(text, is_blank)) return Fault(0, "the file is empty");
  const char* end = text.data() + text.size();
  const std::string_view start(skip_blanks(text.data(), end), end);
  if (in_capitals(start.substr(0, magic.size())) == magic) return std::nullopt;
  if (text.starts_with("\x1f\x8b") || text.starts_with("PK\x03\x04")) {
    return Fault(0, "not a STEP file: it is compressed, so unpack it first");
  }
  return Fault(0, "not a STEP file: it does not start with ISO-10303-21");
}

/// Some writers wrap lines at a fixed column, in the middle of numbers and keywords.
std::optional<Model> read_unwrapped(std::string_view text, const Watch& watch) {
  try {
    return read_model(without_line_breaks(text), watch);
  } catch (const Fault&) {
    return std::nullopt;
  }
}

}  // namespace

Model read(std::string_view text, std::string_view name, const Watch& watch) {
  if (const auto fault = check_kind(text)) refuse(text, name, *fault);
  try {
    return read_model(text, watch);
  } catch (const Excess& excess) {
    refuse(text, name, excess);
  } catch (const Fault& fault) {
    const Syntax syntax = check_syntax(text);
    if (!syntax.fault) refuse(text, name, fault);
    if (auto model = read_unwrapped(text, watch)) return std::move(*model);
    refuse(text, name, *syntax.fault);
  }
}

}  // namespace swarf::step
