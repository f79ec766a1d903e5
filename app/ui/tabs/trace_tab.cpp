#include "ui/tabs/trace_tab.h"

#include "base/text.h"
#include "ui/desk/edit.h"
#include "ui/desk/files.h"
#include "ui/kit/matrix_grid.h"
#include "ui/kit/widgets.h"
#include "views/stages.h"

#include <fmt/format.h>

namespace viewlab {
namespace {

bool traceHasRoom() {
    return ImGui::GetWindowWidth() > px(975);
}

int traceCharacters() {
    return traceHasRoom() ? 7 : 6;
}

void drawSpace(const Desk& desk, Space space, const dvec4& vector) {
    const Pipeline& p = desk.pipeline();
    const bool homogeneous = space != Space::Ndc && space != Space::Window;
    Grid grid = vectorGrid(choiceOf(space).label, spaceCaption(space, p), vector, homogeneous ? 4 : 3,
                           traceCharacters());
    for (int axis = 0; space == Space::Window && axis < 2; ++axis) {
        // Two of the characters are the sign and the point.
        const double shown = withinItsPixel(dvec3(vector), traceCharacters() - 2)[axis];
        grid.rows[axis][0].text = numberCell(shown, traceCharacters()).text;
    }
    grid.lit = desk.showsObserver() && desk.presentStop().stage == stageOf(space);
    drawGrid(grid);
}

/// An arrow to the next space, with what is done on the way written over it.
void drawStep(const char* operation) {
    const double width = std::max(textSize(operation).x + px(4), 0.028 * ImGui::GetWindowWidth());
    ImGui::SameLine(0.0F, px(4));
    ImGui::Dummy(toIm({width, px(100)}));
    const Rect rect = lastItemRect();
    const dvec2 tip(rect.max.x, rect.min.y + px(60));
    paintText({rect.centre().x - textSize(operation).x / 2.0, tip.y - px(20)}, operation, colors().accent);
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddLine(toIm({rect.min.x, tip.y}), toIm(tip - dvec2(px(4), 0)), packed(colors().faintInk), px(1));
    list.AddTriangleFilled(toIm(tip + 0.5), toIm(tip + dvec2(-px(6), px(3)) + 0.5),
                           toIm(tip - dvec2(px(6), px(3)) + 0.5), packed(colors().faintInk));
    ImGui::SameLine(0.0F, px(6));
}

void drawClipTests(const Trace& trace, const Convention& convention) {
    const bool roomy = traceHasRoom();
    ImGui::SameLine(0.0F, px(12));
    ImGui::BeginGroup();
    strongText("Clip tests");
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0.0F, px(1)});
    for (const ClipTest& test : clipTests(trace, convention)) {
        const Color color = test.passed ? colors().good : colors().bad;
        ImGui::Dummy({px(roomy ? 232 : 114), ImGui::GetTextLineHeight()});
        tip(fmt::format("{}: {}, and here {}, so it {}.", choiceOf(test.plane).label, test.rule, test.numbers,
                        test.passed ? "passes" : "fails"));
        const dvec2 corner = lastItemRect().min;
        paintText(corner, test.passed ? "✓" : "✗", color);
        paintText(corner + dvec2(px(16), 0), choiceOf(test.plane).label, test.passed ? colors().ink : color);
        paintText(corner + dvec2(px(69), 0), test.rule, colors().faintInk);
        if (roomy) {
            paintText(corner + dvec2(px(122), 0), elided(test.numbers, px(110)),
                      test.passed ? colors().ink : color);
        }
    }
    ImGui::PopStyleVar();
    ImGui::EndGroup();
}

void drawVerdict(const Trace& trace, const Frame& frame) {
    const Pipeline& p = frame.pipeline;
    if (!trace.window) {
        paragraph(
            fmt::format(
                "w is not positive{}. It is clipped before the divide, so it has no NDC or window position.",
                isPerspective(p.camera.lens.kind) ? ": the point is at or behind the eye"
                                                  : " for this point"),
            colors().bad);
    } else if (!trace.clippedBy.empty()) {
        paragraph(fmt::format("It fails the {} test, so it is clipped and makes no pixel.",
                              choiceOf(trace.clippedBy.front()).label),
                  colors().bad);
    } else {
        const dvec2 pixel = pixelAt(p, *trace.window);
        const bool onEdge = glm::any(glm::greaterThan(dvec2(*trace.window) - pixel, dvec2(1.0 - 1e-9)));
        const DepthFormat format = frame.document.display.depthFormat;
        const double most = format == DepthFormat::Fixed16 ? 65535.0 : 16777215.0;
        const std::string stored =
            format == DepthFormat::Float32
                ? formatNumber(static_cast<float>(trace.window->z), 9)
                : fmt::format("{:.0f} of {:.0f}", std::round(trace.window->z * most), most);
        paragraph(fmt::format(
            "It lands {} pixel ({:.0f}, {:.0f}), counted from the {} left. A {} depth buffer stores {}.",
            onEdge ? "on the viewport's edge, at" : "in", pixel.x, pixel.y,
            p.convention.api == Api::OpenGl ? "lower" : "upper", choiceOf(format).label, stored));
    }
}

