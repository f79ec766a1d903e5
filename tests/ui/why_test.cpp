#include "io/scene_file/scene_file.h"
#include "ui/driver.h"

namespace viewlab::test {
namespace {

class WhyTab : public UiTest {
protected:
    Why& why() { return document().why; }
    void clickCell(const std::string& matrix, int row, int column) {
        click("Matrices tab");
        click(at(matrix + " cells", {(column + 0.5) / 4.0, (row + 0.5) / 4.0}));
    }
    bool labels(PaneKind pane, const std::string& start) {
        return std::ranges::any_of(shell.panes().at(pane).shot().diagram.labels,
                                   [&](const Label& label) { return label.text.starts_with(start); });
    }
};

TEST_F(WhyTab, ItsFigureTakesTheObserversPlaceAndChangesNoMatrix) {
    const dmat4 before = desk().pipeline().clipFromEye;
    const double observerWidth = kit().landmarks["Observer"].size().x;
    click("Why tab");
    EXPECT_FALSE(shows("Observer"));
    EXPECT_GT(kit().landmarks["Why figure"].size().x, 1.25 * observerWidth);
    EXPECT_EQ(desk().pipeline().clipFromEye, before);
    press(Key::Right);
    EXPECT_FALSE(bench.canUndo());
    click("Quad");
    EXPECT_TRUE(shows("Front") && !shows("Why figure"));
}

TEST_F(WhyTab, TheArrowsWalkThroughEveryStepOfEveryFigure) {
    click("Why tab");
    for (const auto& figure : choicesOf(WhyFigure{})) {
        const std::size_t steps = desk().derivation().steps.size();
        for (std::size_t step = 0; step < steps; ++step, press(Key::Right)) {
            ASSERT_EQ(std::pair(why().figure, why().step), std::pair(figure.value, step));
        }
    }
    EXPECT_EQ(document().observer, Observer{});
    click("Clipping");
    press(Key::Left);
    EXPECT_TRUE(says("viewport matrix scales and shifts NDC depth"));
}

TEST_F(WhyTab, OnAPhoneEveryTabFitsAndButtonsGoFromStepToStep) {
    resize({390, 720});
    EXPECT_LE(kit().landmarks["Lesson tab"].max.x, 390.0);
    click("Why tab");
    choose("Figure", "Depth curve");
    click("→");
    EXPECT_TRUE(says("2 of 5: Two conditions"));
}

TEST_F(WhyTab, ACellLeadsToItsStep) {
    click("Trace tab");
    clickCell("PM", 2, 3);
    EXPECT_TRUE(says("leaves β alone"));
    clickCell("PM", 0, 0);
    EXPECT_EQ(std::tuple(why().figure, why().axis, why().step), std::tuple(WhyFigure::Side, Axis::X, 2U));
    clickCell("VM", 1, 1);
    EXPECT_TRUE(says("A second cross product"));
}

TEST_F(WhyTab, ADragEditsTheDocumentAsOneUndoStep) {
    click("Why tab");
    click("Depth curve");
    drag(at("Grip near"), {60.0, 0.0});
    EXPECT_NEAR(document().camera.lens.zNear, 3.2, 0.1);
    press('Z', kControl);
    EXPECT_EQ(document().camera.lens.zNear, 2.0);
    EXPECT_EQ(why().figure, WhyFigure::DepthCurve);
}

TEST_F(WhyTab, AStepStaysWhileCutsComeBeforeIt) {
    click("Why tab");
    click("Clipping");
    click("4  Why not divide first?");
    click("Walk past a corner");
    EXPECT_GT(why().step, 3U);
    EXPECT_TRUE(says("has a negative w"));
}

TEST_F(WhyTab, FragmentsOfALargeSceneCatchUpWhenTheDragEnds) {
    drawing = false;
    document().objects.assign(160, shapeObject(Shape::Sphere));
    document().why.figure = WhyFigure::Raster;
    click("Why tab");
    const auto area = [](const derive::Derivation& d) { return d.steps[0].lines[1].values[0]; };
    const double before = area(desk().derivation());
    drag(at("Camera view"), {60.0, 0.0});
    wait(0.5);
    EXPECT_NE(area(desk().derivation()), before);
    EXPECT_EQ(area(desk().derivation()), area(derive::derivationOf(derive::withSubject(desk().frame))));
}

TEST_F(WhyTab, ASavedSceneOpensAtItsStep) {
    click("Why tab");
    click("Fragments");
    press(Key::Right);
    const Document saved = parseScene(sceneText(document(), "a"), "a", {}).document;
    click("Single");
    bench.replace(saved);
    press(Key::Escape);
    EXPECT_TRUE(shows("Why figure") && says("splits the triangle into three"));
}

TEST_F(WhyTab, ANotationRenamesPanelsFiguresAndFormulasAndOutlastsItsScene) {
    click("View menu");
    click("Notation menu");
    click("Notation: obs-vrp");
    click("Why tab");
    EXPECT_TRUE(says(" zn ") && says("VRP"));
    EXPECT_TRUE(labels(PaneKind::Why, "OBS"));
    fillIn("Near", "3");
    EXPECT_EQ(document().camera.lens.zNear, 3.0);
    click("Lessons menu");
    click("Lessons: z-buffer");
    click("Figure");
    EXPECT_TRUE(says(" zn "));
    EXPECT_TRUE(says("gets 3 fragments"));
    click("View menu");
    click("Notation menu");
    click("Notation: vp-gamma");
    click("Lesson tab");
    for (const char* button : {"Show solution", "Start over"}) {
        click(button);
        EXPECT_EQ(desk().frame.notation.name, "Vp and γ") << button;
    }
}

TEST_F(WhyTab, TheStageLightsItsMatrixItsFactorAndItsColumn) {
    const auto lit = [&](double stage) {
        document().observer.stage = stage;
        hover({5.0 + stage, 700.0});
        std::string names;
        for (const auto& [name, rect] : kit().landmarks) {
            names += name.starts_with("Lit ") ? name.substr(4) : "";
        }
        return names;
    };
    EXPECT_EQ(lit(2.0), "VM");
    EXPECT_EQ(lit(2.5), "PM");
    EXPECT_EQ(lit(5.0), "Viewport");
    click("Factors");
    EXPECT_EQ(lit(2.5), "Scale");
    EXPECT_EQ(lit(3.0), "Perspective");
    document().traced = TracedPoint{};
    click("Trace tab");
    EXPECT_EQ(lit(4.0), "NDC");
}

TEST_F(WhyTab, TheObserverShowsTheAnglesOnlyWhileTheyMatter) {
    EXPECT_TRUE(labels(PaneKind::Observer, "FOV 45°") && labels(PaneKind::Observer, "up"));
    EXPECT_FALSE(labels(PaneKind::Observer, "φ"));
    hover(at("φ slider"));
    EXPECT_TRUE(labels(PaneKind::Observer, "φ"));
    drag(at("Camera view"), {20.0, 0.0});
    EXPECT_TRUE(labels(PaneKind::Observer, "θ 22°"));
    fillIn("FOV", "50");
    EXPECT_FALSE(labels(PaneKind::Observer, "θ"));
    choose("Lens kind", "Identity");
    EXPECT_TRUE(says("looks along +z"));
    EXPECT_TRUE(labels(PaneKind::Observer, "looks this way"));
}

TEST_F(WhyTab, DigitsTurnTheObserverWhileThePointerIsOverIt) {
    const Camera camera = document().camera;
    hover(at("Observer", {0.1, 0.9}));
    // The front of a z-up world faces −y.
    for (const auto& [key, right, up] : {std::tuple('1', dvec3(1, 0, 0), dvec3(0, 0, 1)),
                                         {'3', dvec3(0, 1, 0), dvec3(0, 0, 1)},
                                         {'7', dvec3(1, 0, 0), dvec3(0, 1, 0)}}) {
        press(key);
        const dmat3& turn = shell.panes().at(PaneKind::Observer).shot().lightFromWorld;
        EXPECT_NEAR((turn * right).x, 1.0, 1e-9) << key;
        EXPECT_NEAR((turn * up).y, 1.0, 1e-9) << key;
    }
    EXPECT_EQ(document().camera, camera);
    hover(at("Camera view"));
    press('7');
    EXPECT_EQ(spherical().polarDeg, 0.0);
}

} // namespace
} // namespace viewlab::test
