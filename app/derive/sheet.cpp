#include "derive/sheet.h"

#include "views/lettering.h"

#include <algorithm>

namespace viewlab::derive {
namespace {

constexpr double kSheetEm = 13.0;

Shot blankShot(Look look, const dvec2& leastSize) {
    const dvec2 room = look.size.vec() / leastSize;
    look.scale = std::max(std::min({look.scale, room.x, room.y}), 0.05);
    Shot shot = beginShot({}, look);
    shot.diagram.labelEmPixels = kSheetEm * look.scale;
    return shot;
}

} // namespace

void Area::add(const dvec2& point) {
    if (isFinite(dvec4(point, point))) {
        min = glm::min(min, point);
        max = glm::max(max, point);
    }
}

Chart fitChart(const Area& shown, const Area& room, Scales scales, Runs y) {
    dvec2 scale = room.size() / glm::max(shown.size(), 1e-300);
    if (scales == Scales::Equal) {
        scale = dvec2(std::min(scale.x, scale.y));
    }
    scale.y *= y == Runs::Up ? -1.0 : 1.0;
    return {scale, room.centre() - scale * shown.centre()};
}

Sheet::Sheet(const Look& look, const dvec2& leastSize, Steadiness& steadiness)
    : shot_(blankShot(look, leastSize)), clip_(whole()), steadiness_(steadiness) {}

double Sheet::textWidth(std::string_view words) {
    return measureText(words, kSheetEm).x;
}

Area Sheet::steady(Area wanted) {
    if (extentsUsed_ == steadiness_.extents.size()) {
        steadiness_.extents.push_back(wanted);
    }
    Area& kept = steadiness_.extents[extentsUsed_++];
    if (!steadiness_.held) {
        const dvec2 slack = 0.2 * wanted.size();
        kept = {glm::clamp(kept.min, wanted.min - slack, wanted.min),
                glm::clamp(kept.max, wanted.max, wanted.max + slack)};
        kept = isFinite(dvec4(kept.min, kept.max)) ? kept : wanted;
    }
    return kept;
}

std::array<dvec4, 4> Sheet::clipSides() const {
    return {
        {{1, 0, 0, -clip_.min.x}, {-1, 0, 0, clip_.max.x}, {0, 1, 0, -clip_.min.y}, {0, -1, 0, clip_.max.y}}};
}

Painter Sheet::painter(const dmat4& sheetFromSpace) {
    return Painter::inPixels(shot_).within(scaling({shot_.look.scale, shot_.look.scale, 0.0}) *
                                           sheetFromSpace);
}

void Sheet::line(const dvec2& from, const dvec2& to, const Ink& ink) {
    dvec4 a(from, 0.0, 1.0);
    dvec4 b(to, 0.0, 1.0);
    if (std::ranges::all_of(clipSides(), [&](const dvec4& side) { return clipSegment(a, b, side); })) {
        painter().line(a, b, {ink.color, ink.width, Behind::Shown, ink.dashed});
    }
}

void Sheet::path(const std::vector<dvec2>& points, const Ink& ink) {
    for (std::size_t i = 1; i < points.size(); ++i) {
        line(points[i - 1], points[i], ink);
    }
}

void Sheet::outline(std::vector<dvec2> corners, const Ink& ink) {
    if (!corners.empty()) {
        corners.push_back(corners.front());
    }
    path(corners, ink);
}

void Sheet::arrow(const dvec2& from, const dvec2& to, const Ink& ink) {
    painter().arrow({from, 0.0}, {to, 0.0}, {ink.color, ink.width, Behind::Shown, ink.dashed});
}

void Sheet::measure(const dvec2& from, const dvec2& to, std::string words, const dvec2& side,
                    const Color& color) {
    for (const dvec2& end : {from, to}) {
        line(end - 4.0 * side, end + 4.0 * side, {color});
    }
    const double gap = textWidth(words) / 2.0 + 5.0;
    if (from.y == to.y && std::abs(to.x - from.x) > 2.0 * gap + 24.0) {
        const dvec2 middle = (from + to) / 2.0;
        const dvec2 half(std::copysign(gap, to.x - from.x), 0.0);
        line(from, middle - half, {color});
        line(middle + half, to, {color});
        if (whole().inset({gap, 10.0}).holds(middle)) {
            text(std::move(words), middle, Align::Centre, color);
        }
        return;
    }
    line(from, to, {color});
    label(std::move(words), (from + to) / 2.0, side, color);
}

void Sheet::fill(const std::vector<dvec2>& corners, const Color& color) {
    std::vector<dvec4> polygon;
    polygon.reserve(corners.size());
    for (const dvec2& corner : corners) {
        polygon.emplace_back(corner, 0.0, 1.0);
    }
    for (const dvec4& side : clipSides()) {
        polygon = clipPolygon(polygon, side);
    }
    painter().fill(std::vector<dvec3>(polygon.begin(), polygon.end()), color, Behind::Shown);
}

void Sheet::dot(const dvec2& at, const Color& color, double diameter) {
    line(at, at, {color, diameter});
}

void Sheet::label(std::string words, const dvec2& anchor, const dvec2& side, const Color& color) {
    const dvec2 away = glm::length(side) > 1e-9 ? glm::normalize(side) : kAbove;
    if (clip_.holds(anchor)) {
        painter().label(std::move(words), {anchor + 2.0 * away, 0.0}, {anchor - away, 0.0}, color);
    }
}

void Sheet::text(std::string words, const dvec2& at, Align align, const Color& color) {
    const dvec2 size = measureText(words, shot_.diagram.labelEmPixels);
    const dvec2 share(align == Align::Left ? 0.0 : align == Align::Centre ? 0.5 : 1.0, 0.5);
    const dvec2 anchor = at * shot_.look.scale;
    if (!words.empty() && whole().holds(at)) {
        shot_.diagram.labels.push_back({.text = std::move(words),
                                        .anchor = anchor,
                                        .color = color,
                                        .corner = glm::round(anchor - share * size),
                                        .pinned = true});
    }
}

void Sheet::notice(std::string_view words) {
    constexpr double kLineHeight = 21.0;
    std::vector<std::string> lines = wrapText(words, kSheetEm, std::min(440.0, whole().size().x - 20.0));
    dvec2 at = whole().centre() - dvec2(0.0, kLineHeight * static_cast<double>(lines.size() - 1) / 2.0);
    for (std::string& line : lines) {
        text(std::move(line), at, Align::Centre, faint());
        at.y += kLineHeight;
    }
}

void Sheet::grip(Grip grip, const Color& color) {
    if (!shot_.look.handles || !clip_.holds(grip.at)) {
        return;
    }
    if (!grip.field) {
        rings_.emplace_back(grip.at, color);
    }
    grips_.push_back(std::move(grip));
}

std::pair<Shot, std::vector<Grip>> Sheet::finish() && {
    clip_ = whole();
    for (const auto& [at, color] : rings_) {
        dot(at, color, 12.0);
        dot(at, palette().backdrop, 6.0);
    }
    std::vector<Segment> strong;
    std::ranges::copy_if(shot_.diagram.segments, std::back_inserter(strong),
                         [](const Segment& segment) { return segment.fromColor.a > 0.3F; });
    placeLabels(shot_.diagram, shot_.look.size, strong);
    return {std::move(shot_), std::move(grips_)};
}

} // namespace viewlab::derive
