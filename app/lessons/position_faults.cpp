#include "base/text.h"
#include "lessons/faults.h"

#include <fmt/format.h>

#include <algorithm>
#include <fmt/ranges.h>

namespace viewlab {
namespace {

std::string behindEye(std::string_view called) {
    return fmt::format("Part of {} is at or behind the eye.", called);
}

/// "30 px left and 12 px up", leaving out a part that is within the tolerance.
std::string describeShift(const dvec2& pixels, const dvec2& tolerance) {
    std::vector<std::string> parts;
    for (int axis = 0; axis < 2; ++axis) {
        if (!(std::abs(pixels[axis]) <= tolerance[axis])) {
            constexpr std::array kWays{"left", "right", "low", "high"};
            parts.push_back(fmt::format("{} px too {}{}", formatNumber(std::ceil(std::abs(pixels[axis])), 3),
                                        axis == 0 ? "far " : "",
                                        kWays[2 * axis + (pixels[axis] > 0.0 ? 1 : 0)]));
        }
    }
    return fmt::format("{}", fmt::join(parts, " and "));
}

std::optional<dvec2> drawnSegment(const Outcome& outcome, const std::array<dvec3, 2>& ends) {
    const auto from = outcome.pixelOf(ends[0]);
    const auto to = outcome.pixelOf(ends[1]);
    return from && to ? std::optional(*to - *from) : std::nullopt;
}

Box boundsOf(const std::vector<dvec3>& points) {
    Box bounds;
    for (const dvec3& point : points) {
        bounds.add(point);
    }
    return bounds;
}

/// The largest difference in how far two shapes reach, over 26 directions. Comparing vertex with vertex
/// would fail a cube turned by 90°, which is the same cube.
double reachDifference(const std::vector<dvec3>& a, const std::vector<dvec3>& b) {
    double largest = 0.0;
    for (int i = 0; i < 27; ++i) {
        const dvec3 way(glm::ivec3(i % 3, i / 3 % 3, i / 9) - 1);
        const auto reach = [&](const std::vector<dvec3>& points) {
            double most = -kInfinity;
            for (const dvec3& point : points) {
                most = std::max(most, glm::dot(way, point));
            }
            return most;
        };
        largest = std::max(largest, std::abs(reach(a) - reach(b)) / std::max(glm::length(way), 1.0));
    }
    return largest;
}

/// "larger in x, smaller in z", for the axes that are off by more than the tolerance.
std::string axesToChange(const dvec3& needed, double tolerance) {
    std::vector<std::string> parts;
    for (int axis = 0; axis < 3; ++axis) {
        if (!(std::abs(needed[axis]) <= tolerance)) {
            parts.push_back(fmt::format("{} in {}", needed[axis] > 0.0 ? "larger" : "smaller", "xyz"[axis]));
        }
    }
    return fmt::format("{}", fmt::join(parts, ", "));
}

} // namespace

Fault faultOf(const check::Centred& rule, const Judged& judged) {
    const auto bounds = judged.answer.pixelBounds(rule.of);
    if (!bounds) {
        return behindEye(rule.of.called);
    }
    const dvec2 size = judged.answer.pipeline().picture.vec();
    const std::string shift = describeShift(dvec2(bounds->centre()) - size / 2.0, rule.withinShare * size);
    return shift.empty() ? Fault() : fmt::format("The middle of {} is {}.", rule.of.called, shift);
}

Fault faultOf(const check::Size& rule, const Judged& judged) {
    const auto bounds = judged.answer.pixelBounds(rule.of);
    if (!bounds) {
        return behindEye(rule.of.called);
    }
    const double side = judged.answer.pipeline().picture.vec()[rule.axis];
    const double pixels = bounds->size()[rule.axis];
    if (pixels >= rule.share.least * side - 1.0 && pixels <= rule.share.most * side + 1.0) {
        return std::nullopt;
    }
    return fmt::format("The {} of {} is {} of the picture's; it must be {} to {}.",
                       rule.axis == 0 ? "width" : "height", rule.of.called, formatShare(pixels / side),
                       formatShare(rule.share.least), formatShare(rule.share.most));
}

Fault faultOf(const check::Matches& rule, const Judged& judged) {
    std::vector<check::DrawnPoint> points = rule.points;
    if (points.empty()) {
        const std::vector<dvec3> given = judged.answer.vertices(rule.of);
        const std::vector<dvec3> wanted = judged.solution.vertices(rule.of);
        if (given.size() != wanted.size()) {
            return fmt::format("The shape of {} is not the one in the target.", rule.of.called);
        }
        for (std::size_t i = 0; i < given.size(); ++i) {
            if (const auto there = judged.solution.pixelOf(wanted[i])) {
                points.push_back({given[i], *there});
            }
        }
    }
    dvec2 worst(0.0);
    dvec3 worstVertex(0.0);
    for (const auto& [world, there] : points) {
        const auto here = judged.answer.pixelOf(world);
        if (!here) {
            return behindEye(rule.of.called);
        }
        if (glm::distance(*here, there) > glm::length(worst)) {
            worst = *here - there;
            worstVertex = world;
        }
    }
    const double tolerance = rule.withinShare * judged.answer.pipeline().picture.height;
    if (glm::length(worst) <= tolerance) {
        return std::nullopt;
    }
    return fmt::format("The point {} of {} is drawn {}.", formatVector(worstVertex, 3), rule.of.called,
                       describeShift(worst, dvec2(tolerance / 2.0)));
}

Fault faultOf(const check::Lands& rule, const Judged& judged) {
    const auto glClip = [&](const Outcome& outcome) {
        return glFromConvention(outcome.pipeline().convention) * outcome.clipOf(rule.point);
    };
    const dvec4 clip = withoutNoise(glClip(judged.answer));
    if (!(clip.w > 0.0)) {
        return fmt::format("The point {} gets w = {}, so it has no place in NDC.", formatVector(rule.point),
                           formatNumber(clip.w));
    }
    const dvec4 solved = glClip(judged.solution);
    const dvec3 wanted = rule.ndc.value_or(dvec3(solved) / solved.w);
    const dvec3 ndc = dvec3(clip) / clip.w;
    if (glm::distance(ndc, wanted) <= rule.within) {
        return std::nullopt;
    }
    return fmt::format("The point {} lands at {} in NDC; it must land at {}.", formatVector(rule.point),
                       formatVector(ndc, 3), formatVector(wanted, 3));
}

Fault faultOf(const check::Edge& rule, const Judged& judged) {
    const auto drawn = drawnSegment(judged.answer, rule.ends);
    if (!drawn) {
        return behindEye(rule.called);
    }
    if (glm::length(*drawn) < 1.0) {
        return fmt::format("The picture shows {} as a single point.", rule.called);
    }
    const double angleDeg = glm::degrees(std::atan2(drawn->y, drawn->x));
    if (rule.angleDeg && !(std::abs(std::remainder(angleDeg - *rule.angleDeg, 360.0)) <= rule.withinDeg)) {
        return fmt::format("The angle of {} in the picture is {}°; it must be {}°.", rule.called,
                           formatNumber(std::round(angleDeg * 10.0) / 10.0), formatNumber(*rule.angleDeg));
    }
    if (!rule.ratio) {
        return std::nullopt;
    }
    const double beside = glm::length(drawnSegment(judged.answer, rule.beside).value_or(dvec2(0.0)));
    const double ratio = glm::length(*drawn) / beside;
    if (ratio >= rule.ratio->least && ratio <= rule.ratio->most) {
        return std::nullopt;
    }
    return fmt::format("The length of {} is {:.0f} px against {:.0f} px, a ratio of {}; it must be {} to {}.",
                       rule.called, glm::length(*drawn), beside, formatNumber(ratio, 2),
                       formatNumber(rule.ratio->least), formatNumber(rule.ratio->most));
}

Fault faultOf(const check::Placed& rule, const Judged& judged) {
    const std::vector<dvec3> given = judged.answer.vertices(rule.of);
    const std::vector<dvec3> wanted = judged.solution.vertices(rule.of);
    const Box here = boundsOf(given);
    const Box there = boundsOf(wanted);
    const auto rounded = [&](const dvec3& v) { return glm::round(v * 1e6) / 1e6; }; // vertices are floats
    std::string faults;
    if (const std::string axes = axesToChange(there.centre() - here.centre(), rule.within); !axes.empty()) {
        faults = fmt::format("The middle of {} is at {}; it must be {}.", rule.of.called,
                             formatVector(rounded(here.centre()), 3), axes);
    }
    if (const std::string axes = axesToChange(there.size() - here.size(), 2.0 * rule.within); !axes.empty()) {
        faults +=
            fmt::format("{}The extent of {} in the world is {}; it must be {}.", faults.empty() ? "" : " ",
                        rule.of.called, formatVector(rounded(here.size()), 3), axes);
    }
    if (!faults.empty()) {
        return faults;
    }
    // Being off by the tolerance in both place and size, on all three axes, moves a corner by up to 2√3 of
    // it.
    if (!(reachDifference(given, wanted) <= 3.5 * rule.within)) {
        return fmt::format("The place and size of {} are right, but it is turned the wrong way.",
                           rule.of.called);
    }
    return std::nullopt;
}

Fault faultOf(const check::Drawn& rule, const Judged& judged) {
    for (const std::string& name : rule.of.objects) {
        const DrawMode mode = judged.answer.placeOf(*judged.answer.object(name))
                                  .mode.value_or(judged.answer.frame.document.display.mode);
        if (mode != rule.as) {
            return fmt::format("{} is drawn as “{}”; it must be “{}”.", name, choiceOf(mode).label,
                               choiceOf(rule.as).label);
        }
    }
    return std::nullopt;
}

} // namespace viewlab
