#include "obj/reading.h"
#include "support/near.h"

namespace viewlab::test {
namespace {

using Rgba = glm::u8vec4;

TEST(ObjElements, LinesAndPointsLiveBesideFaces) {
    const Model model =
        readText(threeVertices + "vt 0 0\nv 9 9 9\nl 1/1 2/1 -2/1\np 1 -2\nf 1 2 3\nf 1 2\nl 1\n");
    EXPECT_THAT(model.mesh->lines, ElementsAre(glm::uvec2(0, 1), glm::uvec2(1, 2)));
    EXPECT_THAT(model.mesh->points, ElementsAre(0, 2));
    EXPECT_EQ(model.mesh->triangles.size(), 1U);
    EXPECT_EQ(model.mesh->bounds.max, dvec3(3, 4, 0));
    EXPECT_THAT(model.warnings, ElementsAre(HasSubstr("m.obj:9: "), HasSubstr("m.obj:10: ")));
}

TEST(ObjElements, FacesKeepTheirCorners) {
    const Mesh mesh = meshOf(threeVertices + "v 3 4 0\nf 3 2 1\nf 1 2 4 3\nf 2 4 3\n");
    ASSERT_EQ(mesh.faceCount(), 3U);
    EXPECT_THAT(mesh.face(0), ElementsAre(2, 1, 0));
    EXPECT_THAT(mesh.face(1), ElementsAre(0, 1, 3, 2));
    EXPECT_THAT(mesh.face(2), ElementsAre(1, 3, 2));
    EXPECT_THAT(meshOf(threeVertices + "f 1 2 3\n").faceStarts, IsEmpty());
}

TEST(ObjOrigin, KeepsMillimetresAtSurveyCoordinates) {
    const Mesh mesh = meshOf("v 0 0 0\nv -450000.001 5400000.001 210\nv -450000.004 5400000.001 210\n"
                             "v -450000.001 5400000.005 210\nf 2 3 4\n");
    EXPECT_NEAR(surfaceArea(mesh), 6e-6, 1e-11);
    EXPECT_LT(glm::distance(mesh.objectPosition(3), dvec3(-450000.001, 5400000.005, 210)), 1e-8);
    EXPECT_EQ(meshOf(threeVertices).origin, dvec3(0));
}

TEST(ObjColors, RangeAndLayoutAreTakenFromTheWholeFile) {
    const auto colorsOf = [](std::string_view first, std::string_view second) {
        return meshOf(fmt::format("v 0 0 0 {}\nv 1 0 0 {}\n", first, second)).colors;
    };
    const Rgba orange(255, 51, 0, 255);
    const Rgba blue(0, 0, 255, 255);
    EXPECT_THAT(colorsOf("1.01 0.2 -0.01", "0 0 1"), ElementsAre(orange, blue));
    EXPECT_THAT(colorsOf("0 0 1", "255 51 0"), ElementsAre(Rgba(0, 0, 1, 255), orange));
    EXPECT_THAT(colorsOf("65535 13107 0", "0 0 65535"), ElementsAre(orange, blue));
    EXPECT_THAT(colorsOf("1 0.2 0 1", "0 0 1 0.4"), ElementsAre(orange, Rgba(0, 0, 255, 102)));
    EXPECT_THAT(colorsOf("255 51 0 255", "0 0 255 7"), ElementsAre(orange, Rgba(0, 0, 255, 7)));
    EXPECT_THAT(colorsOf("255 51 0 1", "0 0 255 1"), ElementsAre(orange, blue));
    EXPECT_THAT(colorsOf("255 51 0 0", "0 0 255 0"), ElementsAre(orange, blue));
    EXPECT_THAT(colorsOf("1 0.2 0 1", "1 0.2 0 1"), ElementsAre(orange, orange));
    EXPECT_THAT(colorsOf("1 1 0.2 0", "1 0 0 1"), ElementsAre(orange, blue));
    EXPECT_THAT(colorsOf("1.0 255 51 0", "1.0 0 0 255"), ElementsAre(orange, blue));
    EXPECT_THAT(colorsOf("", "0 0 1"), ElementsAre(Rgba(204, 204, 204, 255), blue));
    EXPECT_THAT(colorsOf("1.0", "0.5"), IsEmpty());
}

/// Two faces on the edge from vertex 1 to 2. The first looks along +z; the second is turned about +y.
std::string hinge(double bendDeg, std::string_view beforeFirst = "", std::string_view beforeSecond = "") {
    return fmt::format("v 0 0 0 1 0 0\nv 0 1 0\nv -1 0 0\nv {} 0 {}\n{}\nf 1 2 3\n{}\nf 2 1 4\n",
                       cosDeg(bendDeg), -sinDeg(bendDeg), beforeFirst, beforeSecond);
}

/// How far the normal of each face at vertex 1 is turned about +y; −1 for "shade flat".
dvec3 hingeAnglesDeg(const std::string& text) {
    const Mesh mesh = meshOf(text);
    const auto angle = [&](VertexIndex vertex) {
        const dvec3 normal = mesh.normals.empty() ? dvec3(0) : dvec3(mesh.normals.at(vertex));
        return normal == dvec3(0) ? -1.0 : glm::degrees(std::atan2(normal.x, normal.z));
    };
    return {angle(mesh.triangles[0].x), angle(mesh.triangles[1].y), 0};
}

TEST(ObjNormals, AreSmoothUpToTheCreaseAngle) {
    EXPECT_TRUE(isNear(hingeAnglesDeg(hinge(38)), {19, 19, 0}, 1e-4));
    EXPECT_TRUE(isNear(hingeAnglesDeg(hinge(42)), {0, 42, 0}, 1e-4));
    EXPECT_THAT(meshOf(hinge(38)).copiedFrom, IsEmpty());
    const Mesh creased = meshOf(hinge(42));
    EXPECT_THAT(creased.copiedFrom, ElementsAre(1, 0));
    EXPECT_EQ(creased.colors.at(5), Rgba(255, 0, 0, 255));
}

TEST(ObjNormals, FollowSmoothingGroups) {
    EXPECT_TRUE(isNear(hingeAnglesDeg(hinge(90, "s 1")), {45, 45, 0}, 1e-4));
    EXPECT_TRUE(isNear(hingeAnglesDeg(hinge(90, "s 7", "s off\ns 7 # again")), {45, 45, 0}, 1e-4));
    EXPECT_TRUE(isNear(hingeAnglesDeg(hinge(10, "s 1", "s 2")), {0, 10, 0}, 1e-4));
    EXPECT_TRUE(isNear(hingeAnglesDeg(hinge(10, "s 1", "s 0")), {0, -1, 0}, 1e-4));
    EXPECT_TRUE(isNear(hingeAnglesDeg(hinge(10, "s OFF")), {-1, -1, 0}));
}

TEST(ObjNormals, OfACylinderPointOutwardsAndOfItsCapAlongIt) {
    constexpr int kSides = 16;
    for (const double size : {1e-20, 1.0, 1e20}) {
        std::string text;
        std::string cap = "f";
        for (int i = 0; i < kSides; ++i) {
            const double angleDeg = 360.0 * i / kSides;
            const int next = 2 * ((i + 1) % kSides) + 1;
            text += fmt::format("v {0} {1} 0\nv {0} {1} {2}\n", size * cosDeg(angleDeg),
                                size * sinDeg(angleDeg), size);
            text += fmt::format("f {0} {1} {2}\nf {0} {2} {3}\n", 2 * i + 1, next, next + 1, 2 * i + 2);
            cap += fmt::format(" {}", 2 * i + 2);
        }
        const Mesh mesh = meshOf(text + cap);
        EXPECT_EQ(mesh.copiedFrom.size(), std::size_t{kSides});
        for (std::size_t triangle = 0; triangle < mesh.triangles.size(); ++triangle) {
            const VertexIndex vertex = mesh.triangles[triangle].y;
            const dvec3 outwards = mesh.objectPosition(vertex) * dvec3(1, 1, 0) / size;
            const bool side = mesh.faceOfTriangle(triangle) + 1 < mesh.faceCount();
            EXPECT_TRUE(isNear(dvec3(mesh.normals[vertex]), side ? outwards : dvec3(0, 0, 1), 1e-3));
        }
    }
}

TEST(ObjNormals, EqualValuesShareAVertex) {
    const Mesh mesh =
        meshOf(threeVertices + "v 3 4 0\nvn 0 0 1\nvn 0 0 1\nf 1//1 2//1 3//1\nf 2//2 4//2 3//2\n");
    EXPECT_THAT(mesh.copiedFrom, IsEmpty());
}

} // namespace
} // namespace viewlab::test
