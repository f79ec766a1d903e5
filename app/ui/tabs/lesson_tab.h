#pragma once

#include "base/limits.h"
#include "ui/kit/kit.h"
#include "ui/tabs/classroom.h"

namespace viewlab {

class LessonTab {
public:
    void draw(Desk& desk);
    void drawMenuItems(Desk& desk);

    Classroom& classroom() { return classroom_; }
    void dropPictures() {
        pictures_ = {};
        enlarged_ = {};
        storedTarget_.reset();
    }

private:
    void drawTitleRow(Desk& desk);
    void drawButtons(Desk& desk);
    void drawTexts(Desk& desk, const dvec2& size);
    void drawFeedback(const Desk& desk) const;
    /// The target or the choices, each of this size with a caption below.
    void drawPictures(Desk& desk, const dvec2& size);
    void paintScene(Desk& desk, LivePicture& picture, const Document& scene, const Rect& rect,
                    double lineScale);

    Classroom classroom_;
    std::array<LivePicture, limits::kLessonChoices> pictures_;
    LivePicture enlarged_;
    std::optional<Target> storedTarget_; ///< holds `storedImage_`, from a student's copy
    std::shared_ptr<const Image> storedImage_;
    bool hintIsNewest_ = false;
    bool scrollToTop_ = false;
};

} // namespace viewlab
