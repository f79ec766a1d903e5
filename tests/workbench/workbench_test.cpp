#include "scene/object_list.h"
#include "support/scratch_folder.h"
#include "workbench/workbench.h"

#include <gmock/gmock.h>

namespace viewlab {
namespace {

using testing::HasSubstr;

constexpr const char* kCorners = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n";
const std::string kOneTriangle = std::string(kCorners) + "f 1 2 3\n";
const std::string kTwoTriangles = kOneTriangle + "f 1 3 4\n";

class WorkbenchTest : public testing::Test {
protected:
    UserFolders folders() const { return {folder / "config", folder / "state"}; }

    /// Lets a few seconds pass on the workbench's clock, and any load finish.
    void idle(Workbench& some) {
        for (int i = 0; i < 5; ++i) {
            if (some.loading() != nullptr) {
                some.loading()->finishesWithin(60.0);
            }
            some.update(now += 1.0);
        }
    }
    void open(const Path& path, LoadPurpose purpose = LoadPurpose::Open) {
        bench.load(std::make_unique<Loading>(std::vector{path}, kDefaultPictureSize), purpose);
        idle(bench);
    }
    void rewrite(const std::string& name, const std::string& text) {
        folder.write(name, text);
        idle(bench);
    }
    std::size_t triangles() const { return bench.document.objects.at(0).mesh->triangles.size(); }
    std::string noticeText() const { return bench.notice ? bench.notice->lines.at(0) : ""; }

