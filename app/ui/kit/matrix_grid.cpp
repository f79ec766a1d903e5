#include "ui/kit/matrix_grid.h"

#include "base/text.h"
#include "ui/kit/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

namespace viewlab {
namespace {

std::vector<double> columnWidths(const Grid& grid) {
    const InTypeface mono(Typeface::Code);
    std::vector<double> widths(grid.rows.at(0).size(), textSize(std::string(grid.leastCharacters, '0')).x);
    for (const auto& row : grid.rows) {
        for (std::size_t column = 0; column < widths.size(); ++column) {
            widths[column] = std::max(widths[column], textSize(row[column].text).x);
        }
    }
    for (double& width : widths) {
        width += px(7);
    }
    return widths;
}

double bracketedWidth(const Grid& grid) {
    const std::vector<double> widths = columnWidths(grid);
    return std::accumulate(widths.begin(), widths.end(), 0.0) + px(4) + (grid.axisLetters ? px(14) : 0.0);
}

void paintBrackets(const Rect& rect) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    for (const auto& [x, serif] : {std::pair(rect.min.x, px(4)), std::pair(rect.max.x, -px(4))}) {
        for (const dvec2& point : {dvec2(x + serif, rect.min.y), dvec2(x, rect.min.y), dvec2(x, rect.max.y),
                                   dvec2(x + serif, rect.max.y)}) {
            list.PathLineTo(toIm(glm::floor(point) + 0.5));
        }
        list.PathStroke(packed(colors().faintInk), 0, px(1));
    }
}

void drawCell(const GridCell& cell, const Rect& rect) {
    ImGui::SetCursorScreenPos(toIm(rect.min));
    ImGui::Dummy(toIm(rect.size()));
    ImDrawList& list = *ImGui::GetWindowDrawList();
    if (cell.lit || (ImGui::IsItemHovered() && !cell.explanation.empty())) {
        list.AddRectFilled(toIm(rect.min), toIm(rect.max), packed(faded(colors().accent, 0.16)), px(3));
    }
    if (cell.lit) {
        list.AddRect(toIm(rect.min), toIm(rect.max), packed(colors().accent), px(3));
    }
    const dvec2 size = textSize(cell.text);
    paintText({rect.max.x - px(3) - size.x, rect.centre().y - size.y / 2.0}, cell.text,
              cell.quiet ? faded(colors().faintInk, 0.75) : colors().ink);
    tip(cell.explanation);
}

} // namespace

GridCell numberCell(double value, int characters) {
    const double size = std::abs(value);
    if (!std::isfinite(value)) {
        return {std::isnan(value) ? "NaN" : value > 0.0 ? "∞" : "-∞"};
    }
    if (size == 0.0) {
        return {"0", "", true};
    }
    const int wholeDigits = size < 1.0 ? 1 : static_cast<int>(std::log10(size)) + 1;
    if (wholeDigits >= characters + 2 || size < std::pow(10.0, 3 - characters)) {
        const int exponent = static_cast<int>(std::floor(std::log10(size)));
        return {fmt::format("{:.{}f}e{}", value / std::pow(10.0, exponent), std::max(characters - 6, 0),
                            exponent)};
    }
    const bool whole = std::abs(value - std::round(value)) < 1e-12 * size;
    return {fmt::format("{:.{}f}", value, whole ? 0 : std::max(characters - 2 - wholeDigits, 0))};
}

Grid vectorGrid(std::string title, std::string explanation, const dvec4& vector, int rows, int characters) {
    Grid grid{std::move(title), "", std::move(explanation), {}, static_cast<std::size_t>(characters), true};
    const dvec4 clean = withoutNoise(vector);
    for (int row = 0; row < rows; ++row) {
        GridCell cell = numberCell(clean[row], characters);
        cell.explanation = fmt::format("{} {} = {}", grid.title, "xyzw"[row], formatNumber(clean[row], 12));
        grid.rows.push_back({cell});
    }
    return grid;
}

float gridWidth(const Grid& grid) {
    const double subtitle = ImGui::GetStyle().ItemSpacing.x + textSize(grid.subtitle).x;
    const InTypeface strong(Typeface::Strong);
    return static_cast<float>(std::max(bracketedWidth(grid), textSize(grid.title).x + subtitle));
}

void drawGrid(const Grid& grid) {
    ImGui::BeginGroup();
    ImGui::BeginGroup();
    strongText(grid.title);
    ImGui::SameLine();
    faintText(grid.subtitle);
    ImGui::EndGroup();
    tip(grid.explanation);

    const std::vector<double> widths = columnWidths(grid);
    const dvec2 start = fromIm(ImGui::GetCursorScreenPos());
    const double rowHeight = px(19);
    const Rect inside{
        start + dvec2(grid.axisLetters ? px(14) : 0.0, 0.0),
        start + dvec2(bracketedWidth(grid), rowHeight * static_cast<double>(grid.rows.size()) + px(4))};
    const InTypeface mono(Typeface::Code);
    dvec2 corner = inside.min + dvec2(px(1), px(2));
    for (std::size_t row = 0; row < grid.rows.size(); ++row) {
        if (grid.axisLetters) {
            paintText({start.x, corner.y + px(1)}, std::string(1, "xyzw"[row]),
                      row < 3 ? colors().axes[row] : colors().faintInk);
        }
        for (std::size_t column = 0; column < widths.size(); ++column) {
            drawCell(grid.rows[row][column], {corner, corner + dvec2(widths[column], rowHeight)});
            corner.x += widths[column];
        }
        corner = {inside.min.x + px(1), corner.y + rowHeight};
    }
    paintBrackets(inside);
    ImGui::SetCursorScreenPos(toIm(inside.max - 1.0));
    ImGui::Dummy({1.0F, 1.0F});
    ImGui::EndGroup();
    landmark(grid.title);
}

} // namespace viewlab
