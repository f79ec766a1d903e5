#include "io/figures/flatten.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/text.h"
#include "io/figures/tiles.h"
#include "scene/edges.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace viewlab {
namespace {

constexpr double kTilePixels = 10.0;
constexpr int kMostCuts = 24;

/// A piece of a polytope on one side of the studied camera's planes.
struct CutPiece {
    Polytope polytope;
    double opacity = 1.0;
    bool ghost = false;
};

/// Removes from the polytope what lies outside the clip volume enlarged by `reach`, and returns that.
std::vector<Polytope> takeOutside(Polytope& polytope, const dmat4& clipFromPolytope, double reach) {
    std::vector<Polytope> outside;
    for (const auto& choice : choicesOf(ClipPlane{})) {
        const dvec4 plane = (clipPlaneEquation(choice.value, {}) * dvec4(1, 1, 1, reach)) * clipFromPolytope;
        if (std::ranges::any_of(polytope, [&](const dvec4& point) { return glm::dot(plane, point) < 0.0; })) {
            outside.push_back(clipPolytope(polytope, -plane));
            polytope = clipPolytope(std::move(polytope), plane);
        }
    }
    return outside;
}

class SurfaceFlattener {
public:
    SurfaceFlattener(FlatScene& scene, const Shot& shot, const Surface& surface, int mostCuts)
        : scene_(scene), shot_(shot), surface_(surface), mesh_(*surface.mesh), mostCuts_(mostCuts),
          worldFromStored_(surface.worldFromObject * translation(mesh_.origin)),
          clipFromStored_(shot.clipFromView * (shot.viewFromWorld * worldFromStored_)),
          mirrored_(surface.isMirrored()),
          cameraMirrors_(showsMirrored(shot.clipFromWorld(), shot.depth.reversed)) {
        for (const dvec3& corner : mesh_.bounds.corners()) {
            const auto pieces = cut({dvec4(corner - mesh_.origin, 1.0)});
            cutOpen_ = cutOpen_ || pieces.empty() || pieces.front().ghost;
        }
    }

    void addFaces();
    void addLines();

private:
    dvec4 stored(VertexIndex vertex) const { return {mesh_.positions[vertex], 1.0}; }
    bool facesFront(VertexIndex a, VertexIndex b, VertexIndex c) const {
        const double winding = windingInPicture(clipFromStored_ * stored(a), clipFromStored_ * stored(b),
                                                clipFromStored_ * stored(c));
        return (mirrored_ ? -winding : winding) > 0.0;
    }

    bool marksInside() const { return surface_.markInside || cutOpen_; }
    std::vector<CutPiece> cut(Polytope polytope) const;
    std::optional<Polytope> flatQuad(std::size_t triangle) const;
    int cutsFor(const glm::uvec3& triangle) const;
    dmat4 screenLinearMatrix(const glm::uvec3& triangle) const;
    Color lit(const ColorTile& tile, const glm::uvec3& triangle, bool front) const;
    void addTile(const ColorTile& tile, const dmat4& clipFromTile, bool facesAway);
    void addLine(std::initializer_list<VertexIndex> vertices, bool ownColor);

