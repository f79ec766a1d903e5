#include "base/limits.h"
#include "camera/trace.h"
#include "scene/frame.h"
#include "scene_file/loaders.h"
#include "support/scratch_folder.h"

#include <gmock/gmock.h>

namespace viewlab::test {
namespace {

using namespace std::string_literals;
using testing::ElementsAre;

std::string refusal(std::string_view text) {
    try {
        parse(text);
    } catch (const InputError& error) {
        return error.what();
    }
    return "accepted";
}

std::string scene(const std::string& keys) {
    return R"({"version": 1, )" + keys + "}";
}

TEST(HandWrittenScene, TheShortestOneIsTheCube) {
    EXPECT_TRUE(parse(R"({"version": 1})").document == cubeDocument());
}

TEST(HandWrittenScene, WithoutACameraTheObjectsAreFramed) {
    for (const char* source : {R"("shape": "sphere")", R"("model": "a.obj")"}) {
        const std::string objects =
            R"("objects": [{)"s + source + R"(, "translate": [90, 0, -40], "scale": 25}])";
        const Frame frame =
            makeFrame(parse(scene(objects + R"(, "camera": {"picture": [200, 900]})")).document, {});
        EXPECT_EQ(frame.worldBounds.size(), dvec3(50.0));
        for (const dvec3& corner : frame.worldBounds.corners()) {
            EXPECT_THAT(tracePoint(frame.pipeline, corner).clippedBy, testing::IsEmpty());
        }
    }
}

TEST(HandWrittenScene, APlaneLeftOutGivesWayToTheOther) {
    const Lens lens = parse(scene(R"("camera": {"lens": {"near": 500}})")).document.camera.lens;
    EXPECT_EQ(lens.zNear, 500.0);
    EXPECT_GT(lens.zFar, 500.0);
    EXPECT_LT(parse(scene(R"("camera": {"lens": {"far": 0.5}})")).document.camera.lens.zNear, 0.5);
}

TEST(HandWrittenScene, PlanesThatAreWrittenDownAreUsed) {
    const std::string model = R"("objects": [{"model": "a.obj"}], )";
    EXPECT_TRUE(parse(scene(model + R"("camera": {"lens": {"fov": 30}})")).document.camera.automaticPlanes);
    EXPECT_FALSE(parse(scene(model + R"("camera": {"lens": {"near": 3}})")).document.camera.automaticPlanes);
}

TEST(HandWrittenScene, ShortFormsAreUnderstood) {
    const Document document = parse(scene(R"(// a comment
        "objects": [{"shape": "cube", "color": "red"}], "display": {"depth_format": 16}, /* another */
        "trace": {"object": 0, "vertex": 1})"))
                                  .document;
    EXPECT_EQ(document.objects[0].color, glm::vec3(1, 0, 0));
    EXPECT_EQ(document.display.depthFormat, DepthFormat::Fixed16);
    EXPECT_EQ(document.traced.value_or(TracedPoint{}).position, dvec3(1, -1, -1));
}

TEST(HandWrittenScene, EncodingsAndLineEndsMakeNoDifference) {
    const std::u16string wide =
        u"\uFEFF{\"version\": 1,\r\n\"objects\": [{\"shape\": \"cone\", \"name\": \"φ🦋\"}]}\r\n";
    std::string little;
    std::string big;
    for (const char16_t unit : wide) {
        little += {static_cast<char>(unit & 255U), static_cast<char>(unit >> 8U)};
        big += {static_cast<char>(unit >> 8U), static_cast<char>(unit & 255U)};
    }
    const std::string narrow =
        "\xEF\xBB\xBF" + scene("\r\n\"objects\": [{\"shape\": \"cone\", \"name\": \"φ🦋\"}]") + "\r\n";
    for (const std::string& text : {little, big, narrow}) {
        EXPECT_EQ(parse(text).document.objects.at(0).name, "φ🦋");
    }
}

TEST(HandWrittenScene, AWindowsPathIsFound) {
    const ScratchFolder folder;
    const Path model = folder.write("models/a.obj", "");
    const Path file = folder.write("s.viewlab", scene(R"("objects": [{"model": "models\\a.obj"}])"));
    EXPECT_EQ(std::get<ModelFile>(readScene(file, coneUnlessMissing).document.objects[0].source).path, model);
}

TEST(HandWrittenScene, AWrongValueNamesItsLineAndKey) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"\n\"camera\": {\"lens\": {\n\"fov\": 400\n}}",
         "3: camera.lens.fov: must be from 0.001 to 179.9, not 400"},
        {R"("camera": {"lens": {"fov": "45"}})",
         R"(1: camera.lens.fov: must be a number, not the text "45")"},
        {R"("camera": {"lens": {"near": "inf"}})",
         "1: camera.lens.near: must be from -1e+15 to 1e+15, not inf"},
        {R"("camera": {"orbit": {"distance": 0}})", "1: camera.orbit.distance: must be above 0, not 0"},
        {R"("camera": {"picture": [640.5, 2]})", "1: camera.picture[0]: must be a whole number, not 640.5"},
        {R"("camera": {"picture": [{"unchecked": 1e9}, 2]})",
         "1: camera.picture[0]: must be a number, not an object"},
        {R"("camera": {"lens": {"matrix": [1, 0, 0, 1, 0]}})",
         "1: camera.lens.matrix: must be a list of 4 rows, not a list of 5"},
        {R"("camera": {"orbit": {}, "look_at": {}})",
         R"(1: camera: give only one of "orbit", "look_at" and "view_matrix")"},
        {R"("objects": [{"shape": "cube"}, {"shape": "cone", "rotate": [1, 2]}])",
         "1: objects[1].rotate: must be a list of 3 numbers, not a list of 2"},
        {R"("objects": [{"shape": "Spehre"}])",
         R"(1: objects[0].shape: "Spehre" is not known; did you mean "sphere"?)"},
        {R"("objects": [{"name": "x"}])",
         R"(1: objects[0]: an object needs either "shape" or "model", or else "mesh" or "group")"},
        {R"("objects": [{"model": ""}])",
         R"(1: objects[0].model: must be the path of a model's file, not the text "")"},
        {R"("objects": [{"shape": "cube", "color": [255, 0, 0]}])",
         "1: objects[0].color[0]: must be from 0 to 1, not 255"},
        {R"("layout": "\u001b[2J")",
         "1: layout: \"\uFFFD[2J\" is not known; the choices are: single, pipeline, compare, quad"},
        {R"("display": {"grid": 1})", "1: display.grid: must be true or false, not 1"},
        {"\"layout\": \"quad\",\n\"layout\": \"single\"", "2: layout: this key is already given on line 1"},
        {R"("trace": {"object": 1})",
         "1: trace.object: there is no object 1: the scene has 1, counted from 0"}};
    for (const auto& [keys, message] : cases) {
        EXPECT_EQ(refusal(scene(keys)), "a.viewlab:" + message);
    }
}

TEST(HandWrittenScene, ASyntaxErrorNamesItsLine) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"{\r\n\"version\": 1,\r\n}",
         "3: this is not valid JSON: no value stands before '}': is there a comma too many?"},
        {"{\"version\": 1\n\"layout\": 2}",
         "2: this is not valid JSON: unexpected string literal; expected '}' or a comma"},
        {"{\n\nversion: 1}",
         "3: this is not valid JSON: a key or a text needs double quotes, and a number a digit first"},
        {"{\"version\": 1,\n\"objects\": [",
         "2: this is not valid JSON: the file ends before its last bracket is closed"},
        {"{\"version\": 1e999}", "1: this is not valid JSON: a number is too large"},
        {" \n", " the file is empty"},
        {"{\"version\": 1}\0junk"s, " the file holds binary data, not JSON text"}};
    for (const auto& [text, message] : cases) {
        EXPECT_EQ(refusal(text), "a.viewlab:" + message);
    }
}

