#include "io/figures/svg.h"
#include "io/scene_file/scene_file.h"
#include "render/gpu.h"
#include "scene/object_list.h"
#include "support/model_of.h"
#include "support/svg_reader.h"
#include "views/observer_shot.h"

namespace viewlab::test {
namespace {

/// The mesh with the scale worked into its vertices, so that drawing it needs no normal matrix.
std::shared_ptr<const Mesh> bakedMesh(const Mesh& source, const glm::vec3& scale) {
    auto mesh = std::make_shared<Mesh>(source);
    for (glm::vec3& position : mesh->positions) {
        position *= scale;
    }
    for (glm::vec3& normal : mesh->normals) {
        normal = glm::normalize(normal) / scale;
    }
    for (glm::uvec3& triangle : mesh->triangles) {
        triangle =
            scale.x * scale.y * scale.z < 0.0F ? glm::uvec3(triangle.x, triangle.z, triangle.y) : triangle;
    }
    mesh->bounds = transformBox(scaling(scale), source.bounds);
    return mesh;
}

TEST(Appearance, StretchedAndMirroredObjectsAreLitAsTheShapesTheyBecome) {
    for (const Shading shading : {Shading::Smooth, Shading::Flat}) {
        for (const dvec3& scale :
             {dvec3(2, 0.5, 1), dvec3(-1, 1, 1), dvec3(0.4, -2, 1.5), dvec3(-1, -2, 0.5)}) {
            Document scaled = plainCube();
            scaled.display.shading = shading;
            scaled.display.cullBackFaces = true;
            scaled.objects = {coloredShape(Shape::Sphere, 0xffffff, {.scale = scale})};
            Document baked = scaled;
            baked.objects[0].transform = {};
            baked.objects[0].mesh = bakedMesh(*shapeMesh(Shape::Sphere), scale);
            EXPECT_GT(coveredPixels(pictureOf(scaled)), 1000);
            EXPECT_LE(differingPixels(pictureOf(scaled), pictureOf(baked), 3), 5);
        }
    }
}

TEST(Appearance, NormalColoursShowTheTrueNormalOfAnEllipsoid) {
    constexpr dvec3 kAxes{-2.0, 0.5, 1.0};
    Document document = plainCube();
    document.display = {.colorSource = ColorSource::Normal, .grid = false, .axes = false};
    document.objects = {coloredShape(Shape::Sphere, 0xffffff, {.scale = kAxes})};
    const dvec3 onSphere = glm::normalize(dvec3(-0.7, 0.35, 0.6));
    const glm::ivec3 color =
        colorAt(pictureOf(document, {600, 450}), predictedPixel(document, kAxes * onSphere, {600, 450}));
    EXPECT_LE(colorGap(color, bytesOf(0.5 + 0.5 * glm::normalize(onSphere / kAxes))), 5);
}

/// A square with a texture of four quarters: red and green on top, blue and white below.
Object texturedSquare() {
    auto texture = std::make_shared<Image>(Image{{16, 16}});
    for (int i = 0; i < 256; ++i) {
        const bool right = i % 16 >= 8;
        texture->pixels.emplace_back(i < 128 ? (right ? glm::u8vec3(0, 255, 0) : glm::u8vec3(255, 0, 0))
                                             : (right ? glm::u8vec3(255) : glm::u8vec3(0, 0, 255)),
                                     255);
    }
    auto mesh = std::make_shared<Mesh>(*shapeMesh(Shape::Plane));
    mesh->uvs.clear();
    for (const glm::vec3& position : mesh->positions) {
        mesh->uvs.push_back(0.5F + 0.5F * glm::vec2(position));
    }
    mesh->materials = {{.diffuse = glm::vec3(1.0F), .texture = texture}};
    mesh->runs = {{0, 2, 0}};
    Object object = modelObject("square.obj", test::modelOf(mesh));
    object.transform.translate.z = -4.0;
    return object;
}

TEST(Appearance, TexturesAreTheRightWayUp) {
    Document document = plainCube();
    document.objects = {texturedSquare()};
    for (const Api api : {Api::OpenGl, Api::Vulkan}) {
        document.camera = cameraAtOrigin({}, {api});
        const Image image = pictureOf(document);
        const auto svg = readSvg(shotSvg(shotOnBlack(document)));
        for (const auto& [pixel, color] :
             {std::pair(dvec2(95, 65), 0xff0000), std::pair(dvec2(145, 65), 0x00ff00),
              std::pair(dvec2(95, 115), 0x0000ff), std::pair(dvec2(145, 115), 0xffffff)}) {
            EXPECT_EQ(colorAt(image, pixel), bytesOf(rgb(color)));
            EXPECT_EQ(bytesOf(svgColorAt(svg, pixel + 0.3)), bytesOf(rgb(color)));
        }
    }
}

Document busyScene() {
    Document document = plainCube();
    document.display.shading = Shading::Flat;
    addObject(document,
              coloredShape(Shape::Cone, 0xffcc66, {{0.3, 1.2, 0.4}, {20, 70, 0}, {0.7, -0.7, 1.3}}));
    addObject(document, coloredShape(Shape::Plane, 0x88aaff, {{0, 0, -0.4}, {170, 0, 15}, dvec3(2.0)}));
    return document;
}

/// Of pixels that either picture covers, the share on which the SVG's fills differ from the rendered faces.
double svgDisagreement(Shot shot) {
    shot.diagram = {};
    const Image image = sharedRenderer().drawImage(shot, 1);
    const auto svg = readSvg(shotSvg(shot));
    double covered = 0.0;
    double differing = 0.0;
    for (int y = 0; y < image.size.height; y += 7) {
        for (int x = 0; x < image.size.width; x += 7) {
            const dvec2 centre(x + 0.5, y + 0.5);
            const glm::ivec3 vector = bytesOf(svgColorAt(svg, centre));
            covered += vector != kBlack || colorAt(image, centre) != kBlack ? 1.0 : 0.0;
            differing += colorGap(vector, colorAt(image, centre)) > 4 ? 1.0 : 0.0;
        }
    }
    EXPECT_GT(covered, 40.0);
    return differing / covered;
}

TEST(Appearance, TheSvgHasTheRenderedColours) {
    std::vector<Document> documents(8, busyScene());
    documents[1].camera.lens = {LensKind::Oblique};
    documents[1].camera.convention = {Api::Vulkan, true};
    documents[2].camera.lens = {.kind = LensKind::Frustum,
                                .window = LensWindow{1.0, -1.0, -0.8, 0.8}}; // a mirror
    documents[3].display.checker = Checker::PerspectiveCorrect;
    documents[4].display.checker = Checker::ScreenLinear;
    documents[5].display.colorSource = ColorSource::Normal;
    documents[6].display.cullBackFaces = true;
    documents[6].display.depthTest = false;
    documents[7].camera.viewport = Viewport{40, 10, 150, 160};
    for (std::size_t i = 0; i < documents.size(); ++i) {
        EXPECT_LT(svgDisagreement(shotOnBlack(documents[i])), 0.02) << i;
    }
}

TEST(Appearance, TheSvgGhostsWhatTheRendererGhosts) {
    Document document = plainCube();
    // Back to back and culled, so that no hatched inside shows: the SVG reader paints no patterns.
    document.objects = {coloredShape(Shape::Plane, 0xffffff, {{}, {0, 60, 0}, dvec3(4.0)}),
                        coloredShape(Shape::Plane, 0xffffff, {{}, {0, 240, 0}, dvec3(4.0)})};
    document.display.shading = Shading::Flat;
    document.observer.orbit.distance = 1.6;
    const Frame frame = makeFrame(document, kTestPicture);
    Shot shot = observerShot(frame, fitFraming(frame), {.size = kTestPicture, .background = rgb(0x000000)});
    shot.display.cullBackFaces = true;
    EXPECT_LT(svgDisagreement(shot), 0.02);
    const Image ghosted = sharedRenderer().drawImage(shot, 1);
    shot.ghosting.reset();
    EXPECT_GT(differingPixels(ghosted, sharedRenderer().drawImage(shot, 1), 40), 1000);
}

TEST(Appearance, ASavedSceneDrawsTheSamePixels) {
    Dice dice(4);
    for (const auto& mode : choicesOf(DrawMode{})) {
        Document document = busyScene();
        document.display = {
            .mode = mode.value, .lineWidth = dice.between(1.0, 3.0), .depthFormat = DepthFormat::Fixed16};
        document.camera.placement.form = LookAt{dice.point(1.0) + 3.0, dice.point(0.3), dice.point(1.0)};
        document.camera.lens.kind = dice.oneOf(std::array{LensKind::Perspective, LensKind::Oblique});
        document.camera.convention = dice.oneOf(kConventions);
        document.traced = TracedPoint{dvec3(1.0), 0};
        const LoadedScene loaded = parseScene(sceneText(document, "a.viewlab"), "a.viewlab", {});
        EXPECT_GT(coveredPixels(pictureOf(document)), 500);
        EXPECT_EQ(differingPixels(pictureOf(document), pictureOf(loaded.document)), 0) << mode.key;
    }
}

TEST(Appearance, DrawingLeavesNothingBehindForTheNextPicture) {
    const Image before = pictureOf(busyScene());
    Document other = cubeDocument();
    other.camera.convention = {Api::Vulkan, true};
    other.camera.viewport = Viewport{5, 5, 50, 50};
    other.display = {.mode = DrawMode::HiddenLine, .cullBackFaces = true, .depthPicture = DepthPicture::Raw};
    const Shot inset = shotOnBlack(other);
    for (int half = 0; half <= 10; ++half) {
        other.observer.stage = half / 2.0;
        const Frame frame = makeFrame(other, kTestPicture);
        sharedRenderer().drawImage(observerShot(frame, fitFraming(frame), {kTestPicture}), 4, &inset);
    }
    sharedRenderer().drawImage(inset, 4);
    EXPECT_EQ(differingPixels(pictureOf(busyScene()), before), 0);
}

} // namespace
} // namespace viewlab::test
