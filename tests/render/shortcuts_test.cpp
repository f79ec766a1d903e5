// Each quicker way of drawing, against the plain way.
#include "render/crowds.h"
#include "render/gpu.h"
#include "render/painted_vertices.h"
#include "render/sieve.h"
#include "scene/looks.h"
#include "support/dice.h"
#include "support/model_of.h"
#include "support/wavy_mesh.h"

#include <gmock/gmock.h>

namespace viewlab::test {
namespace {

Document documentOf(const Mesh& mesh) {
    Document document =
        modelDocument({modelObject("m.obj", modelOf(std::make_shared<const Mesh>(mesh)))}, kTestPicture);
    document.display.grid = document.display.axes = false;
    return document;
}

TEST(Shortcuts, TheSieveLeavesOutOnlyWhatShowsNowhere) {
    Mesh rolled = *wavyMesh(190); // into most of a tube, whose inside shows through the gap and the ends
    rolled.bounds = {};
    for (glm::vec3& p : rolled.positions) {
        p = {p.x, (0.6F + p.z) * std::sin(2.8F * p.y), (0.6F + p.z) * std::cos(2.8F * p.y)};
        rolled.bounds.add(p);
    }
    Document document = documentOf(rolled);
    Dice dice(3);
    for (int round = 0; round < 6; ++round) {
        document.objects[0].transform = {dice.point(0.5), dice.point(180), {1, 1, round % 2 == 0 ? 1 : -1}};
        const Shot shot = shotOnBlack(document, round < 3 ? kTestPicture : PixelSize{600, 450});
        std::optional<Sieve> sieve = Sieve::of(shot, shot.surfaces.at(0));
        ASSERT_TRUE(sieve);
        EXPECT_LT(sieve.value().takeFrontFaces().triangles.size(), rolled.triangles.size() * 2 / 3);
        const Image sieved = sharedRenderer().drawImage(shot, 1);
        sharedRenderer().sieves = false;
        const Image plain = sharedRenderer().drawImage(shot, 1);
        sharedRenderer().sieves = true;
        EXPECT_GT(coveredPixels(plain), 3000);
        EXPECT_EQ(differingPixels(sieved, plain), 0);
    }
}

TEST(Shortcuts, ACrowdLooksAsItsMembersDoAlone) {
    Document document = plainCube();
    document.display.shading = Shading::Smooth;
    document.objects.clear();
    Dice dice(4);
    for (int i = 0; i < 280; ++i) {
        document.objects.push_back(shapeObject(i % 2 == 0 ? Shape::Cube : Shape::Sphere));
        document.objects.back().transform = {
            dice.point(1.8), dice.point(180), {0.1, 0.2, i % 4 < 2 ? 0.15 : -0.15}};
    }
    for (const ColorSource source : {ColorSource::Automatic, ColorSource::Normal}) {
        document.display.colorSource = source;
        const Shot together = shotOnBlack(document);
        EXPECT_EQ(findCrowds(together, [](const Surface&) { return true; }).byFirstSurface.size(), 4U);
        Shot alone = together;
        for (Surface& surface : alone.surfaces) {
            surface.lineColor.a = static_cast<float>(surface.object); // which faces do not use
        }
        // Rounding differs, so a pixel whose centre lies on an edge may go either way.
        EXPECT_LT(
            differingPixels(sharedRenderer().drawImage(together, 1), sharedRenderer().drawImage(alone, 1), 2),
            20);
    }
}

TEST(Shortcuts, ManyMaterialsKeepTheirOwnColors) {
    constexpr unsigned kCells = 20;
    Mesh mesh = *wavyMesh(kCells);
    mesh.materials.clear();
    mesh.runs.clear();
    Dice dice(6);
    for (std::uint32_t cell = 0; cell < kCells * kCells; ++cell) {
        mesh.materials.push_back({.diffuse = glm::abs(dice.point(1.0))});
        mesh.runs.push_back({2 * cell, 2, static_cast<std::int32_t>(cell * 7 % 350)});
    }
    mesh.materials[7] = {.diffuse = glm::vec3(0.0F), .emission = {0, 1, 0}};
    ASSERT_TRUE(paintVertices(mesh));
    Document document = documentOf(mesh);
    document.display.shading = Shading::Unlit;
    document.camera.placement.form = LookAt{{0, 0, 3}, {0, 0, 0}};
    const Image picture = pictureOf(document);
    for (const MaterialRun& run : mesh.runs) {
        const glm::uvec3 corners = mesh.triangles[run.firstTriangle];
        const dvec3 middle = (mesh.objectPosition(corners.x) + mesh.objectPosition(corners.z)) / 2.0;
        const Material& material = mesh.materials[run.material];
        EXPECT_LE(colorGap(colorAt(picture, predictedPixel(document, middle)),
                           bytesOf(material.diffuse + material.emission)),
                  1);
    }
}

TEST(VertexColors, TheirAlphaBlendsOrCuts) {
    for (const int alpha : {0, 128, 255}) {
        Mesh veil{.positions = {{-9, -9, 1}, {9, -9, 1}, {0, 9, 1}},
                  .colors = std::vector(3, glm::u8vec4(0, 255, 0, alpha)),
                  .triangles = {{0, 1, 2}},
                  .runs = {{0, 1}},
                  .bounds = {{-9, -9, 1}, {9, 9, 1}}};
        surveyLooks(veil);
        Document document = documentOf(veil);
        document.objects.push_back(coloredShape(Shape::Plane, 0xff0000));
        document.display.shading = Shading::Unlit;
        document.camera.placement.form = LookAt{{0, 0, 4}, {0, 0, 0}};
        EXPECT_LE(colorGap(colorAt(pictureOf(document), {120, 90}), {255 - alpha, alpha, 0}), 1) << alpha;
    }
}

TEST(Clouds, PointsThatOverlapLeaveNoGaps) {
    std::vector<glm::vec3> positions;
    std::vector<VertexIndex> points;
    for (int row = 0; row < 200; ++row) { // each row lies behind the one before
        for (int column = 0; column < 200; ++column) {
            points.push_back(static_cast<VertexIndex>(positions.size()));
            positions.emplace_back(0.01 * column - 1.0, 0.01 * row - 1.0, -0.002 * row);
        }
    }
    Document document = documentOf(*plainMesh(positions, {}, {}, points));
    document.objects[0].color = glm::vec3(1.0F);
    document.display.shading = Shading::Unlit;
    document.camera.placement.form = LookAt{{0, 0, 4}, {0, 0, 0}};
    const Image picture = pictureOf(document);
    for (int row = 70; row < 110; ++row) {
        EXPECT_EQ(colorAt(picture, {120, row}), glm::ivec3(255));
    }
}

} // namespace
} // namespace viewlab::test
