// Model files as the GPU and the SVG writer draw them.
#include "io/figures/svg.h"
#include "io/obj/read_obj.h"
#include "render/gpu.h"
#include "support/dice.h"
#include "support/model_of.h"
#include "support/scratch_folder.h"
#include "support/svg_reader.h"
#include "views/camera_shot.h"

#include <gmock/gmock.h>

namespace viewlab::test {
namespace {

using namespace std::string_literals;

const std::string kSquare = "v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\n";
const std::string kMappedSquare = kSquare + "usemtl a\nf 1/1 2/2 3/3 4/4\n";
const std::string kRedAndGreen = "newmtl a\nKd 1 0 0\nnewmtl b\nKd 0 1 0\n";
const std::string kRedAndGreenGlass = "newmtl a\nKd 1 0 0\nd 0.5\nnewmtl b\nKd 0 1 0\nd 0.5\n";
constexpr dvec3 kLeftOfSquare(-0.5, 0.1, 0.0);
constexpr dvec3 kRightOfSquare(0.5, 0.1, 0.0);

/// Unlit, and seen from +z.
Document modelScene(const std::string& library, const std::string& text) {
    const ScratchFolder folder;
    folder.write("m.mtl", library);
    folder.write("red-green.ppm", "P6 4 1 255\n\xFF\0\0\xFF\0\0\0\xFF\0\0\xFF\0"s);
    folder.write("on-off.pgm", "P5 8 1 255\n\xFF\xFF\xFF\xFF\0\0\0\0"s);
    folder.write("soot.pgm", "P5 1 1 255\n\x10"s);
    Document document = plainCube();
    document.objects = {
        modelObject("m.obj", test::modelOf(readObj(folder.write("m.obj", "mtllib m.mtl\n" + text)).mesh))};
    document.camera.placement = {Spherical{.distance = 5.0, .polarDeg = 90.0, .azimuthDeg = 0.0}, UpAxis::Y};
    return document;
}

/// Over black.
void expectColors(const Document& document, std::initializer_list<std::pair<dvec3, glm::ivec3>> wanted) {
    const Image image = pictureOf(document);
    const auto svg = readSvg(shotSvg(shotOnBlack(document)));
    for (const auto& [point, color] : wanted) {
        const dvec2 pixel = predictedPixel(document, point);
        EXPECT_LE(colorGap(colorAt(image, pixel), color), 2) << "PNG at " << formatVector(point);
        EXPECT_LE(colorGap(bytesOf(svgColorAt(svg, pixel)), color), 2) << "SVG at " << formatVector(point);
    }
}

TEST(ModelLooks, AnOpacityMapCutsHoles) {
    expectColors(modelScene("newmtl a\nmap_Kd red-green.ppm\nmap_d on-off.pgm\n", kMappedSquare),
                 {{kLeftOfSquare, {255, 0, 0}}, {kRightOfSquare, kBlack}});
    expectColors(modelScene("newmtl a\nKd 0 0 1\nmap_d -imfchan g red-green.ppm\n", kMappedSquare),
                 {{kLeftOfSquare, kBlack}, {kRightOfSquare, {0, 0, 255}}});
}

TEST(ModelLooks, EmissionShowsOnABlackMaterial) {
    const auto lit = [](const std::string& values) {
        Document document = modelScene("newmtl a\nKd 0 0 0\n" + values, kMappedSquare);
        document.display.shading = Shading::Smooth;
        return document;
    };
    // Face on, the light is 0.941, and 35% of the emission follows it: 0.979 in all.
    expectColors(lit("Ke 1 0.5 0\n"), {{kLeftOfSquare, {250, 125, 0}}});
    expectColors(lit("Ke 20 10 4\n"), {{kLeftOfSquare, {250, 125, 50}}});
    expectColors(lit("map_Ke red-green.ppm\n"),
                 {{kLeftOfSquare, {250, 0, 0}}, {kRightOfSquare, {0, 250, 0}}});
}

TEST(ModelLooks, AClampedTextureDoesNotRepeat) {
    const std::string map = "-s 2.5 1 -o -0.875 0 red-green.ppm\n"; // u is -0.25 on the left
    expectColors(modelScene("newmtl a\nmap_Kd " + map, kMappedSquare), {{kLeftOfSquare, {0, 255, 0}}});
    expectColors(modelScene("newmtl a\nmap_Kd -clamp on " + map, kMappedSquare),
                 {{kLeftOfSquare, {255, 0, 0}}});
}

TEST(ModelLooks, FillerVertexColoursGiveWayToTheMaterial) {
    const auto triangle = [](const std::string& first, const std::string& others) {
        return modelScene(
            kRedAndGreen,
            fmt::format("v -9 -1 0 {0}\nv 9 -1 0 {1}\nv 0 9 0 {1}\nusemtl a\nf 1 2 3\n", first, others));
    };
    expectColors(triangle("1 1 1", "1 1 1"), {{kLeftOfSquare, {255, 0, 0}}});
    expectColors(triangle("0 0 0", "0 0 0"), {{kLeftOfSquare, {255, 0, 0}}});
    expectColors(triangle("0 0 1", "0 0 1"), {{kLeftOfSquare, {0, 0, 255}}});
}

void lookFromAnywhere(Document& document, Dice& dice, bool fromFront) {
    document.camera.placement.form =
        Spherical{.distance = 6.0,
                  .polarDeg = dice.between(35.0, 145.0),
                  .azimuthDeg = dice.between(-55.0, 55.0) + (fromFront ? 0.0 : 180.0)};
    document.camera.lens.kind = dice.between(0.0, 1.0) < 0.3 ? LensKind::Orthographic : LensKind::Perspective;
    document.camera.convention.reversedZ = dice.between(0.0, 1.0) < 0.3;
}

TEST(ModelLooks, TheNearerPaneCoversTheFurtherFromEverySide) {
    // So close together that the middles of their triangles are often in the wrong order.
    const std::string panes = kSquare + "v -1 -1 0.05\nv 1 -1 0.05\nv 1 1 0.05\nv -1 1 0.05\n";
    Document oneFile = modelScene(kRedAndGreenGlass, panes + "usemtl a\nf 6 7 8 5\nusemtl b\nf 1 2 3 4\n");
    Document twoObjects = modelScene(kRedAndGreenGlass, panes + "usemtl a\nf 6 7 8 5\n");
    twoObjects.objects.push_back(modelScene(kRedAndGreenGlass, panes + "usemtl b\nf 1 2 3 4\n").objects[0]);
    Dice dice(3);
    for (int i = 0; i < 24; ++i) {
        Document& document = i % 4 < 2 ? oneFile : twoObjects;
        const bool fromFront = i % 2 == 0;
        lookFromAnywhere(document, dice, fromFront);
        const glm::ivec3 color = fromFront ? glm::ivec3(128, 64, 0) : glm::ivec3(64, 128, 0);
        expectColors(
            document,
            {{kLeftOfSquare, color}, {kRightOfSquare, color}, {{0, 0.6, 0}, color}, {{0, -0.6, 0}, color}});
    }
}

TEST(ModelLooks, OfTwoFacesBackToBackTheOneThatFacesTheEyeWins) {
    // The back has vertices of its own, and the other diagonal.
    const std::string sheet = kSquare + kSquare + "usemtl b\nf 8 7 6\nf 8 6 5\nusemtl a\nf 1 2 3\nf 1 3 4\n";
    Document opaque = modelScene(kRedAndGreen, sheet);
    Document glass = modelScene(kRedAndGreenGlass, sheet);
    Dice dice(4);
    for (int i = 0; i < 16; ++i) {
        const bool fromFront = i % 2 == 0;
        lookFromAnywhere(opaque, dice, fromFront);
        opaque.objects[0].transform.scale.x = i % 4 < 2 ? 1.0 : -1.0;
        const glm::ivec3 color = fromFront ? glm::ivec3(255, 0, 0) : glm::ivec3(0, 255, 0);
        const Image image = pictureOf(opaque);
        EXPECT_EQ(countPixels(image, color), coveredPixels(image));
        expectColors(opaque, {{kLeftOfSquare, color}, {kRightOfSquare, color}});
        glass.camera = opaque.camera;
        const glm::ivec3 blend = fromFront ? glm::ivec3(128, 64, 0) : glm::ivec3(64, 128, 0);
        expectColors(glass, {{kLeftOfSquare, blend}, {kRightOfSquare, blend}});
    }
}

TEST(ModelLooks, FacesThatPointOneWayStillFightInSuchAMesh) {
    Document document =
        modelScene(kRedAndGreen, kSquare + "v -1 -1 1e-4\nv 1 -1 1e-4\nv 1 1 1e-4\nv -1 1 1e-4\n"
                                           "usemtl a\nf 1 2 3 4\nf 4 3 2 1\nusemtl b\nf 5 6 7 8\n");
    ASSERT_TRUE(document.objects[0].mesh->hasBackToBackFaces);
    document.camera.placement.form = Spherical{.distance = 5.0, .polarDeg = 70.0, .azimuthDeg = 30.0};
    document.camera.lens.zNear = 1.0;
    document.display.depthFormat = DepthFormat::Fixed16; // gaps of 3.5e-4 at this distance
    const Image image = pictureOf(document);
    EXPECT_GT(countPixels(image, {255, 0, 0}), coveredPixels(image) / 10);
    EXPECT_GT(countPixels(image, {0, 255, 0}), coveredPixels(image) / 10);
}

/// As WCAG defines it.
double contrastBetween(const glm::ivec3& a, const glm::ivec3& b) {
    const auto luminance = [](const glm::ivec3& bytes) {
        const dvec3 c = dvec3(bytes) / 255.0;
        const dvec3 light =
            glm::mix(glm::pow((c + 0.055) / 1.055, dvec3(2.4)), c / 12.92, glm::lessThan(c, dvec3(0.04045)));
        return glm::dot(light, dvec3(0.2126, 0.7152, 0.0722)) + 0.05;
    };
    return std::max(luminance(a) / luminance(b), luminance(b) / luminance(a));
}

TEST(ModelLooks, EveryModelStandsOutFromTheBackdropOfBothThemes) {
    std::vector<Document> documents{
        modelScene("", "v -0.5 0.1 0 0 0 0\nv 1 1 0 0.02 0 0\n"),
        modelScene("", "v -9 -1 0 0 0 0\nv 9 -1 0 0 0 0\nv 0 9 0 0 0 0\nf 1 2 3\n")};
    // Two large black triangles among thousands of tiny pale ones.
    std::string crumbs = "v 0 -1 0\nv 0.001 -1 0\nv 0 -1.001 0\nusemtl b\n";
    for (int i = 0; i < 9000; ++i) {
        crumbs += i == 4000 ? "usemtl a\nf 1 2 3 4\nusemtl b\n" : "f 5 6 7\n";
    }
    documents.push_back(modelScene("newmtl a\nKd 0 0 0\nnewmtl b\n", kSquare + crumbs));
    for (const std::string values :
         {"Kd 0 0 0", "Kd 0.09 0.09 0.11", "Kd 0.25 0.25 0.25", "Kd 0.28 0.28 0.28", "Kd 0 0 0.5",
          "Kd 0.4 0 0", "Kd 0.8 0.8 0.8", "Kd 1 1 1", "Kd 1 1 0", "Ke 1 1 1", "map_Kd soot.pgm"}) {
        documents.push_back(modelScene("newmtl a\n" + values + "\n", kMappedSquare));
    }
    for (Document& document : documents) {
        document.display.shading = Shading::Smooth;
        const dvec2 pixel = predictedPixel(document, kLeftOfSquare);
        for (const Theme theme : {Theme::Dark, Theme::Light}) {
            const Shot shot =
                cameraShot(makeFrame(document, kTestPicture), {.size = kTestPicture, .theme = theme});
            const glm::ivec3 color = colorAt(sharedRenderer().drawImage(shot, 1), pixel);
            EXPECT_GE(contrastBetween(color, bytesOf(paletteOf(theme).backdrop)), 1.6)
                << &document - documents.data();
            if (const std::size_t triangles = document.objects[0].mesh->triangles.size();
                triangles > 0 && triangles < 9) {
                EXPECT_LE(colorGap(bytesOf(svgColorAt(readSvg(shotSvg(shot)), pixel)), color), 2);
            }
        }
    }
}

TEST(ModelLooks, ABrighterModelIsNeverDrawnDarker) {
    int last = 0;
    for (int percent = 0; percent <= 70; percent += 4) {
        Document document = modelScene(fmt::format("newmtl a\nKd {}\n", percent / 100.0), kMappedSquare);
        document.display.shading = Shading::Smooth;
        const int grey = colorAt(pictureOf(document), predictedPixel(document, kLeftOfSquare)).r;
        EXPECT_GE(grey, last) << percent;
        last = grey;
    }
}

TEST(ModelLooks, AModelThatIsFaintAllOverIsMadeStronger) {
    Document document = modelScene("newmtl a\nKd 1 1 1\nd 0.02\n", kMappedSquare);
    document.display.shading = Shading::Smooth;
    EXPECT_GE(contrastBetween(colorAt(pictureOf(document), predictedPixel(document, kLeftOfSquare)), kBlack),
              1.6);
}

TEST(ModelLooks, UnlitShowsADarkColourAsItIs) {
    expectColors(modelScene("newmtl a\nKd 0.1 0.1 0.2\n", kMappedSquare), {{kLeftOfSquare, {26, 26, 51}}});
}

TEST(DepthSupport, TheDriverIsAskedAndADifferenceIsNamed) {
    sharedRenderer();
    const DepthSupport floats = probeDepthSupport(DepthFormat::Float32);
    EXPECT_TRUE(floats.isFloat && floats.bits == 32);
    EXPECT_FALSE(probeDepthSupport(DepthFormat::Fixed16).isFloat);
    EXPECT_EQ(depthCaveat({DepthFormat::Fixed16}, {16, false, false}), std::nullopt);
    EXPECT_THAT(depthCaveat({DepthFormat::Fixed16}, {24, false, true}).value(),
                testing::HasSubstr("24-bit depth for 16-bit"));
    EXPECT_THAT(depthCaveat({DepthFormat::Fixed24}, {32, true, true}).value(),
                testing::HasSubstr("32-bit float depth for 24-bit"));
}

} // namespace
} // namespace viewlab::test
