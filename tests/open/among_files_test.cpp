#include "base/error.h"
#include "io/open/among_files.h"
#include "support/scratch_folder.h"

#include <gmock/gmock.h>

namespace viewlab::test {
namespace {

using testing::ElementsAre;

TEST(AmongFiles, MaterialsTexturesAndTheirFolderOnlyComeAlong) {
    const ScratchFolder folder;
    const Path model = folder.write("box.OBJ", "");
    const Path maps = folder.write("maps/other.obj", "").parent_path();
    const Offer offer = chooseAmong({folder.write("box.mtl", ""), maps, model, folder.write("wood.png", "")});
    EXPECT_THAT(offer.sources.paths, ElementsAre(model));
}

TEST(AmongFiles, ASceneGetsOnlyTheModelsThatItDoesNotName) {
    const ScratchFolder folder;
    const Path scene = folder.write("a.viewlab", R"({"objects": [{"model": "models/big house.obj"}]})");
    const Path other = folder.write("house.obj", "");
    EXPECT_THAT(chooseAmong({folder.write("big house.obj", ""), scene, other}).sources.paths,
                ElementsAre(scene, other));
}

TEST(AmongFiles, AFolderOpensItsOneThingOrAsks) {
    const ScratchFolder folder;
    folder.write(".hidden/old.obj", "");
    folder.write("package.json", "{}");
    EXPECT_THAT([&] { chooseAmong({folder.path()}); },
                testing::ThrowsMessage<InputError>(testing::HasSubstr("holds no model")));
    const Path model = folder.write("deep/down/a.obj", "");
    EXPECT_THAT(chooseAmong({folder.path()}).sources.paths, ElementsAre(model));
    folder.write("b.obj", "");
    EXPECT_EQ(chooseAmong({folder.path()}).choiceIn, folder.path());
    const Path lesson = folder.write("week 1.json", R"({"steps": []})");
    EXPECT_EQ(chooseAmong({folder.path()}).sources.lesson, utf8(resolvedPath(lesson)));
}

TEST(AmongFiles, AnUnknownFileIsLeftToTheReader) {
    const ScratchFolder folder;
    const Path file = folder.write("part.stl", "");
    EXPECT_THAT(chooseAmong({file}).sources.paths, ElementsAre(file));
}

} // namespace
} // namespace viewlab::test
