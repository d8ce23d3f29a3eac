// The two STEP documents, each as an order for the module: the part in its features' colours, and what comes
// off it.
#include <fmt/core.h>

#include <filesystem>
#include <map>

#include "output/drawing/palette.hpp"
#include "output/solids/messages.hpp"
#include "output/solids/module.hpp"
#include "output/solids/recipes.hpp"
#include "output/solids/tolerance.hpp"
#include "step/reader.hpp"
#include "swarf/error.hpp"
#include "swarf/text.hpp"

namespace swarf {
namespace {

using solids::Assembly;
using solids::Look;
using solids::Order;

constexpr const char* stock_colour = "#b8bcc2";

void require_own_report(const Part& part, const Report& report) {
  const auto same_faces = [](const brep::Body& body, const Body& found) {
    return std::ranges::equal(body.faces, found.faces, {}, &brep::Face::entity, &Face::id);
  };
  if (!std::ranges::equal(part.model().bodies, report.bodies, same_faces))
    throw Error(part.name() + ": the report is not of this part");
}

std::string title_of(const Part& part) {
  return valid_utf8(std::filesystem::path(part.name()).stem().string());
}

std::string title_of(const Part& part, std::size_t body) {
  const auto& bodies = part.model().bodies;
  if (!bodies[body].name.empty()) return valid_utf8(bodies[body].name);
  return bodies.size() == 1 ? title_of(part) : fmt::format("Body {}", body + 1);
}

/// For a message, where there is more than one body.
std::string of_body(const Part& part, std::size_t body) {
  return part.model().bodies.size() > 1 ? " of '" + title_of(part, body) + "'" : "";
}

/// Features are counted from 1, in the report's order.
Look look_of(const Body& body, std::size_t number) {
  const Feature& feature = body.features[number];
  return {fmt::format("{} {}", number + 1, valid_utf8(feature.name)),
          std::string(drawing::family_colour(feature.family))};
}

/// For each feature, the first composite feature that has it as a member; or else itself.
std::vector<std::size_t> owners_in(const Body& body) {
  std::vector<std::size_t> owners(body.features.size());
  for (std::size_t i = 0; i < owners.size(); ++i) {
    owners[i] = i;
    for (const std::size_t member : body.features[i].members) {
      if (member < i && owners[member] == member) owners[member] = i;
    }
  }
  return owners;
}

/// A face has the colour of the first plain feature on it, and the names of all, each after its owners'.
std::vector<Look> face_looks(const Body& body) {
  const std::vector<std::size_t> owners = owners_in(body);
  std::map<FaceNumber, Look> claimed;
  for (std::size_t i = 0; i < body.features.size(); ++i) {
    Look look = look_of(body, i);
    for (std::size_t at = i; owners[at] != at; at = owners[at])
      look.name.insert(0, look_of(body, owners[at]).name + " / ");
    for (const FaceNumber face : body.features[i].faces) {
      const auto [entry, fresh] = claimed.try_emplace(face, look);
      if (!fresh && body.features[i].members.empty()) entry->second.name += " + " + look.name;
    }
  }
  std::vector<Look> looks;
  for (const Face& face : body.faces) {
    if (const auto entry = claimed.find(face.id); entry != claimed.end()) {
      looks.push_back(entry->second);
    } else {
      looks.push_back(face.role == "stock" ? Look{"Stock", stock_colour}
                                           : Look{"Undefined", std::string(drawing::kUndefinedColour)});
    }
  }
  return looks;
}

Assembly::Use add(Order& order, solids::Piece piece) {
  order.pieces.push_back(std::move(piece));
  return {order.pieces.size() - 1};
}

/// Puts the latest piece wherever the file has this body.
void place(const Order& order, const brep::Body& body, Assembly& root) {
  for (const brep::Frame& placement : body.placements)
    root.uses.push_back({order.pieces.size() - 1, placement});
}

bool is_at_home(const brep::Frame& frame) {
  const brep::Frame home;
  return length(frame.origin) + distance(frame.x, home.x) + distance(frame.z, home.z) < tolerance::same_point;
}

/// A lone body that has not been moved needs no assembly above it.
solids::Delivery deliver(const Part& part, Order& order, const Assembly& root, const Watch& watch) {
  if (root.uses.size() != 1 || !is_at_home(root.uses.front().placement))
    add(order, {{title_of(part)}, 0, root});
  const std::string reply = call_module(solids::Job::step, solids::pack(part.model().bodies, order), watch);
  return solids::Unpacker(reply).take<solids::Delivery>();
}

/// One warning for each body and cause.
std::vector<std::string> warnings_of(const Part& part, const Order& order, const solids::Delivery& delivery,
                                     std::string_view opening) {
  constexpr std::size_t most_named = 8;
  std::map<std::pair<std::size_t, std::string>, std::vector<std::string>> groups;
  for (std::size_t i = 0; i < order.pieces.size(); ++i) {
    const std::string& fault = delivery.outcomes[i].fault;
    if (!fault.empty())
      groups[{order.pieces[i].body, fault}].push_back("'" + order.pieces[i].look.name + "'");
  }
  std::vector<std::string> warnings;
  for (auto& [key, names] : groups) {
    const std::string more =
        names.size() > most_named ? fmt::format(" and {} more", names.size() - most_named) : "";
    names.resize(std::min(names.size(), most_named));
    warnings.push_back(fmt::format("{}: {} {}{}{}: {}", part.name(), opening, joined(names, ", "), more,
                                   order.stocks.empty() ? "" : of_body(part, key.first), key.second));
  }
  return warnings;
}

/// The order for what comes off a part, and which piece stands for what.
struct Removal {
  Order order;
  std::map<std::size_t, RemovedSolid> solids;

