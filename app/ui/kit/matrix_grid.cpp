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
            widths[column] =
                std::max(widths[column], row[column].formula ? row[column].formula->width() + px(6)
                                                             : textSize(row[column].text).x);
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

double heightOfRow(const std::vector<GridCell>& row) {
    double height = px(19);
    for (const GridCell& cell : row) {
        height = std::max(height, cell.formula ? std::ceil(2.0 * cell.formula->reach()) + px(2) : 0.0);
    }
    return height;
}

void paintBrackets(const Rect& rect, const Color& color) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    for (const auto& [x, serif] : {std::pair(rect.min.x, px(4)), std::pair(rect.max.x, -px(4))}) {
        for (const dvec2& point : {dvec2(x + serif, rect.min.y), dvec2(x, rect.min.y), dvec2(x, rect.max.y),
                                   dvec2(x + serif, rect.max.y)}) {
            list.PathLineTo(toIm(glm::floor(point) + 0.5));
        }
        list.PathStroke(packed(color), 0, px(1));
    }
}

/// Returns whether it was clicked.
bool drawCell(const GridCell& cell, const Rect& rect, bool clickable) {
    ImGui::SetCursorScreenPos(toIm(rect.min));
    bool clicked = false;
    if (clickable) {
        clicked = ImGui::InvisibleButton("cell", toIm(rect.size()));
    } else {
        ImGui::Dummy(toIm(rect.size()));
    }
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const bool lit = cell.tint != Tint::None;
    const Color color = colors().of(lit ? cell.tint : Tint::First);
    if (lit || (ImGui::IsItemHovered() && !cell.explanation.empty())) {
        list.AddRectFilled(toIm(rect.min), toIm(rect.max), packed(faded(color, 0.16)), px(3));
    }
    if (lit) {
        list.AddRect(toIm(rect.min), toIm(rect.max), packed(color), px(3));
    }
    if (clickable && ImGui::IsItemHovered()) {
        ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
    }
    if (cell.formula) {
        const InTypeface plain(Typeface::Text);
        cell.formula->paint(rect.centre() - dvec2(cell.formula->width() / 2.0, 0.0));
    } else {
        const dvec2 size = textSize(cell.text);
        paintText({rect.max.x - px(3) - size.x, rect.centre().y - size.y / 2.0}, cell.text,
                  cell.quiet ? faded(colors().faintInk, 0.75) : colors().ink);
    }
    tip(cell.explanation);
    return clicked;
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

Grid matrixGrid(Grid heading, const dmat4& matrix, int characters) {
    heading.leastCharacters = characters;
    for (int row = 0; row < 4; ++row) {
        auto& cells = heading.rows.emplace_back();
        for (int column = 0; column < 4; ++column) {
            cells.push_back(numberCell(withoutNoise(rowOf(matrix, row))[column], characters));
        }
    }
    return heading;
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

std::optional<CellPlace> drawGrid(const Grid& grid) {
    ImGui::BeginGroup();
    ImGui::BeginGroup();
    strongText(grid.title, grid.lit ? colors().accent : colors().ink);
    ImGui::SameLine();
    faintText(grid.subtitle);
    ImGui::EndGroup();
    tip(grid.explanation);

    const std::vector<double> widths = columnWidths(grid);
    const dvec2 start = fromIm(ImGui::GetCursorScreenPos());
    Rect inside{start + dvec2(grid.axisLetters ? px(14) : 0.0, 0.0),
                start + dvec2(bracketedWidth(grid), px(4))};
    const InTypeface mono(Typeface::Code);
    std::optional<CellPlace> clicked;
    dvec2 corner = inside.min + dvec2(px(1), px(2));
    ImGui::PushID(grid.title.c_str());
    for (int row = 0; row < static_cast<int>(grid.rows.size()); ++row) {
        const double rowHeight = heightOfRow(grid.rows[row]);
        if (grid.axisLetters) {
            paintText({start.x, corner.y + px(1)}, std::string(1, "xyzw"[row]),
                      row < 3 ? colors().axes[row] : colors().faintInk);
        }
        for (int column = 0; column < static_cast<int>(widths.size()); ++column) {
            ImGui::PushID(4 * row + column);
            if (drawCell(grid.rows[row][column], {corner, corner + dvec2(widths[column], rowHeight)},
                         grid.clickable)) {
                clicked = {row, column};
            }
            ImGui::PopID();
            corner.x += widths[column];
        }
        corner = {inside.min.x + px(1), corner.y + rowHeight};
        inside.max.y += rowHeight;
    }
    ImGui::PopID();
    paintBrackets(inside, grid.lit ? colors().accent : colors().faintInk);
    if (grid.lit) {
        ImGui::GetWindowDrawList()->AddRectFilled(toIm(inside.min), toIm(inside.max),
                                                  packed(faded(colors().accent, 0.07)));
        kit().landmarks["Lit " + grid.title] = inside;
    }
    kit().landmarks[grid.title + " cells"] = inside;
    ImGui::SetCursorScreenPos(toIm(inside.max - 1.0));
    ImGui::Dummy({1.0F, 1.0F});
    ImGui::EndGroup();
    landmark(grid.title);
    return clicked;
}

} // namespace viewlab
