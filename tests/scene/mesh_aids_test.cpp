#include "scene/mesh_aids.h"
#include "scene/stand_in.h"
#include "support/dice.h"
#include "support/wavy_mesh.h"

#include <gtest/gtest.h>

namespace viewlab {
namespace {

bool anyHit(const RayHit& /*hit*/) {
    return true;
}

TEST(RayCast, MeetsASurfaceWhereItsFormulaSays) {
    const auto mesh = test::wavyMesh(60);
    const TriangleBoxes boxes = triangleBoxes(*mesh);
    test::Dice dice(1);
    for (int i = 0; i < 100; ++i) {
        const dvec3 at = dice.point(0.99);
        const auto hit = castRay(*mesh, boxes, {{at.x, at.y, 5.0}, {0.0, 0.0, -2.0}}, anyHit);
        ASSERT_TRUE(hit);
        EXPECT_NEAR(5.0 - 2.0 * hit->t, test::waveHeight(at.x, at.y), 1e-3);
        EXPECT_TRUE(hit->frontFacing);
    }
    EXPECT_FALSE(castRay(*mesh, boxes, {{1.01, 0.0, 5.0}}, anyHit));
}

TEST(RayCast, NoRaySlipsThroughAnEdgeOrAVertex) {
    const auto mesh = test::wavyMesh(8);
    const TriangleBoxes boxes = triangleBoxes(*mesh);
    for (const glm::vec3& vertex : mesh->positions) {
        EXPECT_TRUE(castRay(*mesh, boxes, {dvec3(vertex) + dvec3(0.0, 0.0, 1.0)}, anyHit));
    }
}

TEST(StandIn, IsSmallAndKeepsShapeAndColours) {
    const Mesh coarse = makeStandIn(*test::wavyMesh(100), 2000);
    EXPECT_LE(coarse.triangles.size(), 2000U);
    double area = 0.0;
    for (const MaterialRun& run : coarse.runs) {
        for (const glm::uvec3& t :
             std::span(coarse.triangles).subspan(run.firstTriangle, run.triangleCount)) {
            const dvec3 a(coarse.positions.at(t.x));
            area +=
                glm::cross(dvec3(coarse.positions.at(t.y)) - a, dvec3(coarse.positions.at(t.z)) - a).z / 2.0;
            EXPECT_NEAR(a.z, test::waveHeight(a.x, a.y), 1e-6);
            EXPECT_TRUE(a.y == 0.0 || run.material == (a.y < 0.0 ? 0 : 1));
        }
    }
    EXPECT_NEAR(area, 4.0, 0.4);
}

TEST(StandIn, MergesThousandsOfMaterialsIntoLikeOnes) {
    Mesh mesh = *test::wavyMesh(100);
    mesh.materials.clear();
    mesh.runs.clear();
    for (std::uint32_t i = 0; i < 2000; ++i) { // grey from 0 at y = −1 to 1 at y = 1
        mesh.materials.push_back({.diffuse = glm::vec3(static_cast<float>(i) / 2000.0F)});
        mesh.runs.push_back({10 * i, 10, static_cast<std::int32_t>(i)});
    }
    const Mesh coarse = makeStandIn(mesh, 2000);
    EXPECT_EQ(coarse.runs.size(), 8U);
    for (const MaterialRun& run : coarse.runs) {
        const double y = coarse.positions.at(coarse.triangles.at(run.firstTriangle).x).y;
        EXPECT_NEAR(coarse.materials.at(run.material).diffuse.r, (y + 1.0) / 2.0, 1.0 / 7.0 + 0.01);
    }
}

TEST(StandIn, IsTheSameWhenAnErrandSimplifies) {
    const auto mesh = test::wavyMesh(100);
    const Mesh direct = makeStandIn(*mesh, 2000);
    const Mesh sent = makeStandIn(*mesh, 2000, simplifyRequested(simplifyingRequest(*mesh, 2000), {}));
    EXPECT_TRUE(sent.triangles == direct.triangles && sent.positions == direct.positions);
}

TEST(StandIn, ThinsAPointCloud) {
    Mesh cloud{.positions = std::vector(1000, glm::vec3(1.0F)), .points = std::vector<VertexIndex>(1000, 7)};
    EXPECT_EQ(makeStandIn(cloud, 100).points.size(), 100U);
}

TEST(MeshAids, DoNotKeepAMeshAlive) {
    MeshAids aids;
    auto mesh = test::wavyMesh(190);
    const std::weak_ptr<const Mesh> watcher = mesh;
    EXPECT_FALSE(aids.boxes(mesh).empty());
    while (!aids.standIn(mesh)) {
    }
    EXPECT_LT(aids.standIn(mesh)->triangles.size(), mesh->triangles.size());
    mesh.reset();
    EXPECT_TRUE(watcher.expired());
}

TEST(MeshAids, ALightMeshGetsAStandInOnlyWhereThatHalvesIt) {
    MeshAids aids;
    const auto mesh = test::wavyMesh(20);
    EXPECT_EQ(aids.lightStandIn(mesh, 500, true), mesh);
    EXPECT_EQ(aids.lightStandIn(mesh, 100, false), nullptr);
    const auto coarse = aids.lightStandIn(mesh, 100, true);
    EXPECT_LE(coarse->triangles.size(), 100U);
    EXPECT_GE(coarse->triangles.size(), 25U);
    EXPECT_EQ(aids.lightStandIn(mesh, 100, false), coarse);
}

} // namespace
} // namespace viewlab
