#include "views/painter.h"

#include <algorithm>
#include <cmath>

namespace viewlab {
namespace {

constexpr std::array<dvec4, 4> kPictureSides{{{1, 0, 0, 1}, {-1, 0, 0, 1}, {0, 1, 0, 1}, {0, -1, 0, 1}}};

} // namespace

Painter Painter::inPixels(Shot& shot) {
    const dvec2 half = shot.look.size.vec() / 2.0;
    const dmat4 pixelFromNdc = translation({half, 0.0}) * scaling({half, 1.0});
    Painter painter(shot, glm::inverse(pixelFromNdc));
    painter.pixelFromNdc_ = pixelFromNdc;
    return painter;
}

Painter Painter::within(const dmat4& spaceFromInner) const {
    Painter inner = *this;
    inner.clipFromSpace_ = clipFromSpace_ * spaceFromInner;
    return inner;
}

Painter Painter::fadedBy(double factor) const {
    Painter fainter = *this;
    fainter.opacity_ *= std::clamp(factor, 0.0, 1.0);
    return fainter;
}

Painter Painter::ranked(Rank rank) const {
    Painter other = *this;
    other.rank_ = rank;
    return other;
}

std::optional<dvec3> Painter::project(const dvec3& point) const {
    const dvec4 c = clip(point);
    if (c.w > 0.0 && std::abs(c.x) <= c.w && std::abs(c.y) <= c.w && isFinite(c)) {
        return pixel(c);
    }
    return std::nullopt;
}

std::optional<Segment> Painter::segment(const dvec3& from, const dvec3& to, const Pen& pen) const {
    dvec4 a = clip(from);
    dvec4 b = clip(to);
    if (!visible() ||
        !std::ranges::all_of(kPictureSides, [&](const dvec4& side) { return clipSegment(a, b, side); }) ||
        !(a.w > 0.0 && b.w > 0.0) || !isFinite(a / a.w + b / b.w)) {
        return std::nullopt;
    }
    const Color color = faded(pen.color, opacity_);
    const double scale = shot_->look.scale;
    return Segment{pixel(a),  pixel(b), color, color, pen.width * scale, pen.dashed ? 5.0 * scale : 0.0,
                   pen.behind};
}

void Painter::line(const dvec3& from, const dvec3& to, const Pen& pen) const {
    fadingLine(from, to, pen, dvec2(1.0));
}

void Painter::fadingLine(const dvec3& from, const dvec3& to, const Pen& pen, const dvec2& opacity) const {
    if (auto drawn = segment(from, to, pen)) {
        drawn->fromColor = faded(drawn->fromColor, opacity.x);
        drawn->toColor = faded(drawn->toColor, opacity.y);
        shot_->diagram.segments.push_back(*drawn);
    }
}

void Painter::outline(std::span<const dvec3> corners, const Pen& pen) const {
    for (std::size_t i = 0; i < corners.size(); ++i) {
        line(corners[i], corners[(i + 1) % corners.size()], pen);
    }
}

void Painter::box(const Box& box, const Pen& pen) const {
    const auto corners = box.corners();
    for (unsigned i = 0; i < corners.size(); ++i) {
        for (const unsigned bit : {1U, 2U, 4U}) {
            if ((i & bit) == 0) {
                line(corners[i], corners[i | bit], pen);
            }
        }
    }
}

void Painter::arrow(const dvec3& from, const dvec3& to, const Pen& pen) const {
    const auto shaft = segment(from, to, pen);
    if (!shaft) {
        return;
    }
    std::vector<Segment> strokes{*shaft};
    const dvec2 along(shaft->to - shaft->from);
    const double head = 4.5 * shot_->look.scale + 1.5 * shaft->width;
    if (project(to) && glm::length(along) >= 1.5 * head) {
        const dvec2 back = -head * glm::normalize(along);
        for (const double side : {-0.45, 0.45}) {
            Segment& barb = strokes.emplace_back(*shaft);
            barb.from = shaft->to + dvec3(back + side * dvec2(-back.y, back.x), 0.0);
            barb.dashLength = 0.0;
        }
    }
    std::vector<Segment>& segments = shot_->diagram.segments;
    for (Segment rim : pen.rimmed ? strokes : std::vector<Segment>()) {
        rim.fromColor = rim.toColor = faded(palette().backdrop, 0.7 * opacity_ * shot_->background.a);
        rim.width += 2.0 * shot_->look.scale;
        rim.behind = rim.behind == Behind::Faint ? Behind::Hidden : rim.behind;
        segments.push_back(rim);
    }
    segments.insert(segments.end(), strokes.begin(), strokes.end());
}

dvec3 Painter::arc(const dvec3& centre, const dvec3& start, const dvec3& quarter, double angleDeg,
                   const Pen& pen) const {
    const auto at = [&](double part) {
        return centre + cosDeg(part * angleDeg) * start + sinDeg(part * angleDeg) * quarter;
    };
    const int steps = 1 + static_cast<int>(std::abs(angleDeg) / 5.0);
    for (int i = 0; i < steps; ++i) {
        line(at(static_cast<double>(i) / steps), at((i + 1.0) / steps), pen);
    }
    return at(0.5);
}

void Painter::fill(std::span<const dvec3> corners, const Color& color, Behind behind) const {
    std::vector<dvec4> polygon;
    for (const dvec3& corner : corners) {
        polygon.push_back(clip(corner));
    }
    for (const dvec4& side : kPictureSides) {
        polygon = clipPolygon(polygon, side);
    }
    Fill fill{{}, faded(color, opacity_), behind};
    for (const dvec4& corner : polygon) {
        if (corner.w > 0.0 && isFinite(corner / corner.w)) {
            fill.corners.push_back(pixel(corner));
        }
    }
    if (visible() && fill.corners.size() >= 3) {
        shot_->diagram.fills.push_back(std::move(fill));
    }
}

void Painter::dot(const dvec3& point, const Color& color, double diameter) const {
    line(point, point, {palette().backdrop, diameter + 3.0, Behind::Shown});
    line(point, point, {color, diameter, Behind::Shown});
}

void Painter::label(std::string text, const dvec3& point, const dvec3& awayFrom, const Color& color,
                    Behind behind) const {
    const auto anchor = project(point);
    if (!anchor || !visible()) {
        return;
    }
    dvec2 away(0.0);
    if (awayFrom != point) {
        // A short step, because `awayFrom` itself may be behind the viewer.
        away = dvec2(*anchor - pixel(clip(glm::mix(point, awayFrom, 1e-3))));
        away = glm::length(away) > 1e-6 ? glm::normalize(away) : dvec2(1.0, -1.0);
    }
    shot_->diagram.labels.push_back({std::move(text),
                                     dvec2(*anchor),
                                     away,
                                     faded(color, opacity_),
                                     {},
                                     behind == Behind::Shown ? std::nullopt : std::optional(anchor->z),
                                     false,
                                     rank_});
}

} // namespace viewlab
