#pragma once

#include "lessons/demands.h"

namespace viewlab {

/// A lesson of one step, made from a scene.
struct Exercise {
    std::string title;
    std::string task;
    std::string hint;
    Document start;
    Document solution;
    std::vector<Demand> demands;
};

/// The scene through this camera, at a fixed size, and with nothing else that tells of a camera.
Document exerciseScene(const Document& scene, const Camera& camera, PixelSize picture);

/// Why it cannot be set, if that is so. It is judged as its file will be read.
std::optional<std::string> exerciseFlaw(const Exercise& exercise);

/// The lesson file to mark with.
std::string teacherCopy(const Exercise& exercise, const Path& file);

/// The one to hand out: no solution, no check that tells it, and models by their names alone. `target` is the
/// solution's picture.
std::string studentCopy(const Exercise& exercise, const Path& file, const Image& target);

} // namespace viewlab
