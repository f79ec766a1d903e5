#pragma once

#include "lessons/exercise.h"
#include "ui/desk/desk.h"

#include <set>

namespace viewlab {

/// Makes a lesson file whose solution is the present camera. What was typed stays for the next time.
class ExerciseDialog {
public:
    void draw(Desk& desk);
    void dropPictures() { pictures_ = {}; }

private:
    /// Each returns whether it changed the exercise.
    bool drawStartChoice(const Desk& desk);
    bool drawDemands();
    void drawPictures(Desk& desk);
    void drawButtons(Desk& desk);
    void measure(const Desk& desk);
    void verify();

    Exercise exercise_;
    Document measured_; ///< the scene that it was made from
    std::size_t start_ = 0;
    std::optional<std::size_t> object_;
    std::vector<Demand> possible_;
    std::set<DemandKind> picked_{DemandKind::Picture};
    std::optional<std::string> flaw_;
    std::set<std::string> savedNames_; ///< since the last change
    std::array<LivePicture, 2> pictures_;
};

} // namespace viewlab
