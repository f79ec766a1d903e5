#include "ui/slide_bar.h"

#include "base/text.h"
#include "ui/desk/slides.h"
#include "ui/kit/text.h"
#include "ui/kit/widgets.h"

#include <fmt/format.h>

namespace viewlab {

namespace {

constexpr dvec2 kSlidePadding{12, 7};

float slideButtonsWidth(const Desk& desk) {
    return px(desk.presenting() ? 148 : 178);
}

/// On a phone the buttons lie under the words.
bool buttonsLieBelow(double width) {
    return width < px(520);
}

std::string wordsOf(const Bookmark& bookmark) {
    constexpr std::size_t kMostShown = 4000;
    const std::string& words =
        bookmark.slide && !bookmark.slide->caption.empty() ? bookmark.slide->caption : bookmark.name;
    return printable(std::string_view(words).substr(0, kMostShown));
}

void drawSlideButtons(Desk& desk) {
    const std::size_t count = desk.document().bookmarks.size();
    ImGui::BeginDisabled(desk.slide.value_or(0) == 0);
    if (button("←", "The slide before: PgUp.", px(30))) {
        stepSlide(desk, -1);
    }
    ImGui::EndDisabled();
    const std::string place = fmt::format("{} / {}", desk.slide ? *desk.slide + 1 : 0, count);
    ImGui::SameLine(0.0F, 0.0F);
    ImGui::Dummy({px(56), ImGui::GetFrameHeight()});
    paintText(lastItemRect().centre() - textSize(place) / 2.0, place, colors().faintInk);
    ImGui::SameLine(0.0F, 0.0F);
    ImGui::BeginDisabled(desk.slide == count - 1);
    if (primaryButton("Next", "The next slide: PgDn.", px(52))) {
        stepSlide(desk, 1);
    }
    ImGui::EndDisabled();
    if (!desk.presenting()) {
        ImGui::SameLine(0.0F, px(6));
        if (button("×##slides", "Hides the captions. PgDn starts again.", px(24))) {
            finishSlideChange(desk);
            desk.slide.reset();
        }
    }
}

} // namespace

double slideBarHeight(const Desk& desk, double width) {
    constexpr std::size_t kMostMeasured = 200;
    const std::span all(desk.document().bookmarks);
    const bool captioned =
        std::ranges::any_of(all, [](const Bookmark& b) { return b.slide && !b.slide->caption.empty(); });
    if (desk.presenting() ? all.empty() : !(desk.slide && captioned)) {
        return 0.0;
    }
    const double wordsWidth =
        width - 2.0 * px(kSlidePadding.x) - (buttonsLieBelow(width) ? 0.0 : slideButtonsWidth(desk));
    double height = ImGui::GetFrameHeight();
    for (const Bookmark& bookmark : all.first(std::min(all.size(), kMostMeasured))) {
        const std::string lines = withLineBreaks(wordsOf(bookmark), wordsWidth);
        height = std::max<double>(
            height, ImGui::CalcTextSize(lines.c_str(), nullptr, false, static_cast<float>(wordsWidth)).y);
    }
    return height + 2.0 * px(kSlidePadding.y) + 2.0 +
           (buttonsLieBelow(width) ? ImGui::GetFrameHeight() + px(kSlidePadding.y) : 0.0);
}

void drawSlideBar(Desk& desk, const Rect& rect) {
    if (rect.pixels().empty() || desk.document().bookmarks.empty()) {
        return;
    }
    Rect buttons = rect;
    Rect words = rect;
    if (buttonsLieBelow(rect.size().x)) {
        buttons = words.cutBottom(ImGui::GetFrameHeight() + px(kSlidePadding.y));
    } else {
        words = buttons.cutLeft(rect.size().x - slideButtonsWidth(desk));
    }
    {
        const Tile tile("caption", words, kSlidePadding, ImGuiWindowFlags_NoScrollbar);
        if (desk.slide) {
            paragraph(wordsOf(desk.document().bookmarks[*desk.slide]));
        } else {
            faintText("PgDn starts the slides.");
        }
        landmark("Caption");
    }
    const Tile tile("slide buttons", buttons, {0, 0}, kNoScrolling);
    ImGui::SetCursorScreenPos(toIm(glm::floor(
        dvec2(buttons.max.x - slideButtonsWidth(desk), buttons.centre().y - ImGui::GetFrameHeight() / 2.0))));
    drawSlideButtons(desk);
}

} // namespace viewlab
