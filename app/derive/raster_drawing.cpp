#include "base/subscripts.h"
#include "base/text.h"
#include "derive/raster.h"
#include "derive/working.h"

#include <fmt/format.h>

#include <algorithm>

namespace viewlab::derive {
namespace {

/// The grid on the left, and what it says about the chosen pixel on the right.
class RasterDrawing {
public:
    RasterDrawing(Sheet& sheet, const Frame& frame, const Raster& raster, std::size_t step)
        : sheet_(sheet), frame_(frame), raster_(raster), fragments_(raster.fragments),
          step_(step), shown_{fragments_.shownCorner, fragments_.shownCorner + fragments_.shownSize} {
        constexpr double kNotesWidth = 230.0;
        const Area whole = sheet.whole();
        chart_ = fitChart(shown_, {dvec2(16.0), whole.max - dvec2(kNotesWidth + 16.0, 16.0)}, Scales::Equal);
        grid_ = {chart_(shown_.min.x, shown_.max.y), chart_(shown_.max.x, shown_.min.y)};
        pen_ = {grid_.max.x + 24.0, grid_.min.y + 10.0};
    }

    void draw() {
        drawCells();
        sheet_.clipTo(grid_);
        drawTriangle();
        if (step_ != Centres && step_ != ShaderRuns) {
            const dvec2 pixel(fragments_.pixel);
            sheet_.outline(cell(pixel), {sheet_.palette().backdrop, 5.0});
            sheet_.outline(cell(pixel), {sheet_.palette().ink, 2.2});
            const auto drag = [chart = chart_, shown = shown_, size = fragments_.pipeline.picture.vec()](
                                  Document& document, const dvec2& to) {
                document.why.pixelShare =
                    (glm::clamp(glm::floor(chart.back(to)), shown.min, shown.max - 1.0) + 0.5) / size;
            };
            sheet_.grip({"pixel", "Click or drag to choose a pixel.", chart_(pixel + 0.5), drag, grid_}, {});
        }
        sheet_.clipTo(sheet_.whole());
        switch (step_) {
        case Centres: noteCentres(); break;
        case ZBuffer: noteFragments(); break;
        case ShaderRuns: noteCounts(); break;
        default: noteWeights();
        }
    }

private:
    std::vector<dvec2> cell(const dvec2& pixel) const {
        return Area{chart_(pixel), chart_(pixel + 1.0)}.corners();
    }

    Color countColor(int count) const {
        return faded(sheet_.color(Tint::First), 1.0 - std::pow(0.72, count));
    }

    std::optional<Color> cellColor(const glm::ivec2& pixel) const {
        const int count = fragments_.countAt(pixel - fragments_.shownCorner);
        const dvec2 centre = dvec2(pixel) + 0.5;
        if (count == 0) {
            return std::nullopt;
        }
        if (step_ == ShaderRuns) {
            return countColor(count);
        }
        if (!fragments_.tracedCovers(pixel)) {
            return sheet_.faint(0.12);
        }
        if (step_ == BlendedColor && raster_.hasWeights() && isFinite(dvec4(raster_.colorAt(centre), 0.0))) {
            return Color(glm::clamp(raster_.colorAt(centre), 0.0, 1.0), 1.0);
        }
        if (step_ == BlendedDepth && raster_.hasWeights()) {
            const dvec3 depths(raster_.corners[0].z, raster_.corners[1].z, raster_.corners[2].z);
            const auto [least, most] = std::minmax({depths.x, depths.y, depths.z});
            const double share =
                (glm::dot(raster_.weightsAt(centre), depths) - least) / std::max(most - least, 1e-9);
            return Color(dvec3(0.25 + 0.6 * std::clamp(share, 0.0, 1.0)), 1.0);
        }
        return step_ == Weights ? sheet_.faint(0.12) : faded(sheet_.color(Tint::First), 0.4);
    }

