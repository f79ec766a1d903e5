#include "io/figures/drawing.h"

#include "io/figures/flatten.h"
#include "views/back_to_front.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace viewlab {
namespace {

Occluders occludersOf(const Shot& shot, const FlatScene& scene) {
    std::vector<Facet> facets;
    if (shot.display.depthTest) {
        for (const FlatFace& face : scene.opaque) {
            facets.push_back(face.facet);
        }
    }
    return Occluders(std::move(facets));
}

/// Faces are painted from the back, and so mostly stay whole. Where that order is wrong, because faces cross
/// or overlap in a ring, the later one loses what the earlier one hides.
std::vector<Patch> opaquePatches(const std::vector<FlatFace>& faces, Occluders& occluders) {
    std::vector<std::size_t> order(faces.size());
    std::iota(order.rbegin(), order.rend(), std::size_t{0});
    std::ranges::stable_sort(order, std::greater(),
                             [&](std::size_t i) { return faces[i].facet.bounds.max.z; });
    std::vector<bool> done(faces.size());
    std::vector<Patch> patches;
    for (const std::size_t i : order) {
        if (faces[i].painted && occluders.shows(i)) {
            const auto counts = [&](std::size_t other) { return done[other] || !faces[other].painted; };
            patches.push_back({occluders.visibleParts(i, counts), faces[i].color, faces[i].hatched});
            done[i] = true;
        }
    }
    return patches;
}

std::vector<Patch> veilPatches(const std::vector<FlatFace>& faces, Occluders& occluders) {
    std::vector<Veil> veils;
    veils.reserve(faces.size());
    for (const FlatFace& face : faces) {
        veils.push_back({face.facet.bounds.centre().z, face.facesAway});
    }
    const auto cornersOf = [&](std::size_t i) {
        std::vector<dvec3> corners;
        for (const dvec2& corner : faces[i].facet.outline) {
            corners.emplace_back(corner, glm::dot(faces[i].facet.depthPlane, dvec3(corner, 1.0)));
        }
        return corners;
    };
    std::vector<Patch> patches;
    patches.reserve(faces.size());
    for (const std::uint32_t i : backToFront(veils, cornersOf)) {
        patches.push_back({occluders.visibleParts(faces[i].facet), faces[i].color});
    }
    return patches;
}

void shadeByDepth(std::vector<FlatFace>& faces, const Shot& shot, const dvec4& shade) {
    for (FlatFace& face : faces) {
        const Outline& outline = face.facet.outline;
        const dvec2 middle =
            std::accumulate(outline.begin(), outline.end(), dvec2(0.0)) / static_cast<double>(outline.size());
        const double stored =
            withFarness(shot, {middle, glm::dot(face.facet.depthPlane, dvec3(middle, 1.0))}).z;
        face.color = Color(dvec3((shade.x * stored + shade.y) / (shade.z * stored + shade.w)), 1.0);
        face.hatched = false;
        face.painted = true;
    }
}

/// Adds what is in sight to one layer. What is hidden goes to the other, dashed, with its opacity scaled.
void addSegment(const Segment& segment, Occluders& occluders, DrawingLayer& inSight, DrawingLayer& behind,
                double opacityBehind, double dashLength) {
    for (const Stretch& stretch : occluders.stretches(segment.from, segment.to)) {
        const auto colorAt = [&](double t) {
            return faded(glm::mix(segment.fromColor, segment.toColor, t),
                         stretch.hidden ? opacityBehind : 1.0);
        };
        Segment part = segment;
        part.from = segment.from + stretch.from * (segment.to - segment.from);
        part.to = segment.from + stretch.to * (segment.to - segment.from);
        part.fromColor = colorAt(stretch.from);
        part.toColor = colorAt(stretch.to);
        if (!stretch.hidden) {
            inSight.segments.push_back(part);
        } else if (opacityBehind > 0.0) {
            part.width *= 0.75;
            part.dashLength = dashLength;
            behind.segments.push_back(part);
        }
    }
}

void addLines(std::vector<FlatLine> lines, Occluders& occluders, DrawingLayer& inSight,
              DrawingLayer& behind) {
    // Points hide each other, so they go last and from the back.
    std::ranges::stable_sort(lines, std::greater(), [](const FlatLine& line) {
        return line.from == line.to ? line.from.z : kInfinity;
    });
    for (const FlatLine& line : lines) {
        addSegment({line.from, line.to, line.color, line.color, line.width}, occluders, inSight, behind,
                   line.dashedBehind ? 0.45 : 0.0, 2.0 + 2.0 * line.width);
    }
}

void addDiagram(const Shot& shot, Occluders& occluders, DrawingLayer& guides, DrawingLayer& marks) {
    for (const Fill& fill : shot.diagram.fills) {
        std::vector<dvec3> corners;
        for (const dvec3& corner : fill.corners) {
            corners.push_back(withFarness(shot, corner));
        }
        const auto facet = makeFacet(corners);
        if (facet && fill.behind == Behind::Shown) {
            marks.patches.push_back({{facet->outline}, fill.color});
        } else if (facet) {
            guides.patches.push_back({occluders.visibleParts(*facet), fill.color});
        }
    }
    for (Segment segment : shot.diagram.segments) {
        if (segment.behind == Behind::Shown) {
            marks.segments.push_back(segment);
            continue;
        }
        segment.from = withFarness(shot, segment.from);
        segment.to = withFarness(shot, segment.to);
        addSegment(segment, occluders, guides, guides, segment.behind == Behind::Faint ? 0.35 : 0.0,
                   4.0 * shot.look.scale);
    }
}

/// Carries a shape from the pixels of the camera's picture to those of the shot that shows it as an inset.
class InsetMap {
public:
    InsetMap(const Shot& shot, const Inset& inset, PixelSize picture) : shot_(shot) {
        const auto& c = inset.corners;
        clipFromUnit_ = dmat4(c[1] - c[0], c[2] - c[0], dvec4(0.0), c[0]);
        const dvec4& region = inset.region;
        unitFromPixel_ = scaling({1.0 / region.z, 1.0 / region.w, 1.0}) *
                         translation({-region.x, 1.0 - region.y, 0.0}) *
                         scaling({1.0 / picture.width, -1.0 / picture.height, 1.0});
    }

