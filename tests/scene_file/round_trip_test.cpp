#include "base/error.h"
#include "base/limits.h"
#include "io/scene_file/scene_file.h"
#include "scene_file/loaders.h"
#include "support/dice.h"
#include "support/model_of.h"
#include "support/scratch_folder.h"

#include <gmock/gmock.h>

namespace viewlab::test {
namespace {

using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

/// Documents with every field drawn at random.
class DocumentDice : public Dice {
public:
    using Dice::Dice;

    Document document() {
        Document d;
        for (int i = whole(0, 4); i > 0; --i) {
            d.objects.push_back(object());
        }
        d.camera = camera();
        d.display = {pick<DrawMode>(),
                     coin(),
                     coin(),
                     between(0.5, 16.0),
                     between(1.0, 32.0),
                     pick<ColorSource>(),
                     pick<Shading>(),
                     pick<Checker>(),
                     pick<DepthFormat>(),
                     pick<DepthPicture>(),
                     coin(),
                     coin(),
                     coin()};
        d.layout = pick<Layout>();
        d.observer = {spherical(), coin() ? between(0.0, 5.0) : whole(0, 5)};
        d.comparison = {lens(), coin(), maybe(number()), maybe(pick<DepthFormat>()), maybe(coin())};
        for (int i = whole(0, 2); i > 0; --i) {
            d.bookmarks.push_back(
                {name(), camera(),
                 maybe(Slide{name(),
                             pick<Layout>(),
                             {spherical(), between(0.0, 5.0)},
                             pick<DrawMode>(),
                             maybe(TracedPoint{point(1e20)}),
                             {coin(), pick<WhyFigure>(), static_cast<std::size_t>(whole(0, 3))}})});
        }
        d.traced = maybe(TracedPoint{point(1e20)});
        if (d.traced && !d.objects.empty() && coin()) {
            d.traced->object = whole(0, static_cast<int>(d.objects.size()) - 1);
            d.traced->vertex = maybe<VertexIndex>(whole(0, 2));
            d.traced->triangle = maybe<std::size_t>(0);
        }
        return d;
    }

private:
    template <class Enum>
    Enum pick() {
        return oneOf(choicesOf(Enum{})).value;
    }

    template <class Value>
    std::optional<Value> maybe(Value value) {
        return coin() ? std::optional(value) : std::nullopt;
    }

    /// In range or out of it, as broken camera code gives them.
    double number() {
        return oneOf(std::array{between(0.0, 1.0), between(-5000.0, 5000.0), spread(1e-300, 1e300), 0.0, 1.0,
                                45.0, between(1.0, 170.0), kInfinity, -kInfinity, 5e-324, 1e15,
                                9007199254740994.0});
    }
    dvec3 vector() { return {number(), number(), number()}; }
    dmat4 matrix() {
        return {dvec4(vector(), number()), dvec4(vector(), number()), dvec4(vector(), number()),
                dvec4(vector(), number())};
    }
    Spherical spherical() { return {vector(), number(), number(), number(), number()}; }

    std::string name() {
        std::string text =
            oneOf(std::array{"", "Cube", R"(a "b" \ /* c */ %41 {})", "φ 雪 🦋", "\t\r\n\x7F", "inf"});
        for (int i = coin() ? whole(1, 6) : 0; i > 0; --i) {
            text += static_cast<char>(whole(0, 255));
        }
        return text;
    }

    glm::vec3 color() {
        return coin() ? glm::vec3(rgb(whole(0, 0xffffff))) : glm::vec3(glm::abs(point(1.0)));
    }

    Object object() {
        const char* path =
            oneOf(std::array{"/course/week 1/a.obj", "/course/week 1/m/caf\xE9 100%.obj", "/b.obj",
                             "/course/雪/back\\slash.obj", "/course/week 1/missing.obj"});
        const bool missing = std::string_view(path).ends_with("missing.obj");
        Object o = coin() ? shapeObject(pick<Shape>())
                          : modelObject(path, missing ? nullptr : test::modelOf(shapeMesh(Shape::Cone)));
        o.name = name();
        o.transform = {point(1e9), point(720.0), point(3.0)};
        o.visible = coin();
        o.color = maybe(color());
        if (coin()) {
            o.faceColors[whole(0, 5)] = color();
        }
        o.mode = maybe(pick<DrawMode>());
        return o;
    }

    Lens lens() {
        return {pick<LensKind>(),
                number(),
                number(),
                number(),
                maybe(number()),
                maybe(LensWindow{number(), number(), number(), number()}),
                maybe(number()),
                coin() ? ObliqueShear{} : ObliqueShear{number(), number()},
                coin() ? Intrinsics{} : Intrinsics{number(), number(), number(), number()},
                coin() ? dmat4(1.0) : matrix()};
    }

