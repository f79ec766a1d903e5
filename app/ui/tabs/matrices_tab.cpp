#include "ui/tabs/matrices_tab.h"

#include "base/text.h"
#include "camera/captions.h"
#include "camera/formulas.h"
#include "ui/kit/matrix_grid.h"
#include "ui/kit/widgets.h"

#include <fmt/format.h>

namespace viewlab {
namespace {

/// TM, VM, PM, their product and the viewport matrix.
std::array<dmat4, 5> shownMatrices(const Frame& frame, std::optional<std::size_t> object) {
    const std::vector<Object>& objects = frame.document.objects;
    const dmat4 tm = object && *object < objects.size() ? objects[*object].transform.matrix() : dmat4(1.0);
    const Pipeline& p = frame.pipeline;
    const dmat4 vm = literalEyeFromWorld(p.camera.placement);
    return {tm, vm, p.clipFromEye, p.clipFromEye * vm * tm, p.windowFromNdc};
}

MatrixFormula modelFormula(const Transform& transform) {
    const dmat4 rotation = Transform{.rotateDeg = transform.rotateDeg}.matrix();
    const bool rotated = transform.rotateDeg != dvec3(0.0);
    MatrixFormula formula;
    formula.legend = rotated ? "R = Rz·Ry·Rx is the rotation, s the scale and t the move"
                             : "s is the scale and t the move";
    for (int row = 0; row < 3; ++row) {
        for (int column = 0; column < 3; ++column) {
            const CellFormula scale{fmt::format("s{}", "xyz"[column]), formatNumber(transform.scale[column])};
            formula.rows[row][column] =
                rotated
                    ? CellFormula{fmt::format("R{}{}·{}", row + 1, column + 1, scale.symbolic),
                                  fmt::format("{} · {}", formatNumber(rotation[column][row]), scale.filled)}
                : row == column ? scale
                                : CellFormula{"0", "0"};
        }
        formula.rows[row][3] = {fmt::format("t{}", "xyz"[row]), formatNumber(transform.translate[row])};
    }
    formula.rows[3] = {{{"0", "0"}, {"0", "0"}, {"0", "0"}, {"1", "1"}}};
    return formula;
}

MatrixFormula productFormula(const dmat4& left, const dmat4& right) {
    MatrixFormula formula;
    for (int row = 0; row < 4; ++row) {
        for (int column = 0; column < 4; ++column) {
            formula.rows[row][column] = {
                fmt::format("row {} of PM · column {} of VM·TM", row + 1, column + 1),
                fmt::format("{} · {}", formatVector(rowOf(left, row)), formatVector(right[column]))};
        }
    }
    return formula;
}

/// "2n/(r−l) = 2·1/(2−(−2)) = 0.5", without a step that says nothing new.
std::string workedOut(const CellFormula& formula, double value) {
    std::string text = formula.symbolic;
    if (formula.filled != formula.symbolic) {
        text += " = " + formula.filled;
    }
    return parseNumber(formula.filled) ? text : text + " = " + formatNumber(value, 7);
}

Grid filledGrid(Grid grid, const dmat4& matrix, const dmat4& nudged, const MatrixFormula& formula,
                bool symbolic, int characters) {
    for (int row = 0; row < 4; ++row) {
        const dvec4 values = withoutNoise(rowOf(matrix, row));
        const dvec4 change = glm::abs(rowOf(nudged, row) - rowOf(matrix, row));
        auto& cells = grid.rows.emplace_back();
        for (int column = 0; column < 4; ++column) {
            const CellFormula& cellFormula = formula.rows[row][column];
            GridCell cell = symbolic ? GridCell{cellFormula.symbolic, "", cellFormula.symbolic == "0"}
                                     : numberCell(values[column], characters);
            cell.explanation = workedOut(cellFormula, values[column]);
            cell.lit = change[column] > 1e-11 * glm::length(values);
            cells.push_back(std::move(cell));
        }
    }
    return grid;
}

constexpr double kGridGap = 12.0;

float totalWidth(const std::vector<Grid>& grids) {
    float width = -px(kGridGap);
    for (const Grid& grid : grids) {
        width += gridWidth(grid) + px(kGridGap);
    }
    return width;
}

void drawInLines(const std::vector<Grid>& grids) {
    const float room = restOfLine();
    const float gap = px(kGridGap) + std::floor(std::clamp((room - totalWidth(grids)) / 4.0F, 0.0F, px(20)));
    float used = 0.0F;
    for (const Grid& grid : grids) {
        const bool fits = used > 0.0F && used + gap + gridWidth(grid) <= room;
        if (fits) {
            ImGui::SameLine(0.0F, gap);
        }
        used = (fits ? used + gap : 0.0F) + gridWidth(grid);
        drawGrid(grid);
    }
}

void drawMatrices(const Desk& desk, bool symbolic) {
    const Pipeline& p = desk.pipeline();
    const auto object = desk.objectInFocus();
    const std::array<dmat4, 5> matrices = shownMatrices(desk.frame, object);
    const std::array<dmat4, 5> nudged =
        desk.nudged ? shownMatrices(makeFrame(*desk.nudged, desk.cameraRoom), object) : matrices;
    const Object* owner = object ? &desk.frame.document.objects[*object] : nullptr;
    const std::array<MatrixFormula, 5> formulas{
        modelFormula(owner != nullptr ? owner->transform : Transform{}), viewFormula(p), projectionFormula(p),
        productFormula(matrices[2], matrices[1] * matrices[0]), viewportFormula(p)};
    const std::array<Grid, 5> headings{
        Grid{"TM", "object → world",
             fmt::format("The model matrix of {}: it places the object in the world.",
                         owner != nullptr ? owner->name : "an object")},
        Grid{"VM", "world → eye", "The view matrix: it puts the eye at the origin, with the target on -z."},
        Grid{"PM", "eye → clip",
             fmt::format("The projection matrix: it gives the view volume {}.",
                         keptInClipSpace(p.convention))},
        Grid{"PM·VM·TM", "object → clip", "All three in one. It acts on a column, so TM comes first."},
        Grid{"Viewport", "NDC → window",
             "After the divide by w, it stretches NDC over the pixels and the depth range."}};

    // As many digits as fit in one line; failing that, the matrices wrap.
    std::vector<Grid> grids;
    for (int characters = 8; characters >= 5 && (grids.empty() || totalWidth(grids) > restOfLine());
         --characters) {
        grids.clear();
        for (std::size_t i = 0; i < matrices.size(); ++i) {
            if (!symbolic || !formulas[i].legend.empty()) {
                grids.push_back(
                    filledGrid(headings[i], matrices[i], nudged[i], formulas[i], symbolic, characters));
                // The first and the last do not change as the camera moves, so they need no spare room.
                grids.back().leastCharacters = symbolic || i == 0 || i == 4 ? 2 : characters;
            }
        }
    }
    drawInLines(grids);
    std::string legends;
    for (std::size_t i = 0; symbolic && i < matrices.size(); ++i) {
        if (!formulas[i].legend.empty()) {
            legends +=
                fmt::format("{}{}: {}.", legends.empty() ? "" : "  ", headings[i].title, formulas[i].legend);
        }
    }
    if (symbolic) {
        paragraph(legends, colors().faintInk);
    }
}

void drawEquivalentCalls(const Pipeline& pipeline) {
    const std::string calls = equivalentCalls(pipeline);
    ImGui::Dummy({0.0F, px(1)});
    copyButton("Copy calls", "Copies the calls that give these matrices.", calls + "\n");
    ImGui::SameLine(0.0F, px(10));
    ImGui::BeginGroup();
    const InTypeface mono(Typeface::Code);
    paragraph(calls);
    ImGui::EndGroup();
}

} // namespace

void MatricesTab::drawCode(const Desk& desk) {
    const float half = std::floor((restOfLine() - px(12)) * 0.58F);
    const bool exportable = canExport(desk.pipeline(), format_);
    const std::string code = exportable ? exportCamera(desk.pipeline(), format_) : choiceOf(format_).tip;
    ImGui::SameLine(0.0F, px(12));
    choiceDropDown("Code format", format_, px(110));
    ImGui::SameLine();
    ImGui::BeginDisabled(!exportable);
    copyButton("Copy code", "Copies the camera in this format.", code);
    ImGui::EndDisabled();

    const std::string shader = shaderSource("mesh.vert");
    ImGui::SameLine(ImGui::GetCursorStartPos().x + half + px(12));
    strongText("Vertex shader in use");
    ImGui::SameLine();
    copyButton("Copy shader", "Copies the vertex shader that draws every object here.", shader);
    const float height = std::max(ImGui::GetContentRegionAvail().y, px(40));
    codeBox("##camera", code, {half, height});
    ImGui::SameLine(0.0F, px(12));
    codeBox("##shader", shader, {restOfLine(), height});
}

void MatricesTab::draw(Desk& desk) {
    choiceSegments("showing", showing_);
    if (showing_ == MatrixShowing::Code) {
        drawCode(desk);
        return;
    }
    ImGui::SameLine(0.0F, px(12));
    ImGui::AlignTextToFramePadding();
    const std::optional<std::string> fault = cameraFault(desk.pipeline());
    clippedText(
        fault.value_or(
            desk.presenting
                ? "Hover a cell to see its formula worked out."
                : "Hover a slider to light the cells it feeds, or a cell to see its formula worked out."),
        restOfLine(), fault ? colors().bad : colors().faintInk);
    drawMatrices(desk, showing_ == MatrixShowing::Formulas);
    if (showing_ == MatrixShowing::Numbers) {
        drawEquivalentCalls(desk.pipeline());
    }
}

} // namespace viewlab