TEST(HandWrittenScene, OtherFilesAreRefusedByName) {
    EXPECT_EQ(refusal(R"({"version": 3, "objects": 7})"),
              "a.viewlab:1: version: this scene file is of version 3, which needs a newer viewlab; this one "
              "reads up to version 2");
    EXPECT_EQ(refusal(R"({"format": "viewlab-lesson", "version": 1})"),
              R"(a.viewlab:1: format: this is a "viewlab-lesson" file, not a viewlab scene file)");
    EXPECT_EQ(refusal("{}"), R"(a.viewlab:1: the key "version" is missing)");
    EXPECT_EQ(refusal("[]"), "a.viewlab:1: must be an object in { }, not a list of 0");
}

TEST(HandWrittenScene, AnUnknownKeyIsReportedOnceWithASuggestion) {
    EXPECT_THAT(
        parse(scene(R"("objects": [{"shape": "cube", "colour": "red"}], "camera": {"lens": {"fovy": 3}})"))
            .warnings,
        ElementsAre(
            R"(a.viewlab:1: objects[0].colour: this key is not known; did you mean "color"? (it is ignored))",
            R"(a.viewlab:1: camera.lens.fovy: this key is not known; did you mean "fov"? (it is ignored))"));
}

TEST(HandWrittenScene, AStaleVertexLeavesThePositionTraced) {
    const LoadedScene loaded =
        parse(scene(R"("trace": {"position": [1, 2, 3], "object": 0, "vertex": 8, "triangle": 12})"));
    EXPECT_TRUE((loaded.document.traced == TracedPoint{{1, 2, 3}, 0}));
    EXPECT_EQ(loaded.warnings.size(), 2U);
}

