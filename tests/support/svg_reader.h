#pragma once

#include "base/color.h"
#include "base/text.h"
#include "io/figures/svg.h"

#include <algorithm>
#include <sstream>

namespace viewlab::test {

inline std::string shotSvg(const Shot& shot, const Shot* inset = nullptr) {
    return plateSvg({{PlacedFigure{{shot, inset != nullptr ? std::optional(*inset) : std::nullopt}}}});
}

/// One path or circle of an SVG as viewlab writes it: an element on each line, and only straight pieces.
struct SvgShape {
    std::string group;
    std::string element;
    std::vector<std::vector<dvec2>> pieces;

    std::string attribute(const std::string& name) const {
        const std::size_t at = element.find(" " + name + "=\"");
        const std::size_t start = at + name.size() + 3;
        return at == std::string::npos ? "" : element.substr(start, element.find('"', start) - start);
    }

    /// By the non-zero winding rule.
    bool contains(const dvec2& point) const {
        int winding = 0;
        for (const auto& piece : pieces) {
            for (std::size_t i = 0; i < piece.size(); ++i) {
                const dvec2& a = piece[i];
                const dvec2& b = piece[(i + 1) % piece.size()];
                if ((a.y > point.y) != (b.y > point.y) &&
                    a.x + (b.x - a.x) * (point.y - a.y) / (b.y - a.y) > point.x) {
                    winding += b.y > a.y ? 1 : -1;
                }
            }
        }
        return winding != 0;
    }
};

inline std::vector<SvgShape> readSvg(const std::string& svg) {
    std::vector<SvgShape> shapes;
    std::string group;
    for (const std::string_view line : split(svg, '\n')) {
        SvgShape shape{group, std::string(line)};
        if (line.starts_with("<g ")) {
            group = shape.attribute("id");
        } else if (line.starts_with("<path ") || line.starts_with("<circle ")) {
            std::istringstream data(shape.attribute("d"));
            for (char command = 0; data >> command;) {
                if (command == 'M') {
                    shape.pieces.emplace_back();
                }
                if (dvec2 point; command != 'Z' && data >> point.x >> point.y) {
                    shape.pieces.back().push_back(point);
                }
            }
            shapes.push_back(std::move(shape));
        }
    }
    return shapes;
}

/// The plain fills that cover a point, painted in order over black. The inset is left out.
inline glm::vec3 svgColorAt(const std::vector<SvgShape>& shapes, const dvec2& point) {
    glm::vec3 color(0.0F);
    for (const SvgShape& shape : shapes) {
        if (!shape.contains(point) || shape.group.starts_with("inset")) {
            continue;
        }
        if (const auto fill = parseColor(shape.attribute("fill"))) {
            color =
                glm::mix(color, glm::vec3(*fill), parseNumber(shape.attribute("fill-opacity")).value_or(1.0));
        }
    }
    return color;
}

} // namespace viewlab::test
