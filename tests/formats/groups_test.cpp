#include "scene/groups.h"
#include "scene/model_parts.h"
#include "scene/surface_area.h"
#include "support/read_model.h"

namespace viewlab::test {
namespace {

/// A roof in two stretches, a wall that is a quad with a crease against it, and a wire.
const std::string kHouse =
    "v 0 0 0\nv 3 0 0\nv 3 2 0\nv 0 2 0\nv 0 0 4\nv nan 0 0\n"
    "o Roof\nf 1 2 6\nf 1 2 5\no Nothing\no \"The wall\"\nf 1 2 3 4\nl 1 6\no Wire\nl 3 5\no Roof\nf 1 4 5\n";

std::shared_ptr<const Model> house() {
    return std::make_shared<const Model>(modelIn("m.obj", kHouse));
}

TEST(Groups, EachNameThatHoldsSomethingIsOnePart) {
    const auto split = splitIntoGroups(house());
    ASSERT_EQ(split->nodes.size(), 3U);
    EXPECT_EQ(split->nodes[1].name, "The wall");
    const Mesh& roof = *split->nodes[0].mesh;
    const Mesh& wall = *split->nodes[1].mesh;
    const Mesh& wire = *split->nodes[2].mesh;
    EXPECT_EQ(surfaceArea(roof), 6.0 + 4.0);
    EXPECT_EQ(roof.sourceVertexCount(), 4U);
    EXPECT_THAT(wall.face(0), ElementsAre(0, 1, 2, 3));
    EXPECT_THAT(wall.lines, IsEmpty());
    EXPECT_EQ(wall.normals.at(wall.triangles[0].x), glm::vec3(0, 0, 1));
    EXPECT_EQ(wire.bounds, (Box{{0, 0, 0}, {3, 2, 4}}));
    EXPECT_THAT(wire.lines, ElementsAre(glm::uvec2(0, 1)));
}

TEST(Groups, OneNameMakesNoParts) {
    EXPECT_FALSE(canSplit(modelIn("m.obj", "v 0 0 0\nv 1 0 0\no a\nl 1 2\no a\nl 2 1\no b\n")));
}

TEST(Groups, ATracedCornerStaysWhereItIsWhenItsModelIsSplit) {
    Document document = modelDocument({modelObject("m.obj", house())}, kDefaultPictureSize);
    EXPECT_EQ(document.objects.size(), 1U);
    document.traced = {{0, 2, 0}, 0, 3, 3}; // the fourth vertex, on the roof's second stretch
    setModel(document, 0, splitIntoGroups(document.objects[0].model));
    EXPECT_EQ(document.traced, (TracedPoint{{0, 2, 0}, 1, 2, 1}));
    EXPECT_EQ(document.objects[0].mesh, nullptr);
}

} // namespace
} // namespace viewlab::test