TEST(HandWrittenScene, LimitsAreNamed) {
    EXPECT_EQ(refusal(std::string(100'000, '[')), "a.viewlab:1: brackets are nested more than 64 deep");
    EXPECT_THAT(refusal(std::string(limits::kSceneBytes + 1, ' ')),
                testing::EndsWith("the limit is 16777216"));
    std::string objects = "0";
    std::string strays = R"("layout": "quad")";
    for (std::size_t i = 0; i < limits::kSceneObjects; ++i) {
        objects += ",0";
        strays += ", \"k" + std::to_string(i) + "\": 0";
    }
    EXPECT_EQ(refusal(scene("\"objects\": [" + objects + "]")),
              "a.viewlab:1: objects: has 10001 entries, and the limit is 10000");
    EXPECT_EQ(parse(scene(strays)).warnings.size(), 51U);
}

TEST(SceneModels, CopiesShareOneLoad) {
    int loads = 0;
    const auto count = [&](const Path& /*path*/) {
        ++loads;
        return std::make_shared<const Model>(Model{std::make_shared<const Mesh>(*shapeMesh(Shape::Plane))});
    };
    const std::string text =
        scene(R"("objects": [{"model": "a.obj"}, {"model": "b.obj"}, {"model": "./m/../a.obj"}])");
    const std::vector<Object> objects = parseScene(text, "s.viewlab", count).document.objects;
    EXPECT_EQ(loads, 2);
    EXPECT_EQ(objects[0].mesh, objects[2].mesh);
}

TEST(SceneModels, AMissingOneStaysAsAPlaceholder) {
    const LoadedScene loaded =
        parse(scene(R"("objects": [{"model": "m/missing.obj"}], "trace": {"object": 0, "vertex": 77})"));
    EXPECT_EQ(loaded.document.objects.at(0).mesh, nullptr);
    EXPECT_THAT(loaded.warnings, ElementsAre(testing::ContainsRegex(
                                     "objects.0..model: .*missing.obj: No such file.*placeholder")));
    const std::string saved = sceneText(loaded.document, "a.viewlab");
    EXPECT_THAT(saved, testing::HasSubstr(R"("model": "m/missing.obj")"));
    EXPECT_THAT(saved, testing::HasSubstr(R"("vertex": 77)"));
}

TEST(SceneModels, ACancelledLoadEndsTheReading) {
    const auto cancel = [](const Path& /*path*/) -> std::shared_ptr<const Model> { throw std::bad_alloc(); };
    EXPECT_THROW(parseScene(scene(R"("objects": [{"model": "a.obj"}])"), "s", cancel), std::bad_alloc);
}

TEST(SceneText, Windows1252IsRead) {
    const auto name = [](const std::string& bytes) {
        return parse("{\"version\": 1, // \xE9t\xE9\n\"objects\": [{\"shape\": \"cube\", \"name\": \"" +
                     bytes + "\"}]}")
            .document.objects.at(0)
            .name;
    };
    EXPECT_EQ(name("\x93W\xFCrfel\x94 \x80"), "“Würfel” €");
    EXPECT_EQ(name("Würfel"), "Würfel");
}

TEST(SceneText, AMarkdownFenceIsReadAndLinesCountFromTheTop) {
    const std::string scene = "{\"version\": 1,\n\"camera\": {\"lens\": {\"fov\": 30}}}\n";
    for (const std::string& text :
         {"```json\n" + scene + "```\n", "~~~\r\n" + scene + "~~~", "```\n" + scene,
          std::string(R"(```json {"version": 1, "camera": {"lens": {"fov": 30}}}```)"),
          std::string("> ```\n> {\"version\": 1,\n>\n> \"camera\": {\"lens\": {\"fov\": 30}}}```"),
          "Run:\n```sh\nviewlab\n```\nwith:\n  ````jsonc\n" + scene + "  ````\nDone."}) {
        EXPECT_EQ(parse(text).document.camera.lens.fovyDeg, 30.0) << text;
    }
    EXPECT_THAT([] { parse("Here:\n\n```json\n{\"version\": 1,\n\"layout\": 3}\n```"); },
                testing::ThrowsMessage<InputError>(testing::HasSubstr("a.viewlab:5:")));
    EXPECT_THAT([&] { parse("```\n" + scene + "```\n```\n" + scene + "```"); },
                testing::ThrowsMessage<InputError>(testing::HasSubstr("2 fenced blocks")));
}

TEST(SceneText, AParallelLensWithoutASizeTakesItFromDistanceAndFov) {
    const auto halfHeight = [](const std::string& lens) {
        const Document document =
            parse(R"({"version": 1, "camera": {"orbit": {"distance": 7}, "lens": {"kind": "orthographic", )" +
                  lens + "}}}")
                .document;
        return 1.0 / makeFrame(document, {400, 200}).pipeline.clipFromEye[1][1];
    };
    EXPECT_DOUBLE_EQ(halfHeight(R"("fov": 90)"), 7.0);
    EXPECT_DOUBLE_EQ(halfHeight(R"("fov": 90, "height": 3)"), 1.5);
}

} // namespace
} // namespace viewlab::test
