#pragma once

#include "ui/tabs/classroom.h"

namespace viewlab {

/// Shows what will be handed in, and asks for the student's name.
class HandInDialog {
public:
    void draw(Desk& desk, Classroom& classroom);

private:
    std::string name_;
    std::vector<Verdict> verdicts_; ///< by step
};

} // namespace viewlab
