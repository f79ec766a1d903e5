#pragma once

#include "derive/cuts.h"
#include "derive/sheet.h"

/// What the clipping figure's working and its drawing share.
namespace viewlab::derive {

enum class ClipTopic { Corners, OneCut, SidesAfterDivide, DivideFirst };

/// What a step is about.
struct ClipShowing {
    ClipTopic topic;
    Cut cut;
};

constexpr std::array kCrossingTints{Tint::Second, Tint::Third};

inline bool isBehindEye(const Corner& corner) {
    return !(corner.clip.w > 0.0);
}

void drawClipping(Sheet& sheet, const Frame& frame, const ClipShowing& showing);

} // namespace viewlab::derive
