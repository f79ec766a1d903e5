#include "base/error.h"
#include "io/link/link.h"
#include "io/open/linked_scene.h"
#include "options/request.h"
#include "scene/object_list.h"
#include "support/model_of.h"
#include "support/scratch_folder.h"

#include <gmock/gmock.h>

namespace viewlab::test {
namespace {

/// On the desktop, a link's files lie in the working folder.
class RequestTest : public testing::Test {
protected:
    RequestTest() {
        folder.write("secret.obj", kTriangle);
        std::filesystem::current_path(folder.write("work/part.obj", kTriangle).parent_path());
    }
    ~RequestTest() override { std::filesystem::current_path(before); }

    static OpenedFiles open(const Request& request) {
        OpenedFiles opened = openSources(request.sources, kDefaultPictureSize);
        request.adjust(opened);
        return opened;
    }
    static OpenedFiles open(const std::string& link) { return open(requestOfLink(link)); }

    static constexpr const char* kTriangle = "v 0 0 0\nv 3 0 0\nv 0 4 0\nf 1 2 3\n";
    const Path before = std::filesystem::current_path();
    const ScratchFolder folder;
};

/// Links like this one stand on slides: never edit it.
TEST_F(RequestTest, AVersionOneLinkOpensWhole) {
    const Document document =
        open("https://a.example/viewlab/#scene=eNqrVipLLSrOzM9TslIw1FFQyk_KSk0uKQbyoquVijMSC1KB"
             "TKXk_LxUJaBsXmIumO99eGV6ao5SbSxQLCexMr-0BCRaWJqYolQLADc5Gh8")
            .document;
    ASSERT_EQ(document.objects.size(), 1U);
    EXPECT_EQ(document.objects[0].name, "Kégel");
    EXPECT_EQ(document.objects[0].mesh, shapeMesh(Shape::Cone));
    EXPECT_EQ(document.layout, Layout::Quad);
}

TEST_F(RequestTest, AllThatASceneFileHoldsTravels) {
    const Path file = resolvedPath(Path(VIEWLAB_SOURCE_DIR) / "tests/scene_file/version-1.viewlab");
    Document document =
        readScene(file, [](const Path&) { return test::modelOf(shapeMesh(Shape::Cone)); }).document;
    removeObject(document, 1);
    const SceneLink link = linkToScene(document, "https://a.example/");
    EXPECT_THAT(link.text, testing::StartsWith("https://a.example/#scene="));
    EXPECT_THAT(link.modelsLeftBehind, testing::IsEmpty());
    EXPECT_TRUE(open(link.text).document == document);
}

TEST_F(RequestTest, AModelStaysBehindAndItsFolderIsNotTold) {
    const SceneLink link = linkToScene(openFiles({folder / "secret.obj"}, kDefaultPictureSize).document, "");
    EXPECT_THAT(link.modelsLeftBehind, testing::ElementsAre("secret.obj"));
    EXPECT_THAT(requestOfLink(link.text).sources.linkedScene.value_or(""),
                testing::HasSubstr(R"("secret.obj")"));
    EXPECT_EQ(open(link.text).document.objects.at(0).mesh, nullptr);
    folder.write("work/secret.obj", kTriangle);
    EXPECT_NE(open(link.text).document.objects.at(0).mesh, nullptr);
}

TEST_F(RequestTest, ItReachesNoFileOutsideTheWorkingFolder) {
    EXPECT_EQ(open("#open=part.obj").models.size(), 1U);
    const std::string absolute = (folder / "secret.obj").generic_string();
    for (const std::string& name :
         {std::string("../secret.obj"), std::string("a/../../secret.obj"), absolute}) {
        EXPECT_THROW(requestOfLink("#open=" + name), InputError) << name;
        const OpenedFiles opened =
            open("#scene=" + packForLink(R"({"version": 1, "objects": [{"model": ")" + name + "\"}]}"));
        EXPECT_THAT(opened.models, testing::IsEmpty());
        EXPECT_EQ(std::get<ModelFile>(opened.document.objects.at(0).source).path, resolvedPath("secret.obj"));
    }
}

TEST_F(RequestTest, FieldsOverrideItsSceneAndFlagsOverrideBoth) {
    Document document = cubeDocument();
    document.camera.lens.fovyDeg = 20.0;
    document.camera.lens.zNear = 2.0;
    document.display.mode = DrawMode::Points;
    const std::string link = linkToScene(document, "").text + "&fov=90/3&mode=wireframe&layout=quad&embed";
    const Request request = requestOf({.files = {link}, .mode = DrawMode::HiddenLine});
    const Document got = open(request).document;
    EXPECT_EQ(got.camera.lens.zNear, 2.0);
    EXPECT_EQ(got.camera.lens.fovyDeg, 30.0);
    EXPECT_EQ(got.display.mode, DrawMode::HiddenLine);
    EXPECT_EQ(got.layout, Layout::Quad);
}

TEST_F(RequestTest, ItIsEmbeddedByItsFieldAloneEvenIfTheRestIsDamaged) {
    for (const char* link : {"#embed", "#scene=x&embed=1", "#%65mbed"}) {
        EXPECT_TRUE(isEmbedded(link)) << link;
    }
    for (const char* link : {"", "#embed=0", "#embed=false", "#open=embed", "#embed-x"}) {
        EXPECT_FALSE(isEmbedded(link)) << link;
    }
}

TEST_F(RequestTest, NothingBesideALessonIsPassedOver) {
    EXPECT_EQ(requestOf({.files = {"#lesson=orbit"}, .size = PixelSize{900, 600}}).sources.lesson, "orbit");
    EXPECT_THROW(requestOf({.files = {"#lesson=orbit", "part.obj"}}), InputError);
    EXPECT_THROW(requestOf({.files = {"#lesson=orbit"}, .fovyDeg = 30.0}), InputError);
}

TEST_F(RequestTest, ItsFilesCountTowardsTheLimits) {
    std::string link = "#";
    for (int i = 0; i < 100; ++i) {
        link += "open=part.obj&";
    }
    EXPECT_EQ(open(link).document.objects.back().name, "part 100");
    EXPECT_THAT([&] { open(link + "open=part.obj"); },
                testing::ThrowsMessage<InputError>(testing::HasSubstr("limit of 100 files")));
    const Document full{.objects = std::vector(10'000, shapeObject(Shape::Cube))};
    EXPECT_THAT([&] { open(linkToScene(full, "").text + "&open=part.obj"); },
                testing::ThrowsMessage<InputError>(testing::HasSubstr("limit of 10000 objects")));
}

TEST_F(RequestTest, AFileWithSuchANameIsNoLink) {
    folder.write("work/#fov=30.obj", kTriangle);
    EXPECT_EQ(open(requestOf({.files = {"#fov=30.obj"}})).models.size(), 1U);
}

TEST_F(RequestTest, EachFaultIsNamed) {
    const std::string scene = linkToScene(cubeDocument(), "").text;
    for (const auto& [link, cause] : std::vector<std::pair<std::string, std::string>>{
             {"#fvo=30", "\"fvo\" is not a field"},
             {"#output=x.png", "\"output\" is not a field"},
             {"#help", "\"help\" is not a field"},
             {"#fov", "fov needs a value"},
             {"#mode=solid", "solid"},
             {"#orbit=1,2", "orbit"},
             {"#near=5&far=5", "Near and far are both 5"},
             {"#lesson=/etc/passwd", "no lesson named"},
             {"#lesson=snowman&fov=30", "brings its own scene"},
             {"#open=https://a.example/x.obj", "must be a path"},
             {"#open=", "must be a path"},
             {"#scene=", "cut short"},
             {scene + "&" + scene.substr(1), "two scenes"},
             {"#scene=" + packForLink(R"({"version": 99})"), "99"}}) {
        EXPECT_THAT([text = link] { open(text); },
                    testing::ThrowsMessage<InputError>(testing::HasSubstr(cause)))
            << link;
    }
}

} // namespace
} // namespace viewlab::test
