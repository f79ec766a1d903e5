#pragma once

#include "options/flags.h"
#include "plates/film_writer.h"

namespace viewlab {

struct AnimationOptions {
    std::optional<Animation> animation;
    std::optional<int> frames;
    std::optional<double> framesPerSecond;
};

void declareAnimationOptions(const Flags& flags, AnimationOptions& options);

// These throw UsageError for flags or a name that do not fit an animation.
std::optional<Animation> animationOf(const AnimationOptions& options);
FilmFile filmFileNamed(const Path& name);

/// Every few seconds it says on standard error how far it has got.
void writeWithProgress(FilmWriter& writer, const PlateDrawer& draw);

} // namespace viewlab
