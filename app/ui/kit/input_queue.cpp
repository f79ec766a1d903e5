#include "ui/kit/input_queue.h"

#include "platform/os/system.h"
#include "ui/kit/imgui_version.h"
#include "ui/kit/kit.h"

#include <imgui_internal.h>

namespace viewlab {
namespace {

/// Takes events for one frame. Each call says whether the event fitted into it.
class FrameFeeder {
public:
    FrameFeeder(std::set<Key>& held, Touch& touch) : held_(held), touch_(touch) {}

    FrameInput input;
    std::vector<InputEvent> next; ///< what the last event turned into

    bool operator()(const PointerMoved& event) {
        // A drag goes on outside the window.
        if (!acted_ && (event.pixel || !ImGui::IsAnyMouseDown())) {
            io_.MousePos = toIm(event.pixel.value_or(dvec2(-FLT_MAX)));
            moved_ = true;
        }
        return !acted_;
    }
    bool operator()(const ButtonChanged& event) {
        if (!beginAction(event.modifiers)) {
            return false;
        }
        io_.MouseDown[static_cast<int>(event.button)] = event.down;
        return true;
    }
    bool operator()(const KeyChanged& event) {
        if (!beginAction(event.modifiers)) {
            return false;
        }
        tellImGuiKey(event.key, event.down);
        if (!event.down) {
            held_.erase(event.key);
        } else if (held_.insert(event.key).second) {
            kit().newlyPressed = event.key;
        }
        if (event.down) {
            input.keyPressed = event;
        }
        return true;
    }
    bool operator()(const WheelTurned& event) {
        if (!moved_) {
            io_.MouseWheelH += static_cast<float>(event.notches.x);
            io_.MouseWheel += static_cast<float>(event.notches.y);
            acted_ = true;
        }
        return !moved_;
    }
    bool operator()(const TextTyped& event) {
        io_.AddInputCharacter(event.character);
        acted_ = true;
        return true;
    }
    bool operator()(const FingersChanged& event) {
        // What a finger means depends on what it came down on, and a pinch must reach its pane before it
        // ends.
        const bool fits =
            !acted_ && (!moved_ || ImGui::IsAnyMouseDown()) && (!kit().pinch || event.pixels.size() > 1);
        if (fits) {
            next = touch_.take(event);
        }
        return fits;
    }
    bool operator()(const LinkFollowed& event) {
        input.link = event.link;
        return true;
    }
    bool operator()(const SystemRefused& event) {
        input.refusal = event;
        return true;
    }
    bool operator()(const FilesDropped& event) {
        input.dropped = event.paths;
        return true;
    }
    bool operator()(CloseRequested /*event*/) {
        input.closeRequested = !acted_;
        return !acted_;
    }
    bool operator()(RedrawNeeded /*event*/) {
        input.redrawNeeded = true;
        return true;
    }

private:
    bool beginAction(const Modifiers& modifiers) {
        if (acted_ || moved_) {
            return false;
        }
        tellImGuiModifiers(modifiers);
        acted_ = true;
        return true;
    }

    ImGuiIO& io_ = ImGui::GetIO();
    std::set<Key>& held_;
    Touch& touch_;
    bool moved_ = false;
    bool acted_ = false;
};

} // namespace

FrameInput InputQueue::feedFrame() {
    kit().newlyPressed.reset();
    kit().pinch.reset();
    FrameFeeder feeder(held_, touch_);
    while (!events_.empty() && std::visit(feeder, events_.front())) {
        events_.pop_front();
        events_.insert(events_.begin(), feeder.next.begin(), feeder.next.end());
        feeder.next.clear();
    }
    return feeder.input;
}

bool isTyping() {
    return GImGui->ActiveId != 0 && GImGui->ActiveId == GImGui->InputTextState.ID;
}

bool wasPressed(Key key) {
    return kit().newlyPressed == key;
}

const char* controlKeyName() {
    return systemHabits().appleKeys ? "Cmd" : "Ctrl";
}

const char* altKeyName() {
    return systemHabits().appleKeys ? "Option" : "Alt";
}

} // namespace viewlab
