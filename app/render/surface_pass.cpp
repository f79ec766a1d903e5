#include "render/surface_pass.h"

#include "render/gl_state.h"
#include "render/painted_vertices.h"
#include "scene/mesh_aids.h"

#include <algorithm>

namespace viewlab {
namespace {

/// A texel this opaque counts as solid.
constexpr double kSolidAlpha = 0.98;

/// In a cloud, a point's soft rim would hide the points behind it and show the background in their place.
constexpr std::size_t kLeastCloudPoints = 500;

bool hasEdges(DrawMode mode) {
    return mode == DrawMode::Wireframe || mode == DrawMode::FilledEdges || mode == DrawMode::HiddenLine;
}

/// The inverse transpose up to a positive factor. Unlike the inverse, it exists when a scale is 0.
dmat3 normalMatrix(const dmat3& m) {
    const dmat3 cofactors(glm::cross(m[1], m[2]), glm::cross(m[2], m[0]), glm::cross(m[0], m[1]));
    const double size =
        std::max({glm::length(cofactors[0]), glm::length(cofactors[1]), glm::length(cofactors[2]), 1e-300});
    return cofactors / (glm::determinant(m) < 0.0 ? -size : size);
}

} // namespace

void setMatrices(const Program& program, const Shot& shot, const Surface& surface) {
    const dmat4 worldFromStored = surface.worldFromObject * translation(surface.mesh->origin);
    const dvec3 anchor(worldFromStored[3]);
    const bool farOut = glm::length(anchor) >
                        100.0 * transformBox(surface.worldFromObject, surface.mesh->bounds).sphere().radius;
    const dvec3 shift = farOut ? anchor : dvec3(0.0);
    program.set("TM", translation(-shift) * worldFromStored);
    program.set("VM", shot.viewFromWorld * translation(shift));
    program.set("PM", driverFromClip(shot) * shot.clipFromView);
}

bool SurfacePass::isCut(const Surface& surface) const {
    if (!shot_.ghosting) {
        return false;
    }
    const dmat4 studiedFromObject = shot_.ghosting->studiedFromWorld * surface.worldFromObject;
    return std::ranges::any_of(surface.mesh->bounds.corners(), [&](const dvec3& corner) {
        const dvec4 clip = studiedFromObject * dvec4(corner, 1.0);
        return glm::any(glm::greaterThan(glm::abs(dvec3(clip)), dvec3(clip.w)));
    });
}

void SurfacePass::setCutUniforms(const Program& program, const Surface& surface, Layer layer) const {
    if (const auto& ghosting = shot_.ghosting) {
        program.set("studiedFromObject",
                    ghosting->studiedFromWorld * surface.worldFromObject * translation(surface.mesh->origin));
        program.set("ghostPass", layer == Layer::Ghost);
        program.set("ghostOpacity", ghosting->opacity * (hasFaces(surface.mode) ? 1.0 : 1.6));
        program.set("ghostConfinement", ghosting->confinement);
    }
}

ProgramKey SurfacePass::faceProgram(const Surface& surface, std::int32_t material) const {
    const Material* textured = surface.textured(material);
    const Display& display = shot_.display;
    const bool normalColors = display.colorSource == ColorSource::Normal;
    ProgramKey key{"mesh.vert", "face.frag"};
    const auto define = [&](std::string_view name, bool wanted) {
        if (wanted) {
            key.defines.push_back(name);
        }
    };
    define("LIT", display.shading != Shading::Unlit && !normalColors);
    define("SMOOTH", display.shading != Shading::Flat && !surface.mesh->normals.empty());
    define("NORMAL_COLORS", normalColors);
    define("VERTEX_COLORS", surface.useVertexColors);
    define("TEXTURED", textured != nullptr);
    define("HOLES", surface.hasHoles(material));
    define("GLOWING", surface.emission(material) != glm::vec3(0.0F));
    define("TONED", surface.toning != Toning{});
    define("CHECKER", display.checker != Checker::Off);
    define("SCREEN_LINEAR", display.checker == Checker::ScreenLinear);
    define("MARK_INSIDE", surface.markInside || isCut(surface));
    define("CUT", isCut(surface));
    return key;
}

void SurfacePass::setFaceUniforms(const Program& program, const Surface& surface, Layer layer) const {
    const Mesh& mesh = *surface.mesh;
    const bool cameraMirrors = showsMirrored(shot_.clipFromWorld(), shot_.depth.reversed);
    const dvec3 size = mesh.bounds.size();
    setMatrices(program, shot_, surface);
    setCutUniforms(program, surface, layer);
    program.set("lightFromObject", normalMatrix(shot_.lightFromWorld * dmat3(surface.worldFromObject)));
    program.set("worldFromObject", normalMatrix(dmat3(surface.worldFromObject)));
    program.set("handedness", cameraMirrors != surface.isMirrored() ? -1.0 : 1.0);
    program.set("frontIsInside", cameraMirrors);
    program.set("checkerCells",
                dvec4(mesh.bounds.centre() - mesh.origin, 8.0 / std::max({size.x, size.y, size.z})));
    program.set("pixelScale", shot_.look.scale);
    program.set("toning", dvec2(surface.toning.lift, surface.toning.gain));
    program.setTextureUnit("emissionMap", 1);
}

void SurfacePass::setCrowdUniforms(const Program& program) const {
    const dmat3 worldFromEye = glm::inverse(dmat3(shot_.viewFromWorld));
    program.set("lightFromObject", normalMatrix(shot_.lightFromWorld * worldFromEye));
    program.set("worldFromObject", normalMatrix(worldFromEye));
    program.set("handedness", showsMirrored(shot_.clipFromView, shot_.depth.reversed) ? -1.0 : 1.0);
}

PassState SurfacePass::faceState(const Surface& surface, Layer layer) const {
    const Display& display = shot_.display;
    PassState state{.depthTest = display.depthTest ? DepthTest::Nearer : DepthTest::Off,
                    .writeDepth = layer == Layer::Opaque,
                    .writeColor = surface.mode != DrawMode::HiddenLine,
                    .blend = layer != Layer::Opaque,
                    .cull = display.cullBackFaces ? Cull::Back : Cull::None,
                    .clockwiseIsFront = surface.isMirrored()};
    if (hasEdges(surface.mode) || !surface.mesh->lines.empty()) {
        state.yieldToStrokes = static_cast<float>(0.5 * display.lineWidth * shot_.look.scale + 1.0);
    }
    return state;
}

void SurfacePass::useMaterial(FaceSetup& setup, const Surface& surface, std::int32_t material, Layer layer,
                              bool painted) {
    const Material* textured = surface.textured(material);
    const Color color = painted ? Color(1.0F) : surface.faceColor(material);
    const glm::vec3 emission = surface.emission(material);
    const std::array variant{textured != nullptr, surface.hasHoles(material), emission != glm::vec3(0.0F),
                             painted};
    if (setup.surface != &surface || setup.variant != variant) {
        ProgramKey key = faceProgram(surface, material);
        key.vertex = setup.isForCrowd ? "instance.vert" : key.vertex;
        if (painted) {
            key.defines.emplace_back("VERTEX_COLORS");
        }
        setup = {&programs_.use(key), &surface, variant, setup.isForCrowd};
        setFaceUniforms(*setup.program, surface, layer);
        if (setup.isForCrowd) {
            setCrowdUniforms(*setup.program);
        }
    }
    if (textured != nullptr) {
        meshes_.bindTexturesOf(*textured);
    }
    if (surface.hasHoles(material)) {
        const bool restIsOpaque = layer == Layer::Translucent && color.a >= 1.0F;
        setup.program->set("alphaKept", layer == Layer::Opaque
                                            ? dvec2(kSolidAlpha, 2.0)
                                            : dvec2(0.004, restIsOpaque ? kSolidAlpha : 2.0));
    }
    if (emission != glm::vec3(0.0F)) {
        setup.program->set("emission", dvec4(emission, 0.0));
    }
    setup.program->set("baseColor", dvec4(color));
}

void SurfacePass::drawBatches(const Surface& surface, std::span<const MaterialRun> batches, Layer layer,
                              const PassState& state, FaceSetup setup, const DrawBatch& draw) {
    applyState(state, shot_);
    const bool mayPaint =
        meshes_.of(surface.mesh).isPainted() && surface.useMaterials && surface.opacity >= 1.0F;
    const auto isPainted = [&](const MaterialRun& batch) {
        return mayPaint && isOnlyAColor(*surface.mesh, batch.material);
    };
    for (std::size_t next = 0; next < batches.size();) {
        MaterialRun batch = batches[next++];
        while (next < batches.size() && isPainted(batch) && isPainted(batches[next])) {
            batch.triangleCount += batches[next++].triangleCount;
        }
        const float opacity = surface.faceColor(batch.material).a;
        if (opacity > 0.0F && (opacity >= 1.0F || layer == Layer::Ghost || !state.writeColor)) {
            useMaterial(setup, surface, batch.material, layer, isPainted(batch));
            draw(batch);
        }
    }
}

void SurfacePass::drawFaces(const Surface& surface, Layer layer, const PassState& state, const Crowd* crowd) {
    GpuMesh& gpu = meshes_.of(surface.mesh);
    if (crowd == nullptr) {
        drawBatches(surface, gpu.batches(), layer, state, {},
                    [&](const MaterialRun& batch) { gpu.drawTriangles(batch, slice_); });
        return;
    }
    const GlBuffer matrices;
    fillBuffer(GL_ARRAY_BUFFER, matrices, std::as_bytes(std::span(crowd->eyeFromStoredRows)));
    drawBatches(surface, gpu.batches(), layer, state, {.isForCrowd = true}, [&](const MaterialRun& batch) {
        gpu.drawCopies(batch, matrices, crowd->eyeFromStoredRows.size(), slice_);
    });
}

bool SurfacePass::drawSieved(const Surface& surface, const PassState& state) {
    GpuMesh& gpu = meshes_.of(surface.mesh);
    const bool suits = surface.mesh->triangles.size() > kHeavyPrimitives && shot_.display.depthTest &&
                       !surface.markInside && !isCut(surface) && !gpu.isPainted();
    std::optional<Sieve> sieve = suits ? Sieve::of(shot_, surface) : std::nullopt;
    if (!sieve) {
        return false;
    }
    for (const auto take : {&Sieve::takeFrontFaces, &Sieve::takeBackFacesInSight}) {
        Sieve::Kept kept = (*sieve.*take)();
        const GlBuffer list;
        fillBuffer(GL_COPY_WRITE_BUFFER, list, std::as_bytes(std::span(kept.triangles)));
        kept.triangles = std::vector<glm::uvec3>();
        drawBatches(surface, kept.batches, Layer::Opaque, state, {},
                    [&](const MaterialRun& batch) { gpu.drawTriangles(list, batch, slice_); });
    }
    return true;
}

void SurfacePass::drawStrokes(const Surface& surface, Layer layer) {
    const Mesh& mesh = *surface.mesh;
    const Display& display = shot_.display;
    if (surface.mode == DrawMode::Filled && mesh.lines.empty() && mesh.points.empty()) {
        return;
    }
    const bool onFaces = surface.mode == DrawMode::FilledEdges && !mesh.triangles.empty();
    const auto prepare = [&](bool points, bool ownColor) -> const Program& {
        ProgramKey key = points      ? ProgramKey{"point.vert", "stroke.frag"}
                         : isWebGl() ? ProgramKey{"edge.vert", "stroke.frag"}
                                     : ProgramKey{"mesh.vert", "stroke.frag", {}, "edge.geom"};
        for (const auto& [name, wanted] :
             {std::pair("POINTS", points), std::pair("CUT", isCut(surface)),
              std::pair("HARD_RIM", points && mesh.points.size() >= kLeastCloudPoints),
              std::pair("VERTEX_COLORS", surface.useVertexColors && ownColor)}) {
            if (wanted) {
                key.defines.emplace_back(name);
            }
        }
        const Program& program = programs_.use(key);
        const double width = (points ? display.pointSize : display.lineWidth) * shot_.look.scale;
        const Color color = !ownColor                 ? kEdgeOnFaceColor
                            : surface.useVertexColors ? Color(1.0F)
                                                      : surface.lineColor;
        // A line's soft rim must not hide its neighbours; a cloud's points do need to hide each other.
        applyState({.depthTest = display.depthTest ? DepthTest::Nearer : DepthTest::Off,
                    .writeDepth = layer != Layer::Ghost && (points || shot_.depthShade.has_value())},
                   shot_);
        program.set("pointSize", width + 1.0);
        program.set("viewportCentre", dvec2(viewportMatrix(shot_.viewport, {}, Api::OpenGl)[3]));
        setMatrices(program, shot_, surface);
        setCutUniforms(program, surface, layer);
        program.set("baseColor", dvec4(faded(color, surface.opacity)));
        program.set("toning", dvec2(surface.toning.lift, surface.toning.gain));
        program.set("strokeWidth", width);
        program.set("halfViewport", shot_.viewport.size() / 2.0);
        program.set("lowestDepth", lowestClipDepth(shot_));
        program.set("cullSign", 0.0);
        return program;
    };
    GpuMesh& gpu = meshes_.of(surface.mesh);
    if (surface.mode == DrawMode::Points) {
        prepare(true, true);
        gpu.drawVertices(slice_);
        return;
    }
    if (hasEdges(surface.mode) && !mesh.triangles.empty()) {
        prepare(false, !onFaces)
            .set("cullSign", !display.cullBackFaces ? 0.0
                             : surface.isMirrored() ? -1.0
                                                    : 1.0);
        gpu.drawEdges(slice_);
    }
    if (!mesh.lines.empty()) {
        prepare(false, true);
        gpu.drawLines(slice_);
    }
    if (!mesh.points.empty()) {
        prepare(true, true);
        gpu.drawPoints(slice_);
    }
}

void SurfacePass::drawOpaqueFaces(bool sieves) {
    const bool cameraMirrors = showsMirrored(shot_.clipFromWorld(), shot_.depth.reversed);
    const Crowds crowds =
        findCrowds(shot_, [&](const Surface& surface) { return hasFaces(surface.mode) && !isCut(surface); });
    for (std::size_t i = 0; i < shot_.surfaces.size(); ++i) {
        const Surface& surface = shot_.surfaces[i];
        const auto led = crowds.byFirstSurface.find(i);
        const Crowd* const crowd = led != crowds.byFirstSurface.end() ? &led->second : nullptr;
        if (!hasFaces(surface.mode) || (crowds.isMember[i] && crowd == nullptr)) {
            continue;
        }
        PassState state = faceState(surface, Layer::Opaque);
        // Only such a mesh pays for a second pass, and faces that point one way still fight as they should.
        if (surface.mesh->hasBackToBackFaces && state.cull == Cull::None && shot_.display.depthTest) {
            state.cull = cameraMirrors ? Cull::Front : Cull::Back;
            drawFaces(surface, Layer::Opaque, state, crowd);
            state.cull = cameraMirrors ? Cull::Back : Cull::Front;
            state.yieldToFaces = true;
        } else if (sieves && drawSieved(surface, state)) {
            continue;
        }
        drawFaces(surface, Layer::Opaque, state, crowd);
    }
}

void SurfacePass::drawTranslucentFaces(const TranslucentOrders::Uploaded& order) {
    FaceSetup setup;
    bool yields = false;
    for (const TranslucentRun& run : order.runs) {
        const Surface& surface = shot_.surfaces[run.surface];
        if (std::exchange(yields, run.yields) != run.yields || setup.surface != &surface) {
            PassState state = faceState(surface, Layer::Translucent);
            state.yieldToFaces = run.yields;
            applyState(state, shot_);
        }
        useMaterial(setup, surface, run.triangles.material, Layer::Translucent);
        meshes_.of(surface.mesh).drawTriangles(order.triangles, run.triangles, slice_);
    }
}

void SurfacePass::drawStrokes() {
    for (const Surface& surface : shot_.surfaces) {
        drawStrokes(surface, Layer::Opaque);
    }
}

void SurfacePass::drawGhosts() {
    for (const Surface& surface : shot_.surfaces) {
        if (shot_.ghosting && shot_.ghosting->opacity > 0.0F && isCut(surface)) {
            if (hasFaces(surface.mode)) {
                drawFaces(surface, Layer::Ghost, faceState(surface, Layer::Ghost));
            }
            drawStrokes(surface, Layer::Ghost);
        }
    }
}

} // namespace viewlab
