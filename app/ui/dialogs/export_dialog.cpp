#include "ui/dialogs/export_dialog.h"

#include "io/figures/svg.h"
#include "io/png/png.h"
#include "ui/desk/files.h"
#include "ui/dialogs/modal.h"
#include "ui/kit/number_field.h"

#include <fmt/format.h>

namespace viewlab {

void ExportDialog::draw(Desk& desk) {
    const Modal modal("export", "Save a picture", {360, 0});
    if (!modal.visible()) {
        return;
    }
    if (ImGui::IsWindowAppearing() && (desk.showsWhy() || pane_ == PaneKind::Why)) {
        pane_ = desk.showsWhy() ? PaneKind::Why : PaneKind::Camera;
    }
    rowLabel("Pane");
    choiceDropDown("Pane", pane_);
    rowLabel("Format");
    choiceSegments("Format", format_, restOfLine());
    rowLabel("Size");
    Quantity side = quantity::kPictureSide;
    side.tip = "The picture's size in pixels. A camera whose picture has a fixed shape is fitted into it.";
    numberField("Width", side, size_.x, {(restOfLine() - px(4)) / 2.0F, 4.0, 5});
    ImGui::SameLine(0.0F, px(4));
    numberField("Height", side, size_.y, {restOfLine(), 4.0, 5});
    rowLabel("Theme");
    optionalDropDown("Picture theme", {"As the window"}, theme_);
    checkbox("Transparent background", transparent_,
             "Leaves the background clear, to put the picture on a slide.");
    const bool countsPixels = isCameraPane(pane_) && desk.frame.trace && !desk.document().camera.picture;
    if (countsPixels) {
        checkbox("Keep the pane's shape and pixels", keepPixels_,
                 "Enlarges the pane's picture, so that the traced pixel is the one in the Trace tab and its "
                 "LaTeX. Turn it off to fill the size above, with pixels of its own.");
    }

    Modal::beginButtons({"Cancel", "Save…"});
    const bool cancelled = button("Cancel") || Modal::pressed(Key::Escape);
    ImGui::SameLine();
    const bool confirmed = primaryButton("Save…") || (!desk.wasTyping && Modal::pressed(Key::Enter));
    if (cancelled || confirmed) {
        Modal::close();
        desk.dialog = Dialog::None;
    }
    if (confirmed) {
        const PixelSize size{static_cast<int>(size_.x), static_cast<int>(size_.y)};
        const Look look{size, markScaleFor(size), theme_.value_or(desk.bench.settings.theme),
                        transparent_ ? std::optional(Color(0.0F)) : std::nullopt};
        const auto room = countsPixels && keepPixels_ ? std::optional(desk.cameraRoom) : std::nullopt;
        askToWrite(desk, "Save the picture", fmt::format("{}{}", choiceOf(pane_).key, choiceOf(format_).key),
                   [&desk, format = format_, figure = paneFigure(desk, pane_, look, room)] {
                       if (const auto caveat = desk.renderer.depthCaveat(figure.shot.depth);
                           caveat && format == PictureFormat::Png) {
                           desk.bench.report(Severity::Warning, *caveat);
                       }
                       return format == PictureFormat::Svg
                                  ? shotSvg(figure.shot, figure.inset ? &*figure.inset : nullptr)
                                  : encodePng(desk.renderer.drawImage(figure, kDefaultSamples));
                   });
    }
}

} // namespace viewlab
