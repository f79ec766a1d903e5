#include "derive/plot.h"

#include "base/text.h"

#include <fmt/format.h>

#include <cmath>

namespace viewlab::derive {

namespace {

constexpr double kPlotLine = 18.0;

std::string tickText(double value) {
    const double size = std::abs(value);
    if (size == 0.0 || (size >= 0.99e-3 && size < 1e6)) {
        return formatNumber(value, 7);
    }
    const double exponent = std::floor(std::log10(size) + 1e-9);
    return fmt::format("{}e{}", formatNumber(value / std::pow(10.0, exponent), 7), exponent);
}

} // namespace

double PlotAxis::shareOf(double value) const {
    return logarithmic ? std::log(value / range.least) / std::log(range.most / range.least)
                       : (value - range.least) / (range.most - range.least);
}

double PlotAxis::valueAt(double share) const {
    return logarithmic ? range.least * std::pow(range.most / range.least, share)
                       : glm::mix(range.least, range.most, share);
}

std::vector<double> PlotAxis::ticks(double most) const {
    const double low = logarithmic ? std::log10(range.least) : range.least;
    const double high = logarithmic ? std::log10(range.most) : range.most;
    const double rough = (high - low) / std::max(most, 1.0);
    const double decade = std::pow(10.0, std::floor(std::log10(rough)));
    const double round = rough <= decade         ? 1.0
                         : rough <= 2.0 * decade ? 2.0
                         : rough <= 5.0 * decade ? 5.0
                                                 : 10.0;
    const double step = logarithmic ? std::ceil(rough - 1e-9) : round * decade;
    std::vector<double> values;
    for (int i = 0; i < 50; ++i) {
        const double at = (std::ceil(low / step - 1e-9) + i) * step;
        if (at <= high + 1e-9 * step) {
            values.push_back(logarithmic ? std::pow(10.0, at) : at);
        }
    }
    return values;
}

Plot::Plot(Sheet& sheet, const Area& room, const std::string& title, const std::string& xName,
           const PlotAxis& x, const PlotAxis& y)
    : sheet_(&sheet), x_(x),
      y_(y), frame_{room.min + dvec2(44.0, kPlotLine + 8.0), room.max - dvec2(1.0, kPlotLine + 2.0)},
      keyRoom_{room.min + dvec2(Sheet::textWidth(title) + 10.0, 0.0), {room.max.x, room.min.y + kPlotLine}} {
    const Palette& palette = sheet.palette();
    const Ink rule{faded(palette.border, 0.7), 1.0};
    const double below = frame_.max.y + 2.0 + kPlotLine / 2.0;
    sheet.text(title, {room.min.x, keyRoom_.centre().y}, Align::Left, palette.ink);
    sheet.text(xName, {frame_.max.x, below}, Align::Right, sheet.faint());
    sheet.fill(frame_.corners(), palette.backdrop);
    for (const double value : y.ticks(frame_.size().y / (1.3 * kPlotLine))) {
        const double row = placeOf({x.range.least, value}).y;
        sheet.line({frame_.min.x, row}, {frame_.max.x, row}, rule);
        sheet.text(tickText(value), {frame_.min.x - 5.0, row}, Align::Right, sheet.faint());
    }
    const double nameLeft = frame_.max.x - Sheet::textWidth(xName);
    for (const double value : x.ticks(frame_.size().x / 56.0)) {
        const double column = placeOf({value, y.range.least}).x;
        sheet.line({column, frame_.min.y}, {column, frame_.max.y}, rule);
        if (column + Sheet::textWidth(tickText(value)) / 2.0 + 6.0 < nameLeft) {
            sheet.text(tickText(value), {column, below}, Align::Centre, sheet.faint());
        }
    }
    sheet.outline(frame_.corners(), {palette.border, 1.0});
}

dvec2 Plot::placeOf(const dvec2& point) const {
    // A value far off the scale stays just outside the frame.
    const auto kept = [](double share) { return share > -1.0 ? std::min(share, 2.0) : -1.0; };
    return frame_.min + frame_.size() * dvec2(kept(x_.shareOf(point.x)), 1.0 - kept(y_.shareOf(point.y)));
}

std::optional<double> Plot::xAt(const dvec2& onSheet) const {
    if (!frame_.inset({0.0, -kPlotLine}).holds(onSheet)) {
        return std::nullopt;
    }
    return x_.valueAt((onSheet.x - frame_.min.x) / frame_.size().x);
}

void Plot::band(const Range& range, std::string name, const Color& color) const {
    if (range.most < x_.range.least || range.least > x_.range.most) {
        return;
    }
    const double left = placeOf({std::max(range.least, x_.range.least), y_.range.least}).x;
    const double right =
        std::max(placeOf({std::min(range.most, x_.range.most), y_.range.least}).x, left + 2.0);
    sheet_->fill(Area{{left, frame_.min.y}, {right, frame_.max.y}}.corners(), faded(color, 0.2));
    // Inside the band if it fits, and otherwise beside it.
    const double width = Sheet::textWidth(name) + 8.0;
    const bool endsAtRight = right - left > width || right + width > frame_.max.x;
    sheet_->text(std::move(name), {right + (endsAtRight ? -4.0 : 4.0), frame_.max.y - 0.6 * kPlotLine},
                 endsAtRight ? Align::Right : Align::Left, color);
}

void Plot::curve(const std::vector<dvec2>& points, const Color& color, bool dashed) const {
    constexpr double kDash = 5.0;
    const Ink ink{color, 1.75};
    sheet_->clipTo(frame_.inset(dvec2(-1.0)));
    double travelled = 0.0;
    for (std::size_t i = 1; i < points.size(); ++i) {
        // The pieces are shorter than a dash, so the pen is lifted here and not within each.
        const dvec2 from = placeOf(points[i - 1]);
        const dvec2 to = placeOf(points[i]);
        const int steps = dashed ? 1 + static_cast<int>(glm::distance(from, to)) : 1;
        for (int step = 0; step < steps; ++step) {
            travelled += glm::distance(from, to) / steps;
            if (!dashed || std::fmod(travelled, 2.0 * kDash) < kDash) {
                sheet_->line(glm::mix(from, to, static_cast<double>(step) / steps),
                             glm::mix(from, to, (step + 1.0) / steps), ink);
            }
        }
    }
    sheet_->clipTo(sheet_->whole());
}

void Plot::mark(const dvec2& point, std::string name, const Color& color) const {
    if (!(point.x >= x_.range.least && point.x <= x_.range.most)) {
        return;
    }
    const dvec2 place = glm::clamp(placeOf(point), frame_.min, frame_.max);
    sheet_->line(place, {place.x, frame_.max.y}, {faded(color, 0.6), 1.0});
    sheet_->dot(place, sheet_->palette().backdrop, 11.0);
    sheet_->dot(place, color, 8.0);
    const bool roomAbove = place.y - frame_.min.y > 1.5 * kPlotLine;
    sheet_->label(std::move(name), place, kLeftOf + (roomAbove ? kAbove : kBelow), color);
}

void Plot::key(std::string name, const Color& color, bool dashed) {
    const dvec2 start(keyRoom_.max.x - Sheet::textWidth(name), keyRoom_.centre().y);
    if (start.x - 22.0 >= keyRoom_.min.x) {
        sheet_->text(std::move(name), start, Align::Left, sheet_->faint());
        sheet_->line(start - dvec2(22.0, 0.0), start - dvec2(5.0, 0.0), {color, 1.75, dashed});
        keyRoom_.max.x = start.x - 34.0;
    }
}

} // namespace viewlab::derive
