#pragma once

#include "derive/derivation.h"
#include "options/flags.h"

namespace viewlab {

/// The flags that choose a derivation's figure. What is absent stays as the scene has it.
struct WhyOptions {
    std::optional<WhyFigure> figure;
    std::optional<int> step; ///< from 1
    std::optional<Axis> axis;
    std::optional<double> planeDistance;
    std::optional<int> gridRows;
    std::optional<dvec2> pixel;
    std::optional<int> triangle;
    bool interleaved = false;
};

void declareWhyOptions(const Flags& flags, WhyOptions& options);

// These throw UsageError for a flag that the figure has no use for, or a value that it does not have.
void checkWhyOptions(const WhyOptions& options);
Frame whyFrame(Document document, const WhyOptions& options, PixelSize picture);
std::size_t stepToDraw(const Frame& frame, const derive::Derivation& derivation, const WhyOptions& options);

} // namespace viewlab
