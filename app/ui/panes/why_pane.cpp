#include "ui/panes/why_pane.h"

#include "ui/kit/number_field.h"
#include "ui/kit/widgets.h"

#include <utility>

namespace viewlab {

void WhyPane::drawHeader(Desk& desk) {
    Why& why = desk.document().why;
    const derive::Derivation& derivation = desk.derivation();
    std::vector<Option> axes;
    for (const Axis axis : derive::axesOf(why.figure)) {
        axes.push_back({choiceOf(axis).label, "Shows the figure for this axis of eye space."});
    }
    const bool hasLayout = why.figure == WhyFigure::Buffers && derivation.draw;
    const float width = derivation.axis       ? segmentsWidth(axes)
                        : derivation.gridRows ? px(112)
                        : hasLayout           ? segmentsWidth(optionsOf<VertexLayout>())
                                              : 0.0F;
    ImGui::AlignTextToFramePadding();
    strongText(choiceOf(why.figure).label);
    ImGui::SameLine(0.0F, px(10));
    clippedText(choiceOf(why.figure).tip, std::max(restOfLine() - width - px(12), px(12)), colors().faintInk);
    if (width == 0.0F || !alignRight(width)) {
        return;
    }
    if (derivation.axis) {
        if (const auto picked = segments("Axis", axes, static_cast<std::size_t>(*derivation.axis))) {
            why.axis = static_cast<Axis>(*picked);
        }
    } else if (derivation.gridRows) {
        if (double rows = *derivation.gridRows;
            numberRow(quantity::kGridRows, rows, std::nullopt, 1.0).changed) {
            why.gridRows = static_cast<int>(std::lround(rows));
        }
    } else {
        choiceSegments("Vertex layout", why.layout);
    }
}

const derive::Grip* WhyPane::gripAt(const dvec2& onSheet) const {
    const derive::Grip* nearest = nullptr;
    double least = 16.0 * kit().scale / scale_;
    for (const derive::Grip& grip : grips_) {
        const double distance = !grip.field                  ? glm::distance(grip.at, onSheet)
                                : grip.field->holds(onSheet) ? 0.0
                                                             : kInfinity;
        if (distance < least) {
            least = distance;
            nearest = &grip;
        }
    }
    return nearest;
}

void WhyPane::handle(Desk& desk, const Rect& area) {
    ImGui::SetCursorScreenPos(toIm(area.min));
    ImGui::InvisibleButton("picture", toIm(area.size()));
    landmark("Why figure");
    for (const derive::Grip& grip : grips_) {
        const dvec2 at = area.min + scale_ * grip.at;
        kit().landmarks["Grip " + grip.name] = {at - 2.0, at + 2.0};
    }
    const dvec2 pointer = (fromIm(ImGui::GetMousePos()) - area.min) / scale_;
    const derive::Grip* under = drag_ ? &drag_->grip : ImGui::IsItemHovered() ? gripAt(pointer) : nullptr;
    if (under != nullptr || ImGui::IsItemHovered()) {
        kit().hint = under != nullptr ? under->hint : "Drag a ring · ← and → go from step to step";
        ImGui::SetMouseCursor(under != nullptr ? ImGuiMouseCursor_Hand : ImGuiMouseCursor_Arrow);
    }
    if (ImGui::IsItemActivated() && under != nullptr) {
        drag_ = under->field ? Drag{*under, dvec2(0.0)} : Drag{*under, under->at - pointer, pointer};
    }
    if (!ImGui::IsItemActive()) {
        drag_.reset();
    } else if (drag_ && ImGui::IsMousePosValid() && std::exchange(drag_->last, pointer) != pointer) {
        drag_->grip.drag(desk.document(), pointer + drag_->offset);
    }
}

Shot WhyPane::shot(const Desk& desk, const Look& look) {
    const Document& document = desk.frame.document;
    const std::tuple shown(document.why.figure, document.why.axis, desk.whyStep(), document.camera.lens.kind,
                           desk.bench.generation());
    if (std::exchange(steadyFor_, shown) != shown) {
        steadiness_ = {};
    }
    steadiness_.held = drag_.has_value();
    auto [shot, grips] = derive::drawDerivation(desk.derivation(), desk.whyStep(), look, steadiness_);
    grips_ = std::move(grips);
    scale_ = shot.look.scale;
    return std::move(shot);
}

} // namespace viewlab
