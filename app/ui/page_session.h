#pragma once

#include "ui/shell.h"

namespace viewlab {

/// A page is reloaded without a question, so it must come back as it was. The recovery copy has the document,
/// and this keeps a note beside it of the rest: whether it is unsaved, the open tab, and the lesson's step.
class PageSession {
public:
    /// Deals with the copy that the page left before. Returns whether that is being restored.
    static bool takeOver(Desk& desk, bool resume);

    void follow(Shell& shell);

private:
    std::string written_;
};

} // namespace viewlab