    Camera camera() {
        using Form = decltype(Placement::form);
        const std::array<Form, 3> forms{spherical(), LookAt{vector(), vector(), vector()},
                                        ViewMatrix{matrix(), number()}};
        return {{oneOf(forms), pick<UpAxis>()},
                lens(),
                coin(),
                {pick<Api>(), coin()},
                maybe(pick<Api>()),
                maybe(PixelSize{whole(1, 16384), whole(1, 16384)}),
                maybe(Viewport{number(), number(), number(), number()}),
                {number(), number()}};
    }
};

TEST(SceneRoundTrip, AnyDocumentComesBackEqual) {
    DocumentDice dice(4);
    const Path file = "/course/week 1/scene.viewlab";
    for (int i = 0; i < 200; ++i) {
        const Document document = dice.document();
        const std::string text = sceneText(document, file);
        const LoadedScene loaded = parseScene(text, file, coneUnlessMissing);
        ASSERT_TRUE(loaded.document == document) << text << sceneText(loaded.document, file);
        for (const std::string& warning : loaded.warnings) {
            ASSERT_THAT(warning, HasSubstr("missing.obj"));
        }
    }
}

TEST(SceneRoundTrip, AMatrixOfNotANumberLoadsAgain) {
    Document document = cubeDocument();
    document.camera.lens.custom[2][1] = std::nan("");
    const Document loaded = parse(sceneText(document, "a.viewlab")).document;
    EXPECT_TRUE(std::isnan(loaded.camera.lens.custom[2][1]));
    EXPECT_EQ(loaded.camera.lens.custom[1][2], 0.0);
}

TEST(SceneRoundTrip, TheTextIsEasyToRead) {
    Document document = cubeDocument();
    document.objects[0].transform.translate = {0.1, -0.0, 3.0};
    document.objects[0].color = glm::vec3(0.8F, 0.1F, 0.0F);
    document.camera.lens.zFar = kInfinity;
    const std::string text = sceneText(document, "a.viewlab");
    EXPECT_THAT(text, testing::StartsWith("{\n  \"format\": \"viewlab-scene\",\n  \"version\": 1,\n"));
    EXPECT_THAT(text, HasSubstr("\n      \"translate\": [0.1, 0, 3],\n"));
    EXPECT_THAT(text, HasSubstr(R"("color": [0.8, 0.1, 0])"));
    EXPECT_THAT(text, HasSubstr(R"("lens": {"kind": "perspective", "fov": 45, "near": 2, "far": "inf"})"));
    EXPECT_THAT(text, Not(HasSubstr("unchecked")));
}

TEST(SceneRoundTrip, AMovedFolderStillFindsItsModels) {
    const ScratchFolder folder;
    const Path model = folder.write("here/models/a b.obj", "");
    saveScene(modelDocument({modelObject(model, test::modelOf(shapeMesh(Shape::Cone)))}, {640, 480}),
              folder / "here/s.viewlab");
    EXPECT_THAT(readFile(folder / "here/s.viewlab", 9999), HasSubstr(R"("model": "models/a b.obj")"));
    std::filesystem::rename(folder / "here", folder / "there");
    const LoadedScene loaded = readScene(folder / "there/s.viewlab", coneUnlessMissing);
    EXPECT_EQ(std::get<ModelFile>(loaded.document.objects[0].source).path, folder / "there/models/a b.obj");
    EXPECT_THAT(loaded.warnings, IsEmpty());
}

TEST(SceneRoundTrip, ASceneThatCouldNotBeReadBackLeavesTheOldFile) {
    const ScratchFolder folder;
    const Path file = folder.write("s.viewlab", "old");
    Document document;
    document.objects.resize(limits::kSceneObjects + 1, shapeObject(Shape::Cube));
    EXPECT_THROW(saveScene(document, file), InputError);
    EXPECT_EQ(readFile(file, 99), "old");
}

TEST(SceneRoundTrip, AModelOnADriveThatIsNotHereIsLookedForBesideTheScene) {
    const ScratchFolder folder;
    const Path scene =
        folder.write("s.viewlab", R"({"version": 1, "objects": [{"model": "Q:\\work\\a.obj"}]})");
    const Path model = folder.write("a.obj", "");
    const LoadedScene loaded = readScene(scene, coneUnlessMissing);
    EXPECT_EQ(std::get<ModelFile>(loaded.document.objects.at(0).source).path, model);
    EXPECT_THAT(loaded.warnings, testing::ElementsAre(HasSubstr("beside the scene")));
}

TEST(SceneRoundTrip, APathToADriveThatIsNotHereSurvivesSaving) {
    const ScratchFolder folder;
    const Path scene =
        folder.write("s.viewlab", R"({"version": 1, "objects": [{"model": "Q:/work/missing.obj"}]})");
    EXPECT_THAT(sceneText(readScene(scene, coneUnlessMissing).document, scene),
                HasSubstr(R"("model": "Q:/work/missing.obj")"));
}

} // namespace
} // namespace viewlab::test
