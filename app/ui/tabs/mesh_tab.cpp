#include "ui/tabs/mesh_tab.h"

#include "base/text.h"
#include "ui/kit/number_field.h"
#include "ui/kit/widgets.h"

#include <fmt/format.h>

namespace viewlab {
namespace {

void paintRightAligned(const Rect& row, double right, std::string_view words, const Color& color) {
    paintText({row.min.x + right - textSize(words).x, row.min.y + px(1)}, words, color);
}

double numberColumnWidth(std::size_t rows) {
    const InTypeface mono(Typeface::Code);
    return textSize(std::to_string(rows)).x + px(8);
}

/// The table's heading, with a field that goes to a row. Rows are counted from 1, as in an OBJ file.
std::optional<std::size_t> drawTableHeading(const char* title, const std::string& detail, std::size_t rows,
                                            std::optional<std::size_t> selected, double width) {
    const float start = ImGui::GetCursorPosX();
    ImGui::AlignTextToFramePadding();
    strongText(title);
    ImGui::SameLine();
    const float fieldAt = start + static_cast<float>(width) - px(86);
    clippedText(detail, fieldAt - ImGui::GetCursorPosX() - px(6), colors().faintInk);
    if (rows == 0) {
        return std::nullopt;
    }
    ImGui::SameLine();
    ImGui::SetCursorPosX(fieldAt);
    auto number = static_cast<double>(selected.value_or(0) + 1);
    const Quantity quantity{
        "The row", {1.0, static_cast<double>(rows)}, "Type a row's number to go to it and trace it."};
    return numberField(fmt::format("{} row", title), quantity, number, {px(76), 1.0, 10}).changed
               ? std::optional(static_cast<std::size_t>(number) - 1)
               : std::nullopt;
}

std::optional<TracedPoint> tracedOn(const Desk& desk, std::size_t object) {
    const auto& traced = desk.frame.document.traced;
    return traced && traced->object == object ? traced : std::nullopt;
}

} // namespace

void MeshTab::drawVertices(Desk& desk, std::size_t object, const dvec2& size) {
    const Object& owner = desk.frame.document.objects[object];
    const Mesh& mesh = *owner.mesh;
    const std::size_t rows = mesh.sourceVertexCount();
    const std::optional<std::size_t> selected = tracedOn(desk, object).value_or(TracedPoint{}).vertex;
    const auto typed = drawTableHeading(
        "Geometry", fmt::format("x, y, z of {} in {}", formatCount(rows, "vertex", "vertices"), owner.name),
        rows, selected, size.x);
    const double numberWidth = numberColumnWidth(rows);
    const InTypeface mono(Typeface::Code);
    const auto clicked =
        vertices_.draw("Vertex", size, rows, selected, [&](std::size_t row, const Rect& rect) {
            paintRightAligned(rect, numberWidth, std::to_string(row + 1), colors().faintInk);
            const dvec3 position = mesh.objectPosition(static_cast<VertexIndex>(row));
            const bool defined = mesh.isDefined(static_cast<VertexIndex>(row));
            const double column = (rect.size().x - numberWidth - px(8)) / 3.0;
            // Positions are floats beside the origin, so more decimals than these would be noise.
            const int decimals =
                std::clamp(5 - static_cast<int>(std::floor(std::log10(mesh.bounds.sphere().radius))), 0, 12);
            for (int axis = 0; axis < 3; ++axis) {
                paintRightAligned(rect, numberWidth + column * (axis + 1),
                                  defined
                                      ? elided(fmt::format("{:.{}f}", position[axis] + 0.0, decimals), column)
                                      : "undefined",
                                  colors().ink);
            }
        });
    if (const auto row = clicked ? clicked : typed; row && mesh.isDefined(static_cast<VertexIndex>(*row))) {
        const auto vertex = static_cast<VertexIndex>(*row);
        desk.document().traced = {mesh.objectPosition(vertex), object, vertex};
    }
}

void MeshTab::drawFaces(Desk& desk, std::size_t object, const dvec2& size) {
    constexpr std::size_t kMostCornersShown = 40;
    const Mesh& mesh = *desk.frame.document.objects[object].mesh;
    const std::size_t rows = mesh.faceCount();
    const TracedPoint traced = tracedOn(desk, object).value_or(TracedPoint{});
    const auto selected = traced.triangle && *traced.triangle < mesh.triangles.size()
                              ? std::optional(mesh.faceOfTriangle(*traced.triangle))
                              : std::nullopt;
    const auto typed = drawTableHeading(
        "Topology", fmt::format("the vertices around {}", formatCount(rows, "face", "faces")), rows, selected,
        size.x);
    const double numberWidth = numberColumnWidth(rows);
    const double cornerWidth = numberColumnWidth(mesh.sourceVertexCount()) + px(6);
    const InTypeface mono(Typeface::Code);
    const auto clicked = faces_.draw("Face", size, rows, selected, [&](std::size_t row, const Rect& rect) {
        paintRightAligned(rect, numberWidth, std::to_string(row + 1), colors().faintInk);
        const std::vector<VertexIndex> corners = mesh.face(row);
        for (std::size_t i = 0; i < std::min(corners.size(), kMostCornersShown); ++i) {
            const double right = numberWidth + px(12) + cornerWidth * static_cast<double>(i + 1);
            const bool last = right + cornerWidth > rect.size().x && i + 1 < corners.size();
            paintRightAligned(rect, right, last ? "…" : std::to_string(corners[i] + 1),
                              traced.vertex == corners[i] ? colors().accent : colors().ink);
            if (last) {
                break;
            }
        }
    });
    if (const auto row = clicked ? clicked : typed) {
        const std::size_t triangle = mesh.firstTriangleOfFace(*row);
        const VertexIndex vertex = mesh.sourceVertex(mesh.triangles[triangle].x);
        desk.document().traced = {mesh.objectPosition(vertex), object, vertex, triangle};
    }
}

void MeshTab::draw(Desk& desk) {
    const auto focus = desk.objectInFocus();
    const auto meant =
        focus ? meshesMeantBy(desk.frame.document.objects, *focus) : std::vector<std::size_t>();
    if (meant.empty()) {
        paragraph("Select an object that has a mesh to see its vertices and faces.", colors().faintInk);
        return;
    }
    const dvec2 room = fromIm(ImGui::GetContentRegionAvail());
    const dvec2 size(std::floor((room.x - px(20)) / 2.0), room.y - ImGui::GetFrameHeightWithSpacing());
    ImGui::BeginGroup();
    drawVertices(desk, meant.front(), size);
    ImGui::EndGroup();
    ImGui::SameLine(0.0F, px(20));
    ImGui::BeginGroup();
    drawFaces(desk, meant.front(), size);
    ImGui::EndGroup();
}

} // namespace viewlab