void drawPointControls(Desk& desk) {
    const std::optional<TracedPoint> traced = desk.document().traced;
    const std::optional<std::size_t> object = traced ? traced->object : std::nullopt;
    editVector(
        desk, quantity::kTracedPoint, traced.value_or(TracedPoint{}).position, lengthPerPixel(desk),
        [&](Document& document, const dvec3& position) {
            document.traced = TracedPoint{position, object};
        },
        px(186));
    ImGui::SameLine();
    if (!traced) {
        if (button("Trace it", "Follows this world point.")) {
            desk.document().traced = TracedPoint{};
        }
        return;
    }
    if (button("Clear", "Stops tracing. Esc does the same.")) {
        desk.document().traced.reset();
    }
    ImGui::SameLine();
    if (button("LaTeX…", "Exports these steps as a worked solution.") && desk.frame.trace) {
        askToExportTrace(desk);
    }
    ImGui::SameLine();
    const std::vector<Object>& objects = desk.document().objects;
    const std::string owner = object && *object < objects.size() ? objects[*object].name : "the world";
    clippedText(traced->vertex ? fmt::format("vertex {} of {}", *traced->vertex + 1, owner)
                               : "a point of " + owner,
                restOfLine(), colors().faintInk);
}

void drawPointToPixel(Desk& desk) {
    drawPointControls(desk);
    if (!desk.frame.trace) {
        paragraph(cameraFault(desk.pipeline())
                      .value_or("Click a vertex in any picture, or type a point, to follow it "
                                "through every space to its pixel."),
                  colors().faintInk);
        return;
    }
    const Trace& trace = *desk.frame.trace;
    drawSpace(desk, Space::Object, trace.object);
    drawStep("TM");
    drawSpace(desk, Space::World, trace.world);
    drawStep("VM");
    drawSpace(desk, Space::Eye, trace.eye);
    drawStep("PM");
    drawSpace(desk, Space::Clip, trace.clip);
    drawClipTests(trace, desk.pipeline().convention);
    if (trace.ndc && trace.window) {
        drawStep("÷ w");
        drawSpace(desk, Space::Ndc, dvec4(*trace.ndc, 0.0));
        drawStep(ImGui::GetWindowWidth() > px(940) ? "viewport" : "");
        drawSpace(desk, Space::Window, dvec4(*trace.window, 0.0));
    }
    drawVerdict(trace, desk.frame);
}

void drawThroughParents(Desk& desk) {
    drawPointControls(desk);
    const Document& document = desk.frame.document;
    const std::optional<std::size_t> object = document.traced ? document.traced->object : std::nullopt;
    if (!desk.frame.trace || !object || *object >= document.objects.size()) {
        paragraph(
            "Click a vertex in any picture, to follow it from its object through each parent to the world.",
            colors().faintInk);
        return;
    }
    const Trace& trace = *desk.frame.trace;
    const std::vector<std::size_t> lineage = lineageOf(document.objects, *object);
    const std::vector<dvec4> points = pointInLineage(document.objects, *object, trace.object);
    const std::optional<StageStop> stop = desk.showsObserver() && desk.objectInFocus() == object
                                              ? std::optional(desk.presentStop())
                                              : std::nullopt;
    for (std::size_t i = 0; i < lineage.size(); ++i) {
        const Object& link = document.objects[lineage[i]];
        const std::string name = onOneLine(link.name);
        Grid grid = vectorGrid(elided(name, px(96)), fmt::format("The point in the coordinates of {}.", name),
                               points[i], 4, traceCharacters());
        grid.lit = stop && (i == 0 ? stop->stage == stageOf(Space::Object) : stop->parent == lineage[i]);
        ImGui::PushID(static_cast<int>(i));
        drawGrid(grid);
        drawStep((choiceOf(link.transform.order).label +
                  std::string(link.transform.extra != dmat3(1.0) ? " · K" : ""))
                     .c_str());
        ImGui::PopID();
        if (restOfLine() < px(190)) {
            ImGui::NewLine();
        }
    }
    drawSpace(desk, Space::World, trace.world);
    paragraph(
        lineage.size() > 1
            ? "Each object's own transform takes the point into its parent's space. TM is all of them in one."
            : "This object has no parent, so its own transform is TM.",
        colors().faintInk);
}