  /// A composite feature is an assembly of its members.
  Assembly add_features(std::size_t body, const Body& found, const solids::Recipes& recipes) {
    const std::vector<std::size_t> owners = owners_in(found);
    std::vector<Assembly> members(owners.size());
    Assembly all;
    for (std::size_t i = 0; i < owners.size(); ++i) {
      const Feature& feature = found.features[i];
      solids::Piece piece{look_of(found, i), body, members[i]};
      if (feature.members.empty()) {
        if (feature.volume && *feature.volume < tolerance::least_volume) continue;
        piece.recipe = recipes.cut(feature);
        solids[order.pieces.size()] = {body, i};
      }
      (owners[i] == i ? all : members[owners[i]]).uses.push_back(add(order, std::move(piece)));
    }
    return all;
  }

  void add_body(const Part& part, std::size_t body, const Body& found, const Options& options) {
    solids::Recipes recipes(part, part.model().bodies[body], options);
    order.stocks[body] = recipes.stock();
    solids[order.pieces.size()] = {body};
    const auto block = add(order, {{"Machined block", stock_colour}, body, solids::Remainder{}});
    const auto features = add(order, {{"Features"}, body, add_features(body, found, recipes)});
    add(order, {{title_of(part, body)}, body, Assembly{{block, features}}});
  }
};

}  // namespace

StepDocument to_step(const Part& part, const Report& report, const Options& options) {
  require_own_report(part, report);
  const Watch watch(options, part.name());
  Order order;
  Assembly root;
  for (std::size_t i = 0; i < report.bodies.size(); ++i) {
    add(order, {{title_of(part, i), stock_colour}, i, solids::Whole{face_looks(report.bodies[i])}});
    place(order, part.model().bodies[i], root);
  }
  solids::Delivery delivery = deliver(part, order, root, watch);
  if (delivery.text.empty()) throw Error(part.name() + ": none of its faces can be written");
  return {std::move(delivery.text), warnings_of(part, order, delivery, "take care with")};
}

StepDocument removed_to_step(const Part& part, const Report& report, const Options& options) {
  require_own_report(part, report);
  const Watch watch(options, part.name());
  Removal removal;
  removal.order.stocks.resize(report.bodies.size());
  Assembly root;
  StepDocument document;
  for (std::size_t i = 0; i < report.bodies.size(); ++i) {
    if (!part.model().bodies[i].solid) {
      document.warnings.push_back(
          fmt::format("{}: '{}' is a sheet, so nothing comes off it", part.name(), title_of(part, i)));
      continue;
    }
    removal.add_body(part, i, report.bodies[i], options);
    place(removal.order, part.model().bodies[i], root);
  }
  solids::Delivery delivery = deliver(part, removal.order, root, watch);
  for (std::string& warning : warnings_of(part, removal.order, delivery, "no solid for"))
    document.warnings.push_back(std::move(warning));
  if (delivery.text.empty()) {
    throw Error(document.warnings.empty()
                    ? part.name() + ": nothing comes off, since the part fills its blank"
                    : document.warnings.front());
  }
  document.text = std::move(delivery.text);
  for (auto [piece, solid] : removal.solids) {
    solid.volume = delivery.outcomes[piece].volume;
    if (solid.volume <= 0) continue;
    document.solids.push_back(solid);
    const auto stated =
        solid.feature ? report.bodies[solid.body].features[*solid.feature].volume : std::nullopt;
    if (!stated || std::abs(solid.volume - *stated) <= tolerance::swept_volume * *stated) continue;
    document.warnings.push_back(fmt::format("{}: the solid of '{}'{} holds {} mm3, where the report gives {}",
                                            part.name(), removal.order.pieces[piece].look.name,
                                            of_body(part, solid.body), decimal(solid.volume),
                                            decimal(*stated)));
  }
  return document;
}

}  // namespace swarf
