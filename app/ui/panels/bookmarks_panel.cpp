#include "base/text.h"
#include "ui/desk/slides.h"
#include "ui/kit/input_queue.h"
#include "ui/kit/widgets.h"
#include "ui/panels/panels.h"

#include <fmt/format.h>

#include <algorithm>

namespace viewlab {
namespace {

void takePresentView(Desk& desk, std::size_t index, bool asSlide) {
    Bookmark& bookmark = desk.document().bookmarks[index];
    const std::string caption = bookmark.slide ? bookmark.slide->caption : "";
    bookmark.camera = desk.document().camera;
    bookmark.ride = desk.document().ride;
    bookmark.slide.reset();
    if (asSlide) {
        bookmark.slide.emplace(presentSlide(desk)).caption = caption;
    }
    goToBookmark(desk, index);
}

/// A name that is in use takes the present view.
void keepBookmark(Desk& desk, std::string name, bool asSlide) {
    std::vector<Bookmark>& bookmarks = desk.document().bookmarks;
    for (std::size_t n = bookmarks.size() + 1; name.empty(); ++n) {
        const std::string numbered = fmt::format("View {}", n);
        name = std::ranges::count(bookmarks, numbered, &Bookmark::name) == 0 ? numbered : "";
    }
    const auto index =
        static_cast<std::size_t>(std::ranges::find(bookmarks, name, &Bookmark::name) - bookmarks.begin());
    if (index == bookmarks.size()) {
        bookmarks.push_back({std::move(name)});
    }
    takePresentView(desk, index, asSlide || bookmarks[index].slide);
}

void drawBookmarkEditor(Desk& desk, std::size_t index) {
    std::vector<Bookmark>& bookmarks = desk.document().bookmarks;
    std::optional<Slide>& slide = bookmarks[index].slide;
    ImGui::Indent(px(8));
    if (slide) {
        textField("Caption text", slide->caption, restOfLine(), "Caption");
    }
    if (button("Update", "Keeps the present view in this bookmark.", restOfLine() - 2.0F * px(28))) {
        takePresentView(desk, index, slide.has_value());
    }
    for (const auto& [label, other] : {std::pair("↑", index - 1), {"↓", index + 1}}) {
        ImGui::SameLine(0.0F, px(4));
        ImGui::BeginDisabled(other >= bookmarks.size());
        if (button(label, "Changes its place among the slides.", px(24))) {
            std::swap(bookmarks[index], bookmarks[other]);
            desk.slide = other;
        }
        ImGui::EndDisabled();
    }
    ImGui::Unindent(px(8));
}

} // namespace

void drawBookmarksPanel(Desk& desk) {
    if (!section("Bookmarks", false)) {
        return;
    }
    std::vector<Bookmark>& bookmarks = desk.document().bookmarks;
    const std::optional<std::size_t> edited = desk.slide;
    for (std::size_t row = 0; row < bookmarks.size(); ++row) {
        if (listRow(static_cast<int>(row), bookmarks[row].name, edited == row, restOfLine() - px(28))) {
            goToBookmark(desk, row);
        }
        ImGui::SameLine(0.0F, px(4));
        ImGui::PushID(static_cast<int>(row));
        if (button("×", "Removes this bookmark.", px(24))) {
            bookmarks.erase(bookmarks.begin() + static_cast<std::ptrdiff_t>(row));
            desk.slide = edited > row    ? std::optional(edited.value_or(1) - 1)
                         : edited == row ? std::nullopt
                                         : edited;
        } else if (edited == row && desk.slide == row) {
            drawBookmarkEditor(desk, row);
        }
        ImGui::PopID();
    }
    bool& asSlide = *ImGui::GetStateStorage()->GetBoolRef(ImGui::GetID("as a slide"), true);
    const bool keepsSlide = asSlide;
    checkbox("Keep it as a slide", asSlide,
             "With the layout, stage, draw mode, traced point, figure and a caption. Otherwise only the "
             "camera and lens are kept.");
    textField("Bookmark name", desk.newBookmarkName, restOfLine() - buttonWidth("Keep") - px(4),
              "Name for this view");
    const bool entered = ImGui::IsItemDeactivated() && wasPressed(Key::Enter);
    ImGui::SameLine(0.0F, px(4));
    if (button("Keep",
               "Keeps this view under this name, in the scene. PgDn and PgUp glide through the bookmarks.") ||
        entered) {
        keepBookmark(desk, std::string(trim(std::exchange(desk.newBookmarkName, {}))), keepsSlide);
    }
}

} // namespace viewlab
