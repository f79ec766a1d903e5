#include "support/random_camera.h"
#include "views/camera_shot.h"
#include "views/observer_shot.h"
#include "views/stages.h"

#include <gmock/gmock.h>

namespace viewlab {
namespace {

using testing::Contains;

constexpr PixelSize kLabelledPicture{800, 400};

std::vector<std::string> labelsOf(const Shot& shot) {
    std::vector<std::string> texts(shot.diagram.labels.size());
    std::ranges::transform(shot.diagram.labels, texts.begin(), &Label::text);
    return texts;
}

std::vector<std::string> labelsAtStop(const Camera& camera, const dvec3& point, const std::string& name) {
    Document document{.camera = camera, .traced = TracedPoint{point}};
    const std::vector<StageStop> stops = stageStops(makePipeline(camera, kLabelledPicture));
    document.observer.stage =
        stops.at(std::ranges::find(stops, name, &StageStop::name) - stops.begin()).stage;
    const Frame frame = makeFrame(document, kLabelledPicture);
    return labelsOf(observerShot(frame, fitFraming(frame), {kLabelledPicture}));
}

TEST(Labels, EveryStopGivesThePointItsOwnNumbers) {
    Camera camera{.placement = {LookAt{}}, .lens = {.fovyDeg = 90.0, .zNear = 1.0, .zFar = 3.0}};
    for (const auto& [stop, text] : {std::pair("Eye", "(2, 1, -2)"),
                                     {"PM: Scale", "(1, 1, -2)"},
                                     {"Clip", "(1, 1, 1, 2)"},
                                     {"NDC", "(0.5, 0.5, 0.5)"},
                                     {"Window", "(600.0, 300.0)"}}) {
        EXPECT_THAT(labelsAtStop(camera, {2, 1, -2}, stop), Contains(text)) << stop;
    }
    camera.convention.api = Api::Vulkan;
    EXPECT_THAT(labelsAtStop(camera, {2, 1, -2}, "PM: Perspective"), Contains("(1, 1, 1, 2)"));
    EXPECT_THAT(labelsAtStop(camera, {2, 1, -2}, "Clip"), Contains("(1, -1, 1.5, 2)"));
    camera.lens = {
        .kind = LensKind::Orthographic, .zNear = 4.0, .zFar = 8.0, .window = LensWindow{1, 9, 1, 5}};
    EXPECT_THAT(labelsAtStop(camera, {7, 4, -5}, "PM: Translate"), Contains("(2, 1, 1)"));
}

TEST(Labels, CaptionsSayWhatTheMatrixDoesUnderEveryLensAndApi) {
    for (const auto& kind : choicesOf(LensKind{})) {
        for (const auto& api : choicesOf(Api{})) {
            for (const bool reversedZ : {false, true}) {
                const Camera camera{.placement = {LookAt{}},
                                    .lens = {.kind = kind.value},
                                    .convention = {api.value, reversedZ}};
                const Pipeline p = makePipeline(camera, kLabelledPicture);
                const auto says = [&](Space space, const char* words) {
                    return spaceCaption(space, p).find(words) != std::string::npos;
                };
                const auto widthAt = [&](double z) {
                    return tracePoint(p, {1, 0, z}).ndc->x - tracePoint(p, {0, 0, z}).ndc->x;
                };
                const auto depthAt = [&](double z) {
                    return (reversedZ ? -1.0 : 1.0) * tracePoint(p, {0, 0, z}).ndc->z;
                };
                SCOPED_TRACE(fmt::format("{} {} {}", kind.key, api.key, reversedZ));
                EXPECT_EQ(says(Space::Ndc, "distant things small"), widthAt(-8.0) < 0.9 * widthAt(-4.0));
                EXPECT_EQ(says(Space::Clip, "z from 0 to w"), api.value != Api::OpenGl);
                EXPECT_EQ(says(Space::Eye, "looking down -z"), depthAt(-8.0) > depthAt(-4.0));
            }
        }
    }
}

TEST(Labels, AnAxisBehindAFaceHasNoName) {
    Document document = cubeDocument();
    document.camera.placement.form = Spherical{.polarDeg = 85.0, .azimuthDeg = 170.0}; // +x points away
    const auto named = [&](const char* axis) {
        // The corner's small axes add one of each that does not point along the line of sight.
        const Shot shot = cameraShot(makeFrame(document, kLabelledPicture), {kLabelledPicture});
        return std::ranges::any_of(shot.diagram.labels, [&](const Label& label) {
            return label.text == axis && label.anchor.x > 100.0;
        });
    };
    for (const bool reversedZ : {false, true}) {
        document.camera.convention.reversedZ = reversedZ;
        EXPECT_FALSE(named("x"));
        EXPECT_TRUE(named("y"));
    }
    document.display.mode = DrawMode::Wireframe;
    EXPECT_TRUE(named("x"));
}

} // namespace
} // namespace viewlab
