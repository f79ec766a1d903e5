#include "ui/desk/following.h"

#include "ui/desk/desk.h"

namespace viewlab {

bool Following::showsObjects(const Desk& desk) const {
    return frame_ && generation_ == desk.bench.generation() &&
           desk.document().objects == frame_->scene.objects;
}

bool Following::showsFrame(const Desk& desk) const {
    return showsObjects(desk) && desk.document().camera == frame_->scene.camera;
}

void Following::show(Desk& desk) {
    const Document& scene = frame_->scene;
    if (generation_ != desk.bench.generation()) {
        desk.bench.replace(scene);
        generation_ = desk.bench.generation();
        desk.showTab(Tab::Program);
    }
    const bool isOtherScene = desk.document().objects.size() != scene.objects.size() ||
                              desk.document().camera.lens.kind != scene.camera.lens.kind;
    desk.bench.follow([&](Document& document) {
        document.objects = scene.objects;
        document.camera = scene.camera;
        for (const auto& [ride, camera] : ridesIn(document)) {
            ride->reset(); // the program's draws come and go
        }
        // The traced vertex keeps its number, and moves with the program's data.
        for (std::optional<TracedPoint>* traced : tracedPointsIn(document)) {
            if (TracedPoint* const point = *traced ? &**traced : nullptr; point != nullptr && point->object) {
                const Mesh* const mesh = *point->object < scene.objects.size()
                                             ? scene.objects[*point->object].mesh.get()
                                             : nullptr;
                if (mesh == nullptr || point->vertex >= mesh->positions.size() ||
                    point->triangle >= mesh->triangles.size()) {
                    traced->reset();
                } else if (point->vertex) {
                    point->position = mesh->objectPosition(*point->vertex);
                }
            }
        }
    });
    desk.findings = desk.diagnosis(); // they can change while the scene does not
    if (isOtherScene) {
        desk.clickedVertex.reset();
        desk.reframeOutsideViews();
    }
}

bool Following::update(Desk& desk) {
    if (!isLive()) {
        return false;
    }
    if (frame_ && (!showsFrame(desk) || desk.showsLesson())) {
        pause();
        desk.bench.news = "The program is no longer followed. Resume is in the Program tab.";
        return true;
    }
    if (frame_ && desk.dialogIsOpen()) {
        return false;
    }
    ending_ = feed_->ending();
    std::shared_ptr<const watch::WatchedFrame> newer = feed_->take();
    if (newer) {
        // The program's own way of drawing is taken up when it changes, and can be overruled in between.
        const Display before = frame_ ? frame_->scene.display : newer->scene.display;
        frame_ = std::move(newer);
        for (const auto setting : {&Display::depthTest, &Display::cullBackFaces}) {
            if (before.*setting != frame_->scene.display.*setting) {
                desk.document().display.*setting = frame_->scene.display.*setting;
            }
        }
        show(desk);
        return true;
    }
    return ending_.has_value();
}

void Following::pause() {
    paused_ = true;
    feed_->setPaused(true);
}

void Following::resume(Desk& desk) {
    const auto goOn = [this, &desk] {
        paused_ = false;
        feed_->setPaused(false);
        desk.animations = {};
        show(desk);
    };
    if (showsObjects(desk) && !desk.showsLesson()) {
        goOn();
        return;
    }
    desk.whenWorkIsSafe([this, goOn] {
        generation_.reset();
        goOn();
    });
}

} // namespace viewlab