    test::ScratchFolder folder;
    Workbench bench{folders()};
    double now = 0.0;
};

TEST_F(WorkbenchTest, UndoAndRedoWalkThroughCommits) {
    double& fov = bench.document.camera.lens.fovyDeg;
    for (const double value : {50.0, 60.0}) {
        fov = value - 1.0;
        fov = value;
        bench.commit();
    }
    bench.undo();
    EXPECT_EQ(fov, 50.0);
    bench.undo();
    EXPECT_EQ(fov, 45.0);
    EXPECT_FALSE(bench.canUndo());
    bench.redo();
    fov = 70.0;
    bench.commit();
    EXPECT_FALSE(bench.canRedo());
    bench.undo();
    EXPECT_EQ(fov, 50.0);
}

TEST_F(WorkbenchTest, UndoLeavesTheLayoutAndTheObserverAlone) {
    bench.document.display.grid = false;
    bench.commit();
    bench.document.layout = Layout::Quad;
    bench.document.observer.stage = 4.0;
    bench.undo();
    EXPECT_TRUE(bench.document.display.grid);
    EXPECT_EQ(bench.document.layout, Layout::Quad);
    EXPECT_EQ(bench.document.observer.stage, 4.0);
}

TEST_F(WorkbenchTest, OrbitingIsUnsavedWorkOnlyInASceneFile) {
    orbit(bench.document.camera, {10, 0});
    EXPECT_FALSE(bench.hasUnsavedWork());
    open(folder.write("a.obj", kOneTriangle));
    orbit(bench.document.camera, {10, 0});
    EXPECT_FALSE(bench.hasUnsavedWork());
    bench.document.objects[0].transform.scale.x = 2.0;
    EXPECT_TRUE(bench.hasUnsavedWork());
    ASSERT_TRUE(bench.save(folder / "a.viewlab"));
    EXPECT_FALSE(bench.hasUnsavedWork());
    orbit(bench.document.camera, {10, 0});
    EXPECT_TRUE(bench.hasUnsavedWork());
}

TEST_F(WorkbenchTest, AFailedSaveLeavesTheWorkUnsaved) {
    bench.document.objects[0].name = "mine";
    EXPECT_FALSE(bench.save(folder / "no such folder/a.viewlab"));
    EXPECT_THAT(noticeText(), HasSubstr("cannot be written"));
    EXPECT_TRUE(bench.hasUnsavedWork());
}

TEST_F(WorkbenchTest, ABadFileOrACancelLeavesTheSceneOnScreen) {
    open(folder.write("bad.obj", "v 0 0 0\nf 1 2 3\n"));
    EXPECT_THAT(noticeText(), HasSubstr("bad.obj:2:"));
    bench.load(
        std::make_unique<Loading>(std::vector{folder.write("a.obj", kOneTriangle)}, kDefaultPictureSize),
        LoadPurpose::Open);
    bench.loading()->cancel();
    idle(bench);
    EXPECT_EQ(bench.document, cubeDocument());
    EXPECT_TRUE(bench.settings.recentFiles.empty());
}

TEST_F(WorkbenchTest, AWarningOfStorageOutlastsLoadsAndTheirWarnings) {
    bench.warnOfStorage("nothing is kept");
    open(folder.write("a.obj", "mtllib absent.mtl\n" + kOneTriangle));
    EXPECT_THAT(bench.notice.value().lines, testing::ElementsAre("nothing is kept", HasSubstr("absent.mtl")));
    open(folder.write("b.obj", kOneTriangle));
    EXPECT_THAT(bench.notice.value().lines, testing::ElementsAre("nothing is kept"));
}

TEST_F(WorkbenchTest, AddingAModelIsOneUndoStep) {
    open(folder.write("a.obj", kOneTriangle), LoadPurpose::Add);
    EXPECT_EQ(bench.document.objects.size(), 2U);
    bench.undo();
    EXPECT_EQ(bench.document, cubeDocument());
    EXPECT_FALSE(bench.selected);
}

TEST_F(WorkbenchTest, AChangedFileReloadsWithTheCameraKept) {
    open(folder.write("a.obj", kOneTriangle));
    orbit(bench.document.camera, {10, 5});
    bench.commit();
    const Camera camera = bench.document.camera;
    rewrite("a.obj", kTwoTriangles);
    EXPECT_EQ(triangles(), 2U);
    EXPECT_EQ(bench.document.camera, camera);
    EXPECT_FALSE(bench.hasUnsavedWork());
    bench.undo();
    EXPECT_EQ(triangles(), 2U);
}

TEST_F(WorkbenchTest, AHalfWrittenFileKeepsTheLastGoodMeshAndTheWatchGoesOn) {
    open(folder.write("a.obj", kTwoTriangles));
    for (const std::string& part : {std::string(), std::string(kCorners), kOneTriangle + "f 1 3",
                                    kOneTriangle.substr(0, kOneTriangle.size() - 1)}) {
        rewrite("a.obj", part);
        EXPECT_EQ(triangles(), 2U) << part;
        EXPECT_THAT(noticeText(), HasSubstr("last good version"));
    }
    rewrite("a.obj", kOneTriangle);
    EXPECT_EQ(triangles(), 1U);
    EXPECT_FALSE(bench.notice);
}

TEST_F(WorkbenchTest, AChangedMaterialLibraryReloadsToo) {
    folder.write("a.mtl", "newmtl m\nKd 1 0 0\n");
    open(folder.write("a.obj", "mtllib a.mtl\nusemtl m\n" + kOneTriangle));
    rewrite("a.mtl", "newmtl m\nKd 0 0.5 0\n");
    EXPECT_EQ(bench.document.objects[0].mesh->materials.at(0).diffuse, glm::vec3(0, 0.5, 0));
}

TEST_F(WorkbenchTest, AMissingModelAppearsWhenItsFileDoes) {
    open(folder.write("a.obj", kOneTriangle));
    bench.save(folder / "a.viewlab");
    std::filesystem::remove(folder / "a.obj");
    open(folder / "a.viewlab");
    EXPECT_FALSE(bench.document.objects.at(0).mesh);
    rewrite("a.obj", kTwoTriangles);
    EXPECT_EQ(triangles(), 2U);
}

TEST_F(WorkbenchTest, TheLastStateIsOfferedBackUnlessTheWindowClosedProperly) {
    std::optional<Workbench> crashing(folders());
    crashing->save(folder / "a.viewlab");
    addObject(crashing->document, shapeObject(Shape::Cone));
    crashing->commit();
    idle(*crashing);
    const Document last = crashing->document;
    EXPECT_FALSE(Workbench(folders()).leftBehind) << "its window is still open";
    crashing.reset();

    Workbench next(folders());
    ASSERT_TRUE(next.leftBehind);
    EXPECT_FALSE(Workbench(folders()).leftBehind) << "another window is offering it";
    next.restoreLeftBehind();
    idle(next);
    EXPECT_EQ(next.document, last);
    EXPECT_EQ(next.scenePath(), folder / "a.viewlab");
    EXPECT_TRUE(next.hasUnsavedWork());
    EXPECT_FALSE(next.changedOnDisk(folder / "a.viewlab"));
    folder.write("a.viewlab", "edited");
    EXPECT_TRUE(next.changedOnDisk(folder / "a.viewlab"));
    next.close();
    EXPECT_TRUE(std::filesystem::is_empty(folder / "state/recovery"));
}

TEST_F(WorkbenchTest, ACopyNamedAfterALivingProcessIsOfferedToo) {
    const std::string name = fmt::format("state/recovery/{}-0badcafe", 1);
    folder.write(name + ".origin", utf8(folder.write("a.viewlab", R"({"version": 1})")));
    folder.write(name + ".viewlab", R"({"version": 1, "layout": "quad"})");
    Workbench next(folders());
    next.restoreLeftBehind();
    idle(next);
    EXPECT_EQ(next.document.layout, Layout::Quad);
    EXPECT_EQ(next.scenePath(), folder / "a.viewlab");
    EXPECT_FALSE(next.changedOnDisk(folder / "a.viewlab"));
}

TEST_F(WorkbenchTest, WhatIsPutAsideIsWhatRecoveryKeeps) {
    std::optional<Workbench> crashing(folders());
    crashing->document.objects[0].name = "mine";
    crashing->showInstead(cubeDocument());
    crashing->save(folder / "solution.viewlab");
    idle(*crashing);
    crashing.reset();
    Workbench next(folders());
    next.restoreLeftBehind();
    idle(next);
    EXPECT_EQ(next.document.objects.at(0).name, "mine");
    EXPECT_FALSE(next.scenePath());
}

#ifndef _WIN32 // there ".." goes by its spelling
TEST_F(WorkbenchTest, SavingWritesTheFileThatWasOpenedThroughALink) {
    const Path opened = folder.write("far/s.viewlab", R"({"version": 1})");
    const Path bystander = folder.write("s.viewlab", "another file");
    std::filesystem::create_directories(folder / "far/inner");
    std::filesystem::create_directory_symlink(folder / "far/inner", folder / "link");
    open(folder / "link/../s.viewlab");
    bench.document.objects[0].name = "mine";
    bench.save(bench.scenePath().value());
    EXPECT_THAT(readFile(opened, 9999), HasSubstr("mine"));
    EXPECT_EQ(readFile(bystander, 99), "another file");
    EXPECT_TRUE(std::filesystem::equivalent(bench.settings.recentFiles.at(0), opened));
}
#endif

TEST_F(WorkbenchTest, OnlyOtherBytesCountAsAChangeOnDisk) {
    const Path file = folder.write("s.viewlab", R"({"version": 1, "layout": "quad"})");
    open(file);
    folder.write("s.viewlab", R"({"version": 1, "layout": "quad"})");
    EXPECT_FALSE(bench.changedOnDisk(file));
    const auto time = std::filesystem::last_write_time(file);
    folder.write("s.viewlab", R"({"layout": "quad", "version": 1})");
    std::filesystem::last_write_time(file, time);
    EXPECT_TRUE(bench.changedOnDisk(file));
    std::filesystem::remove(file);
    EXPECT_FALSE(bench.changedOnDisk(file));
}

TEST_F(WorkbenchTest, TwoWindowsKeepEachOthersSettings) {
    Workbench other(folders());
    other.settings.theme = Theme::Light;
    other.settings.noteRecent(folder / "theirs.obj");
    other.close();
    bench.settings.textScale = 2.0;
    bench.settings.noteRecent(folder / "mine.obj");
    bench.close();
    const Settings stored = Workbench(folders()).settings;
    EXPECT_EQ(stored.theme, Theme::Light);
    EXPECT_EQ(stored.textScale, 2.0);
    EXPECT_THAT(stored.recentFiles, testing::ElementsAre(folder / "mine.obj", folder / "theirs.obj"));
}

TEST_F(WorkbenchTest, SettingsAndRecentFilesOutliveTheWindow) {
    open(folder.write("a.obj", kOneTriangle));
    bench.settings.theme = Theme::Light;
    bench.close();
    const Workbench next(folders());
    EXPECT_EQ(next.settings.theme, Theme::Light);
    EXPECT_THAT(next.settings.recentFiles, testing::ElementsAre(folder / "a.obj"));
}

} // namespace
} // namespace viewlab
