#include "ui/dialogs/export_dialog.h"

#include "base/error.h"
#include "base/stopwatch.h"
#include "ui/desk/files.h"
#include "ui/desk/picture_item.h"
#include "ui/dialogs/modal.h"
#include "ui/kit/number_field.h"
#include "ui/kit/text.h"
#include "ui/kit/widgets.h"

#include <fmt/format.h>

namespace viewlab {

constexpr auto choicesOf(FilmFormat /*tag*/) {
    using C = Choice<FilmFormat>;
    return std::array{
        C{FilmFormat::Gif, ".gif", "GIF", "One file that plays anywhere."},
        C{FilmFormat::PngFrames, ".zip", "PNG frames",
          "Numbered pictures in one ZIP file, for a video tool or beamer."},
        C{FilmFormat::SvgFrames, ".zip", "SVG frames", "Numbered vector pictures in one ZIP file."}};
}

namespace {

constexpr Quantity kPreviewShare{"Preview", {0.0, 1.0}, "Which frame the preview shows."};

/// One that shows something, from the present view.
Animation proposedAnimation(const Desk& desk, Animated what) {
    const Spherical orbit = toSpherical(desk.document().camera.placement);
    const Lens& lens = desk.pipeline().camera.lens;
    const double zFar = std::isfinite(lens.zFar) ? lens.zFar : 2.0 * orbit.distance;
    const double middle = std::clamp(orbit.distance, std::min(lens.zNear, zFar), zFar);
    const std::array<Range, 8> ends{{{1.0, 5.0},
                                     {orbit.distance, 1.5 * orbit.distance},
                                     {20.0, 160.0},
                                     {orbit.azimuthDeg, orbit.azimuthDeg + 360.0},
                                     {20.0, 90.0},
                                     {lens.zNear, middle},
                                     {zFar, middle},
                                     {0.0, 0.0}}};
    return {what, ends[static_cast<std::size_t>(what)].least, ends[static_cast<std::size_t>(what)].most};
}

/// With the notation that the window has.
Document exportedDocument(const Desk& desk) {
    Document document = desk.document();
    document.notation = desk.frame.notation;
    return document;
}

PlateDrawer drawerOf(Desk& desk) {
    return [&desk](const Plate& plate) {
        if (const auto caveat = desk.renderer.depthCaveat(plate)) {
            desk.bench.report(Severity::Warning, *caveat);
        }
        return desk.renderer.drawImage(plate, kDefaultSamples);
    };
}

/// What shows through a transparent picture.
void paintChequers(const Rect& rect) {
    const double side = px(8);
    const glm::ivec2 cells(glm::ceil(rect.size() / side));
    for (int i = 0; i < cells.x * cells.y; ++i) {
        const glm::ivec2 cell(i % cells.x, i / cells.x);
        const dvec2 corner = rect.min + side * dvec2(cell);
        ImGui::GetWindowDrawList()->AddRectFilled(
            toIm(corner), toIm(glm::min(corner + side, rect.max)),
            packed(rgb((cell.x + cell.y) % 2 == 0 ? 0x777777 : 0x858585)));
    }
}

} // namespace

bool ExportDialog::countsPixels(const Desk& desk) const {
    return (kind_ == PlateKind::Camera || kind_ == PlateKind::Compared) && desk.frame.trace &&
           !desk.document().camera.picture && !animated_;
}

PlateSetup ExportDialog::setup(const Desk& desk) const {
    const glm::ivec2 size(animated_ ? filmSize_ : pictureSize_);
    // A pane that looks at the camera shows the one that the window has.
    const bool isCamera = kind_ == PlateKind::Camera || kind_ == PlateKind::Compared ||
                          kind_ == PlateKind::Pair || kind_ == PlateKind::Panes;
    return {.kind = kind_,
            .look = {.size = {size.x, size.y},
                     .theme = theme_.value_or(desk.bench.settings.theme),
                     .background = transparent_ ? std::optional(Color(0.0F)) : std::nullopt,
                     .orbitMarks = desk.orbitMatters || animated_ == Animated::Distance ||
                                   animated_ == Animated::Phi || animated_ == Animated::Theta,
                     .guides = guides_},
            .labels = labels_,
            .fit = desk.fit(),
            .planFocus = desk.planFocus,
            .cameraRoom = !isCamera || (countsPixels(desk) && keepPixels_) ? std::optional(desk.cameraRoom)
                                                                           : std::nullopt,
            .followed = desk.bench.selected};
}

Plate ExportDialog::still(const Desk& desk) const {
    const PlateSetup wanted = setup(desk);
    const Frame frame = plateFrame(exportedDocument(desk), wanted);
    return plateOf(frame, followFraming(desk.framing, frame), wanted);
}

Film ExportDialog::film(const Desk& desk) const {
    return {exportedDocument(desk), animation_, setup(desk)};
}

void ExportDialog::followWindow(const Desk& desk) {
    if (desk.showsWhy()) {
        kind_ = PlateKind::Why;
    } else if (desk.tabsOpen && desk.tab == Tab::Depth) {
        kind_ = PlateKind::DepthPlot;
    } else if (desk.document().layout == Layout::Compare) {
        kind_ = PlateKind::Pair;
    } else if (kind_ == PlateKind::Why || kind_ == PlateKind::DepthPlot || kind_ == PlateKind::Pair) {
        kind_ = PlateKind::Camera;
    }
}

void ExportDialog::drawPictureFields(const Desk& desk) {
    rowLabel("Pane");
    choiceDropDown("Pane", kind_);
    rowLabel("Format");
    animated_ ? choiceSegments("Format", filmFormat_, restOfLine())
              : choiceSegments("Format", format_, restOfLine());
    rowLabel("Size");
    Quantity side = quantity::kPictureSide;
    side.tip = "The picture's size in pixels. A camera whose picture has a fixed shape is fitted into it.";
    dvec2& size = animated_ ? filmSize_ : pictureSize_;
    numberField("Width", side, size.x, {(restOfLine() - px(4)) / 2.0F, 4.0, 5});
    ImGui::SameLine(0.0F, px(4));
    numberField("Height", side, size.y, {restOfLine(), 4.0, 5});
    rowLabel("Theme");
    optionalDropDown("Picture theme", {"As the window"}, theme_);
    checkbox("Labels", labels_, "All text in the picture.");
    ImGui::SameLine(0.0F, px(12));
    checkbox("Guides", guides_, "The grid, axes, angles and arrows.");
    checkbox("Transparent background", transparent_,
             "Leaves the background clear, to put the picture on a slide.");
    if (countsPixels(desk)) {
        checkbox("Keep the pane's shape and pixels", keepPixels_,
                 "Enlarges the pane's picture, so that the traced pixel is the one in the Trace tab and its "
                 "LaTeX. Turn it off to fill the size above, with pixels of its own.");
    }
}

void ExportDialog::drawAnimationFields(const Desk& desk) {
    rowLabel("Animate");
    if (optionalDropDown("Animate", {"Nothing", "One still picture."}, animated_) && animated_) {
        animation_ = proposedAnimation(desk, *animated_);
        previewShare_ = 0.0;
        kind_ = animated_ == Animated::Slides                               ? PlateKind::Panes
                : animated_ == Animated::Stage && kind_ != PlateKind::Panes ? PlateKind::Observer
                                                                            : kind_;
    }
    if (!animated_) {
        return;
    }
    if (animated_ != Animated::Slides) {
        rowLabel("From, to");
        numberField("From", quantityOf(*animated_), animation_.from, {(restOfLine() - px(4)) / 2.0F});
        ImGui::SameLine(0.0F, px(4));
        numberField("To", quantityOf(*animated_), animation_.to, {restOfLine()});
    }
    rowLabel("Frames");
    double frames = animation_.frames.value_or(usualFrameCount(animation_, desk.document().bookmarks.size()));
    if (numberField("Frames", quantity::kFrames, frames, {(restOfLine() - px(4)) / 2.0F, 1.0}).changed) {
        animation_.frames = static_cast<int>(std::lround(frames));
    }
    if (filmFormat_ == FilmFormat::Gif) {
        ImGui::SameLine(0.0F, px(4));
        numberField("Rate", quantity::kFramesPerSecond, animation_.framesPerSecond, {restOfLine(), 0.1});
    }
}

std::optional<std::string> ExportDialog::drawPreview(Desk& desk, const dvec2& room) {
    ImGui::Dummy(toIm(room));
    landmark("Preview");
    const Rect area = lastItemRect();
    Plate plate;
    try {
        if (animated_) {
            Film frames = film(desk);
            plate = frames.plate(static_cast<int>(std::lround(previewShare_ * (frames.frameCount() - 1))));
        } else {
            plate = still(desk);
        }
    } catch (const UsageError& cause) {
        return fmt::format("This cannot be animated: {}{}", cause.what(),
                           std::string_view(cause.what()).ends_with('.') ? "" : ".");
    }
    // Made at its full size and then shrunk, so that each label is where it will be.
    const dvec2 ratios = room / plate.size().vec();
    const double factor = std::min({ratios.x, ratios.y, 1.0});
    const dvec2 size = glm::round(factor * plate.size().vec());
    const dvec2 origin = glm::floor(area.centre() - size / 2.0);
    if (transparent_) {
        paintChequers({origin, origin + size});
    }
    previews_.resize(plate.figures.size());
    for (std::size_t i = 0; i < previews_.size(); ++i) {
        const auto& [figure, corner] = plate.figures[i];
        const bool hasInset = figure.inset && desk.show(previews_[i].inset, *figure.inset) != nullptr;
        const Shot shot = scaled(figure.shot, factor);
        if (const Target* target =
                desk.show(previews_[i].picture, shot, hasInset ? &previews_[i].inset : nullptr)) {
            const dvec2 at = origin + glm::round(factor * dvec2(corner));
            paintPicture(*target, {at, at + shot.look.size.vec()});
        }
    }
    ImGui::GetWindowDrawList()->AddRect(toIm(origin - 1.0), toIm(origin + size + 1.0),
                                        packed(colors().border));
    if (animated_) {
        slider("Preview frame", kPreviewShare, previewShare_, {kPreviewShare.legal},
               static_cast<float>(room.x));
    }
    if (animated_ && filmFormat_ == FilmFormat::Gif &&
        std::max(plate.size().width, plate.size().height) > limits::kGifSide) {
        return fmt::format("A GIF may be up to {0} × {0} pixels.", limits::kGifSide);
    }
    return std::nullopt;
}

void ExportDialog::askForName(Desk& desk) {
    if (!animated_) {
        askToWrite(desk, "Save the picture", fmt::format("{}{}", choiceOf(kind_).key, choiceOf(format_).key),
                   [&desk, format = format_, plate = still(desk)](const Path& /*file*/) {
                       return plateBytes(plate, format, drawerOf(desk));
                   });
        return;
    }
    const char* extension = choiceOf(filmFormat_).key;
    const FilmFile kind{{},
                        filmFormat_ == FilmFormat::Gif ? FilmHolder::Gif : FilmHolder::Zip,
                        filmFormat_ == FilmFormat::SvgFrames ? PictureFormat::Svg : PictureFormat::Png};
    desk.fileRequest = {
        {"Save the animation",
         FileUse::Write,
         {extension},
         fmt::format("{}{}", choiceOf(*animated_).key, extension)},
        [this, &desk, kind, frames = film(desk)](const Path& path) {
            writer_ = std::make_unique<FilmWriter>(frames, FilmFile{path, kind.holder, kind.frameFormat});
            desk.dialog = Dialog::Export;
            desk.wantsAnotherFrame = true;
        }};
}

void ExportDialog::drawProgress(Desk& desk) {
    constexpr double kTurnSeconds = 0.08;
    bool failed = false;
    for (const Stopwatch turn; !failed && !writer_->finished() && turn.seconds() < kTurnSeconds;) {
        failed = !tryToWrite(desk, writer_->path(), [&] { writer_->writeFrame(drawerOf(desk)); });
    }
    desk.wantsAnotherFrame = true;
    bool cancelled = false;
    if (const Modal modal("export progress", "Saving the animation", {360, 0}); modal.visible()) {
        text(fmt::format("{} of {} frames", writer_->framesWritten(), writer_->frameCount()));
        ImGui::ProgressBar(static_cast<float>(writer_->framesWritten()) /
                               static_cast<float>(writer_->frameCount()),
                           {restOfLine(), px(8)}, "");
        Modal::beginButtons({"Stop"});
        cancelled = button("Stop", "Nothing is written.") || Modal::pressed(Key::Escape);
    }
    if (writer_->finished()) {
        noteWritten(desk, writer_->path());
    } else if (cancelled) {
        desk.bench.news = "The animation was not saved";
    } else if (!failed) {
        return;
    }
    writer_.reset();
    Modal::closeAll();
    desk.dialog = Dialog::None;
}

void ExportDialog::draw(Desk& desk) {
    if (writer_) {
        drawProgress(desk);
        return;
    }
    const Modal modal("export", "Save a picture or animation", {880, 0});
    if (!modal.visible()) {
        return;
    }
    if (ImGui::IsWindowAppearing()) {
        followWindow(desk);
    }
    const bool wide = restOfLine() > px(600);
    if (wide) {
        ImGui::Columns(2, "halves", false);
        ImGui::SetColumnWidth(0, px(330));
    }
    const RowColumns usual = std::exchange(kit().rowColumns, {62.0});
    drawPictureFields(desk);
    drawAnimationFields(desk);
    kit().rowColumns = usual;
    if (wide) {
        ImGui::NextColumn();
    }
    const double width = std::max(restOfLine() - 2.0, 1.0);
    const std::optional<std::string> obstacle =
        drawPreview(desk, glm::ceil(dvec2(width, width * 9.0 / 16.0)));
    if (wide) {
        ImGui::Columns(1);
    }
    if (obstacle) {
        paragraph(*obstacle, colors().bad);
    }

    Modal::beginButtons({"Cancel", "Save…"});
    const bool cancelled = button("Cancel") || Modal::pressed(Key::Escape);
    ImGui::SameLine();
    ImGui::BeginDisabled(obstacle.has_value());
    const bool confirmed =
        primaryButton("Save…") || (!obstacle && !desk.wasTyping && Modal::pressed(Key::Enter));
    ImGui::EndDisabled();
    if (cancelled || confirmed) {
        Modal::close();
        desk.dialog = Dialog::None;
    }
    if (confirmed) {
        askForName(desk);
    }
}

} // namespace viewlab
