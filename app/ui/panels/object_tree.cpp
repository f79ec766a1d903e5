#include "ui/panels/object_tree.h"

#include "scene/groups.h"
#include "ui/desk/actions.h"
#include "ui/kit/widgets.h"

#include <cstring>
#include <utility>

namespace viewlab {
namespace {

constexpr const char* kDraggedObject = "object";

struct TreeRow {
    std::size_t object;
    int depth;
    bool canOpen;
    bool isOpen;
};

/// A lesson's objects must stay as they are.
bool offersParts(const Desk& desk, const Object& object) {
    return object.model && canSplit(*object.model) && !desk.showsLesson();
}

std::vector<TreeRow> rowsInSight(const Desk& desk) {
    constexpr std::size_t kMostPartsShownAtFirst = 12;
    const std::vector<Object>& objects = desk.document().objects;
    // Each list of children is threaded through `next`. The world's starts at the end of `first`.
    const std::size_t none = objects.size();
    std::vector<std::size_t> first(none + 1, none);
    std::vector<std::size_t> next(none, none);
    for (std::size_t i = objects.size(); i-- > 0;) {
        next[i] = std::exchange(first[objects[i].parent.value_or(none)], i);
    }
    std::vector<TreeRow> rows;
    std::vector<std::size_t> waiting{first[none]};
    while (!waiting.empty()) {
        const std::size_t index = waiting.back();
        if (index == none) {
            waiting.pop_back();
            continue;
        }
        waiting.back() = next[index];
        const Object& object = objects[index];
        const auto said = desk.tree.opened.find(index);
        const bool opensAtFirst = !object.model || object.model->nodes.size() <= kMostPartsShownAtFirst;
        const bool isOpen =
            first[index] != none && (said != desk.tree.opened.end() ? said->second : opensAtFirst);
        rows.push_back({index, static_cast<int>(waiting.size()) - 1,
                        first[index] != none || offersParts(desk, object), isOpen});
        if (isOpen) {
            waiting.push_back(first[index]);
        }
    }
    return rows;
}

bool foldArrow(const TreeRow& row, const std::string& name, float width) {
    const bool pressed = ImGui::InvisibleButton("fold", {width, ImGui::GetFrameHeight()});
    if (!row.canOpen) {
        return false;
    }
    landmark("Unfold " + name);
    const dvec2 centre = glm::floor(lastItemRect().centre());
    const auto at = [&](double along, double across) {
        return toIm(centre + (row.isOpen ? dvec2(px(across), px(along)) : dvec2(px(along), -px(across))));
    };
    ImGui::GetWindowDrawList()->AddTriangleFilled(
        at(-2, -4), at(-2, 4), at(3, 0), packed(ImGui::IsItemHovered() ? colors().ink : colors().faintInk));
    return pressed;
}

std::optional<std::size_t> objectIn(const ImGuiPayload* payload, const Desk& desk) {
    std::size_t index = desk.document().objects.size();
    if (payload != nullptr && payload->IsDataType(kDraggedObject)) {
        std::memcpy(&index, payload->Data, sizeof index);
    }
    return index < desk.document().objects.size() ? std::optional(index) : std::nullopt;
}

void acceptDrop(Desk& desk, std::optional<std::size_t> parent) {
    if (ImGui::BeginDragDropTarget()) {
        const Rect rect = lastItemRect();
        ImGui::GetWindowDrawList()->AddRect(toIm(rect.min), toIm(rect.max), packed(colors().accent), px(4));
        if (const auto child = objectIn(
                ImGui::AcceptDragDropPayload(kDraggedObject, ImGuiDragDropFlags_AcceptNoDrawDefaultRect),
                desk)) {
            giveParent(desk, *child, parent);
        }
        ImGui::EndDragDropTarget();
    }
}

/// Returns whether its arrow was pressed.
bool drawRow(Desk& desk, const TreeRow& row, int firstIndentedDepth, bool hasArrows) {
    Object& object = desk.document().objects[row.object];
    const std::string name = object.name + (object.isPlaceholder() ? " (missing)" : "");
    ImGui::PushID(static_cast<int>(row.object));
    checkbox("", object.visible, "Shows or hides the object, with its children.");
    landmark("Show " + name);
    ImGui::SameLine();
    bool folds = false;
    if (hasArrows) {
        ImGui::SetCursorPosX(ImGui::GetCursorPosX() +
                             px(10) * static_cast<float>(std::clamp(row.depth - firstIndentedDepth, 0, 8)));
        folds = foldArrow(row, name, px(14));
        ImGui::SameLine();
    }
    const bool clicked = listRow(0, name, desk.bench.selected == row.object);
    if (ImGui::BeginDragDropSource()) {
        ImGui::SetDragDropPayload(kDraggedObject, &row.object, sizeof row.object);
        clippedText(name, std::min<float>(px(240), static_cast<float>(textSize(name).x) + px(2)),
                    colors().ink);
        ImGui::EndDragDropSource();
    } else if (clicked && ImGui::GetDragDropPayload() == nullptr) {
        desk.bench.selected = desk.bench.selected == row.object ? std::nullopt : std::optional(row.object);
        desk.tree.revealed = desk.bench.selected;
    }
    acceptDrop(desk, row.object);
    ImGui::PopID();
    return folds;
}

void toggleRow(Desk& desk, const TreeRow& row) {
    if (!offersParts(desk, desk.document().objects[row.object])) {
        desk.tree.opened[row.object] = !row.isOpen;
        return;
    }
    const std::vector<Object>& objects = desk.document().objects;
    const std::string name = objects[row.object].name;
    desk.bench.splitModel(row.object);
    desk.tree = {.objectCount = objects.size(), .revealed = desk.bench.selected};
    desk.tree.opened[std::ranges::find(objects, name, &Object::name) - objects.begin()] = true;
}

/// Near its upper or lower edge, so that a far row can be reached. Returns whether it moved.
bool scrollUnderDrag(float rowHeight) {
    const float y = ImGui::GetMousePos().y - ImGui::GetWindowPos().y;
    const float direction = y < 0.4F * rowHeight                              ? -1.0F
                            : y > ImGui::GetWindowHeight() - 0.4F * rowHeight ? 1.0F
                                                                              : 0.0F;
    const float step = std::max(8.0F * rowHeight * std::min(ImGui::GetIO().DeltaTime, 0.1F), 1.0F);
    const float wanted = std::clamp(ImGui::GetScrollY() + direction * step, 0.0F, ImGui::GetScrollMaxY());
    const bool moves = wanted != ImGui::GetScrollY() &&
                       ImGui::IsWindowHovered(ImGuiHoveredFlags_AllowWhenBlockedByActiveItem);
    if (moves) {
        ImGui::SetScrollY(wanted);
    }
    return moves;
}

} // namespace

void drawObjectTree(Desk& desk) {
    const std::vector<Object>& objects = desk.document().objects;
    if (objects.empty()) {
        faintText("The scene is empty.");
        return;
    }
    TreeView& tree = desk.tree;
    if (std::exchange(tree.objectCount, objects.size()) > objects.size()) {
        tree.opened.clear(); // the indices have moved
    }
    const std::optional<std::size_t> selected =
        desk.bench.selected < objects.size() ? desk.bench.selected : std::nullopt;
    const bool reveals = std::exchange(tree.revealed, selected) != selected && selected;
    for (auto at = reveals ? objects[*selected].parent : std::nullopt; at; at = objects[*at].parent) {
        tree.opened[*at] = true;
    }
    const std::vector<TreeRow> rows = rowsInSight(desk);
    const bool hasArrows = std::ranges::any_of(rows, &TreeRow::canOpen);
    const float rowHeight = ImGui::GetFrameHeight();
    const float height =
        rowHeight * static_cast<float>(std::min<std::size_t>(rows.size(), hasArrows ? 8 : 6));
    ImGui::BeginChild("objects", {0.0F, height});
    if (reveals) {
        const float top =
            rowHeight *
            static_cast<float>(std::ranges::find(rows, *selected, &TreeRow::object) - rows.begin());
        ImGui::SetScrollY(std::clamp(ImGui::GetScrollY(), top + rowHeight - height,
                                     std::max(top, top + rowHeight - height)));
        desk.wantsAnotherFrame = true;
    }
    if (objectIn(ImGui::GetDragDropPayload(), desk)) {
        desk.wantsAnotherFrame |= scrollUnderDrag(rowHeight);
    }
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0.0F, 0.0F});
    std::optional<TreeRow> toggled;
    ImGuiListClipper clipper;
    clipper.Begin(static_cast<int>(rows.size()), rowHeight);
    while (clipper.Step()) {
        const std::span shown =
            std::span(rows).subspan(clipper.DisplayStart, clipper.DisplayEnd - clipper.DisplayStart);
        // Deep in a tree, the levels that no row in sight has take no room.
        const int least = shown.empty() ? 0 : std::ranges::min(shown, {}, &TreeRow::depth).depth;
        for (const TreeRow& row : shown) {
            toggled = drawRow(desk, row, std::max(least - 2, 0), hasArrows) ? row : toggled;
        }
    }
    ImGui::PopStyleVar();
    ImGui::EndChild();
    if (toggled) {
        toggleRow(desk, *toggled);
    }
}

bool drawWorldDropTarget(Desk& desk) {
    const std::optional<std::size_t> dragged = objectIn(ImGui::GetDragDropPayload(), desk);
    if (!dragged || !desk.document().objects[*dragged].parent) {
        return false;
    }
    button("Drop here for no parent", {}, restOfLine());
    acceptDrop(desk, std::nullopt);
    return true;
}

} // namespace viewlab
