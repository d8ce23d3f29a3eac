// Builds the pieces of an order into an XCAF document, and writes that as STEP. Open CASCADE mangles some
// text, so it is given a token for each name, and the names go in afterwards.
#include <APIHeaderSection_MakeHeader.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <Interface_Static.hxx>
#include <Quantity_Color.hxx>
#include <STEPCAFControl_Writer.hxx>
#include <StepData_Protocol.hxx>
#include <StepData_StepModel.hxx>
#include <StepData_StepWriter.hxx>
#include <StepRepr_NextAssemblyUsageOccurrence.hxx>
#include <StepRepr_RepresentationContext.hxx>
#include <StepVisual_MechanicalDesignGeometricPresentationRepresentation.hxx>
#include <TCollection_HAsciiString.hxx>
#include <TDataStd_Name.hxx>
#include <TDocStd_Document.hxx>
#include <TopoDS_Iterator.hxx>
#include <XCAFDoc_ColorTool.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>
#include <map>
#include <sstream>

#include "brep/overloaded.hpp"
#include "output/occt/cuts.hpp"
#include "output/occt/names.hpp"

namespace swarf::occt {
namespace {

/// Gives one of Open CASCADE's global settings a value for as long as it lives.
class Setting {
 public:
  Setting(const char* name, const char* value) : name_(name), before_(Interface_Static::CVal(name)) {
    Interface_Static::SetCVal(name, value);
  }
  ~Setting() { Interface_Static::SetCVal(name_, before_.c_str()); }
  Setting(const Setting&) = delete;
  Setting& operator=(const Setting&) = delete;

 private:
  const char* name_;
  std::string before_;
};

Handle(TCollection_HAsciiString) text_of(const std::string& text) {
  return new TCollection_HAsciiString(text.c_str());
}

/// The writer adds each shape's colours in the order of addresses in memory. This puts them in the shapes'
/// order.
void sort_colours(StepData_StepModel& model) {
  using Colours = StepVisual_MechanicalDesignGeometricPresentationRepresentation;
  std::multimap<int, Handle(Colours)> by_shape;
  std::vector<Handle(Standard_Transient)> before;
  std::vector<Handle(Standard_Transient)> after;
  for (int i = 1; i <= model.NbEntities(); ++i) {
    const auto colours = Handle(Colours)::DownCast(model.Value(i));
    if (!colours.IsNull()) by_shape.emplace(model.Number(colours->ContextOfItems()), colours);
    (by_shape.empty() ? before : after).push_back(model.Value(i));
  }
  model.ClearEntities();
  for (const auto& entity : before) model.AddEntity(entity);
  for (const auto& [shape, colours] : by_shape) model.AddWithRefs(colours);
  for (const auto& entity : after) model.AddEntity(entity);
}

/// Takes out the time of day, the user's name and the numbers that count on from one file to the next.
void make_repeatable(const Handle(StepData_StepModel) & model, const std::string& name) {
  APIHeaderSection_MakeHeader header(model);
  header.SetName(text_of(name));
  header.SetTimeStamp(text_of("1970-01-01T00:00:00"));
  header.SetDescriptionValue(1, text_of("Machining features"));
  header.SetAuthorValue(1, text_of(""));
  header.SetOrganizationValue(1, text_of(""));
  header.SetOriginatingSystem(text_of("swarf"));
  sort_colours(*model);
  int uses = 0;
  for (int i = 1; i <= model->NbEntities(); ++i) {
    const auto use = Handle(StepRepr_NextAssemblyUsageOccurrence)::DownCast(model->Value(i));
    if (!use.IsNull()) use->SetId(text_of(std::to_string(++uses)));
  }
}

class Document {
 public:
  Document(const std::vector<brep::Body>& bodies, const solids::Order& order, Progress& progress)
      : bodies_(bodies), order_(order), progress_(progress) {}

  solids::Delivery deliver() {
    solids::Delivery delivery;
    for (const solids::Piece& piece : order_.pieces) {
      progress_.check();
      solids::Outcome& outcome = delivery.outcomes.emplace_back();
      TDF_Label label;
      const std::string fault = attempt([&] { label = add(piece, outcome); });
      if (!fault.empty()) outcome = {0, fault};
      if (!label.IsNull()) dress(label, piece.look);
      labels_.push_back(label);
    }
    if (!labels_.back().IsNull()) delivery.text = write(labels_.back(), order_.pieces.back().look.name);
    return delivery;
  }

