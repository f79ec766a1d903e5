#include "io/model/normals.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <tuple>

namespace viewlab::reader {
namespace {

// A little over 40°, so that rounding does not decide the edges of a regular nine-sided prism.
const float kCosCrease = static_cast<float>(std::cos(glm::radians(40.5)));
const float kCosHalfCrease = static_cast<float>(std::cos(glm::radians(40.5 / 2)));

/// The angle in [0, π] with this sine and cosine, both scaled alike, to within 0.005: enough for a weight.
inline float roughAngle(double sine, double cosine) {
    // atan(t) ≈ t (π/4 + 0.273 (1 − |t|)) on [−1, 1], and tan(angle − π/4) = (sin − cos) / (sin + cos).
    constexpr double kEighth = std::numbers::pi / 4;
    const double t = (sine - std::abs(cosine)) / (sine + std::abs(cosine));
    const double acute = kEighth + t * (kEighth + 0.273 * (1.0 - std::abs(t)));
    return static_cast<float>(2 * kEighth - std::copysign(2 * kEighth - acute, cosine));
}

/// Most vertices have one normal, the mean of their faces' normals weighted by the angles there. Only those
/// on a crease or between groups need to know their neighbours, which is slow and takes much memory.
class NormalMaker {
public:
    NormalMaker(Geometry& geometry, const Stage& stage)
        : geometry_(geometry), mesh_(geometry.mesh), stage_(stage),
          sums_(mesh_.positions.size(), glm::vec3(0.0F)), groups_(mesh_.positions.size(), kFlatGroup),
          divided_(mesh_.positions.size(), 0) {}

    void run() {
        sumNormals();
        findCreases();
        const bool anyDivided = std::ranges::find(divided_, 1) != divided_.end();
        const bool anyFlat = std::ranges::any_of(geometry_.smoothing, [&](const SmoothingRun& run) {
            return run.group == kFlatGroup && run.firstTriangle < mesh_.triangles.size();
        });
        if (geometry_.cornerNormals.form == CornerIndices::Form::Absent && !anyDivided && !anyFlat) {
            geometry_.normals = std::move(sums_);
            geometry_.cornerNormals.form = CornerIndices::Form::AsVertices;
            return;
        }
        gatherDividedCorners();
        for (std::size_t vertex = 0; vertex < divided_.size(); ++vertex) {
            stage_.part(3, 4).tick(vertex, divided_.size());
            if (divided_[vertex] != 0) {
                divide({&wedges_[wedgeStarts_[vertex]], wedgeStarts_[vertex + 1] - wedgeStarts_[vertex]});
            }
        }
    }

private:
    /// One corner of one triangle.
    struct Wedge {
        std::uint32_t corner = 0; ///< 3 × triangle + 0, 1 or 2
        std::uint32_t group = 0;
        glm::vec3 faceNormal{0.0F};
    };
    /// What wedges must share to be smoothed together: a group, and without one, an edge.
    struct Link {
        std::uint32_t group = 0;
        VertexIndex farEnd = 0;
        std::uint32_t wedge = 0;

        bool operator<(const Link& other) const {
            return std::tie(group, farEnd, wedge) < std::tie(other.group, other.farEnd, other.wedge);
        }
    };

    glm::vec3 anglesOf(const glm::uvec3& triangle) const {
        const dvec3 a(mesh_.positions[triangle.x]);
        const dvec3 ab = dvec3(mesh_.positions[triangle.y]) - a;
        const dvec3 ac = dvec3(mesh_.positions[triangle.z]) - a;
        const double sine = glm::length(glm::cross(ab, ac));
        if (sine == 0.0) {
            return glm::vec3(0.0F);
        }
        const float atA = roughAngle(sine, glm::dot(ab, ac));
        const float atB = roughAngle(sine, glm::dot(ab, ab - ac));
        return {atA, atB, std::max(std::numbers::pi_v<float> - atA - atB, 0.0F)};
    }

