#pragma once

#include "plates/film_writer.h"
#include "ui/desk/desk.h"

namespace viewlab {

enum class FilmFormat { Gif, PngFrames, SvgFrames };

/// Saves any pane, or several, as a picture or an animation of any size.
class ExportDialog {
public:
    void draw(Desk& desk);
    void dropPictures() { previews_.clear(); }

private:
    struct Preview {
        LivePicture picture;
        LivePicture inset;
    };

    /// Proposes what the window shows.
    void followWindow(const Desk& desk);
    void drawPictureFields(const Desk& desk);
    void drawAnimationFields(const Desk& desk);
    /// Returns why nothing can be saved, if that is so.
    std::optional<std::string> drawPreview(Desk& desk, const dvec2& room);
    void askForName(Desk& desk);
    void drawProgress(Desk& desk);

    bool countsPixels(const Desk& desk) const;
    PlateSetup setup(const Desk& desk) const;
    Plate still(const Desk& desk) const;
    Film film(const Desk& desk) const;

    PlateKind kind_ = PlateKind::Camera;
    PictureFormat format_ = PictureFormat::Png;
    std::optional<Theme> theme_;
    dvec2 pictureSize_{1920.0, 1080.0};
    bool transparent_ = false;
    bool keepPixels_ = true;
    bool labels_ = true;
    bool guides_ = true;

    std::optional<Animated> animated_;
    Animation animation_;
    FilmFormat filmFormat_ = FilmFormat::Gif;
    dvec2 filmSize_{960.0, 540.0};
    double previewShare_ = 0.0;

    std::vector<Preview> previews_;
    std::unique_ptr<FilmWriter> writer_;
};

} // namespace viewlab
