#include "lessons/face_picture.h"

#include <algorithm>

namespace viewlab {

FacePicture drawFaces(const Frame& frame, const Parts* only) {
    constexpr double kLongestSide = 800.0;
    const Pipeline& p = frame.pipeline;
    const Display& display = frame.document.display;
    const dvec2 full = p.picture.vec();
    const glm::ivec2 size(glm::ceil(full * std::min(1.0, kLongestSide / std::max(full.x, full.y))));
    FacePicture picture{{size.x, size.y}, std::vector<FaceSample>(static_cast<std::size_t>(size.x) * size.y)};
    const bool reversed = p.convention.reversedZ;
    std::vector<double> depths(picture.samples.size(), reversed ? 0.0 : 1.0);
    // An ordinary camera takes right-handed world space to left-handed NDC.
    const bool cameraMirrors = glm::determinant(glFromConvention(p.convention) * p.clipFromWorld()) > 0.0;

    const auto fill = [&](const PixelSpan& span) {
        const Mesh& mesh = *frame.document.objects[span.object].mesh;
        const FaceSample sample{static_cast<std::int32_t>(span.object),
                                static_cast<std::uint32_t>(mesh.faceOfTriangle(span.triangle)),
                                span.back != cameraMirrors};
        for (int column = span.first; column < span.end; ++column) {
            const std::size_t at = static_cast<std::size_t>(span.row) * size.x + column;
            const double depth = roundedDepth(display.depthFormat, span.depthAt(column));
            if (!display.depthTest || (reversed ? depth > depths[at] : depth < depths[at])) {
                depths[at] = depth;
                picture.samples[at] = sample;
            }
        }
    };
    for (std::size_t i = 0; i < frame.document.objects.size(); ++i) {
        if (only == nullptr || std::ranges::count(only->objects, frame.document.objects[i].name) > 0) {
            rasterise(frame, i, picture.size, CornerPlacing::Exact, fill);
        }
    }
    return picture;
}

} // namespace viewlab