    /// Calls visit(triangle, group, unit normal of its whole face) for each triangle that is not flat.
    template <class Visit>
    void forSmoothTriangles(int pass, Visit visit) const {
        const Stage stage = stage_.part(pass, 4);
        const std::size_t faces = mesh_.faceCount();
        auto run = geometry_.smoothing.begin();
        for (std::size_t face = 0; face < faces; ++face) {
            stage.tick(face, faces);
            const std::size_t first = mesh_.firstTriangleOfFace(face);
            const std::size_t end = mesh_.firstTriangleOfFace(face + 1);
            while (run + 1 != geometry_.smoothing.end() && run[1].firstTriangle <= first) {
                ++run;
            }
            if (run->group == kFlatGroup) {
                continue;
            }
            dvec3 sum(0.0);
            for (std::size_t triangle = first; triangle < end; ++triangle) {
                sum += mesh_.crossOfSides(mesh_.triangles[triangle]);
            }
            const double length = glm::length(sum);
            const glm::vec3 normal(sum * (length > 0.0 ? 1.0 / length : 0.0));
            for (std::size_t triangle = first; triangle < end; ++triangle) {
                visit(triangle, run->group, normal);
            }
        }
    }

    void sumNormals() {
        forSmoothTriangles(0, [&](std::size_t triangle, std::uint32_t group, const glm::vec3& normal) {
            const glm::uvec3 vertices = mesh_.triangles[triangle];
            const glm::vec3 angles = anglesOf(vertices);
            const auto add = [&](VertexIndex vertex, float angle) {
                sums_[vertex] += angle * normal;
                if (groups_[vertex] != group) {
                    divided_[vertex] = groups_[vertex] != kFlatGroup ? 1 : 0;
                    groups_[vertex] = group;
                }
            };
            add(vertices.x, angles.x);
            add(vertices.y, angles.y);
            add(vertices.z, angles.z);
        });
        for (glm::vec3& sum : sums_) {
            sum = unitOrZero(sum);
        }
        groups_ = std::vector<std::uint32_t>();
    }

    /// Faces that are all within half the crease angle of their mean have no crease between them.
    void findCreases() {
        forSmoothTriangles(1, [&](std::size_t triangle, std::uint32_t group, const glm::vec3& normal) {
            if (group != kUngrouped || normal == glm::vec3(0.0F)) {
                return;
            }
            const glm::uvec3 vertices = mesh_.triangles[triangle];
            for (const VertexIndex vertex : {vertices.x, vertices.y, vertices.z}) {
                if (glm::dot(sums_[vertex], normal) < kCosHalfCrease) {
                    divided_[vertex] = 1;
                }
            }
        });
    }

    /// Also points the corners at all other vertices to the vertex's one normal.
    void gatherDividedCorners() {
        const auto firstMade = static_cast<std::uint32_t>(geometry_.normals.size());
        geometry_.normals.insert(geometry_.normals.end(), sums_.begin(), sums_.end());
        sums_ = std::vector<glm::vec3>();
        geometry_.cornerNormals.spellOut(mesh_.triangles);

        // A counting sort. Filling moves each start up to the next, so they are counted one place on.
        wedgeStarts_.assign(divided_.size() + 2, 0);
        for (const glm::uvec3& vertices : mesh_.triangles) {
            for (const VertexIndex vertex : {vertices.x, vertices.y, vertices.z}) {
                wedgeStarts_[vertex + 2] += divided_[vertex];
            }
        }
        std::partial_sum(wedgeStarts_.begin(), wedgeStarts_.end(), wedgeStarts_.begin());
        wedges_.resize(wedgeStarts_.back()); // places for flat faces stay in kFlatGroup
        const std::vector<std::uint32_t> starts(wedgeStarts_.begin() + 1, wedgeStarts_.end());
        forSmoothTriangles(2, [&](std::size_t triangle, std::uint32_t group, const glm::vec3& normal) {
            for (int i = 0; i < 3; ++i) {
                const VertexIndex vertex = mesh_.triangles[triangle][i];
                const auto corner = static_cast<std::uint32_t>(3 * triangle + i);
                if (divided_[vertex] != 0) {
                    wedges_[wedgeStarts_[vertex + 1]++] = {corner, group, normal};
                } else {
                    offer(corner, firstMade + vertex);
                }
            }
        });
        wedgeStarts_ = starts;
    }

    void offer(std::uint32_t corner, std::uint32_t normal) {
        std::uint32_t& index = geometry_.cornerNormals.listed[corner / 3][static_cast<int>(corner % 3)];
        index = index == kNoIndex ? normal : index;
    }

    std::uint32_t leaderOf(std::uint32_t wedge) {
        while (leaders_[wedge] != wedge) {
            wedge = leaders_[wedge] = leaders_[leaders_[wedge]];
        }
        return wedge;
    }

