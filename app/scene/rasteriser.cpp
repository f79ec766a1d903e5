#include "scene/rasteriser.h"

#include <algorithm>
#include <cmath>

namespace viewlab {
namespace {

/// 8 bits, as Mesa has. OpenGL asks for at least 4.
constexpr double kSubpixels = 256.0;

/// The first pixel whose centre is not before this position, kept within 0..count.
int firstPixelFrom(double position, int count) {
    return position > 0.0 ? static_cast<int>(std::min<double>(std::ceil(position - 0.5), count)) : 0;
}

/// As long as twice the area.
dvec3 polygonNormal(const std::vector<dvec3>& polygon) {
    dvec3 normal(0.0);
    for (std::size_t i = 1; i + 1 < polygon.size(); ++i) {
        normal += glm::cross(polygon[i] - polygon[0], polygon[i + 1] - polygon[0]);
    }
    return normal;
}

/// A centre exactly on an edge belongs to the polygon to its right, or above it.
void scanPolygon(const std::vector<dvec3>& polygon, const dvec3& normal, PixelSize size,
                 CornerPlacing placing, PixelSpan span, const std::function<void(const PixelSpan&)>& take) {
    const auto onGrid = [&](const dvec3& corner) {
        return placing == CornerPlacing::Exact ? dvec2(corner)
                                               : glm::round(dvec2(corner) * kSubpixels) / kSubpixels;
    };
    // Stored depth is linear across the picture, so the polygon's normal gives its slopes.
    const dvec2 slope = -dvec2(normal) / normal.z;
    const auto [low, high] = std::ranges::minmax(polygon, {}, [](const dvec3& corner) { return corner.y; });
    const int endRow = firstPixelFrom(onGrid(high).y, size.height);
    for (span.row = firstPixelFrom(onGrid(low).y, size.height); span.row < endRow; ++span.row) {
        const double y = span.row + 0.5;
        double left = kInfinity;
        double right = -kInfinity;
        for (std::size_t i = 0; i < polygon.size(); ++i) {
            dvec2 from = onGrid(polygon[i]);
            dvec2 to = onGrid(polygon[(i + 1) % polygon.size()]);
            if (from.y > to.y) {
                std::swap(from, to); // both faces of an edge then round alike, and leave no crack
            }
            if (from.y <= y && y < to.y) {
                const double x = from.x + (y - from.y) * (to.x - from.x) / (to.y - from.y);
                left = std::min(left, x);
                right = std::max(right, x);
            }
        }
        span.first = firstPixelFrom(left, size.width);
        span.end = firstPixelFrom(right, size.width);
        span.firstDepth = polygon[0].z + glm::dot(slope, dvec2(span.first + 0.5, y) - dvec2(polygon[0]));
        span.depthPerPixel = slope.x;
        if (span.first < span.end) {
            take(span);
        }
    }
}

/// A vertex in the picture.
struct PlacedVertex {
    dvec3 position;
    unsigned failedTests = 0; ///< a bit for each plane
};

std::vector<PlacedVertex> placedVertices(const Pipeline& p, const Mesh& mesh, const dmat4& clipFromStored,
                                         const dvec3& stretch) {
    std::vector<dvec4> planes;
    for (const auto& plane : choicesOf(ClipPlane{})) {
        planes.push_back(clipPlaneEquation(plane.value, p.convention));
    }
    std::vector<PlacedVertex> placed;
    placed.reserve(mesh.positions.size());
    for (const glm::vec3& position : mesh.positions) {
        const dvec4 clip = clipFromStored * dvec4(position, 1.0);
        unsigned failed = clip.w > 0.0 ? 0 : 1;
        for (const dvec4& plane : planes) {
            failed = 2 * failed + (glm::dot(plane, clip) >= 0.0 ? 0 : 1);
        }
        placed.push_back({stretch * picturePosition(p, clip), failed});
    }
    return placed;
}

} // namespace

dvec3 picturePosition(const Pipeline& pipeline, const dvec4& clip) {
    const dvec3 window = dvec3(pipeline.windowFromNdc * clip) / clip.w;
    return {window.x, pipeline.picture.height - pipeline.fromTopLeft(dvec2(window)).y, window.z};
}

void rasterise(const Frame& frame, std::size_t object, PixelSize size, CornerPlacing placing,
               const std::function<void(const PixelSpan&)>& take) {
    const Pipeline& p = frame.pipeline;
    if (!p.drawable || frame.shownMesh(object) == nullptr) {
        return;
    }
    const Mesh& mesh = *frame.shownMesh(object);
    const dmat4 clipFromStored =
        p.clipFromWorld() * frame.places[object].worldFromObject * translation(mesh.origin);
    const bool mirrored = glm::determinant(frame.places[object].worldFromObject) < 0.0;
    const dvec3 stretch(size.vec() / p.picture.vec(), 1.0);
    const std::vector<PlacedVertex> placed = placedVertices(p, mesh, clipFromStored, stretch);
    std::vector<dvec3> polygon;
    for (const MaterialRun& run : runsInDrawingOrder(mesh)) {
        for (std::size_t index = run.firstTriangle; index < run.firstTriangle + run.triangleCount; ++index) {
            const glm::uvec3& triangle = mesh.triangles[index];
            const PlacedVertex& a = placed[triangle.x];
            const PlacedVertex& b = placed[triangle.y];
            const PlacedVertex& c = placed[triangle.z];
            polygon.clear();
            if ((a.failedTests | b.failedTests | c.failedTests) == 0) {
                polygon.assign({a.position, b.position, c.position});
            } else if ((a.failedTests & b.failedTests & c.failedTests) == 0) {
                const auto clip = [&](int i) {
                    return clipFromStored * dvec4(mesh.positions[triangle[i]], 1.0);
                };
                for (const dvec4& corner :
                     clipToVolume(std::array{clip(0), clip(1), clip(2)}, p.convention)) {
                    polygon.push_back(stretch * picturePosition(p, corner));
                }
            }
            const dvec3 normal = polygonNormal(polygon);
            const bool back = (normal.z < 0.0) != mirrored;
            if (std::isnormal(normal.z) && !(back && frame.document.display.cullBackFaces)) {
                scanPolygon(polygon, normal, size, placing, {object, index, back}, take);
            }
        }
    }
}

double roundedDepth(DepthFormat format, double depth) {
    depth = std::clamp(depth, 0.0, 1.0);
    if (format == DepthFormat::Float32) {
        return static_cast<float>(depth);
    }
    const double steps = format == DepthFormat::Fixed16 ? 65535.0 : 16777215.0;
    return std::round(depth * steps) / steps;
}

} // namespace viewlab