void drawPixelToPoint(Desk& desk) {
    constexpr Quantity kPixel{
        "Pixel", {}, "Window x and y, and the depth stored there. A pixel's centre is at .5."};
    const Pipeline& p = desk.pipeline();
    dvec3 window = desk.clickedWindow.value_or(dvec3(glm::floor(p.picture.vec() / 2.0) + 0.5, 0.5));
    rowLabel(kPixel.label, kPixel.tip);
    bool edited = false;
    for (int axis = 0; axis < 3; ++axis) {
        edited |= numberField(fmt::format("Pixel {}", "xyz"[axis]), kPixel, window[axis],
                              {px(axis < 2 ? 60 : 84), axis < 2 ? 1.0 : 0.001, 6, colors().axes[axis]})
                      .changed;
        ImGui::SameLine(0.0F, px(axis < 2 ? 4 : 10));
    }
    clippedText("Click the camera view, or type a pixel and a depth.", restOfLine(), colors().faintInk);
    const auto back = unproject(p, window);
    if (edited) {
        desk.clickedWindow = window;
        desk.document().traced = back ? std::optional(TracedPoint{back->world}) : std::nullopt;
    }
    if (!back) {
        paragraph("No single point lands here: PM has no inverse, or this depth lies at infinity.",
                  colors().bad);
        return;
    }
    drawSpace(desk, Space::Window, dvec4(back->window, 0.0));
    drawStep("viewport⁻¹");
    drawSpace(desk, Space::Ndc, dvec4(back->ndc, 0.0));
    drawStep("PM⁻¹");
    drawGrid(vectorGrid("Eye, scaled", "PM⁻¹ · (NDC, 1) is the eye point times 1/w of clip space.",
                        back->eyeHomogeneous, 4, traceCharacters()));
    drawStep("÷ w");
    drawSpace(desk, Space::Eye, dvec4(back->eye, 1.0));
    drawStep("VM⁻¹");
    drawSpace(desk, Space::World, dvec4(back->world, 1.0));
    paragraph("A pixel alone gives a whole line of points, its projector. The stored depth picks one of "
              "them; where "
              "nothing was drawn, that is a point of the far plane.",
              colors().faintInk);
}

void drawClippedTriangle(Desk& desk) {
    rowLabel("Checker", "A pattern that shows why interpolation must take w into account.");
    choiceSegments("Checker", desk.document().display.checker);
    const Frame& frame = desk.frame;
    const Pipeline& p = frame.pipeline;
    if (frame.tracedTriangle.empty()) {
        paragraph("Click a face to see what clipping leaves of its triangle.", colors().faintInk);
        return;
    }
    Grid before{"Triangle", "in clip space", "Each column is a corner.", {{}, {}, {}, {}}, 6, true};
    for (const dvec3& corner : frame.tracedTriangle) {
        const dvec4 clip = withoutNoise(p.clipFromWorld() * dvec4(corner, 1.0));
        for (int row = 0; row < 4; ++row) {
            before.rows[row].push_back(numberCell(clip[row], 6));
        }
    }
    drawGrid(before);
    if (frame.clippedTriangle.size() < 3) {
        paragraph("Clipping leaves nothing of it.", colors().bad);
        return;
    }
    Grid after{"Polygon",
               "in the window",
               "Each column is a corner: x and y in pixels, and the depth.",
               {{}, {}, {}},
               7,
               true};
    for (const dvec4& clip : frame.clippedTriangle) {
        const dvec4 window = withoutNoise(p.windowFromNdc * clip / clip.w);
        for (int row = 0; row < 3; ++row) {
            after.rows[row].push_back(numberCell(window[row], 7));
        }
    }
    drawStep("clip, ÷ w, viewport");
    drawGrid(after);
    const double area = signedPixelArea(p, frame.clippedTriangle);
    paragraph(
        fmt::format("Clipping leaves {} corners, which cover {}. They run {}.", frame.clippedTriangle.size(),
                    formatCount(static_cast<std::size_t>(std::round(std::abs(area))), "pixel", "pixels"),
                    area >= 0.0 ? "anticlockwise: a front face" : "clockwise: a back face"));
}

/// The triangle is marked in the pictures only while it is what the tab is about.
void followTraceMode(Desk& desk) {
    std::optional<TracedPoint>& traced = desk.document().traced;
    const std::vector<Object>& objects = desk.document().objects;
    if (!traced || !traced->object || !traced->vertex || !objects.at(*traced->object).mesh) {
        return;
    }
    const TracedPoint clicked = desk.clickedVertex.value_or(TracedPoint{});
    const Mesh& mesh = *objects[*traced->object].mesh;
    const std::size_t first =
        traced->triangle.value_or(clicked.object == traced->object ? clicked.triangle.value_or(0) : 0);
    traced->triangle =
        desk.traceMode == TraceMode::Triangle
            ? triangleAtVertex(mesh, *traced->vertex, first < mesh.triangles.size() ? first : 0)
            : std::nullopt;
}

} // namespace

void drawTraceTab(Desk& desk) {
    std::vector<Option> modes = optionsOf<TraceMode>();
    if (std::ranges::none_of(desk.document().objects,
                             [](const Object& object) { return object.parent.has_value(); })) {
        modes.pop_back();
        desk.traceMode = desk.traceMode == TraceMode::Parents ? TraceMode::Point : desk.traceMode;
    }
    if (const auto picked = segments("mode", modes, static_cast<std::size_t>(desk.traceMode))) {
        desk.traceMode = static_cast<TraceMode>(*picked);
        followTraceMode(desk);
    }
    ImGui::SameLine(0.0F, px(16));
    switch (desk.traceMode) {
    case TraceMode::Point: drawPointToPixel(desk); break;
    case TraceMode::Pixel: drawPixelToPoint(desk); break;
    case TraceMode::Triangle: drawClippedTriangle(desk); break;
    case TraceMode::Parents: drawThroughParents(desk); break;
    }
}

} // namespace viewlab