    /// Joins the wedges round one vertex into patches, and gives each patch a normal.
    void divide(std::span<const Wedge> wedges) {
        while (!wedges.empty() && wedges.back().group == kFlatGroup) {
            wedges = wedges.first(wedges.size() - 1);
        }
        const auto count = static_cast<std::uint32_t>(wedges.size());
        links_.clear();
        for (std::uint32_t i = 0; i < count; ++i) {
            const glm::uvec3& vertices = mesh_.triangles[wedges[i].corner / 3];
            if (wedges[i].group != kUngrouped) {
                links_.push_back({wedges[i].group, 0, i});
            } else if (wedges[i].faceNormal != glm::vec3(0.0F)) {
                links_.push_back({kUngrouped, vertices[static_cast<int>((wedges[i].corner + 1) % 3)], i});
                links_.push_back({kUngrouped, vertices[static_cast<int>((wedges[i].corner + 2) % 3)], i});
            }
        }
        std::sort(links_.begin(), links_.end());
        leaders_.resize(count);
        std::iota(leaders_.begin(), leaders_.end(), 0U);
        for (std::size_t i = 1; i < links_.size(); ++i) {
            // Looking back a few finds the right partner where several faces share an edge.
            for (std::size_t j = i - std::min<std::size_t>(i, 3); j < i; ++j) {
                const Link& a = links_[i];
                const Link& b = links_[j];
                if (a.group == b.group && a.farEnd == b.farEnd &&
                    (a.group != kUngrouped ||
                     glm::dot(wedges[a.wedge].faceNormal, wedges[b.wedge].faceNormal) >= kCosCrease)) {
                    const std::uint32_t leader = leaderOf(b.wedge);
                    leaders_[leaderOf(a.wedge)] = leader;
                }
            }
        }
        patchSums_.assign(count, glm::vec3(0.0F));
        for (std::uint32_t i = 0; i < count; ++i) {
            const glm::vec3 angles = anglesOf(mesh_.triangles[wedges[i].corner / 3]);
            patchSums_[leaderOf(i)] += angles[static_cast<int>(wedges[i].corner % 3)] * wedges[i].faceNormal;
        }
        patchNormals_.assign(count, kNoIndex);
        for (std::uint32_t i = 0; i < count; ++i) {
            const std::uint32_t leader = leaderOf(i);
            if (patchNormals_[leader] == kNoIndex) {
                patchNormals_[leader] = static_cast<std::uint32_t>(geometry_.normals.size());
                geometry_.normals.push_back(unitOrZero(patchSums_[leader]));
            }
            offer(wedges[i].corner, patchNormals_[leader]);
        }
    }

    /// Where faces cancel out, as the two sides of a sheet do, what is left is noise.
    static glm::vec3 unitOrZero(const glm::vec3& sum) {
        const float length = glm::length(sum);
        return length > 1e-4F ? sum / length : glm::vec3(0.0F);
    }

    Geometry& geometry_;
    const Mesh& mesh_;
    Stage stage_;

    // By vertex.
    std::vector<glm::vec3> sums_;
    std::vector<std::uint32_t> groups_;
    std::vector<std::uint8_t> divided_; ///< 1 where it may need several normals
    std::vector<std::uint32_t> wedgeStarts_;
    std::vector<Wedge> wedges_;

    // For the vertex being divided.
    std::vector<Link> links_;
    std::vector<std::uint32_t> leaders_;
    std::vector<glm::vec3> patchSums_;
    std::vector<std::uint32_t> patchNormals_;
};

} // namespace

void completeNormals(Geometry& geometry, const Stage& stage) {
    const CornerIndices& given = geometry.cornerNormals;
    const auto lacksNormal = [](const glm::uvec3& t) { return std::max({t.x, t.y, t.z}) == kNoIndex; };
    const bool anyLacking =
        given.form == CornerIndices::Form::Absent || std::ranges::any_of(given.listed, lacksNormal);
    const bool anySmooth = std::ranges::any_of(
        geometry.smoothing, [](const SmoothingRun& run) { return run.group != kFlatGroup; });
    if (anyLacking && anySmooth && !geometry.mesh.triangles.empty()) {
        NormalMaker(geometry, stage).run();
    }
}

} // namespace viewlab::reader
