#include "scene/riding.h"
#include "ui/desk/actions.h"
#include "ui/desk/edit.h"
#include "ui/desk/files.h"
#include "ui/kit/widgets.h"
#include "ui/panels/object_tree.h"
#include "ui/panels/panels.h"

#include <fmt/format.h>

namespace viewlab {
namespace {

void drawObjectButtons(Desk& desk) {
    std::vector<Option> options = optionsOf<Shape>();
    const std::string formats = "A file: " + modelFormatNames() + ".";
    options.push_back({"Group", "Nothing to draw: a parent for other objects."});
    options.push_back({"Model…", formats.c_str()});
    const float third = std::floor((restOfLine() - 2.0F * px(4)) / 3.0F);
    if (const auto picked = dropDown("Add", "Add", options, std::nullopt, third)) {
        if (*picked + 1 == options.size()) {
            askToAddModel(desk);
        } else if (*picked + 2 == options.size()) {
            addEmptyGroup(desk);
        } else {
            addShape(desk, static_cast<Shape>(*picked));
        }
    }
    ImGui::BeginDisabled(!selectsWholeObject(desk));
    ImGui::SameLine(0.0F, px(4));
    if (button("Duplicate", "Adds a copy of the selected object and its children.", third)) {
        duplicateSelected(desk);
    }
    ImGui::SameLine(0.0F, px(4));
    if (button("Delete", "Removes the selected object. Its children stay where they are.", third)) {
        deleteSelected(desk);
    }
    ImGui::EndDisabled();
}

void colorSwatch(const char* id, glm::vec3& color, std::string_view explanation) {
    ImGui::ColorEdit3(id, &color.x,
                      ImGuiColorEditFlags_NoInputs | ImGuiColorEditFlags_NoLabel |
                          ImGuiColorEditFlags_NoTooltip | ImGuiColorEditFlags_NoDragDrop);
    landmark(id);
    tip(explanation);
}

void drawObjectColors(Object& object) {
    rowLabel("Colour");
    if (bool plain = object.color.has_value();
        checkbox("One colour", plain, "Paints the whole object in one colour, in place of its own.")) {
        object.color = plain ? std::optional(glm::vec3(rgb(0xe8a552))) : std::nullopt;
    }
    if (object.color) {
        ImGui::SameLine();
        colorSwatch("Object colour", *object.color, "The object's colour.");
    } else if (object.is(Shape::Cube)) {
        rowLabel("Faces", "The colours of the faces +x, -x, +y, -y, +z and -z.");
        for (std::size_t face = 0; face < object.faceColors.size(); ++face) {
            colorSwatch(kCubeFaceNames[face], object.faceColors[face],
                        fmt::format("The colour of the {} face.", kCubeFaceNames[face]));
            ImGui::SameLine();
        }
        ImGui::NewLine();
    }
}

void drawParentChoice(Desk& desk, std::size_t index) {
    const std::vector<Object>& objects = desk.document().objects;
    const std::vector<bool> branch = branchOf(objects, index);
    std::vector<Option> options{{"None"}};
    std::vector<std::optional<std::size_t>> parents{std::nullopt};
    for (std::size_t i = 0; i < objects.size(); ++i) {
        if (!branch[i]) {
            options.push_back({objects[i].name.c_str()});
            parents.emplace_back(i);
        }
    }
    if (options.size() == 1) {
        return;
    }
    const std::size_t present = std::ranges::find(parents, objects[index].parent) - parents.begin();
    rowLabel("Parent", "A child goes wherever its parent goes. Dragging in the list above sets it too.");
    if (const auto picked = dropDown("Parent", options[present].label, options, present, restOfLine())) {
        giveParent(desk, index, parents[*picked]);
    }
}

void drawOrder(Transform& transform) {
    rowLabel("Order", "T moves, R rotates and S scales. The one on the right acts first.");
    choiceDropDown("Order", transform.order);
    if (transform.extra != dmat3(1.0)) {
        rowLabel("Also", "Matrices > Chain shows K.");
        if (button("Remove the factor K",
                   "K acts first, and holds what Move, Rotate and Scale cannot, such as a shear.",
                   restOfLine())) {
            transform.extra = dmat3(1.0);
        }
    }
}

void drawRideChoice(Document& document, std::size_t index) {
    rowLabel("Camera");
    if (bool rides = document.ride && document.ride->object == index;
        checkbox("Rides on it", rides,
                 "The camera stays where it is now, and then moves and turns with this object.")) {
        document.ride = rides ? std::optional(rideOn(document.objects, index)) : std::nullopt;
    }
}

void drawSelectedObject(Desk& desk, std::size_t index) {
    Object& object = desk.document().objects[index];
    ImGui::PushID(static_cast<int>(index));
    rowLabel("Name");
    textField("Name", object.name, restOfLine());
    drawParentChoice(desk, index);
    const auto editPart = [&](const Quantity& quantity, dvec3 Transform::*part, double perPixel) {
        editVector(
            desk, quantity, object.transform.*part, perPixel,
            [&](Document& document, const dvec3& value) { document.objects[index].transform.*part = value; });
    };
    const double parentScale =
        std::cbrt(std::abs(glm::determinant(worldFromSpaceOf(desk.document().objects, object.parent))));
    editPart(quantity::kTranslate, &Transform::translate,
             lengthPerPixel(desk) / (parentScale > 0.0 ? parentScale : 1.0));
    editPart(quantity::kRotate, &Transform::rotateDeg, 1.0);
    editPart(quantity::kScale, &Transform::scale, 0.01);
    drawOrder(object.transform);
    if (!std::holds_alternative<Group>(object.source)) {
        drawObjectColors(object);
        rowLabel("Draw", "This object's own draw mode.");
        optionalDropDown("Object's draw mode",
                         object.isPart() ? Option{"As its parent", "Or else as the scene."}
                                         : Option{"As the scene", "Follows the Display section."},
                         object.mode);
    }
    drawRideChoice(desk.document(), index);
    if (const auto* model = std::get_if<ModelFile>(&object.source)) {
        if (object.model && !object.parent &&
            button("Stand it up", "Turns another side of the model to the top. U does the same.",
                   restOfLine())) {
            standModelUp(desk);
        }
        clippedText(utf8(model->path), restOfLine(), object.model ? colors().faintInk : colors().bad);
    }
    ImGui::PopID();
}

} // namespace

void drawScenePanel(Desk& desk) {
    if (!section("Scene")) {
        return;
    }
    drawObjectTree(desk);
    if (!drawWorldDropTarget(desk)) {
        drawObjectButtons(desk);
    }
    if (const auto selected = desk.bench.selected; selected && *selected < desk.document().objects.size()) {
        drawSelectedObject(desk, *selected);
    }
}

} // namespace viewlab
