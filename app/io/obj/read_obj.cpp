#include "io/obj/read_obj.h"

#include "io/model/assembly.h"
#include "io/obj/materials.h"

namespace viewlab::reader::obj {
namespace {

/// A weight is always 1. So is the red of a red model, but then the last number says "opaque".
bool startsWithWeight(const std::vector<glm::vec4>& written) {
    bool opaqueAsRgba = true;
    for (const glm::vec4& color : written) {
        if (color.a != kUnwritten) {
            if (color.r != 1.0F) {
                return false;
            }
            opaqueAsRgba = opaqueAsRgba && color.a == 1.0F && color.g <= 1.0F && color.b <= 1.0F;
        }
    }
    return !opaqueAsRgba;
}

void dropWeights(std::vector<glm::vec4>& written) {
    if (startsWithWeight(written)) {
        for (glm::vec4& color : written) {
            color = color.a != kUnwritten ? glm::vec4(color.g, color.b, color.a, kUnwritten) : color;
        }
    }
}

Model buildModel(const Path& path, LoadProgress* progress, const ObjTuning& tuning, Warnings& warnings) {
    Contents contents = readContents(path, tuning, warnings, {progress, 0.0, 0.75});
    if (contents.positions.empty()) {
        throw Fault(0, regularFileSize(path) == 0
                           ? "the file is empty"
                           : "the file has no vertices (v lines), so it is not an OBJ model");
    }
    Model model;
    dropWeights(contents.colors);
    buildShape(contents, warnings, {progress, 0.75, 0.88});
    model.companions = loadMaterials(contents, path, warnings, {progress, 0.88, 0.95});
    finishModel(contents, model, {progress, 0.95, 1.0});
    model.endsMidLine = contents.endsMidLine;
    return model;
}

} // namespace
} // namespace viewlab::reader::obj

namespace viewlab {

Model readObj(const Path& path, LoadProgress* progress, const ObjTuning& tuning) {
    return reader::modelOrRefusal(path, [&](reader::Warnings& warnings) {
        return reader::obj::buildModel(path, progress, tuning, warnings);
    });
}

} // namespace viewlab
