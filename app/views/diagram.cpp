#include "views/diagram.h"

#include "views/lettering.h"

#include <algorithm>
#include <cmath>
#include <optional>

namespace viewlab {
namespace {

struct TextBox {
    dvec2 corner;
    dvec2 size;

    bool comesWithin(const dvec2& gap, const std::vector<TextBox>& others) const {
        return std::ranges::any_of(others, [&](const TextBox& other) {
            return glm::all(glm::lessThan(corner, other.corner + other.size + gap)) &&
                   glm::all(glm::lessThan(other.corner, corner + size + gap));
        });
    }

    bool isCrossedBy(const Segment& segment) const {
        const dvec2 low = corner - segment.width / 2.0;
        const dvec2 high = corner + size + segment.width / 2.0;
        dvec4 from(segment.from, 1.0);
        dvec4 to(segment.to, 1.0);
        const std::array<dvec4, 4> sides{
            {{1, 0, 0, -low.x}, {-1, 0, 0, high.x}, {0, 1, 0, -low.y}, {0, -1, 0, high.y}}};
        return std::ranges::all_of(sides, [&](const dvec4& side) { return clipSegment(from, to, side); });
    }
};

std::optional<TextBox> findRoom(const Label& label, double em, PixelSize picture,
                                const std::vector<TextBox>& taken, std::span<const Segment> avoided) {
    const dvec2 size = measureText(label.text, em);
    if (glm::any(glm::greaterThan(size + 3.0, picture.vec()))) {
        return std::nullopt;
    }
    const bool centred = label.away == dvec2(0.0);
    const double preferredDeg = glm::degrees(std::atan2(label.away.y, label.away.x));
    std::optional<TextBox> best;
    double leastCrossings = kInfinity;
    for (const double gap : {0.45 * em, 1.4 * em}) {
        for (const double turnDeg : {0.0, 45.0, -45.0, 90.0, -90.0, 135.0, -135.0, 180.0}) {
            const dvec2 side(cosDeg(preferredDeg + turnDeg), sinDeg(preferredDeg + turnDeg));
            const dvec2 toEdge = side / std::max(std::abs(side.x), std::abs(side.y)) * size / 2.0;
            const dvec2 centre =
                centred && turnDeg == 0.0 ? label.anchor : label.anchor + gap * side + toEdge;
            const dvec2 corner = glm::max(glm::min(centre - size / 2.0, picture.vec() - size - 3.0), 3.0);
            const TextBox box{glm::floor(corner), size};
            if (box.comesWithin({0.5 * em, 0.0}, taken)) { // any closer, two would read as one
                continue;
            }
            double crossings = 0.0;
            for (const Segment& line : avoided) {
                crossings += box.isCrossedBy(line) ? line.width * line.fromColor.a : 0.0;
            }
            if (crossings == 0.0) {
                return box;
            }
            if (crossings < leastCrossings) {
                leastCrossings = crossings;
                best = box;
            }
        }
    }
    return best;
}

} // namespace

void placeLabels(Diagram& diagram, PixelSize size, std::span<const Segment> avoided) {
    std::vector<TextBox> taken;
    std::vector<Label> placed;
    std::ranges::stable_sort(diagram.labels, {},
                             [](const Label& label) { return std::pair(!label.pinned, label.rank); });
    for (Label& label : diagram.labels) {
        const double em = diagram.labelEmPixels;
        const auto box = label.pinned ? TextBox{label.corner, measureText(label.text, em)}
                                      : findRoom(label, em, size, taken, avoided);
        if (box && !box->comesWithin(dvec2(0.0), taken)) {
            label.corner = box->corner;
            taken.push_back(*box);
            placed.push_back(std::move(label));
        }
    }
    diagram.labels = std::move(placed);
}

} // namespace viewlab