    FlatScene& scene_;
    const Shot& shot_;
    const Surface& surface_;
    const Mesh& mesh_;
    int mostCuts_;
    dmat4 worldFromStored_;
    dmat4 clipFromStored_;
    bool mirrored_;
    bool cameraMirrors_;
    bool cutOpen_ = false;
};

std::vector<CutPiece> SurfaceFlattener::cut(Polytope polytope) const {
    if (!shot_.ghosting) {
        return {{std::move(polytope)}};
    }
    const Ghosting& ghosting = *shot_.ghosting;
    const dmat4 studiedFromStored = ghosting.studiedFromWorld * worldFromStored_;
    std::vector<CutPiece> pieces;
    // From the outside inwards: how far each shell reaches in, and how much of a confined ghost it keeps.
    for (const dvec2& shell : {dvec2(2.4, 0.0), dvec2(1.9, 0.5), dvec2(1.00001, 1.0)}) {
        const double opacity = ghosting.opacity * glm::mix(1.0, shell.y, ghosting.confinement);
        if (ghosting.confinement > 0.0F || shell.y == 1.0) {
            for (Polytope& outside : takeOutside(polytope, studiedFromStored, shell.x)) {
                pieces.push_back({std::move(outside), opacity, true});
            }
        }
    }
    pieces.push_back({std::move(polytope)});
    std::erase_if(pieces,
                  [](const CutPiece& piece) { return piece.polytope.empty() || piece.opacity <= 0.0; });
    return pieces;
}

/// The face that starts with this triangle, if it is a flat convex quadrilateral and so can stay whole.
std::optional<Polytope> SurfaceFlattener::flatQuad(std::size_t triangle) const {
    const std::size_t face = mesh_.faceOfTriangle(triangle);
    if (mesh_.faceStarts.empty() || mesh_.faceStarts[face + 1] - mesh_.faceStarts[face] != 4 ||
        mesh_.firstTriangleOfFace(face) != triangle) {
        return std::nullopt;
    }
    Polytope quad;
    for (const VertexIndex vertex : mesh_.face(face)) {
        quad.push_back(stored(vertex));
    }
    const auto side = [&](std::size_t i) { return dvec3(quad[(i + 1) % 4] - quad[i % 4]); };
    const dvec3 normal = glm::normalize(glm::cross(side(0) + side(1), side(1) + side(2)));
    for (std::size_t i = 0; i < 4; ++i) {
        if (!(glm::dot(normal, glm::cross(side(i), side(i + 1))) > 0.0) ||
            std::abs(glm::dot(normal, side(i))) > 1e-5 * glm::length(side(i))) {
            return std::nullopt;
        }
    }
    return quad;
}

int SurfaceFlattener::cutsFor(const glm::uvec3& triangle) const {
    Box bounds;
    for (const dvec3& pixel :
         projectPolytope(shot_, {clipFromStored_ * stored(triangle.x), clipFromStored_ * stored(triangle.y),
                                 clipFromStored_ * stored(triangle.z)})) {
        bounds.add(pixel);
    }
    const double across = bounds.empty() ? 0.0 : glm::length(dvec2(bounds.size()));
    return std::min(1 + static_cast<int>(across / (kTilePixels * shot_.look.scale)), mostCuts_);
}

/// Takes the triangle to the same pixels, but with no foreshortening inside it.
dmat4 SurfaceFlattener::screenLinearMatrix(const glm::uvec3& triangle) const {
    dmat4 corners(0.0);
    dmat4 divided(0.0);
    for (int i = 0; i < 3; ++i) {
        corners[i] = stored(triangle[i]);
        const dvec4 clip = clipFromStored_ * corners[i];
        if (clip.w <= 0.0) {
            return clipFromStored_;
        }
        divided[i] = clip / clip.w;
    }
    corners[3] = dvec4(glm::cross(dvec3(corners[1] - corners[0]), dvec3(corners[2] - corners[0])), 0.0);
    return divided * glm::inverse(corners);
}

Color SurfaceFlattener::lit(const ColorTile& tile, const glm::uvec3& triangle, bool front) const {
    const Color& color = tile.color;
    const auto side = [&](VertexIndex to) {
        return dvec3(worldFromStored_ * (stored(to) - stored(triangle.x)));
    };
    // Both sides of a face are lit, so the normal is turned towards the viewer.
    const double turn = (front != mirrored_) != cameraMirrors_ ? 1.0 : -1.0;
    if (shot_.display.colorSource == ColorSource::Normal) {
        return {0.5 + 0.5 * turn * glm::normalize(glm::cross(side(triangle.y), side(triangle.z))), color.a};
    }
    if (shot_.display.shading == Shading::Unlit) {
        return color + Color(tile.emission, 0.0F);
    }
    const dmat3& light = shot_.lightFromWorld;
    const dvec3 normal = glm::normalize(glm::cross(light * side(triangle.y), light * side(triangle.z)));
    const double brightness = faceLighting((glm::determinant(light) < 0.0 ? -turn : turn) * normal);
    return {dvec3(color) * brightness + dvec3(tile.emission) * glm::mix(1.0, brightness, 0.35), color.a};
}

void SurfaceFlattener::addTile(const ColorTile& tile, const dmat4& clipFromTile, bool facesAway) {
    const bool hidesOnly = surface_.mode == DrawMode::HiddenLine;
    const bool inside = facesAway && marksInside();
    for (CutPiece& piece : cut(tile.corners)) {
        for (dvec4& corner : piece.polytope) {
            corner = clipFromTile * corner;
        }
        auto facet = makeFacet(projectPolytope(shot_, std::move(piece.polytope)));
        if (!facet || tile.color.a <= 0.0F || (hidesOnly && piece.ghost)) {
            continue;
        }
        FlatFace face{std::move(*facet), faded(tile.color, piece.opacity), inside, !hidesOnly, facesAway};
        const bool solid = !piece.ghost && (tile.color.a >= 0.98F || hidesOnly);
        (solid         ? scene_.opaque
         : piece.ghost ? scene_.ghostFaces
                       : scene_.translucent)
            .push_back(std::move(face));
    }
}

void SurfaceFlattener::addFaces() {
    const Display& display = shot_.display;
    const bool screenLinear = display.checker == Checker::ScreenLinear;
    for (const MaterialRun& run : mesh_.runs) {
        for (std::size_t i = run.firstTriangle; i < run.firstTriangle + run.triangleCount; ++i) {
            const glm::uvec3& triangle = mesh_.triangles[i];
            const bool front = facesFront(triangle.x, triangle.y, triangle.z);
            if (display.cullBackFaces && !front) {
                continue;
            }
            const bool varies = shot_.depthShade || (surface_.mode != DrawMode::HiddenLine &&
                                                     colorVaries(surface_, triangle, run.material));
            std::vector<ColorTile> tiles =
                colorTiles(surface_, triangle, run.material, varies ? cutsFor(triangle) : 1);
            if (auto quad = flatQuad(i); quad && !varies && !screenLinear &&
                                         !colorVaries(surface_, mesh_.triangles[i + 1], run.material)) {
                tiles.front().corners = std::move(*quad);
                ++i;
            }
            if (display.checker != Checker::Off) {
                tiles = checkered(std::move(tiles), mesh_);
            }
            const dmat4 clipFromTile = screenLinear ? screenLinearMatrix(triangle) : clipFromStored_;
            const bool facesAway = front == cameraMirrors_;
            for (ColorTile& tile : tiles) {
                const float shade = (tile.dark ? 0.42F : 1.0F) * (facesAway && marksInside() ? 0.48F : 1.0F) *
                                    surface_.toning.gain;
                tile.color = glm::min(lit(tile, triangle, front), 1.0F) * Color(shade, shade, shade, 1.0F);
                addTile(tile, clipFromTile, facesAway);
            }
        }
    }
}

void SurfaceFlattener::addLine(std::initializer_list<VertexIndex> vertices, bool ownColor) {
    const Display& display = shot_.display;
    const bool blend = ownColor && surface_.useVertexColors;
    const bool withFaces = hasFaces(surface_.mode);
    Polytope polytope;
    Color color = blend ? Color(0.0F) : ownColor ? surface_.lineColor : kEdgeOnFaceColor;
    for (const VertexIndex vertex : vertices) {
        polytope.push_back(stored(vertex));
        color += blend ? Color(mesh_.colors[vertex]) / (255.0F * static_cast<float>(vertices.size()))
                       : Color(0.0F);
    }
    color = blend ? Color(surface_.toning.gain * surface_.toning.lifted(color), color.a) : color;
    const double width = (vertices.size() == 1 ? display.pointSize : display.lineWidth) * shot_.look.scale;
    for (CutPiece& piece : cut(std::move(polytope))) {
        for (dvec4& end : piece.polytope) {
            end = clipFromStored_ * end;
        }
        if (const auto ends = projectPolytope(shot_, std::move(piece.polytope)); !ends.empty()) {
            const double opacity = surface_.opacity * piece.opacity * (piece.ghost && !withFaces ? 1.6 : 1.0);
            (piece.ghost ? scene_.ghostLines : scene_.lines)
                .push_back({ends.front(), ends.back(), faded(color, opacity), width,
                            surface_.mode == DrawMode::HiddenLine && !piece.ghost && vertices.size() == 2});
        }
    }
}

void SurfaceFlattener::addLines() {
    if (surface_.mode == DrawMode::Points) {
        for (VertexIndex vertex = 0; vertex < mesh_.sourceVertexCount(); ++vertex) {
            addLine({vertex}, true);
        }
        return;
    }
    if (surface_.mode != DrawMode::Filled) {
        for (const Edge& edge : polygonEdges(mesh_)) {
            if (!shot_.display.cullBackFaces || facesFront(edge.from, edge.to, edge.left) ||
                (edge.right != edge.to && facesFront(edge.to, edge.from, edge.right))) {
                addLine({edge.from, edge.to}, surface_.mode != DrawMode::FilledEdges);
            }
        }
    }
    for (const glm::uvec2& line : mesh_.lines) {
        addLine({line.x, line.y}, true);
    }
    for (const VertexIndex point : mesh_.points) {
        addLine({point}, true);
    }
}

} // namespace

