#include "ui/desk/slides.h"

#include "lessons/tour.h"

#include <cmath>

namespace viewlab {

namespace {

void arriveAt(Desk& desk, std::size_t index) {
    const Bookmark bookmark = desk.document().bookmarks.at(index);
    showBookmark(desk.document(), bookmark);
    desk.slide = index;
    if (bookmark.slide) {
        desk.followSlide();
        desk.reframeOutsideViews();
    }
}

} // namespace

Slide presentSlide(const Desk& desk) {
    Slide slide = slideOf(desk.document());
    // A slide is framed afresh, with the world turned towards its camera. Up to world space, the observer
    // turns back.
    if (slide.observer.stage < 1.5) {
        double& azimuthDeg = slide.observer.orbit.azimuthDeg;
        azimuthDeg =
            std::remainder(azimuthDeg + (desk.framing.headingDeg - fitFraming(desk.frame).headingDeg), 360.0);
    }
    return slide;
}

void goToBookmark(Desk& desk, std::size_t index) {
    desk.animations = {desk.animations.turntable};
    arriveAt(desk, index);
    desk.bench.news = desk.document().bookmarks[index].name;
}

void goToNextBookmark(Desk& desk) {
    const std::vector<Bookmark>& all = desk.document().bookmarks;
    const auto isShown = [&](const Bookmark& bookmark) { return showsBookmark(desk.document(), bookmark); };
    // From the end, so that two bookmarks of one view are passed together.
    const auto afterShown =
        static_cast<std::size_t>(all.rend() - std::find_if(all.rbegin(), all.rend(), isShown));
    goToBookmark(desk, (desk.slide && all[*desk.slide].slide ? *desk.slide + 1 : afterShown) % all.size());
}

void stepSlide(Desk& desk, int direction) {
    Document& document = desk.document();
    const auto last = std::ssize(document.bookmarks) - 1;
    const auto index = static_cast<std::size_t>(
        desk.slide ? std::clamp<std::ptrdiff_t>(static_cast<std::ptrdiff_t>(*desk.slide) + direction, 0, last)
                   : 0);
    desk.animations = {.slideChange =
                           SlideChange{{document, document.bookmarks[index], desk.cameraRoom}, desk.framing}};
    desk.slide = index;
    desk.bench.news = document.bookmarks[index].name;
    advanceSlideChange(desk, 0.0);
}

void advanceSlideChange(Desk& desk, double seconds) {
    std::optional<SlideChange>& change = desk.animations.slideChange;
    if (!change || !desk.slide) {
        change.reset();
        return;
    }
    change->share += change->glide.seconds() > 0.0 ? seconds / change->glide.seconds() : 1.0;
    if (change->share >= 1.0) {
        change.reset();
        arriveAt(desk, *desk.slide);
        return;
    }
    Document& document = desk.document();
    if (document.bookmarks[*desk.slide].slide) {
        change->glide.show(document, 1.0);
        desk.framing =
            blendFramings(change->framing, fitFraming(makeFrame(document, desk.cameraRoom), desk.fit()),
                          Glide::eased(change->share));
        desk.followSlide();
    }
    change->glide.show(document, change->share);
}

void findSlideAgain(Desk& desk, const std::string& name) {
    if (!desk.slide) {
        return;
    }
    const Document& document = desk.document();
    const std::vector<Bookmark>& all = document.bookmarks;
    const auto indexOf = [&](auto found) {
        return found == all.end() ? std::nullopt : std::optional<std::size_t>(found - all.begin());
    };
    const auto named = indexOf(std::ranges::find(all, name, &Bookmark::name));
    const auto showing = indexOf(std::ranges::find(all, document.camera, &Bookmark::camera));
    desk.slide = showing && !(named && all[*named].camera == document.camera) ? showing : named;
}

void openTour(Desk& desk) {
    desk.whenWorkIsSafe([&desk] {
        desk.bench.replace(tourDocument());
        desk.refresh();
        desk.tabsOpen = false;
    });
}

} // namespace viewlab
