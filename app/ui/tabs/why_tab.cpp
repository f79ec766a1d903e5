#include "ui/tabs/why_tab.h"

#include "base/text.h"
#include "ui/desk/why.h"
#include "ui/kit/matrix_grid.h"
#include "ui/kit/typeset.h"
#include "ui/kit/widgets.h"

#include <fmt/format.h>

namespace viewlab {
namespace {

constexpr const char* kExportWorking = "LaTeX…";

void drawFigureChoice(Desk& desk) {
    WhyFigure figure = desk.document().why.figure;
    const float room = restOfLine() - buttonWidth(kExportWorking) - px(8);
    if (segmentsWidth(optionsOf<WhyFigure>()) <= room
            ? choiceSegments("Figure", figure)
            : choiceDropDown("Figure", figure, std::min(room, px(160)))) {
        chooseWhyFigure(desk, figure);
    }
    alignRight(buttonWidth(kExportWorking));
    ImGui::BeginDisabled(!desk.derivation().draw);
    if (button(kExportWorking, "Exports all the steps of this figure, in the present numbers.")) {
        askToExportWorking(desk);
    }
    ImGui::EndDisabled();
}

void drawStepList(Desk& desk, float width) {
    const std::vector<derive::Step>& steps = desk.derivation().steps;
    ImGui::BeginChild("steps", {width, 0.0F});
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0.0F, 0.0F});
    for (std::size_t i = 0; i < steps.size(); ++i) {
        if (listRow(static_cast<int>(i), fmt::format("{}  {}", i + 1, steps[i].title), i == desk.whyStep())) {
            desk.document().why.step = i;
        }
        tip("← and → go from step to step.");
    }
    ImGui::PopStyleVar();
    ImGui::EndChild();
}

/// In place of the list, where there is no room for that.
void drawStepArrows(Desk& desk) {
    for (const auto& [label, direction] : {std::pair("←", -1), std::pair("→", 1)}) {
        if (button(label, direction < 0 ? "The step before." : "The next step.", px(34))) {
            stepWhy(desk, direction);
        }
        ImGui::SameLine();
    }
    desk.refresh();
    const std::vector<derive::Step>& steps = desk.derivation().steps;
    strongText(fmt::format("{} of {}: {}", desk.whyStep() + 1, steps.size(), steps[desk.whyStep()].title));
}

/// Lines share a row while they fit, and a long one breaks before an equals sign.
void drawWorkedLines(const std::vector<derive::Line>& lines) {
    struct Placed {
        SetFormula formula;
        double x;
    };
    const double room = restOfLine();
    std::vector<std::vector<Placed>> rows;
    double x = 0.0;
    for (const derive::Line& line : lines) {
        std::vector<SetFormula> sides;
        double width = 0.0;
        for (const Math& side : line.sides) {
            width += sides.emplace_back(sides.empty() ? side : math::relation({}, "=", side)).width();
        }
        x += px(30);
        if (rows.empty() || x + width > room) {
            rows.emplace_back();
            x = 0.0;
        }
        for (const SetFormula& side : sides) {
            if (x + side.width() > room && !rows.back().empty()) {
                rows.emplace_back();
                x = std::clamp(room - side.width(), 0.0, sides.front().width());
            }
            rows.back().push_back({side, x});
            x += side.width();
        }
    }
    for (const std::vector<Placed>& row : rows) {
        double reach = 0.0;
        for (const Placed& placed : row) {
            reach = std::max(reach, std::ceil(placed.formula.reach()));
        }
        ImGui::Dummy(toIm({row.back().x + row.back().formula.width(), 2.0 * reach + px(4)}));
        for (const Placed& placed : row) {
            placed.formula.paint(lastItemRect().min + dvec2(placed.x, reach));
        }
    }
}

std::optional<Grid> matrixOfStep(const Desk& desk, const derive::Derivation& derivation,
                                 const derive::Step& step) {
    using derive::MatrixName;
    const auto name = step.cells.empty() ? derivation.matrix : step.cells.front().matrix;
    if (!name) {
        return std::nullopt;
    }
    const Pipeline& p = desk.pipeline();
    Grid grid = name == MatrixName::View ? matrixGrid({"VM", "world → eye"}, p.eyeFromWorld, 6)
                : name == MatrixName::Projection
                    ? matrixGrid({"PM", "eye → clip"}, p.clipFromEye, 6)
                    : matrixGrid({"Viewport", "NDC → window"}, p.windowFromNdc, 6);
    for (const derive::DerivedCell& cell : step.cells) {
        grid.rows[cell.row][cell.column].tint = cell.tint;
    }
    return grid;
}

} // namespace

void drawWhyTab(Desk& desk) {
    drawFigureChoice(desk);
    ImGui::Spacing();
    const bool hasList = desk.derivation().draw && restOfLine() > px(720);
    if (hasList) {
        drawStepList(desk, px(176));
        ImGui::SameLine(0.0F, px(14));
        desk.refresh();
    } else if (desk.derivation().draw) {
        drawStepArrows(desk);
    }
    const derive::Step step = desk.derivation().steps[desk.whyStep()];
    const std::optional<Grid> matrix = matrixOfStep(desk, desk.derivation(), step);
    const bool beside = matrix && restOfLine() > gridWidth(*matrix) + px(380);
    ImGui::PushID(static_cast<int>(desk.whyStep())); // so that each step starts at its top
    ImGui::BeginChild("working", {beside ? restOfLine() - gridWidth(*matrix) - px(14) : 0.0F, 0.0F}, false,
                      ImGuiWindowFlags_HorizontalScrollbar);
    subscriptedParagraph(step.words);
    ImGui::Dummy({0.0F, px(1)});
    drawWorkedLines(step.lines);
    if (step.suggestion && button(step.suggestion->label, "Changes the scene. Undo takes it back.")) {
        step.suggestion->make(desk.document());
    }
    if (matrix && !beside) {
        drawGrid(*matrix);
    }
    ImGui::EndChild();
    ImGui::PopID();
    if (beside) {
        ImGui::SameLine(0.0F, px(14));
        drawGrid(*matrix);
    }
}

} // namespace viewlab
