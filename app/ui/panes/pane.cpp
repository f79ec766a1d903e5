#include "ui/panes/pane.h"

#include "doctor/judging/diagnose.h"
#include "ui/desk/picture_item.h"
#include "ui/kit/widgets.h"
#include "ui/panes/stage_bar.h"

#include <fmt/format.h>

namespace viewlab {
namespace {

void drawCameraHeader(const Desk& desk, PaneKind kind, PixelSize room) {
    const Frame frame = paneFrame(desk, kind, room);
    const Pipeline& p = frame.pipeline;
    const Document& document = frame.document;
    const bool comparing = document.layout == Layout::Compare && !desk.showsWhy();
    const char* lens = choiceOf(p.camera.lens.kind).label;
    strongText(comparing ? lens : choiceOf(kind).label);
    std::string detail = comparing ? "" : fmt::format("{} · ", lens);
    if (comparing && (document.comparison.depthFormat || document.comparison.reversedZ)) {
        detail += fmt::format("{} depth{} · ", choiceOf(document.display.depthFormat).label,
                              p.convention.reversedZ ? ", reversed" : "");
    }
    if (p.camera.convention.api != p.convention.api) {
        detail += fmt::format("{} matrix on ", choiceOf(p.camera.convention.api).label);
    }
    if (p.camera.convention.api != Api::OpenGl || p.convention.api != Api::OpenGl) {
        detail += fmt::format("{} · ", choiceOf(p.convention.api).label);
    }
    ImGui::SameLine(0.0F, px(10));
    clippedText(fmt::format("{}{} × {}", detail, p.picture.width, p.picture.height), restOfLine(),
                colors().faintInk);
}

struct EmptyNote {
    std::string heading;
    std::string cause;
    std::string fix;
};

std::optional<EmptyNote> whyEmpty(const Desk& desk, PaneKind kind, PixelSize room) {
    if (desk.frame.worldBounds.empty()) {
        return EmptyNote{"There is nothing to draw",
                         desk.frame.document.objects.empty() ? "The scene has no objects."
                         : std::ranges::any_of(desk.frame.places, &InWorld::shown)
                             ? "Nothing that is shown has a mesh."
                             : "Every object is hidden.",
                         "Add or show one in the Scene section, or open a model."};
    }
    const std::vector<Finding> findings =
        kind == PaneKind::Camera ? desk.findings : diagnose(paneFrame(desk, kind, room));
    if (findings.empty() || !findings.front().emptiesPicture) {
        return std::nullopt;
    }
    return EmptyNote{choiceOf(findings.front().code).label, findings.front().message, findings.front().fix};
}

void paintEmptyNote(const EmptyNote& note, const Rect& area) {
    const float width = std::min(px(360), static_cast<float>(area.size().x) - px(48));
    const std::array<std::pair<const std::string*, Color>, 3> lines{
        {{&note.heading, colors().accent}, {&note.cause, colors().ink}, {&note.fix, colors().faintInk}}};
    const auto typeface = [&](const std::string* words) {
        return words == &note.heading ? Typeface::Strong : Typeface::Text;
    };
    std::array<std::string, 3> wrapped;
    std::array<float, 3> heights{};
    for (std::size_t i = 0; i < lines.size(); ++i) {
        const InTypeface face(typeface(lines[i].first));
        askForGlyphs(*lines[i].first);
        wrapped[i] = withLineBreaks(*lines[i].first, width);
        heights[i] = ImGui::CalcTextSize(wrapped[i].c_str(), nullptr, false, width + px(2)).y + px(6);
    }
    const dvec2 size(width, heights[0] + heights[1] + heights[2] - px(6));
    dvec2 corner = glm::floor(area.centre() - size / 2.0);
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const double margin = px(12);
    list.AddRectFilled(toIm(corner - margin), toIm(corner + size + margin),
                       packed(faded(colors().panel, 0.94)), px(6));
    kit().landmarks["Empty note"] = {corner, corner + size};
    for (std::size_t i = 0; i < lines.size(); ++i) {
        const InTypeface face(typeface(lines[i].first));
        list.AddText(nullptr, 0.0F, toIm(corner), packed(lines[i].second), wrapped[i].c_str(), nullptr,
                     width + px(2));
        corner.y += heights[i];
    }
}

} // namespace

Pane::Parts Pane::partsOf(Rect rect) const {
    const Rect header = rect.cutTop(px(34));
    const Rect footer = rect.cutBottom(px(footerHeight_));
    return {header, rect, footer};
}

std::string Pane::windowId(const char* part) const {
    return fmt::format("{} {}", choiceOf(kind_).key, part);
}

void Pane::takeInput(Desk& desk, const Rect& rect) {
    // In a lecture the stage's caption has two lines, or gives way to the slides'.
    footerHeight_ = kind_ != PaneKind::Observer         ? 0.0
                    : !desk.presenting()                ? 24.0
                    : desk.document().bookmarks.empty() ? 40.0
                                                        : 0.0;
    const Parts parts = partsOf(rect);
    if (parts.picture.pixels().empty()) {
        return;
    }
    if (kind_ == PaneKind::Observer) {
        const Tile header(windowId("header").c_str(), parts.header, {10, 6}, kNoScrolling);
        if (restOfLine() > px(440)) {
            ImGui::AlignTextToFramePadding();
            strongText(choiceOf(kind_).label);
            ImGui::SameLine(0.0F, px(10));
        }
        drawStageBar(desk);
    } else if (kind_ == PaneKind::Why) {
        const Tile header(windowId("header").c_str(), parts.header, {10, 6}, kNoScrolling);
        WhyPane::drawHeader(desk);
    }
    const Tile tile(windowId("picture").c_str(), parts.picture, {0, 0},
                    kNoScrolling | ImGuiWindowFlags_NoBackground);
    if (kind_ == PaneKind::Why) {
        why_.handle(desk, parts.picture);
    } else if (!shot_.look.size.empty()) {
        input_.handle(desk, parts.picture, shot_, origin_);
    }
}

void Pane::draw(Desk& desk, const Rect& rect, bool withPicture) {
    const Parts parts = partsOf(rect);
    const PixelSize room = parts.picture.pixels();
    if (room.empty()) {
        return;
    }
    if (footerHeight_ > 0.0) {
        const Tile footer(windowId("footer").c_str(), parts.footer, {10, 4}, kNoScrolling);
        drawStageCaption(desk);
    } else if (kind_ != PaneKind::Why && kind_ != PaneKind::Observer) {
        const Tile header(windowId("header").c_str(), parts.header, {10, 9}, kNoScrolling);
        if (isCameraPane(kind_)) {
            drawCameraHeader(desk, kind_, room);
        } else {
            strongText(choiceOf(kind_).label);
        }
    }
    Look look = desk.look(room);
    if (desk.presenting() && !isCameraPane(kind_)) {
        // In a small pane, the largest labels would bury the scene.
        look.scale =
            std::clamp(std::min(room.height / 330.0, room.width / 460.0), 0.75 * look.scale, look.scale);
    }
    if (kind_ == PaneKind::Why) {
        look.scale = std::max(look.scale, std::min(derive::figureScaleFor(room), 1.3 * look.scale));
    }
    const Figure figure =
        kind_ == PaneKind::Why ? Figure{why_.shot(desk, look)} : paneFigure(desk, kind_, look);
    shot_ = figure.shot;
    origin_ = glm::floor(parts.picture.centre() - shot_.look.size.vec() / 2.0);
    if (!withPicture) {
        return;
    }
    const Tile tile(windowId("picture").c_str(), parts.picture, {0, 0});
    if (shot_.look.size != room && !desk.showsWhy()) {
        ImGui::GetWindowDrawList()->AddRectFilled(toIm(parts.picture.min), toIm(parts.picture.max),
                                                  packed(colors().control));
    }
    const bool hasInset = figure.inset && desk.show(inset_, *figure.inset) != nullptr;
    if (const Target* target = desk.show(picture_, shot_, hasInset ? &inset_ : nullptr)) {
        paintPicture(*target, {origin_, origin_ + shot_.look.size.vec()});
    }
    if (auto note = isCameraPane(kind_) ? whyEmpty(desk, kind_, room) : std::nullopt) {
        if (desk.showsLesson()) {
            note->fix = "See the task in the Lesson tab."; // the usual cure may be what the task forbids
        }
        paintEmptyNote(*note, parts.picture);
    }
}

} // namespace viewlab
