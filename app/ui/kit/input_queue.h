#pragma once

#include "ui/kit/touch.h"

#include <deque>
#include <set>

namespace viewlab {

/// What one frame's events hold for the program, beyond what they told ImGui.
struct FrameInput {
    std::optional<KeyChanged> keyPressed;
    std::vector<Path> dropped;
    std::optional<std::string> link;
    std::optional<SystemRefused> refusal;
    bool closeRequested = false;
    bool redrawNeeded = false;
};

/// Hands events to ImGui. It looks at keys and buttons only once a frame, so a press and its release are
/// given to separate frames: none is lost, however slow the frames are.
class InputQueue {
public:
    void post(InputEvent event) { events_.push_back(std::move(event)); }
    bool empty() const { return events_.empty(); }

    /// Call it just before ImGui::NewFrame.
    FrameInput feedFrame();

private:
    std::deque<InputEvent> events_;
    std::set<Key> held_;
    Touch touch_;
};

/// Whether a text field has the keyboard.
bool isTyping();

/// Whether the key went down in this frame.
bool wasPressed(Key key);

// As this system's keyboards have them.
const char* controlKeyName();
const char* altKeyName();

} // namespace viewlab
