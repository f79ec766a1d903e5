#include "lessons/answers.h"
#include "lessons/face_picture.h"

#include <algorithm>

namespace viewlab::test {
namespace {

/// Two attempts at one step, each written as changes to the step's start.
struct Attempts {
    const char* lesson;
    std::size_t step;
    const char* otherAnswer;
    const char* nearMiss;
    const char* complaint;
};

// clang-format off
const std::vector<Attempts> kAttempts{
    {"hierarchy", 1,
     R"({"objects": {"Moon": {"parent": "Planet", "translate": [5, 0, 0], "scale": 0.6, "order": "STR"}}})",
     R"({"objects": {"Moon": {"parent": "Sun"}}})", "Moon would not move with Planet: its parent is Sun"},
    {"hierarchy", 2,
     R"({"objects": {"Planet": {"order": "RST", "translate": [8, 0, 0], "rotate": [0, 0, -270]}}})",
     R"({"objects": {"Planet": {"translate": [0, 4, 0], "rotate": [0, 0, 90]}}})", "in T · R · S, R acts before T"},
    {"hierarchy", 3,
     R"({"objects": {"Moon": {"order": "RTS", "translate": [4, 0, 0], "rotate": [0, 0, -90]}}})",
     R"({"objects": {"Moon": {"translate": [2, 4, 0]}}})", "The middle of Moon is at (-2, 5, 0)"},
    {"hierarchy", 4,
     R"({"objects": {"Planet": {"rotate": [0, 0, -180]}}, "rides_on": "Planet", "camera": {"orbit": {"theta": 2}}})",
     R"({"objects": {"Planet": {"rotate": [0, 0, 180]}}, "rides_on": "Moon"})", "The camera rides on Moon"},
    {"orbit", 1,
     R"({"camera": {"look_at": {"eye": [-5, 4.6, -4.2], "target": [0, 0, 0], "up": [0, 0, 1]}}})",
     R"({"camera": {"orbit": {"distance": 8, "phi": 120, "theta": 123}}})", "θ is 123° and must be larger"},
    {"orbit", 2,
     R"({"camera": {"orbit": {"distance": 5, "phi": 53, "theta": 270}}})",
     R"({"camera": {"orbit": {"distance": 5, "phi": 36.87, "theta": -90}}})", "The eye is at (0, -3, 4), which is 1.4 from"},
    {"look-at", 1,
     R"({"camera": {"look_at": {"target": [4, 0, -10], "up": [5, 5, 0]}}})",
     R"({"camera": {"look_at": {"target": [2, 1, 0], "up": [0.7, 1, 0]}}})", "anticlockwise"},
    {"look-at", 2,
     R"({"camera": {"look_at": {"up": [1, 1, 0]}}})",
     R"({"camera": {"look_at": {"up": [1, 0, 0.3]}}})", "turn 17° clockwise"},
    {"snowman", 1,
     R"({"camera": {"look_at": {"eye": [30, 15, 0], "target": [0, 15, 0]}, "lens": {"fov": 59, "aspect": null, "far": 100}}})",
     R"({"camera": {"orbit": {"distance": 60, "target": [0, 15, 0]}, "lens": {"fov": 28, "aspect": 1, "far": 75}}})", "px past the top edge"},
    {"snowman", 2,
     R"({"camera": {"lens": {"window": {"left": -16, "right": 16, "bottom": -9, "top": 23}, "near": -5, "far": 99}}})",
     R"({"camera": {"orbit": {"target": [0, 15, 0]}, "lens": {"window": {"left": -10, "right": 10, "bottom": -15, "top": 15}, "far": 55}}})", "1.5 times too wide"},
    {"two-faces", 1,
     R"({"camera": {"look_at": {"eye": [7, 0.2, 4], "target": [1, 1, 1]}}})",
     R"({"camera": {"orbit": {"phi": 79, "theta": 45}}})", "still shows blue"},
    {"two-faces", 2,
     R"({"camera": {"orbit": {"phi": 90, "theta": 20, "roll": 90}, "lens": {"kind": "orthographic"}}})",
     R"({"camera": {"orbit": {"phi": 89}, "lens": {"kind": "orthographic"}}})", "still shows blue"},
    {"no-camera", 2,
     R"({"objects": {"Triangle": {"scale": [0.95, 1.6, 1], "translate": [0, -0.8, 0.5]}}})",
     R"({"objects": {"Triangle": {"scale": [1.1, 0.5, 1]}}})", "px past the left edge"},
    {"near-far", 1,
     R"({"camera": {"lens": {"near": 5.9, "far": "inf"}}})",
     R"({"camera": {"lens": {"near": 5}}})", "removes 20.3% of the depth of the cube (distances 4.317 to 7.683)"},
    {"near-far", 2,
     R"({"camera": {"lens": {"near": 5, "far": 7.2}}})",
     R"({"camera": {"lens": {"far": 7.4}}})", "shows the inside of Cube"},
    {"ortho-volume", 1,
     R"({"camera": {"lens": {"kind": "orthographic", "window": {"left": 4, "right": 6, "bottom": 2, "top": 4}, "near": 7, "far": 5}}})",
     R"({"camera": {"lens": {"matrix": [[1, 0, 0, -5], [0, 1, 0, -3], [0, 0, 1, -6], [0, 0, 0, 1]]}}})", "lands at (0, 0, -12)"},
    {"ortho-volume", 2,
     R"({"camera": {"lens": {"matrix": [[1, 0, 0, -5], [0, 2, 0, -6], [0, 0, -2, -12], [0, 0, 0, 4]]}}})",
     R"({"camera": {"lens": {"matrix": [[0.25, 0, 0, -1.25], [0, 0.5, 0, -1.5], [0, 0, 0.5, 3], [0, 0, 0, 1]]}}})", "lands at (-1, -1, 1) in NDC; it must land at (-1, -1, -1)"},
    {"oblique", 1,
     R"({"camera": {"lens": {"kind": "custom", "matrix": [[0.3, 0, -0.212, -1.27], [0, 0.4, -0.283, -1.7], [0, 0, -0.1, 0], [0, 0, 0, 1]]}}})",
     R"({"camera": {"lens": {"kind": "oblique", "oblique": {"ratio": 0.9}}}})", "a ratio of 0.9;"},
    {"oblique", 2,
     R"({"camera": {"lens": {"fov": 60, "oblique": {"angle": -30, "ratio": -0.5}}}})",
     R"({"camera": {"lens": {"oblique": {"angle": 135, "ratio": 0.5}}}})", "is 135°; it must be 150°"},
    {"off-axis", 1,
     R"({"camera": {"look_at": {"target": [0, 2, 0]}, "lens": {"kind": "intrinsics", "intrinsics": {"fx": 560, "fy": 560, "cx": 300, "cy": 480}}}})",
     R"({"camera": {"look_at": {"target": [0, 2, 0]}, "lens": {"fov": 78}}})", "The height of the tower is 59.5%"},
    {"homogeneous-w", 1,
     R"({"camera": {"lens": {"matrix": [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0.1, 1.97]]}}})",
     R"({"camera": {"lens": {"matrix": [[0.5, 0, 0, 0], [0, 0.5, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]]}}})", "Row 1, column 1 of PM is 0.5; it must be 1"},
    {"homogeneous-w", 2,
     R"({"camera": {"lens": {"matrix": [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, -1.02, 0]]}}})",
     R"({"camera": {"lens": {"matrix": [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, -1, 1]]}}})", "of the squares is drawn"},
    {"homogeneous-w", 3,
     R"({"camera": {"lens": {"matrix": [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 0, -1], [0, 0, -1, 0]]}}})",
     R"({"camera": {"lens": {"matrix": [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 0, 1], [0, 0, -1, 0]]}}})", "Depth runs the wrong way"},
    {"zoom", 1,
     R"({"camera": {"orbit": {"distance": 4, "phi": 50, "theta": 70}}})",
     R"({"camera": {"orbit": {"distance": 4.8}}})", "The height of the ball is 51."},
    {"zoom", 2,
     R"({"camera": {"lens": {"kind": "frustum", "window": {"left": -0.2, "right": 0.16, "bottom": -0.135, "top": 0.135}}}})",
     R"({"camera": {"orbit": {"distance": 11}, "lens": {"fov": 17.3}}})", "The eye must stay at"},
    {"zoom", 3,
     R"({"camera": {"lens": {"window": null, "fov": 16}}})",
     R"({"camera": {"lens": {"window": {"bottom": -1.65, "top": 1.65}}}})", "2.73 times too tall"},
    {"viewport", 1,
     R"({"camera": {"lens": {"window": {"left": -2.2, "right": 2.2, "bottom": -1.1, "top": 1.1}}}})",
     R"({"camera": {"lens": {"window": {"bottom": -0.75, "top": 0.75}}}})", "67 px past the bottom edge, 67 px past the top edge"},
    {"viewport", 2,
     R"({"camera": {"viewport": [250, 50, 300, 300]}})",
     R"({"camera": {"viewport": [0, 0, 400, 400]}})", "The middle of the ball is 200 px too far left"},
    {"z-fighting", 1,
     R"({"display": {"depth_test": true, "depth_format": "32f"}, "camera": {"reversed_z": true}})",
     R"({"camera": {"lens": {"far": 50}}})", "The far plane cuts the scene"},
    {"z-fighting", 2,
     R"({"camera": {"lens": {"near": 0.15, "far": "inf"}}})",
     R"({"camera": {"lens": {"near": 0.1}}})", "resolves only gaps of 0.007"},
    {"arrangement", 1,
     R"({"objects": {"House": {"translate": [0.1, 0, 1], "scale": [1, 2, 1], "rotate": [0, 0, 90]}, "Roof": {"translate": [3, 0, 5.1]}, "Log": {"rotate": [0, -90, 0]}}})",
     R"({"objects": {"House": {"translate": [0, 0, 1], "scale": [2, 1, 1]}, "Roof": {"translate": [3, 0, 5], "rotate": [180, 0, 0]}, "Log": {"rotate": [0, 90, 0]}}})", "the roof are right, but it is turned the wrong way"},
    {"arrangement", 2,
     R"({"display": {"mode": "wireframe"}, "objects": {"House": {"mode": "filled-edges"}, "Tower": {"mode": "filled-edges"}, "Log": {"mode": "filled-edges"}}})",
     R"({"display": {"mode": "filled-edges"}})", "Roof is drawn as “Faces with edges”"},
    {"similar-triangles", 1,
     R"({"objects": {"Tall": {"translate": [1, 0, -8.1]}}})",
     R"({"objects": {"Tall": {"translate": [1, 0, -7]}}})", "The height of the blue post is 28.6%"},
    {"similar-triangles", 2,
     R"({"camera": {"lens": {"kind": "frustum", "window": {"left": -0.5, "right": 0.5, "bottom": -0.5, "top": 0.5}}}})",
     R"({"camera": {"lens": {"fov": 45}}})", "The height of the red post is 60.4%"},
    {"depth-curve", 1,
     R"({"camera": {"lens": {"near": 2.42}}})",
     R"({"camera": {"lens": {"near": 3, "far": 6}}})", "Far must stay at 12"},
    {"depth-curve", 2,
     R"({"camera": {"lens": {"kind": "perspective", "fov": 53.1301, "near": 2, "far": 6}}})",
     R"({"camera": {"lens": {"matrix": [[2, 0, 0, 0], [0, 2, 0, 0], [0, 0, 2, 6], [0, 0, -1, 0]]}}})", "lands at (0, 0, 1)"},
    {"z-buffer", 1,
     R"({"camera": {"depth_range": [0.2, 0.7]}})",
     R"({"display": {"depth_test": false}})", "the green square"},
    {"z-buffer", 2,
     R"({"objects": {"Green": {"translate": [0.5, 0.3, -4.85]}}})",
     R"({"objects": {"Green": {"translate": [0.5, 0.3, -5.1]}}})", "the green square"},
};
// clang-format on

class BuiltInLesson : public testing::TestWithParam<int> {
protected:
    const Lesson& lesson = builtInLessons().at(GetParam());
};

TEST_P(BuiltInLesson, EachStartFailsAndEachSolutionPasses) {
    EXPECT_THAT(lessonFlaws(lesson), testing::IsEmpty());
    for (std::size_t i = 1; i < lesson.steps.size(); ++i) {
        EXPECT_FALSE(judgeScene(lesson.steps[i], lesson.steps[0].start).passed()) << "step " << i + 1;
    }
}

TEST_P(BuiltInLesson, AnotherAnswerPassesAndANearMissIsExplained) {
    for (std::size_t i = 0; i < lesson.steps.size(); ++i) {
        const LessonStep& step = lesson.steps[i];
        SCOPED_TRACE(lesson.id + ", step " + std::to_string(i + 1));
        EXPECT_FALSE(step.hint.empty() || step.why.empty());
        if (!step.choices.empty()) {
            continue;
        }
        const auto attempts = std::ranges::find_if(
            kAttempts, [&](const Attempts& a) { return a.lesson == lesson.id && a.step == i + 1; });
        ASSERT_TRUE(attempts != kAttempts.end());
        EXPECT_THAT(judgeScene(step, edited(step.start, attempts->otherAnswer)), passes());
        EXPECT_THAT(judgeScene(step, edited(step.start, attempts->nearMiss)), failsWith(attempts->complaint));
    }
}

INSTANTIATE_TEST_SUITE_P(All, BuiltInLesson, testing::Range(0, static_cast<int>(builtInLessons().size())));

TEST(BuiltInLessons, AreFoundByIdOrNumber) {
    ASSERT_GE(builtInLessons().size(), 14U);
    EXPECT_EQ(findBuiltInLesson("snowman"), &builtInLessons()[2]);
    EXPECT_EQ(findBuiltInLesson("03"), &builtInLessons()[2]);
    EXPECT_EQ(findBuiltInLesson("0"), nullptr);
    EXPECT_EQ(findBuiltInLesson("snow"), nullptr);
}

TEST(BuiltInLessons, OnlyThePentagonIsTheRightPrediction) {
    const LessonStep& step = findBuiltInLesson("no-camera")->steps[0];
    // The four pictures, by their areas: 600×150/2, 600×300/2, the pentagon, and nothing.
    const std::array areas{45000, 90000, 135000, 0};
    ASSERT_EQ(step.choices.size(), areas.size());
    for (std::size_t i = 0; i < areas.size(); ++i) {
        const FacePicture picture = drawFaces(makeFrame(step.choices[i].scene, {}));
        EXPECT_NEAR(static_cast<double>(std::ranges::count(picture.samples, 0, &FaceSample::object)),
                    areas[i], 300);
        EXPECT_EQ(judgeChoice(step, i).passed(), areas[i] == 135000);
    }
    EXPECT_THAT(judgeChoice(step, 0), failsWith("It is not A. Nothing shrinks"));
    EXPECT_FALSE(step.start.objects[0].visible) << "the camera view would give the answer away";
}

TEST(BuiltInLessons, ASavedSolutionStillPasses) {
    const LessonStep& step = findBuiltInLesson("snowman")->steps[1];
    EXPECT_THAT(judgeScene(step, parseScene(sceneText(step.solution, "a"), "a", loadCone).document),
                passes());
}

} // namespace
} // namespace viewlab::test