Polytope clipPolytope(Polytope polytope, const dvec4& plane) {
    if (polytope.size() >= 3) {
        polytope = clipPolygon(polytope, plane);
        return polytope.size() >= 3 ? polytope : Polytope{};
    }
    return !polytope.empty() && clipSegment(polytope.front(), polytope.back(), plane) ? polytope : Polytope{};
}

std::vector<dvec3> projectPolytope(const Shot& shot, Polytope clip) {
    // The margin keeps a face that lies exactly in a plane, as every face does under a flat projection.
    takeOutside(clip, dmat4(1.0), 1.0 + 1e-12);
    const dmat4 pixelFromNdc = clip.empty() ? dmat4(1.0) : shot.pixelFromNdc();
    std::vector<dvec3> pixels;
    for (const dvec4& corner : clip) {
        if (!(corner.w > 0.0) || !isFinite(corner / corner.w)) {
            return {};
        }
        pixels.push_back(withFarness(shot, pixelFromNdc * (corner / corner.w)));
    }
    return pixels;
}

FlatScene flatten(const Shot& shot) {
    std::size_t count = 0;
    for (const Surface& surface : shot.surfaces) {
        const Mesh& mesh = *surface.mesh;
        count += surface.mode == DrawMode::Points
                     ? mesh.sourceVertexCount()
                     : mesh.triangles.size() + mesh.lines.size() + mesh.points.size();
    }
    if (count > limits::kSvgTriangles) {
        throw InputError(
            fmt::format("an SVG holds at most {}, and this scene has {}; hide some objects or export a PNG",
                        formatCount(limits::kSvgTriangles, "", "triangles, lines and points"),
                        trim(formatCount(count, "", ""))));
    }
    // Tiles share the same allowance.
    const auto room = static_cast<int>(std::sqrt(limits::kSvgTriangles / std::max<std::size_t>(count, 1)));
    FlatScene scene;
    for (const Surface& surface : shot.surfaces) {
        SurfaceFlattener flattener(scene, shot, surface, std::min(room, kMostCuts));
        if (hasFaces(surface.mode)) {
            const std::ptrdiff_t before = std::ssize(scene.opaque);
            flattener.addFaces();
            if (surface.mesh->hasBackToBackFaces && shot.display.depthTest) { // the earlier wins a tie
                std::stable_partition(scene.opaque.begin() + before, scene.opaque.end(),
                                      [](const FlatFace& face) { return !face.facesAway; });
            }
        }
        flattener.addLines();
    }
    return scene;
}

} // namespace viewlab
