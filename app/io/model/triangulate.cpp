#include "io/model/triangulate.h"

#include "io/model/ear_clipper.h"

#include <fmt/format.h>

#include <cmath>

namespace viewlab::reader {
namespace {

class FaceCutter {
public:
    explicit FaceCutter(const Stage& stage) : stage_(stage) {}

    /// Triangles of corner numbers, or none if the fan from corner 0 is right.
    std::span<const glm::uvec3> cut(std::span<const VertexIndex> face, const std::vector<dvec3>& positions) {
        // Measuring from a corner makes the face's place in the world irrelevant.
        points_.clear();
        for (const VertexIndex vertex : face) {
            points_.push_back(positions[vertex] - positions[face[0]]);
        }
        pieces_.clear();
        gaveUp_ = false;
        if (face.size() == 4) {
            cutQuad();
            return pieces_;
        }
        dvec3 normal(0.0);
        for (std::size_t i = 2; i < points_.size(); ++i) {
            normal += glm::cross(points_[i - 1], points_[i]);
        }
        // Signed triangles always add up to the polygon, so if none is negative, none reaches outside it.
        for (std::size_t i = 2; i < points_.size(); ++i) {
            if (glm::dot(glm::cross(points_[i - 1], points_[i]), normal) <= 0.0) {
                flatten(normal);
                gaveUp_ = !clipper_.clip(outline_, pieces_, stage_);
                break;
            }
        }
        return pieces_;
    }

    bool gaveUp() const { return gaveUp_; }

private:
    /// The wrong diagonal folds the two halves against each other.
    void cutQuad() {
        const auto agreement = [](const dvec3& a, const dvec3& b, const dvec3& c, const dvec3& d) {
            return glm::dot(glm::cross(b - a, c - a), glm::cross(c - a, d - a));
        };
        const double asFan = agreement(points_[0], points_[1], points_[2], points_[3]);
        if (asFan <= 0.0 && agreement(points_[1], points_[2], points_[3], points_[0]) > asFan) {
            pieces_ = {{1, 2, 3}, {1, 3, 0}};
        }
    }

    /// Leaves out the axis nearest the normal and scales by a power of two. Unlike a rotation, neither
    /// moves points off a line that they share.
    void flatten(const dvec3& normal) {
        const dvec3 size = glm::abs(normal);
        const int axis = size.x > size.y && size.x > size.z ? 0 : size.y > size.z ? 1 : 2;
        const int u = (axis + (normal[axis] < 0.0 ? 2 : 1)) % 3;
        const int v = 3 - axis - u;
        double reach = 0.0;
        for (const dvec3& point : points_) {
            reach = std::max({reach, std::abs(point[u]), std::abs(point[v])});
        }
        const int shift = reach > 0.0 ? 28 - std::ilogb(reach) : 0;
        outline_.clear();
        for (const dvec3& point : points_) {
            outline_.emplace_back(std::llround(std::ldexp(point[u], shift)),
                                  std::llround(std::ldexp(point[v], shift)));
        }
    }

    Stage stage_;
    EarClipper clipper_;
    std::vector<dvec3> points_;
    std::vector<GridPoint> outline_;
    std::vector<glm::uvec3> pieces_;
    bool gaveUp_ = false;
};

/// Replaces a fan of indices by the same corners in other triangles.
void replaceFan(glm::uvec3* fan, std::span<const glm::uvec3> pieces, std::vector<std::uint32_t>& corners) {
    corners.assign({fan[0].x, fan[0].y});
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        corners.push_back(fan[i].z);
    }
    for (const glm::uvec3& piece : pieces) {
        *fan++ = {corners[piece.x], corners[piece.y], corners[piece.z]};
    }
}

} // namespace

void triangulateFaces(Geometry& geometry, Warnings& warnings, const Stage& stage) {
    Mesh& mesh = geometry.mesh;
    FaceCutter cutter(stage);
    std::vector<std::uint32_t> scratch;
    for (std::size_t face = 0; face + 1 < mesh.faceStarts.size(); ++face) {
        stage.tick(face, mesh.faceStarts.size());
        const std::span corners(&mesh.faceCorners[mesh.faceStarts[face]],
                                mesh.faceStarts[face + 1] - mesh.faceStarts[face]);
        if (corners.size() == 3) {
            continue;
        }
        const std::span<const glm::uvec3> pieces = cutter.cut(corners, geometry.positions);
        if (pieces.empty()) {
            continue;
        }
        if (cutter.gaveUp()) {
            warnings.add(Topic::Shape, 0,
                         fmt::format("face {} is too tangled to be filled exactly", face + 1));
        }
        const std::size_t first = mesh.firstTriangleOfFace(face);
        replaceFan(&mesh.triangles[first], pieces, scratch);
        for (CornerIndices* indices : {&geometry.cornerUvs, &geometry.cornerNormals}) {
            if (indices->form == CornerIndices::Form::Listed) {
                replaceFan(&indices->listed[first], pieces, scratch);
            }
        }
    }
}

} // namespace viewlab::reader