 private:
  /// A null label where the piece has no shape.
  TDF_Label add(const solids::Piece& piece, solids::Outcome& outcome) {
    return brep::match(
        piece.recipe, [&](const solids::Whole& whole) { return add_whole(piece.body, whole, outcome); },
        [&](const solids::Remainder&) { return add_solid(cutter(piece.body).remainder(), outcome); },
        [&](const solids::Cut& cut) { return add_solid(cutter(piece.body).cut(cut), outcome); },
        [&](const solids::Assembly& assembly) { return add_assembly(assembly); });
  }

  const BuiltBody& built(std::size_t body) {
    if (!built_.contains(body)) built_.emplace(body, build_body(bodies_[body], progress_));
    return built_.at(body);
  }

  Cutter& cutter(std::size_t body) {
    return cutters_.try_emplace(body, bodies_[body], built(body), order_.stocks[body], progress_)
        .first->second;
  }

  TDF_Label add_whole(std::size_t body, const solids::Whole& whole, solids::Outcome& outcome) {
    const BuiltBody& made = built(body);
    std::string missing;
    for (std::size_t i = 0; i < made.faces.size(); ++i) {
      if (made.faces[i].empty()) missing += " #" + std::to_string(bodies_[body].faces[i].entity);
    }
    if (!missing.empty()) outcome.fault = "it is written as a sheet, without the faces" + missing;
    if (std::ranges::all_of(made.faces, &std::vector<TopoDS_Face>::empty)) return {};
    const TDF_Label label = shapes_->AddShape(made.shape, false);
    for (std::size_t i = 0; i < made.faces.size(); ++i) {
      for (const TopoDS_Face& face : made.faces[i]) dress(shapes_->AddSubShape(label, face), whole.faces[i]);
    }
    return label;
  }

  /// Solids that shared a face would share its colour, so each gets faces of its own.
  TDF_Label add_solid(TopoDS_Shape shape, solids::Outcome& outcome) {
    if (shape.IsNull()) return {};
    if (shape.ShapeType() == TopAbs_COMPOUND && shape.NbChildren() == 1)
      shape = TopoDS_Iterator(shape).Value();
    outcome.volume = volume_of(shape);
    return shapes_->AddShape(BRepBuilderAPI_Copy(shape).Shape(), false);
  }

  TDF_Label add_assembly(const solids::Assembly& assembly) {
    TDF_Label label;
    for (const solids::Assembly::Use& use : assembly.uses) {
      if (labels_[use.piece].IsNull()) continue;
      if (label.IsNull()) label = shapes_->NewShape();
      gp_Trsf move;
      move.SetDisplacement(gp_Ax3(), gp_Ax3(axes_of(use.placement)));
      dress(shapes_->AddComponent(label, labels_[use.piece], move), {order_.pieces[use.piece].look.name});
    }
    return label;
  }

  void dress(const TDF_Label& label, const solids::Look& look) {
    TDataStd_Name::Set(label, names_.token_for(look.name).c_str());
    Quantity_Color colour;
    if (!shapes_->IsAssembly(label) && Quantity_Color::ColorFromHex(look.colour.c_str(), colour))
      XCAFDoc_DocumentTool::ColorTool(document_->Main())->SetColor(label, colour, XCAFDoc_ColorSurf);
  }

  std::string write(const TDF_Label& root, const std::string& name) {
    shapes_->UpdateAssemblies();
    STEPCAFControl_Writer writer;  // The settings exist only once there has been a writer.
    const Setting face_names("write.stepcaf.subshapes.name", "On");
    const Setting only_curves_in_space("write.surfacecurve.mode", "Off");
    const Setting millimetres("write.step.unit", "MM");
    const bool done = writer.Transfer(root, STEPControl_AsIs, nullptr, progress_.Start());
    progress_.check();
    if (!done) throw std::runtime_error("the shapes cannot be written as STEP");
    const Handle(StepData_StepModel) model = writer.ChangeWriter().Model();
    make_repeatable(model, names_.token_for(name));
    StepData_StepWriter lines(model);
    lines.SendModel(Handle(StepData_Protocol)::DownCast(model->Protocol()));
    std::ostringstream text;
    lines.Print(text);
    return names_.put_into(text.str());
  }

  const std::vector<brep::Body>& bodies_;
  const solids::Order& order_;
  Progress& progress_;
  Handle(TDocStd_Document) document_ = new TDocStd_Document("BinXCAF");
  Handle(XCAFDoc_ShapeTool) shapes_ = XCAFDoc_DocumentTool::ShapeTool(document_->Main());
  Names names_;
  std::map<std::size_t, BuiltBody> built_;
  std::map<std::size_t, Cutter> cutters_;
  std::vector<TDF_Label> labels_;  ///< One for each piece so far.
};

}  // namespace

solids::Delivery write_order(const std::vector<brep::Body>& bodies, const solids::Order& order,
                             Progress& progress) {
  return Document(bodies, order, progress).deliver();
}

}  // namespace swarf::occt