    std::vector<dvec3> operator()(std::span<const dvec2> pixels) const {
        Polytope polytope;
        for (const dvec2& pixel : pixels) {
            polytope.push_back(unitFromPixel_ * dvec4(pixel, 0.0, 1.0));
        }
        for (const dvec4& side :
             {dvec4(1, 0, 0, 0), dvec4(-1, 0, 0, 1), dvec4(0, 1, 0, 0), dvec4(0, -1, 0, 1)}) {
            polytope = clipPolytope(std::move(polytope), side);
        }
        for (dvec4& point : polytope) {
            point = clipFromUnit_ * point;
        }
        return projectPolytope(shot_, std::move(polytope));
    }

private:
    const Shot& shot_;
    dmat4 clipFromUnit_{1.0};
    dmat4 unitFromPixel_{1.0};
};

DrawingLayer mappedLayer(const DrawingLayer& layer, const InsetMap& map, double shrink) {
    DrawingLayer mapped{layer.name};
    for (const Patch& patch : layer.patches) {
        Patch& moved = mapped.patches.emplace_back(Patch{{}, patch.color});
        for (const Outline& outline : patch.outlines) {
            if (const auto facet = makeFacet(map(outline))) {
                moved.outlines.push_back(facet->outline);
            }
        }
    }
    for (Segment segment : layer.segments) {
        if (const auto ends = map(std::array{dvec2(segment.from), dvec2(segment.to)}); !ends.empty()) {
            segment.from = ends.front();
            segment.to = ends.back();
            segment.width *= shrink;
            segment.dashLength *= shrink;
            mapped.segments.push_back(segment);
        }
    }
    return mapped;
}

std::optional<InsetDrawing> insetDrawing(const Shot& shot, const Inset& inset, const Shot& insetShot,
                                         Occluders& occluders) {
    const dvec2 size = insetShot.look.size.vec();
    const Outline whole{{0.0, 0.0}, {size.x, 0.0}, size, {0.0, size.y}};
    const InsetMap map(shot, inset, insetShot.look.size);
    const auto facet = makeFacet(map(whole));
    if (!facet) {
        return std::nullopt;
    }
    InsetDrawing drawing{occluders.visibleParts(*facet), inset.opacity};
    drawing.layers.push_back({"background", {{{facet->outline}, insetShot.background}}});
    const double shrink =
        std::sqrt(signedArea(facet->outline) / (size.x * inset.region.z * size.y * inset.region.w));
    Drawing picture = drawingOf(insetShot);
    picture.scene.push_back(std::move(picture.marks));
    for (const DrawingLayer& layer : picture.scene) {
        drawing.layers.push_back(mappedLayer(layer, map, shrink));
    }
    return drawing;
}

} // namespace

Drawing drawingOf(const Shot& shot, const Shot* insetShot) {
    FlatScene flat = flatten(shot);
    Occluders occluders = occludersOf(shot, flat);
    if (shot.depthShade) {
        shadeByDepth(flat.opaque, shot, shot.depthShade->coefficients);
    }
    Drawing drawing;
    DrawingLayer faces{"faces"};
    DrawingLayer guides{"guides"};
    DrawingLayer hiddenEdges{"hidden-edges"};
    DrawingLayer edges{"edges"};
    DrawingLayer ghosts{"ghosts", veilPatches(flat.ghostFaces, occluders)};
    const DrawingLayer translucent{"translucent-faces", veilPatches(flat.translucent, occluders)};
    addDiagram(shot, occluders, guides, drawing.marks);
    addLines(std::move(flat.lines), occluders, edges, hiddenEdges);
    addLines(std::move(flat.ghostLines), occluders, ghosts, ghosts);
    if (shot.display.depthTest) {
        faces.patches = opaquePatches(flat.opaque, occluders);
        drawing.scene = {faces, guides, translucent, hiddenEdges, edges, ghosts};
    } else {
        for (const FlatFace& face : flat.opaque) {
            if (face.painted) {
                faces.patches.push_back({{face.facet.outline}, face.color, face.hatched});
            }
        }
        drawing.scene = {guides, faces, translucent, edges, ghosts};
    }
    if (shot.depthShade) {
        drawing.scene = {faces, edges};
    }
    if (shot.inset && insetShot != nullptr) {
        drawing.inset = insetDrawing(shot, *shot.inset, *insetShot, occluders);
    }
    return drawing;
}

} // namespace viewlab
