// The file has no pcurves, no labels and no date, so one seed always gives the same bytes.
#include "step_file.hpp"

#include <APIHeaderSection_MakeHeader.hxx>
#include <BRepTools_Modifier.hxx>
#include <Interface_Static.hxx>
#include <STEPConstruct.hxx>
#include <STEPControl_Writer.hxx>
#include <ShapeCustom_DirectModification.hxx>
#include <StepData_StepModel.hxx>
#include <StepRepr_RepresentationItem.hxx>
#include <TCollection_HAsciiString.hxx>
#include <Transfer_FinderProcess.hxx>
#include <XSControl_TransferWriter.hxx>
#include <XSControl_WorkSession.hxx>

#include <stdexcept>

namespace generator {

std::map<int, int> write_step(const Workpiece& part, const std::string& path) {
  // STEP has no left-handed surfaces. The writer would replace their faces without saying by which.
  const BRepTools_Modifier direct(part.solid(), new ShapeCustom_DirectModification);
  STEPControl_Writer writer;
  Interface_Static::SetIVal("write.surfacecurve.mode", 0);
  if (writer.Transfer(direct.ModifiedShape(part.solid()), STEPControl_AsIs) != IFSelect_RetDone) {
    throw std::runtime_error(path + ": the solid cannot be put into STEP");
  }
  APIHeaderSection_MakeHeader(writer.Model()).SetTimeStamp(new TCollection_HAsciiString(""));
  if (writer.Write(path.c_str()) != IFSelect_RetDone)
    throw std::runtime_error(path + ": cannot write the file");

  std::map<int, int> makers;
  for (const auto& face : shapes_of(part.solid(), TopAbs_FACE)) {
    const auto entity =
        STEPConstruct::FindEntity(writer.WS()->TransferWriter()->FinderProcess(), direct.ModifiedShape(face));
    if (entity.IsNull()) throw std::runtime_error(path + ": a face was not written");
    makers[writer.Model()->Number(entity)] = part.maker(face);
  }
  return makers;
}

}  // namespace generator
