#include "cli/animation_options.h"

#include "base/error.h"
#include "base/stopwatch.h"
#include "base/text.h"
#include "cli/output.h"

#include <fmt/format.h>

namespace viewlab {

namespace {

double animatedValue(Animated what, std::string_view text) {
    const auto space = what == Animated::Stage ? choiceFromKey<Space>(lowerCase(trim(text))) : std::nullopt;
    const std::optional<double> value = space ? stageOf(*space) : parseValue(text);
    if (!value) {
        throw UsageError(fmt::format("\"{}\" is not a number", text));
    }
    if (const auto refusal = quantityOf(what).refusal(*value)) {
        throw UsageError(*refusal);
    }
    return *value;
}

Animation parseAnimation(std::string_view text) {
    const std::vector<std::string_view> sides = split(text, '=');
    const auto what = choiceFromKey<Animated>(lowerCase(sides.front()));
    if (!what) {
        throw UsageError("the name must be one of " + choiceKeys<Animated>(", "));
    }
    if (what == Animated::Slides) {
        if (sides.size() > 1) {
            throw UsageError("slides takes no values");
        }
        return {*what};
    }
    const std::vector<std::string_view> ends = split(sides.back(), ':');
    if (sides.size() != 2 || ends.size() != 2) {
        throw UsageError(fmt::format("it must be {}=FROM:TO", choiceOf(*what).key));
    }
    return {*what, animatedValue(*what, ends[0]), animatedValue(*what, ends[1])};
}

} // namespace

void declareAnimationOptions(const Flags& flags, AnimationOptions& o) {
    flags.text("--animate", "NAME=FROM:TO|slides",
               "Change stage, distance, phi, theta, fov, near or far evenly; or play the bookmarks",
               [&o](const std::string& text) { o.animation = parseAnimation(text); });
    flags.numbers(
        "--frames", "N",
        fmt::format("How many frames, with the first and the last; at most {}", limits::kAnimationFrames),
        {quantity::kFrames}, [&o](const auto& v) { o.frames = wholeNumber(v[0]); });
    flags.number("--fps", "N", "A GIF's frames a second (default 25)", quantity::kFramesPerSecond,
                 o.framesPerSecond);
}

std::optional<Animation> animationOf(const AnimationOptions& o) {
    std::optional<Animation> animation = o.animation;
    if (animation) {
        animation->frames = o.frames;
        animation->framesPerSecond = o.framesPerSecond.value_or(animation->framesPerSecond);
    } else if (o.frames || o.framesPerSecond) {
        throw UsageError(fmt::format("{} needs --animate", o.frames ? "--frames" : "--fps"));
    }
    return animation;
}

FilmFile filmFileNamed(const Path& name) {
    const std::string extension = lowerCase(utf8(name.extension()));
    if (extension == ".gif") {
        return {name};
    }
    const auto format = choiceFromKey<PictureFormat>(extension);
    if (!format || !numberedName(name, 0)) {
        throw UsageError("an animation is written to OUT.gif, or to a .png or .svg name with one %d in it, "
                         "such as 'frame-%03d.png'");
    }
    return {name, FilmHolder::NumberedFiles, *format};
}

void writeWithProgress(FilmWriter& writer, const PlateDrawer& draw) {
    constexpr double kReportSeconds = 2.0;
    for (Stopwatch sinceReport; !writer.finished(); writer.writeFrame(draw)) {
        if (sinceReport.seconds() > kReportSeconds) {
            printProblem(fmt::format("viewlab: {} of {} frames; Ctrl+C cancels", writer.framesWritten(),
                                     writer.frameCount()));
            sinceReport = {};
        }
    }
}

} // namespace viewlab
