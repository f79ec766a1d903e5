#pragma once

#include "camera/pipeline.h"
#include "camera/quantity.h"

#include <string>

/// Words whose truth depends on the lens or the API.
namespace viewlab {

// The quantities, with tooltips that say what they do under this kind of lens.
Quantity distanceUnder(LensKind kind);
Quantity nearUnder(LensKind kind);
Quantity farUnder(LensKind kind);

const char* reversedZTip(LensKind kind);

/// "x, y and z within ±w", or what the API has in its place.
const char* keptInClipSpace(const Convention& convention);

/// As under the identity, where a larger z is deeper.
bool looksAlongPlusZ(const Pipeline& pipeline);

// What has happened on the way to each space.
std::string worldSpaceCaption(const Pipeline& pipeline);
std::string eyeSpaceCaption(const Pipeline& pipeline);
std::string clipSpaceCaption(const Pipeline& pipeline);
std::string ndcCaption(const Pipeline& pipeline);

} // namespace viewlab
