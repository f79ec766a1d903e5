#include "derive/cuts.h"

#include <fmt/format.h>

namespace viewlab::derive {

std::vector<Corner> tracedCorners(const Frame& frame) {
    std::vector<Corner> corners;
    for (const dvec3& world : frame.tracedTriangle) {
        const dvec4 eye = frame.pipeline.eyeFromWorld * dvec4(world, 1.0);
        corners.push_back({{"ABC"[corners.size()]}, frame.pipeline.clipFromEye * eye, dvec3(eye) / eye.w});
    }
    return corners;
}

std::vector<Cut> cutsOf(std::vector<Corner> polygon, const Convention& convention, bool divideBeforeSides) {
    using enum ClipPlane;
    std::vector<Cut> cuts;
    int made = 0;
    for (const ClipPlane plane : {Near, Far, Left, Right, Bottom, Top}) {
        for (Corner& corner : polygon) {
            corner.clip /= divideBeforeSides && plane == Left ? corner.clip.w : 1.0;
        }
        Cut& cut = cuts.emplace_back(Cut{plane, polygon});
        const dvec4 equation = clipPlaneEquation(plane, convention);
        for (std::size_t i = 0; i < polygon.size(); ++i) {
            const Corner& from = polygon[i];
            const Corner& to = polygon[(i + 1) % polygon.size()];
            const dvec2 heights(glm::dot(equation, from.clip), glm::dot(equation, to.clip));
            if (heights.x >= 0.0) {
                cut.after.push_back(from);
            }
            if (heights.x * heights.y < 0.0) {
                const double t = heights.x / (heights.x - heights.y);
                cut.after.push_back({fmt::format("N_{}", ++made), glm::mix(from.clip, to.clip, t),
                                     glm::mix(from.eye, to.eye, t)});
                cut.crossings.push_back({from, to, heights, cut.after.back()});
            }
        }
        polygon = cut.after;
    }
    return cuts;
}

} // namespace viewlab::derive
