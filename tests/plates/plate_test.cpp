#include "lessons/tour.h"
#include "plates/film.h"
#include "scene/slides.h"
#include "support/random_camera.h"
#include "views/lettering.h"

#include <gmock/gmock.h>

namespace viewlab::test {
namespace {

using testing::Contains;

std::vector<std::string> wordsIn(const Plate& plate) {
    std::vector<std::string> words;
    for (const PlacedFigure& placed : plate.figures) {
        std::ranges::transform(placed.figure.shot.diagram.labels, std::back_inserter(words), &Label::text);
    }
    return words;
}

Plate plateFor(const Document& document, const PlateSetup& setup) {
    const Frame frame = plateFrame(document, setup);
    return plateOf(frame, fitFraming(frame, setup.fit), setup);
}

/// Across all the plate's panes.
testing::AssertionResult labelsAreApart(const Plate& plate) {
    std::vector<std::pair<derive::Area, std::string>> boxes;
    for (const auto& [figure, corner] : plate.figures) {
        for (const Label& label : figure.shot.diagram.labels) {
            const dvec2 low = dvec2(corner) + label.corner;
            const dvec2 high = low + measureText(label.text, figure.shot.diagram.labelEmPixels);
            for (const auto& [box, text] : boxes) {
                if (glm::all(glm::lessThan(low, box.max)) && glm::all(glm::lessThan(box.min, high))) {
                    return testing::AssertionFailure() << label.text << " lies on " << text;
                }
            }
            boxes.emplace_back(derive::Area{low, high}, label.text);
        }
    }
    return testing::AssertionSuccess();
}

TEST(Plates, NoLabelLiesOnAnotherInAnyPane) {
    Dice dice(15);
    std::size_t labels = 0;
    for (int i = 0; i < 40; ++i) {
        Document document = cubeDocument();
        document.camera = dice.coin() ? randomCamera(dice) : Camera{randomPlacement(dice)};
        document.layout = dice.oneOf(choicesOf(Layout{})).value;
        document.observer.stage = dice.coin() ? 1.0 : dice.between(0.0, 5.0);
        document.traced = TracedPoint{dice.point(1.0), 0};
        document.display.vanishingPoints = dice.coin();
        document.why.figure = dice.oneOf(choicesOf(WhyFigure{})).value;
        for (const auto& kind : choicesOf(PlateKind{})) {
            const PlateSetup setup{kind.value,
                                   {{dice.whole(200, 1400), dice.whole(150, 800)}},
                                   dice.between(1.0, 2.0),
                                   true,
                                   dice.coin() ? Fit::Volume : Fit::Objects};
            const Plate plate = plateFor(document, setup);
            ASSERT_TRUE(labelsAreApart(plate)) << i << ' ' << kind.key;
            labels += wordsIn(plate).size();
        }
    }
    EXPECT_GT(labels, 2000U); // dropping them all would keep them apart too
}

TEST(Plates, TheLeastImportantLabelGoesFirst) {
    const auto survivor = [](Rank first, Rank second) {
        Diagram diagram{.labels = {{.text = "first one", .rank = first}, {.text = "second", .rank = second}}};
        placeLabels(diagram, {64, 22}); // room for either, and not for both
        return diagram.labels.size() == 1 ? diagram.labels.front().text : "";
    };
    EXPECT_EQ(survivor(Rank::Subject, Rank::Guide), "first one");
    EXPECT_EQ(survivor(Rank::Guide, Rank::Camera), "second");
}

TEST(Plates, LabelsAndGuidesCanBeLeftOut) {
    PlateSetup setup{PlateKind::Observer, {kDefaultPictureSize}};
    EXPECT_THAT(wordsIn(plateFor(cubeDocument(), setup)),
                testing::IsSupersetOf({"near 2", "far 11", "FOV 45°", "up", "x′"}));
    setup.look.guides = false;
    EXPECT_THAT(wordsIn(plateFor(cubeDocument(), setup)), testing::UnorderedElementsAre("near 2", "far 11"));
    setup.labels = false;
    EXPECT_THAT(wordsIn(plateFor(cubeDocument(), setup)), testing::IsEmpty());
}

TEST(Plates, ThePairShowsBothLensesAtOneSize) {
    const Plate plate = plateFor(cubeDocument(), {PlateKind::Pair, {{1001, 400}}});
    ASSERT_EQ(plate.figures.size(), 3U);
    const Shot& left = plate.figures[1].figure.shot;
    const Shot& right = plate.figures[2].figure.shot;
    EXPECT_EQ(left.look.size, right.look.size);
    EXPECT_EQ(left.clipFromView[2][3], -1.0);
    EXPECT_EQ(right.clipFromView[2][3], 0.0);
    EXPECT_NEAR(left.clipFromView[1][1] / 6.0, right.clipFromView[1][1], 1e-12); // at the target, 6 away
    EXPECT_THAT(wordsIn(plate), testing::IsSupersetOf({"Perspective", "Orthographic"}));
}

TEST(Film, ASweepTakesEvenStepsAndTheObserverStandsStill) {
    Film fov(cubeDocument(), {Animated::Fov, 30.0, 90.0, 3}, {PlateKind::Camera, {{200, 100}}});
    EXPECT_NEAR(fov.plate(1).figures[0].figure.shot.clipFromView[1][1], std::sqrt(3.0), 1e-12); // 1 / tan 30°
    EXPECT_NEAR(fov.plate(2).figures[0].figure.shot.clipFromView[1][1], 1.0, 1e-12);
    Film turn(cubeDocument(), {Animated::Theta, 0.0, 180.0, 3}, {PlateKind::Observer, {{200, 100}}});
    EXPECT_EQ(turn.plate(0).figures[0].figure.shot.viewFromWorld,
              turn.plate(2).figures[0].figure.shot.viewFromWorld);
}

TEST(Film, SlidesHaveOneSizeTheirCaptionsAndTimeToReadThem) {
    Document document = cubeDocument();
    document.bookmarks = {{"a", {}, Slide{"One", Layout::Single}},
                          {"b", {}, Slide{"<Two> & more", Layout::Quad}},
                          {"c", {.picture = PixelSize{50, 90}}}};
    Film film(document, {.what = Animated::Slides, .frames = 9}, {PlateKind::Panes, {{640, 360}}});
    for (int frame = 0; frame < 9; ++frame) {
        EXPECT_EQ(film.plate(frame).size(), (PixelSize{640, 360}));
        EXPECT_EQ(film.seconds(frame) >= 1.0, frame % 4 == 0);
    }
    EXPECT_THAT(wordsIn(film.plate(0)), Contains("One"));
    EXPECT_THAT(wordsIn(film.plate(4)), testing::IsSupersetOf({"<Two> & more", "Top"}));
}

TEST(Tour, ItsCaptionsAreTrue) {
    Document document = tourDocument();
    std::map<std::string, Trace> traces;
    for (const Bookmark& bookmark : document.bookmarks) {
        showBookmark(document, bookmark);
        if (const Frame frame = makeFrame(document, {470, 580}); frame.trace) {
            traces.emplace(bookmark.name, *frame.trace);
            EXPECT_EQ(frame.trace->clippedBy, bookmark.name == "Near and far" ? std::vector{ClipPlane::Near}
                                                                              : std::vector<ClipPlane>{})
                << bookmark.name;
        }
    }
    EXPECT_EQ(traces.at("Object space").object, dvec4(1.0));
    EXPECT_EQ(traces.at("The camera moves").world, traces.at("World space").world);
    EXPECT_NE(traces.at("The camera moves").window, traces.at("World space").window);
    EXPECT_NEAR(traces.at("Clip space").clip.w, -traces.at("Clip space").eye.z, 1e-12);
}

} // namespace
} // namespace viewlab::test
