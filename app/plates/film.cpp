#include "plates/film.h"

#include "base/error.h"
#include "base/text.h"
#include "camera/navigation.h"
#include "scene/comparison.h"
#include "scene/slides.h"

#include <fmt/format.h>

#include <cmath>
#include <utility>

namespace viewlab {

namespace {

constexpr int kFramesPerStage = 20;
constexpr int kFramesPerGlide = 25;
constexpr int kFramesPerSweep = 60;

/// As the flag of that name would set it.
Document withValue(Document document, Animated what, double value, const PlateSetup& setup) {
    Camera& camera = document.camera;
    const Pipeline before = plateFrame(document, setup).pipeline;
    if (what == Animated::Stage) {
        document.observer.stage = value;
    } else if (what == Animated::Near || what == Animated::Far) {
        holdPlanes(camera, before);
        setPlanes(camera.lens, what == Animated::Near ? std::optional(value) : std::nullopt,
                  what == Animated::Far ? std::optional(value) : std::nullopt);
    } else if (what == Animated::Fov) {
        switchLens(camera, isPerspective(camera.lens.kind) ? LensKind::Perspective : camera.lens.kind,
                   before);
        camera.lens.window.reset();
        camera.lens.height.reset();
        camera.lens.fovyDeg = value;
    } else {
        Spherical orbit = toSpherical(camera.placement);
        (what == Animated::Distance ? orbit.distance
         : what == Animated::Phi    ? orbit.polarDeg
                                    : orbit.azimuthDeg) = value;
        camera.placement.form = orbit;
    }
    return document;
}

std::string_view captionOf(const Bookmark& bookmark) {
    return bookmark.slide ? std::string_view(bookmark.slide->caption) : std::string_view();
}

} // namespace

Quantity quantityOf(Animated what) {
    using namespace quantity;
    constexpr std::array kAll{kStage,
                              kDistance,
                              kPolar,
                              kAzimuth,
                              kFov,
                              kNear,
                              Quantity{kFar.label, {}, kFar.tip},
                              Quantity{"", {}, ""}};
    return kAll[static_cast<std::size_t>(what)];
}

int usualFrameCount(const Animation& animation, std::size_t bookmarks) {
    if (animation.what == Animated::Slides) {
        return std::clamp(1 + kFramesPerGlide * (static_cast<int>(bookmarks) - 1), 1,
                          limits::kAnimationFrames);
    }
    const double stages = std::abs(animation.to - animation.from);
    return 1 + (animation.what == Animated::Stage
                    ? std::max(static_cast<int>(std::lround(kFramesPerStage * stages)), 1)
                    : kFramesPerSweep);
}

Film::Film(Document document, const Animation& animation, const PlateSetup& setup)
    : document_(std::move(document)), bookmarks_(std::exchange(document_.bookmarks, {})),
      animation_(animation), setup_(setup),
      frames_(animation.frames.value_or(usualFrameCount(animation, bookmarks_.size()))) {
    if (animation.what == Animated::Slides) {
        prepareSlides();
    } else {
        prepareSweep();
    }
}

void Film::prepareSweep() {
    const Animated what = animation_.what;
    const LensKind lens = document_.camera.lens.kind;
    if (what >= Animated::Fov && !hasPlanes(lens)) {
        throw UsageError(
            fmt::format("the {} lens has no {} to animate", choiceOf(lens).key, choiceOf(what).key));
    }
    const bool showsObserver = setup_.kind == PlateKind::Observer ||
                               (setup_.kind == PlateKind::Panes && slideOf(document_).showsObserver());
    if (what == Animated::Stage && !showsObserver) {
        throw UsageError("only the observer shows the stage");
    }
    if (setup_.kind == PlateKind::Pair && document_.layout != Layout::Compare) {
        makeHalvesDiffer(document_);
        document_.layout = Layout::Compare;
    }
    holdOrReleaseMatch(document_);

    // The observer stands still, so that it is the camera that is seen to move.
    constexpr int kSamples = 24;
    const bool wasHealthy = !cameraFault(plateFrame(document_, setup_).pipeline);
    std::vector<Frame> samples;
    for (int i = 0; i <= kSamples; ++i) {
        const double value = std::lerp(animation_.from, animation_.to, static_cast<double>(i) / kSamples);
        samples.push_back(plateFrame(withValue(document_, what, value, setup_), setup_));
        if (const auto fault = cameraFault(samples.back().pipeline); fault && wasHealthy) {
            throw UsageError(fmt::format("at {} {}: {}", choiceOf(what).key, formatNumber(value), *fault));
        }
    }
    framing_ = fitFraming(samples, setup_.fit);
}

void Film::prepareSlides() {
    if (bookmarks_.empty()) {
        throw UsageError("the scene has no bookmarks to play");
    }
    const int slides = static_cast<int>(bookmarks_.size());
    if (frames_ < slides) {
        throw UsageError(fmt::format("{} frames are too few for {} bookmarks", frames_, slides));
    }
    std::size_t lines = 0;
    for (const Bookmark& bookmark : bookmarks_) {
        lines = std::max(lines, captionLinesOf(captionOf(bookmark), setup_));
    }
    setup_.captionLines = lines;
}

double Film::valueAt(int frame) const {
    const double value =
        std::lerp(animation_.from, animation_.to, static_cast<double>(frame) / (frames_ - 1));
    return std::abs(value - std::round(value)) < 1e-12 * std::abs(value) ? std::round(value) : value;
}

int Film::frameOfSlide(std::size_t slide) const {
    return slide == 0
               ? 0
               : static_cast<int>(slide * static_cast<std::size_t>(frames_ - 1) / (bookmarks_.size() - 1));
}

std::size_t Film::slideAt(int frame) const {
    std::size_t slide = 0;
    while (slide + 1 < bookmarks_.size() && frameOfSlide(slide) < frame) {
        ++slide;
    }
    return slide;
}

Document Film::atSlide(std::size_t slide) const {
    Document document = document_;
    for (const Bookmark& bookmark : std::span(bookmarks_).first(slide + 1)) {
        showBookmark(document, bookmark);
    }
    return document;
}

Plate Film::plate(int frame) {
    if (animation_.what != Animated::Slides) {
        return plateOf(plateFrame(withValue(document_, animation_.what, valueAt(frame), setup_), setup_),
                       framing_, setup_, steadiness_);
    }
    const std::size_t slide = slideAt(frame);
    Frame shown = plateFrame(atSlide(slide), setup_);
    Framing framing = fitFraming(shown, setup_.fit);
    if (frame < frameOfSlide(slide)) {
        const int start = frameOfSlide(slide - 1);
        const double share = static_cast<double>(frame - start) / (frameOfSlide(slide) - start);
        Frame before = plateFrame(atSlide(slide - 1), setup_);
        framing = blendFramings(fitFraming(before, setup_.fit), framing, Glide::eased(share));
        Glide(before.document, bookmarks_[slide], before.pipeline.picture).show(before.document, share);
        shown = plateFrame(before.document, setup_);
    }
    steadiness_ = {};
    setup_.look.orbitMarks =
        slide > 0 && bookmarks_[slide].camera.placement != bookmarks_[slide - 1].camera.placement;
    return plateOf(shown, framing, setup_, steadiness_, captionOf(bookmarks_[slide]));
}

double Film::seconds(int frame) const {
    constexpr double kRestSeconds = 1.0;
    constexpr double kSecondsPerLetter = 0.05;
    const double usual = 1.0 / animation_.framesPerSecond;
    if (animation_.what == Animated::Slides) {
        const std::size_t slide = slideAt(frame);
        const double reading =
            setup_.labels ? kSecondsPerLetter * static_cast<double>(captionOf(bookmarks_[slide]).size())
                          : 0.0;
        return frame == frameOfSlide(slide) ? kRestSeconds + std::min(reading, 20.0) : usual;
    }
    if (animation_.what == Animated::Theta && std::abs(animation_.to - animation_.from) == 360.0) {
        return frame == 0 || frame == frames_ - 1 ? usual / 2.0
                                                  : usual; // a whole turn runs on, and they are one picture
    }
    const bool atSpace = animation_.what == Animated::Stage && valueAt(frame) == std::round(valueAt(frame));
    return atSpace || frame == 0 || frame == frames_ - 1 ? kRestSeconds : usual;
}

} // namespace viewlab
