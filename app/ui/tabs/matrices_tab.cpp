#include "ui/tabs/matrices_tab.h"

#include "base/text.h"
#include "camera/captions.h"
#include "camera/factors.h"
#include "camera/formulas.h"
#include "ui/desk/why.h"
#include "ui/kit/matrix_grid.h"
#include "ui/kit/widgets.h"
#include "views/stages.h"

#include <fmt/format.h>

namespace viewlab {
namespace {

/// TM, VM, PM, their product and the viewport matrix.
std::array<dmat4, 5> shownMatrices(const Frame& frame, std::optional<std::size_t> object) {
    const dmat4 tm =
        object && *object < frame.places.size() ? frame.places[*object].worldFromObject : dmat4(1.0);
    const Pipeline& p = frame.pipeline;
    const dmat4 vm = literalEyeFromWorld(p.camera.placement);
    return {tm, vm, p.clipFromEye, p.clipFromEye * vm * tm, p.windowFromNdc};
}

MatrixFormula modelFormula(const Object& object, const dmat4& worldFromObject) {
    const Transform& transform = object.transform;
    if (object.parent || transform.order != TransformOrder::Trs || transform.extra != dmat3(1.0)) {
        return {.rows = plainNumbers(worldFromObject), .legend = "a product, whose factors Chain shows"};
    }
    const dmat4 rotation = Transform{.rotateDeg = transform.rotateDeg}.matrix();
    const bool rotated = transform.rotateDeg != dvec3(0.0);
    MatrixFormula formula;
    formula.legend = rotated ? "R = Rz·Ry·Rx is the rotation, s the scale and t the move"
                             : "s is the scale and t the move";
    formula.rows = plainNumbers(dmat4(1.0));
    for (int row = 0; row < 3; ++row) {
        for (int column = 0; column < 3; ++column) {
            const Term scale = Term::symbol(fmt::format("s_{}", "xyz"[column]), transform.scale[column]);
            const Term turn = Term::symbol(fmt::format("R_{}{}", row + 1, column + 1), rotation[column][row]);
            formula.rows[row][column] = rotated ? turn * scale : row == column ? scale : Term();
        }
        formula.rows[row][3] = Term::symbol(fmt::format("t_{}", "xyz"[row]), transform.translate[row]);
    }
    return formula;
}

std::string productCell(const dmat4& left, const dmat4& right, int row, int column) {
    return fmt::format("row {} of PM · column {} of VM·TM = {} · {} = {}", row + 1, column + 1,
                       formatVector(rowOf(left, row)), formatVector(right[column]),
                       formatNumber(withoutNoise(rowOf(left * right, row))[column], 7));
}

/// "2n/(r−l) = 2·1/(2−(−2)) = 0.5", without a step that says nothing new.
std::string workedOut(const Term& term, double value) {
    std::string text = term.symbolic();
    if (term.filled() != text) {
        text += " = " + term.filled();
    }
    return parseNumber(term.filled()) ? text : text + " = " + formatNumber(value, 7);
}

/// With the cells lit that differ in `nudged`.
Grid litGrid(const Grid& heading, const dmat4& matrix, const dmat4& nudged, int characters) {
    Grid grid = matrixGrid(heading, matrix, characters);
    for (int row = 0; row < 4; ++row) {
        const dvec4 change = glm::abs(rowOf(nudged, row) - rowOf(matrix, row));
        for (int column = 0; column < 4; ++column) {
            grid.rows[row][column].tint =
                change[column] > 1e-11 * glm::length(rowOf(matrix, row)) ? Tint::First : Tint::None;
        }
    }
    return grid;
}

void setFormulas(Grid& grid, const MatrixFormula& formula) {
    constexpr double kFormulaSize = 0.9;
    for (int cell = 0; cell < 16; ++cell) {
        const Term& term = formula.rows[cell / 4][cell % 4];
        grid.rows[cell / 4][cell % 4].formula.emplace(
            term.inSymbols(), term.symbolic() == "0" ? faded(colors().faintInk, 0.75) : colors().ink,
            kFormulaSize);
    }
}

/// The stop of the stage slider, while that is in sight.
std::optional<StageStop> shownStop(const Desk& desk) {
    return desk.showsObserver() ? std::optional(desk.presentStop()) : std::nullopt;
}

/// The matrix that has brought the observer's scene to its stage.
std::optional<derive::MatrixName> matrixAtStage(const Desk& desk) {
    using enum derive::MatrixName;
    constexpr std::array<std::optional<derive::MatrixName>, 6> kLeadingTo{
        {{}, Model, View, Projection, {}, Viewport}};
    const auto stop = shownStop(desk);
    return stop ? kLeadingTo[static_cast<std::size_t>(std::ceil(stop->stage))] : std::nullopt;
}

constexpr double kGridGap = 12.0;

float totalWidth(const std::vector<Grid>& grids) {
    float width = -px(kGridGap);
    for (const Grid& grid : grids) {
        width += gridWidth(grid) + px(kGridGap);
    }
    return width;
}

/// Returns the index of the grid and the cell that was clicked.
std::optional<std::pair<std::size_t, CellPlace>> drawInLines(const std::vector<Grid>& grids) {
    std::optional<std::pair<std::size_t, CellPlace>> clicked;
    const float room = restOfLine();
    const auto gaps = static_cast<float>(std::max<std::size_t>(grids.size(), 5) - 1);
    const float gap = px(kGridGap) + std::floor(std::clamp((room - totalWidth(grids)) / gaps, 0.0F, px(20)));
    float used = 0.0F;
    for (const Grid& grid : grids) {
        const bool fits = used > 0.0F && used + gap + gridWidth(grid) <= room;
        const bool indents = !fits && *grid.signBefore != '\0'; // to leave room for the sign
        if (indents) {
            ImGui::Dummy({0.0F, 0.0F});
        }
        if (fits || indents) {
            ImGui::SameLine(0.0F, gap);
        }
        used = (fits ? used + gap : indents ? gap : 0.0F) + gridWidth(grid);
        if (const auto cell = drawGrid(grid)) {
            clicked = {&grid - grids.data(), *cell};
        }
        const dvec2 middle(lastItemRect().min.x - gap / 2.0, lastItemRect().centre().y + px(10));
        paintText(middle - textSize(grid.signBefore) / 2.0, grid.signBefore, colors().ink);
    }
    return clicked;
}

void drawMatrices(Desk& desk, bool symbolic) {
    const Pipeline& p = desk.pipeline();
    const auto object = desk.objectInFocus();
    const std::array<dmat4, 5> matrices = shownMatrices(desk.frame, object);
    const std::array<dmat4, 5> nudged =
        desk.nudged ? shownMatrices(makeFrame(*desk.nudged, desk.cameraRoom), object) : matrices;
    const Object* owner = object ? &desk.frame.document.objects[*object] : nullptr;
    const std::array<MatrixFormula, 5> formulas{
        modelFormula(owner != nullptr ? *owner : Object{}, matrices[0]), viewFormula(p, desk.frame.notation),
        projectionFormula(p, desk.frame.notation), MatrixFormula{}, viewportFormula(p)};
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
    std::vector<derive::MatrixName> names;
    for (int characters = 8;
         characters >= 5 && (grids.empty() || (!symbolic && totalWidth(grids) > restOfLine()));
         --characters) {
        grids.clear();
        names.clear();
        for (std::size_t i = 0; i < matrices.size(); ++i) {
            if (!symbolic || !formulas[i].legend.empty()) {
                names.push_back(static_cast<derive::MatrixName>(i));
                grids.push_back(litGrid(headings[i], matrices[i], nudged[i], characters));
                // The first and the last do not change as the camera moves, so they need no spare room.
                grids.back().leastCharacters = symbolic || i == 0 || i == 4 ? 2 : characters;
            }
        }
    }
    for (std::size_t shown = 0; shown < grids.size(); ++shown) {
        const auto i = static_cast<std::size_t>(names[shown]);
        Grid& grid = grids[shown];
        grid.clickable = true;
        grid.lit = matrixAtStage(desk) == names[shown];
        if (symbolic) {
            setFormulas(grid, formulas[i]);
        }
        for (int cell = 0; cell < 16; ++cell) {
            const int row = cell / 4;
            const int column = cell % 4;
            grid.rows[row][column].explanation =
                names[shown] == derive::MatrixName::Product
                    ? productCell(matrices[2], matrices[1] * matrices[0], row, column)
                    : workedOut(formulas[i].rows[row][column], withoutNoise(rowOf(matrices[i], row))[column]);
        }
    }
    const auto clicked = drawInLines(grids);
    std::string legends;
    for (std::size_t i = 0; symbolic && i < matrices.size(); ++i) {
        if (!formulas[i].legend.empty()) {
            legends +=
                fmt::format("{}{}: {}.", legends.empty() ? "" : "  ", headings[i].title, formulas[i].legend);
        }
    }
    if (symbolic) {
        subscriptedParagraph(legends, colors().faintInk);
    }
    if (clicked) {
        const auto [shown, cell] = *clicked;
        showWhy(desk, derive::stepDeriving(desk.frame, names[shown], cell.row, cell.column));
    }
}

/// In the order of the product, so the one that acts first is on the right.
void drawFactors(const Desk& desk) {
    const Pipeline& p = desk.pipeline();
    const Pipeline nudged = desk.nudged ? makeFrame(*desk.nudged, desk.cameraRoom).pipeline : p;
    const std::vector<Factor> factors = projectionFactors(p);
    const std::vector<Factor> changed = projectionFactors(nudged);
    const auto stop = shownStop(desk);
    std::vector<Grid> grids{
        litGrid({"PM", "", "The product of the matrices beside it."}, p.clipFromEye, nudged.clipFromEye, 6)};
    for (std::size_t i = factors.size(); i-- > 0 && factors.size() > 1;) {
        const Factor& factor = factors[i];
        grids.push_back(litGrid({factor.name, "", factor.effect}, factor.matrix,
                                (changed.size() == factors.size() ? changed[i] : factor).matrix, 6));
        grids.back().signBefore = i + 1 == factors.size() ? "=" : "·";
        grids.back().lit =
            stop && (i + 1 == factors.size() ? stop->stage == stageOf(Space::Clip)
                                             : stop->name == fmt::format("PM: {}", factor.name));
    }
    for (Grid& grid : grids) {
        grid.leastCharacters = 3;
    }
    drawInLines(grids);
    std::string effects =
        factors.size() > 1 ? "They act from right to left." : "This PM has no factors to show.";
    for (std::size_t i = 0; i < factors.size() && factors.size() > 1; ++i) {
        effects += fmt::format("  {}: {}", factors[i].name,
                               factors[i].matrix == dmat4(1.0) ? "This lens needs none." : factors[i].effect);
    }
    paragraph(effects, colors().faintInk);
}

/// The factors of one object's transform that change anything, in the order of the product.
void addLink(std::vector<Grid>& grids, const Object& object, const Object& nudged, bool lit, int characters) {
    const std::vector<Factor> factors = object.transform.factors();
    const std::vector<Factor> changed = nudged.transform.factors();
    for (std::size_t i = factors.size(); i-- > 0;) {
        if (const Factor& factor = factors[i]; factor.matrix != dmat4(1.0)) {
            const std::string name = onOneLine(object.name);
            grids.push_back(litGrid(
                {factor.name, elided(name, px(90)),
                 fmt::format("{} of {}. {}", factor.name, name, factor.effect)},
                factor.matrix, (changed.size() == factors.size() ? changed[i] : factor).matrix, characters));
            grids.back().lit = lit;
        }
    }
}

/// TM, and then its factors.
std::vector<Grid> chainGrids(const Desk& desk, std::size_t focus, int characters) {
    constexpr std::size_t kMostLinks = 12;
    const std::vector<Object>& objects = desk.frame.document.objects;
    const std::vector<Object>& nudged =
        desk.nudged && desk.nudged->objects.size() == objects.size() ? desk.nudged->objects : objects;
    const std::vector<std::size_t> lineage = lineageOf(objects, focus);
    const auto product = [&](const char* title, std::size_t index, std::string_view explanation) {
        return litGrid({title, elided(onOneLine(objects[index].name), px(90)), std::string(explanation)},
                       worldFromSpaceOf(objects, index), worldFromSpaceOf(nudged, index), characters);
    };
    std::vector<Grid> grids{product("TM", focus, "The product of the matrices beside it.")};
    if (lineage.size() > kMostLinks) {
        grids.push_back(product("TM", lineage[kMostLinks], "All the further parents in one."));
    }
    const std::optional<StageStop> stop = shownStop(desk);
    for (std::size_t i = std::min(lineage.size(), kMostLinks); i-- > 0;) {
        const Object& link = objects[lineage[i]];
        const bool hasJustActed =
            stop && (link.parent ? stop->parent == link.parent : stop->stage == stageOf(Space::World));
        addLink(grids, link, nudged[lineage[i]], hasJustActed && lineage.size() > 1, characters);
    }
    for (std::size_t i = 0; i < grids.size(); ++i) {
        grids[i].signBefore = i == 0 ? "" : i == 1 ? "=" : "·";
        grids[i].leastCharacters = 1;
    }
    return grids;
}

void drawChain(const Desk& desk) {
    const std::optional<std::size_t> focus = desk.objectInFocus();
    if (!focus) {
        paragraph("The scene has no object, and so no TM.", colors().faintInk);
        return;
    }
    std::vector<Grid> grids = chainGrids(desk, *focus, 6);
    grids = totalWidth(grids) > restOfLine() ? chainGrids(desk, *focus, 5) : grids;
    drawInLines(grids);
    paragraph(grids.size() == 1 ? "Nothing moves, turns or scales this object, so TM is the identity. The "
                                  "Scene section changes that."
              : desk.frame.document.objects[*focus].parent
                  ? "Between Object and World, the observer's slider stops in each parent's space."
                  : "Order, in the Scene section, rearranges them.",
              colors().faintInk);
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
    const char* const advice =
        showing_ == MatrixShowing::Factors ? "The small stops of the observer's slider show each one act."
        : showing_ == MatrixShowing::Chain
            ? "They act from right to left. Those that change nothing are left out."
            : "Hover a slider to light the cells it feeds. Hover a cell to work it out, or click it to see "
              "why.";
    clippedText(fault.value_or(advice), restOfLine(), fault ? colors().bad : colors().faintInk);
    if (showing_ == MatrixShowing::Factors || showing_ == MatrixShowing::Chain) {
        (showing_ == MatrixShowing::Chain ? drawChain : drawFactors)(desk);
        return;
    }
    drawMatrices(desk, showing_ == MatrixShowing::Formulas);
    if (showing_ == MatrixShowing::Numbers) {
        drawEquivalentCalls(desk.pipeline());
    }
}

} // namespace viewlab
