#include "ui/kit/touch.h"

#include "ui/kit/kit.h"

#include <imgui_internal.h>

#include <utility>

namespace viewlab {
namespace {

constexpr double kSlopPixels = 7.0;
/// A finger that rests longer than this was reading a tooltip.
constexpr double kTapSeconds = 0.6;

/// The window under the finger that can scroll along this axis. Null if there is none.
ImGuiWindow* scrollableWindow(int axis) {
    ImGuiWindow* window = GImGui->HoveredWindow;
    while (window != nullptr &&
           (window->ScrollMax[axis] <= 0.0F || (window->Flags & ImGuiWindowFlags_NoScrollWithMouse) != 0)) {
        window = (window->Flags & ImGuiWindowFlags_ChildWindow) != 0 ? window->ParentWindow : nullptr;
    }
    return window;
}

void scrollBy(const dvec2& pixels) {
    for (const int axis : {0, 1}) {
        if (ImGuiWindow* window = scrollableWindow(axis)) {
            window->Scroll[axis] = std::clamp(window->Scroll[axis] - static_cast<float>(pixels[axis]), 0.0F,
                                              window->ScrollMax[axis]);
        }
    }
}

} // namespace

std::vector<InputEvent> Touch::take(const FingersChanged& fingers) {
    const std::vector<dvec2>& at = fingers.pixels;
    ImGui::GetIO().MouseDoubleClickMaxDist = px(2 * kSlopPixels);
    return at.empty()       ? takeLift(fingers)
           : at.size() == 1 ? takeOne(at[0], fingers.seconds)
                            : takeTwo(at[0], at[1]);
}

std::vector<InputEvent> Touch::takeOne(const dvec2& pixel, double seconds) {
    switch (gesture_) {
    case Gesture::None:
        gesture_ = Gesture::Resting;
        last_ = pixel;
        startSeconds_ = seconds;
        return {PointerMoved{pixel}};
    case Gesture::Resting: {
        const dvec2 way = glm::abs(pixel - last_);
        if (glm::length(way) < px(kSlopPixels)) {
            break;
        }
        // Sliders and numbers are dragged across, so only a move up or down scrolls.
        const ImGuiWindow* window = way.y > way.x ? scrollableWindow(1) : nullptr;
        const bool scrolls = window != nullptr && last_.x < window->InnerRect.Max.x;
        gesture_ = scrolls ? Gesture::Scrolling : Gesture::Dragging;
        return scrolls ? takeOne(pixel, seconds)
                       : std::vector<InputEvent>{ButtonChanged{MouseButton::Left, true}, PointerMoved{pixel}};
    }
    case Gesture::Dragging: return {PointerMoved{pixel}};
    case Gesture::Scrolling: scrollBy({0.0, (pixel - std::exchange(last_, pixel)).y}); break;
    case Gesture::Pinching:
    case Gesture::Spent: gesture_ = Gesture::Spent; break;
    }
    return {};
}

std::vector<InputEvent> Touch::takeTwo(const dvec2& first, const dvec2& second) {
    const dvec2 middle = (first + second) / 2.0;
    const double spread = std::max(glm::distance(first, second), 1.0);
    const dvec2 moved = middle - std::exchange(last_, middle);
    const double growth = spread / std::exchange(spread_, spread);
    const Gesture before = std::exchange(gesture_, Gesture::Pinching);
    if (before == Gesture::Pinching) {
        const Pinch sum = kit().pinch.value_or(Pinch());
        kit().pinch = {sum.panPixels + moved, sum.magnification * growth};
        scrollBy(moved);
    } else if (before == Gesture::Dragging) {
        return {ButtonChanged{MouseButton::Left, false}};
    } else if (before == Gesture::None) {
        return {PointerMoved{middle}};
    }
    return {};
}

std::vector<InputEvent> Touch::takeLift(const FingersChanged& fingers) {
    const Gesture ended = std::exchange(gesture_, Gesture::None);
    const bool tapped =
        ended == Gesture::Resting && !fingers.cancelled && fingers.seconds - startSeconds_ < kTapSeconds;
    std::vector<InputEvent> events;
    if (tapped) {
        events.emplace_back(ButtonChanged{MouseButton::Left, true});
    }
    if (tapped || ended == Gesture::Dragging) {
        events.emplace_back(ButtonChanged{MouseButton::Left, false});
    }
    events.emplace_back(PointerMoved{});
    return events;
}

} // namespace viewlab
