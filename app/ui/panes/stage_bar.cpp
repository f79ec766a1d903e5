#include "ui/panes/stage_bar.h"

#include "ui/desk/actions.h"
#include "ui/kit/widgets.h"
#include "views/stages.h"

#include <algorithm>

namespace viewlab {
namespace {

void drawPlayButton(Desk& desk) {
    if (ImGui::Button("##play", {px(26), 0.0F})) {
        toggleStagePlay(desk);
    }
    landmark("Play");
    tip("Plays the whole pipeline, pausing at each space and each factor of PM.");
    const dvec2 centre = glm::floor(lastItemRect().centre());
    const auto at = [&](double x, double y) { return toIm(centre + dvec2(px(x), px(y))); };
    ImDrawList& list = *ImGui::GetWindowDrawList();
    if (desk.animations.playingStages) {
        list.AddRectFilled(at(-4, -5), at(-1, 5), packed(colors().ink));
        list.AddRectFilled(at(1, -5), at(4, 5), packed(colors().ink));
    } else {
        list.AddTriangleFilled(at(-3, -5), at(5, 0), at(-3, 5), packed(colors().ink));
    }
}

} // namespace

void drawStageBar(Desk& desk) {
    const float top = ImGui::GetCursorPosY();
    drawPlayButton(desk);
    ImGui::SameLine();
    ImGui::SetCursorPosY(top - px(5));
    ImGui::InvisibleButton("stage", {std::max(restOfLine(), px(80)), px(32)});
    const Rect rect = lastItemRect();
    const double left = rect.min.x + px(22);
    const double perStage = (rect.size().x - px(48)) / stageOf(Space::Window);
    const double pointed =
        std::clamp((ImGui::GetMousePos().x - left) / perStage, 0.0, stageOf(Space::Window));
    const std::vector<StageStop> stops = desk.stops();
    const StageStop stop = nearestStop(stops, pointed);
    const bool onLabels = ImGui::GetMousePos().y < rect.min.y + px(18);
    const StageStop aimed = onLabels ? nearestStop(stops, std::round(pointed)) : stop;

    double& stage = desk.document().observer.stage;
    const bool dragged = ImGui::GetIO().MouseDragMaxDistanceSqr[0] > px(3) * px(3);
    if (ImGui::IsItemActive() && dragged) {
        desk.animations = {desk.animations.turntable};
        stage = std::abs(stop.stage - pointed) * perStage < px(3) ? stop.stage : pointed;
    } else if (ImGui::IsItemDeactivated() && !dragged) {
        desk.animations = {.turntable = desk.animations.turntable, .stageGoal = aimed.stage};
    }
    tip(aimed.parent ? aimed.name + ". " + aimed.caption : aimed.caption);

    ImDrawList& list = *ImGui::GetWindowDrawList();
    const auto place = [&](double at) {
        return dvec2(std::round(left + at * perStage), rect.min.y + px(24));
    };
    list.AddRectFilled(toIm(place(0.0) - dvec2(0, px(1))), toIm(place(5.0) + dvec2(0, px(1))),
                       packed(colors().border));
    for (const StageStop& each : stops) {
        const bool isSpace = each.stage == std::round(each.stage);
        list.AddCircleFilled(toIm(place(each.stage)), px(isSpace ? 3 : 2), packed(colors().faintInk), 12);
        const bool current =
            isSpace && std::abs(each.stage - stage) < 0.2 && !nearestStop(stops, stage).parent;
        if (isSpace && (current || perStage > px(44))) {
            const InTypeface face(current ? Typeface::Strong : Typeface::Text);
            const dvec2 size = textSize(each.name);
            const dvec2 corner(place(each.stage).x - size.x / 2.0, rect.min.y + px(1));
            const bool hot = ImGui::IsItemHovered() && aimed.stage == each.stage;
            paintText(corner, each.name, current ? colors().accent : hot ? colors().ink : colors().faintInk);
            kit().landmarks["Stage " + each.name] = {corner, corner + size};
        }
    }
    list.AddCircleFilled(toIm(place(stage)), px(5), packed(colors().accent), 20);
}

void drawStageCaption(const Desk& desk) {
    const StageStop stop = desk.presentStop();
    strongText(stop.name);
    ImGui::SameLine();
    if (desk.presenting()) {
        paragraph(stop.caption, colors().faintInk);
    } else {
        clippedText(stop.caption, restOfLine(), colors().faintInk);
    }
}

} // namespace viewlab
