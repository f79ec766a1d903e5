#pragma once

#include "platform/gl/window.h"

namespace viewlab {

/// What runs in a window.
class LoopClient {
public:
    virtual ~LoopClient() = default;

    virtual Window& window() = 0;
    /// Returns the seconds until the next turn if no event comes, which may be infinite. Absent: it has
    /// ended.
    virtual std::optional<double> turn(std::vector<InputEvent> events) = 0;
    /// Whether events that it was given still wait for a turn.
    virtual bool hasWaitingInput() const = 0;
    /// The page may now be closed with no further word. Returns whether that would leave work unsaved.
    virtual bool prepareToLeave() = 0;
    /// The context was lost with all its objects, and there is a new one.
    virtual void replaceGlObjects() = 0;
};

/// On a desktop this returns once the client has ended. In a page it returns at once, and the browser gives
/// the turns.
void runMainLoop(std::unique_ptr<LoopClient> client);

} // namespace viewlab
