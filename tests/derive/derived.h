#pragma once

#include "derive/derivation.h"
#include "support/random_camera.h"

#include <gmock/gmock.h>

namespace viewlab::test {

inline Frame frameOf(Document document, const Why& why) {
    document.why = why;
    return derive::withSubject(makeFrame(document, kDefaultPictureSize));
}

/// The cube before a random camera, with a traced point that lies in front of the eye.
inline Document randomScene(Dice& dice) {
    Document document = cubeDocument();
    document.camera = randomCamera(dice);
    const dvec3 eye(dice.between(-2.0, 2.0), dice.between(-2.0, 2.0), -dice.spread(0.5, 20.0));
    document.traced = TracedPoint{transformPoint(glm::inverse(eyeFromWorld(document.camera.placement)), eye)};
    return document;
}

/// The numbers of the first line, in any step, that has this on its left.
inline std::vector<double> resultOf(const derive::Derivation& derivation, const std::string& name) {
    for (const derive::Step& step : derivation.steps) {
        for (const derive::Line& line : step.lines) {
            if (plainText(line.sides.front()) == name) {
                return line.values;
            }
        }
    }
    ADD_FAILURE() << "no line works out " << name;
    return {0.0, 0.0, 0.0, 0.0};
}

/// Each figure, once for each axis that it has.
inline std::vector<Why> everyFigure() {
    std::vector<Why> all;
    for (const auto& figure : choicesOf(WhyFigure{})) {
        for (const Axis axis : derive::axesOf(figure.value)) {
            all.push_back({.figure = figure.value, .axis = axis});
        }
        if (derive::axesOf(figure.value).empty()) {
            all.push_back({.figure = figure.value});
        }
    }
    return all;
}

} // namespace viewlab::test
