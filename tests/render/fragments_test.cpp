#include "derive/derived.h"
#include "derive/fragments.h"
#include "render/gpu.h"
#include "support/model_of.h"

namespace viewlab::test {
namespace {

/// The scene as OpenGL rasterises it on the figure's grid, through the same matrices.
struct Rasterised {
    Rasterised(const Frame& frame, const derive::Fragments& fragments)
        : size(fragments.pipeline.picture), target({size, frame.document.display.depthFormat}) {
        Frame coarse = frame;
        coarse.pipeline = fragments.pipeline;
        coarse.trace.reset();
        sharedRenderer().draw(cameraShot(coarse, {.size = size, .background = Color(0.0F)}), target, nullptr);
        image = target.readImage();
        target.resolve(true);
    }

    glm::u8vec4 colorAt(const glm::ivec2& pixel) const {
        return image.at(pixel.x, size.height - 1 - pixel.y);
    }
    double depthAt(const glm::ivec2& pixel) const {
        return target.readDepth(pixel.x, size.height - 1 - pixel.y);
    }

    PixelSize size;
    Target target;
    Image image;
};

/// A random camera with one shape in its view, which is often cut by its planes.
Document shapeInView(Dice& dice, Object object) {
    Document document = plainCube();
    document.camera = randomCamera(dice);
    const Pipeline p = pipelineOf(document.camera);
    const dmat4 worldFromNdc = glm::inverse(glFromConvention(p.convention) * p.clipFromWorld());
    const dvec3 ndc = dice.point(0.6);
    const dvec3 centre = transformPoint(worldFromNdc, ndc);
    const double size =
        glm::distance(centre, transformPoint(worldFromNdc, ndc + dvec3(0.0, dice.between(0.4, 1.3), 0.0)));
    object.transform = {centre, dice.point(180.0), dvec3(size)};
    document.objects = {object};
    return document;
}

TEST(Fragments, ATriangleCoversThePixelsAndGetsTheDepthsAndColoursThatOpenGlGivesIt) {
    Mesh mesh = *shapeMesh(Shape::Triangle);
    mesh.colors.resize(mesh.positions.size());
    for (int i = 0; i < 3; ++i) {
        mesh.colors[mesh.triangles[0][i]] = glm::u8vec4(255.0 * dmat3(1.0)[i], 255);
    }
    Dice dice(1);
    int covered = 0;
    int clipped = 0;
    for (int i = 0; i < 80; ++i) {
        SCOPED_TRACE(i);
        Document document =
            shapeInView(dice, modelObject("triangle.obj", test::modelOf(std::make_shared<const Mesh>(mesh))));
        document.camera.automaticPlanes = false;
        const Frame frame = frameOf(document, {.figure = WhyFigure::Raster, .gridRows = dice.whole(8, 24)});
        const derive::Fragments fragments = derive::fragmentsOf(frame);
        const Rasterised gl(frame, fragments);
        for (int at = 0; at < gl.size.width * gl.size.height; ++at) {
            const glm::ivec2 pixel(at % gl.size.width, at / gl.size.width);
            ASSERT_EQ(fragments.tracedCovers(pixel), gl.colorAt(pixel).a > 0) << pixel.x << ", " << pixel.y;
        }
        for (const PixelSpan& span : fragments.traced) {
            for (int column = span.first; column < span.end; ++column, ++covered) {
                ASSERT_NEAR(span.depthAt(column), gl.depthAt({column, span.row}), 1e-4);
            }
        }
        clipped += frame.clippedTriangle.size() > 3 ? 1 : 0;
        if (fragments.tracedCovers(fragments.pixel)) {
            const derive::Derivation working = derive::derivationOf(frame);
            EXPECT_NEAR(resultOf(working, "z")[0], gl.depthAt(fragments.pixel), 1e-4);
            for (int channel = 0; channel < 3; ++channel) {
                EXPECT_NEAR(255.0 * resultOf(working, "c")[channel], gl.colorAt(fragments.pixel)[channel],
                            1.0);
            }
        }
    }
    EXPECT_GT(covered, 1500);
    EXPECT_GT(clipped, 15);
}

TEST(Fragments, CentresExactlyOnAnEdgeGoToOneSideAsInOpenGl) {
    for (const auto& api : choicesOf(Api{})) {
        Document document = plainCube();
        document.objects = {coloredShape(Shape::Plane, 0xffffff, {{0.0, 0.0, -1.0}, {}, dvec3(0.625)})};
        document.camera =
            cameraAtOrigin({LensKind::Orthographic, 45.0, 0.5, 2.0, {}, LensWindow{}}, {api.value});
        document.camera.picture = PixelSize{64, 64};
        const Frame frame = frameOf(document, {.figure = WhyFigure::Raster, .gridRows = 8});
        const derive::Fragments fragments = derive::fragmentsOf(frame);
        const Rasterised gl(frame, fragments);
        EXPECT_EQ(fragments.total, 25U); // from 1.5 to 6.5 each way, with the diagonal counted once
        for (int at = 0; at < 64; ++at) {
            EXPECT_EQ(fragments.countAt({at % 8, at / 8}), gl.colorAt({at % 8, at / 8}).a / 255) << at;
        }
    }
}

TEST(Fragments, TheWinnerOfAPixelIsWhatOpenGlKeeps) {
    Dice dice(2);
    int contested = 0;
    for (int i = 0; i < 60; ++i) {
        SCOPED_TRACE(i);
        Document document = shapeInView(dice, shapeObject(Shape::Cube));
        document.display.depthTest = i % 4 != 0;
        document.display.cullBackFaces = i % 5 == 0;
        const Frame frame = frameOf(document, {.figure = WhyFigure::Raster, .gridRows = 18});
        const derive::Fragments fragments = derive::fragmentsOf(frame);
        const Rasterised gl(frame, fragments);
        const std::vector<derive::Fragment>& all = fragments.atPixel;
        const auto winner = std::find_if(all.rbegin(), all.rend(), [](const auto& f) { return f.passes; });
        ASSERT_EQ(winner != all.rend(), gl.colorAt(fragments.pixel).a > 0);
        if (winner != all.rend()) {
            // The inside of a solid is drawn darker, in the same hue.
            const glm::vec3 shown = glm::normalize(glm::vec3(gl.colorAt(fragments.pixel)));
            EXPECT_LT(glm::distance(shown, glm::normalize(kDefaultCubeColors[winner->triangle / 2])), 0.02F);
            EXPECT_TRUE(!document.display.depthTest ||
                        std::abs(winner->depth - gl.depthAt(fragments.pixel)) < 1e-4);
        }
        contested += all.size() > 1 ? 1 : 0;
    }
    EXPECT_GT(contested, 10);
}

} // namespace
} // namespace viewlab::test