    void drawCells() {
        const glm::ivec2 from = fragments_.shownCorner;
        const glm::ivec2 to = from + fragments_.shownSize;
        for (int x = from.x; x <= to.x; ++x) {
            sheet_.line(chart_(x, from.y), chart_(x, to.y), {sheet_.faint(0.22), 1.0});
        }
        for (int y = from.y; y <= to.y; ++y) {
            sheet_.line(chart_(from.x, y), chart_(to.x, y), {sheet_.faint(0.22), 1.0});
        }
        for (int i = 0; i < fragments_.shownSize.x * fragments_.shownSize.y; ++i) {
            const glm::ivec2 pixel =
                from + glm::ivec2(i % fragments_.shownSize.x, i / fragments_.shownSize.x);
            if (const auto color = cellColor(pixel)) {
                sheet_.fill(cell(pixel), *color);
            }
            if (step_ == Centres) {
                const bool covered = fragments_.tracedCovers(pixel);
                sheet_.dot(chart_(dvec2(pixel) + 0.5),
                           covered ? sheet_.color(Tint::First) : sheet_.faint(0.29), covered ? 5.0 : 2.5);
            }
        }
    }

    void drawTriangle() {
        std::vector<dvec2> outline;
        for (const dvec4& corner : frame_.clippedTriangle) {
            outline.push_back(chart_(picturePosition(fragments_.pipeline, corner)));
        }
        sheet_.outline(outline, {sheet_.palette().ink, 1.5});
        const auto corner = [&](int i) { return chart_(raster_.corners[i % 3]); };
        const dvec2 centre = chart_(raster_.centre());
        const bool whole = glm::all(glm::greaterThan(raster_.w, dvec3(0.0)));
        for (int i = 0; i < 3 && step_ != Centres && step_ < ZBuffer; ++i) {
            const Color color = sheet_.color(kCornerTints[i]);
            if (step_ == Weights && whole) {
                sheet_.fill({centre, corner(i + 1), corner(i + 2)}, faded(color, 0.5));
                sheet_.line(centre, corner(i), {sheet_.palette().ink, 1.0});
            }
            if (raster_.w[i] > 0.0) {
                sheet_.dot(corner(i), color, 8.0);
                sheet_.label({"ABC"[i]}, corner(i), 2.0 * corner(i) - corner(i + 1) - corner(i + 2), color);
            }
        }
    }

    void note(std::string words, const Color& color, double indent = 0.0) {
        sheet_.text(std::move(words), pen_ + dvec2(indent, 0.0), Align::Left, color);
        pen_.y += 23.0;
    }

    void swatch(const Color& color) {
        const std::vector<dvec2> corners = Area{pen_ - dvec2(0.0, 7.0), pen_ + dvec2(14.0, 7.0)}.corners();
        sheet_.fill(corners, color);
        sheet_.outline(corners, {sheet_.faint(0.29), 1.0});
    }

    void noteGrid() {
        const PixelSize size = fragments_.pipeline.picture;
        note(fmt::format("{}{} × {} pixels", shown_.size() == size.vec() ? "" : "a part of ", size.width,
                         size.height),
             sheet_.palette().ink);
        pen_.y += 8.0;
    }

    void noteCentres() {
        noteGrid();
        swatch(faded(sheet_.color(Tint::First), 0.4));
        note(formatCount(fragments_.tracedCount(), "centre covered", "centres covered"),
             sheet_.color(Tint::First), 22.0);
        swatch(sheet_.faint(0.12));
        note("the rest of the scene", sheet_.faint(), 22.0);
    }

    void noteCounts() {
        noteGrid();
        for (int count = 1; count <= std::min(std::ranges::max(fragments_.counts), 6); ++count) {
            swatch(countColor(count));
            note(formatCount(count, "fragment", "fragments") + (count == 6 ? " or more" : ""),
                 sheet_.color(Tint::First), 22.0);
        }
    }

