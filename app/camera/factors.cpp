#include "camera/factors.h"

namespace viewlab {
namespace {

std::vector<Factor> perspectiveFactors(const dmat4& m) {
    // Row 0 is (sx, 0, ox, 0) = sx · (1, 0, ox/sx, 0), and likewise row 1.
    dmat4 shear(1.0);
    shear[2][0] = m[2][0] / m[0][0];
    shear[2][1] = m[2][1] / m[1][1];
    return {{"Shear", "The middle of the window moves onto the line of sight.", shear},
            {"Scale", "The pyramid is stretched to 90° both ways.", scaling({m[0][0], m[1][1], 1.0})},
            {"Perspective",
             "The distance -z goes into w, and z is remapped so that depth survives the divide.",
             fromRows({1, 0, 0, 0}, {0, 1, 0, 0}, rowOf(m, 2), rowOf(m, 3))}};
}

std::vector<Factor> orthoFactors(const dmat4& m) {
    const dvec3 scale(m[0][0], m[1][1], m[2][2]);
    return {
        {"Translate", "The centre of the box moves to the origin.", translation(dvec3(m[3]) / scale)},
        {"Scale",
         scale.z < 0.0 ? "The box is scaled to side 2, and z is reversed." : "The box is scaled to side 2.",
         scaling(scale)}};
}

} // namespace

std::vector<Factor> projectionFactors(const Pipeline& pipeline) {
    const Lens& lens = pipeline.camera.lens;
    const LensContext& context = pipeline.lensContext;
    if (!hasPlanes(lens.kind) || lensFault(lens, context)) {
        return {{"PM", "The matrix is applied as it is.", pipeline.clipFromEye}};
    }
    std::vector<Factor> factors =
        isPerspective(lens.kind)
            ? perspectiveFactors(lensMatrix(lens, context))
            : orthoFactors(orthoMatrix(lensWindow(lens, context), lens.zNear, lens.zFar));
    if (lens.kind == LensKind::Oblique) {
        factors.insert(factors.begin(), {"Shear", "The slanted projectors are turned parallel to the z axis.",
                                         obliqueShearMatrix(lens.shear, context.targetDistance)});
    }
    if (pipeline.camera.convention != Convention{}) {
        factors.push_back({"Convention", "Depth and y are laid out as the chosen API wants them.",
                           conventionFromGl(pipeline.camera.convention)});
    }
    return factors;
}

} // namespace viewlab
