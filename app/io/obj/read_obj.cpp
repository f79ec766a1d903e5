#include "io/obj/read_obj.h"

#include "base/error.h"
#include "io/obj/foreign_formats.h"
#include "io/obj/materials.h"
#include "io/obj/normals.h"
#include "io/obj/triangulate.h"
#include "io/obj/undefined_vertices.h"
#include "io/obj/vertices.h"
#include "scene/looks.h"

#include <fmt/format.h>

namespace viewlab {
namespace {

std::string whyNoVertices(const Path& path) {
    if (regularFileSize(path) == 0) {
        return "the file is empty";
    }
    if (const auto format = obj::formatByExtension(path)) {
        return fmt::format("this is {}; OBJ is what viewlab reads", *format);
    }
    return "the file has no vertices (v lines), so it is not an OBJ model";
}

ObjModel buildModel(const Path& path, LoadProgress* progress, const ObjTuning& tuning) {
    obj::Warnings warnings;
    obj::Contents contents = obj::readContents(path, tuning, warnings, {progress, 0.0, 0.75});
    if (contents.positions.empty()) {
        throw obj::Fault(0, whyNoVertices(path));
    }
    ObjModel model;
    obj::leaveOutUndefinedVertices(contents, warnings);
    obj::triangulateFaces(contents, warnings, {progress, 0.75, 0.78});
    obj::placeVertices(contents, warnings);
    obj::completeNormals(contents, {progress, 0.8, 0.88});
    model.companions = obj::loadMaterials(contents, path, warnings, {progress, 0.88, 0.95});
    obj::attachAttributes(contents, {progress, 0.95, 1.0});
    surveyLooks(contents.mesh);
    obj::Stage{progress}.report(1, 1);
    model.mesh = std::make_shared<const Mesh>(std::move(contents.mesh));
    model.warnings = warnings.messages(path);
    model.endsMidLine = contents.endsMidLine;
    return model;
}

} // namespace

ObjModel readObj(const Path& path, LoadProgress* progress, const ObjTuning& tuning) {
    try {
        return buildModel(path, progress, tuning);
    } catch (const obj::Fault& fault) {
        throw InputError(obj::locatedMessage(path, fault.line, fault.what()));
    } catch (const std::bad_alloc&) {
        throw InputError(obj::locatedMessage(path, 0, "there is not enough memory for this model"));
    }
}

} // namespace viewlab