    void noteWeights() {
        constexpr double kBarLength = 110.0;
        const dvec2 centre = raster_.centre();
        const dvec3 weights = step_ == BlendedColor ? raster_.correctedAt(centre) : raster_.weightsAt(centre);
        note("pixel " + raster_.pixelName(), sheet_.palette().ink);
        pen_.y += 8.0;
        for (int i = 0; i < 3 && raster_.hasWeights(); ++i) {
            const Color color = sheet_.color(kCornerTints[i]);
            const dvec2 start = pen_ + dvec2(96.0, 0.0);
            sheet_.line(start, start + kBarLength * kRightOf, {sheet_.faint(0.25), 6.0});
            if (weights[i] > 0.0) {
                sheet_.line(start, start + kBarLength * std::min(weights[i], 1.0) * kRightOf, {color, 6.0});
            }
            note(fmt::format("{} = {}",
                             subscripted(fmt::format("{}_{}", step_ == BlendedColor ? "μ" : "λ", "ABC"[i])),
                             labelNumber(weights[i])),
                 color);
        }
        pen_.y += 8.0;
        if (!fragments_.tracedCovers(fragments_.pixel)) {
            note("this triangle makes", sheet_.faint());
            note("no fragment here", sheet_.faint());
        } else if (step_ != Weights) {
            swatch(cellColor(fragments_.pixel).value_or(Color(0.0F)));
            note(step_ == BlendedColor ? "its colour" : "lighter is greater", sheet_.faint(), 22.0);
        }
    }

    /// "Cube, triangle 2", counted from 0 as in a scene file.
    std::string nameOf(const Fragment& fragment) const {
        constexpr double kLongestName = 84.0;
        const std::string whole = printable(frame_.document.objects[fragment.object].name);
        std::string name;
        for (std::string_view rest = whole; !rest.empty() && !name.ends_with("…");) {
            const char32_t character = takeCodePoint(rest);
            appendUtf8(name, Sheet::textWidth(name) > kLongestName ? U'…' : std::max(character, U' '));
        }
        return fmt::format("{}, triangle {}", name, fragment.triangle);
    }

    void noteFragments() {
        const std::vector<Fragment>& all = fragments_.atPixel;
        const TracedPoint subject = frame_.document.traced.value_or(TracedPoint{});
        note(fmt::format("pixel {}, in drawing order", raster_.pixelName()), sheet_.palette().ink);
        pen_.y += 6.0;
        const auto room =
            static_cast<std::size_t>(std::max((sheet_.whole().max.y - pen_.y - 20.0) / 44.0, 1.0));
        const auto winner =
            std::find_if(all.rbegin(), all.rend(), [](const Fragment& f) { return f.passes; });
        for (std::size_t i = 0; i < std::min(all.size(), room); ++i) {
            const Fragment& f = all[i];
            const bool isTraced = f.object == subject.object && f.triangle == subject.triangle;
            const Color verdict = sheet_.color(f.passes ? Tint::Good : Tint::Bad);
            sheet_.text(f.passes ? "✓" : "✗", pen_, Align::Left, verdict);
            note(nameOf(f), isTraced ? sheet_.color(Tint::First) : sheet_.palette().ink, 18.0);
            pen_.y -= 5.0;
            note(fmt::format("{} {}", labelNumber(f.depth, 5),
                             !f.passes        ? "is dropped"
                             : &f == &*winner ? "wins"
                                              : "is kept for now"),
                 verdict, 18.0);
            pen_.y += 3.0;
        }
        if (all.empty() || all.size() > room) {
            note(all.empty() ? "no fragment reaches it" : fmt::format("and {} more", all.size() - room),
                 sheet_.faint());
        }
    }

    Sheet& sheet_;
    const Frame& frame_;
    const Raster& raster_;
    const Fragments& fragments_;
    std::size_t step_;
    Area shown_; ///< in pixels of the grid
    Area grid_;  ///< on the sheet
    Chart chart_;
    dvec2 pen_{0.0}; ///< where the next note goes
};

} // namespace

void drawRaster(Sheet& sheet, const Frame& frame, const Raster& raster, std::size_t step) {
    RasterDrawing(sheet, frame, raster, step).draw();
}

} // namespace viewlab::derive
