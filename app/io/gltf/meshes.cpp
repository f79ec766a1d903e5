#include "io/gltf/meshes.h"

#include "io/gltf/primitive_data.h"
#include "io/model/undefined_vertices.h"
#include "io/model/vertices.h"

#include <numeric>

namespace viewlab::reader::gltf {
namespace {

template <class Vector>
Vector finiteOrZero(const Vector& vector) {
    return glm::dot(vector, vector) < 1e70 ? vector : Vector(0.0);
}

/// The primitive's vertices that the mesh takes; the indices then count among those. Primitives may each use
/// a few of one long list.
std::vector<VertexIndex> chooseVertices(std::vector<VertexIndex>& indices, std::size_t vertexCount) {
    std::vector<VertexIndex> chosen;
    if (indices.size() >= vertexCount) {
        chosen.resize(vertexCount);
        std::iota(chosen.begin(), chosen.end(), 0U);
        return chosen;
    }
    chosen = indices;
    std::ranges::sort(chosen);
    chosen.erase(std::unique(chosen.begin(), chosen.end()), chosen.end());
    for (VertexIndex& index : indices) {
        index = static_cast<VertexIndex>(std::ranges::lower_bound(chosen, index) - chosen.begin());
    }
    return chosen;
}

/// Returns how many indices were left over.
std::size_t addElements(Mesh& mesh, int mode, const std::vector<VertexIndex>& indices, VertexIndex first) {
    const std::size_t count = indices.size();
    const auto at = [&](std::size_t i) { return first + indices[i]; };
    const bool isList = mode == TINYGLTF_MODE_LINE || mode == TINYGLTF_MODE_TRIANGLES;
    switch (mode) {
    case TINYGLTF_MODE_POINTS:
        for (std::size_t i = 0; i < count; ++i) {
            mesh.points.push_back(at(i));
        }
        return 0;
    case TINYGLTF_MODE_LINE:
    case TINYGLTF_MODE_LINE_STRIP:
    case TINYGLTF_MODE_LINE_LOOP:
        for (std::size_t i = 1; i < count; i += isList ? 2 : 1) {
            mesh.lines.emplace_back(at(i - 1), at(i));
        }
        if (mode == TINYGLTF_MODE_LINE_LOOP && count > 1) {
            mesh.lines.emplace_back(at(count - 1), at(0));
        }
        return isList ? count % 2 : 0;
    case TINYGLTF_MODE_TRIANGLES:
    case TINYGLTF_MODE_TRIANGLE_STRIP:
    case TINYGLTF_MODE_TRIANGLE_FAN:
        mesh.triangles.reserve(mesh.triangles.empty() ? count / 3 : 0);
        for (std::size_t i = 2; i < count; i += isList ? 3 : 1) {
            const std::size_t swapped = mode == TINYGLTF_MODE_TRIANGLE_STRIP ? i % 2 : 0;
            mesh.triangles.push_back(mode == TINYGLTF_MODE_TRIANGLE_FAN
                                         ? glm::uvec3(at(i - 1), at(i), at(0))
                                         : glm::uvec3(at(i - 2), at(i - 1 + swapped), at(i - swapped)));
        }
        return isList ? count % 3 : 0;
    default: throw Fault(0, fmt::format("a primitive has the mode {}, which glTF does not have", mode));
    }
}

/// Puts a primitive's vertices into their rest pose.
class Bender {
public:
    Bender(const PrimitiveData& data, const RestPose& pose, std::size_t targets)
        : joints_(pose.nodeFromBound) {
        for (std::size_t i = 0; i < std::min(targets, pose.morphWeights.size()); ++i) {
            if (pose.morphWeights[i] != 0.0) {
                morphs_.push_back({pose.morphWeights[i], data.morph(i, "POSITION"), data.morph(i, "NORMAL")});
            }
        }
        while (!joints_.empty()) {
            const auto joints = data.attribute(fmt::format("JOINTS_{}", influences_.size()), 4);
            const auto weights = data.attribute(fmt::format("WEIGHTS_{}", influences_.size()), 4);
            if (!joints || !weights) {
                break;
            }
            influences_.emplace_back(*joints, *weights);
        }
    }

    void bend(std::size_t vertex, dvec3& position, dvec3& normal) const {
        for (const Morph& morph : morphs_) {
            position += morph.positions ? morph.weight * morph.positions->vectorAt<3>(vertex) : dvec3(0.0);
            normal += morph.normals ? morph.weight * morph.normals->vectorAt<3>(vertex) : dvec3(0.0);
        }
        if (influences_.empty()) {
            return;
        }
        dmat4 blend(0.0);
        for (const auto& [joints, weights] : influences_) {
            for (int i = 0; i < std::min({4, joints.components(), weights.components()}); ++i) {
                const double joint = joints.at(vertex, i);
                if (const double weight = weights.at(vertex, i); weight > 0.0) {
                    blend +=
                        weight *
                        itemAt(joints_, joint >= 0.0 && joint < 1e9 ? static_cast<int>(joint) : -1, "joint");
                }
            }
        }
        if (blend[3].w > 0.0) { // the sum of the weights, which rounding keeps from being 1
            position = transformPoint(blend, position);
            normal = finiteOrZero(glm::normalize(glm::transpose(glm::inverse(dmat3(blend))) * normal));
        }
    }

private:
    struct Morph {
        double weight;
        std::optional<Accessor> positions;
        std::optional<Accessor> normals;
    };

    const std::vector<dmat4>& joints_;
    std::vector<Morph> morphs_;
    std::vector<std::pair<Accessor, Accessor>> influences_;
};

void addShape(Geometry& geometry, const PrimitiveData& data, const Bender& bender,
              std::span<const VertexIndex> vertices) {
    const std::optional<Accessor> positions = data.attribute("POSITION", 3);
    const std::optional<Accessor> normals = data.attribute("NORMAL", 3);
    std::vector<glm::vec3>& meshNormals = geometry.mesh.normals;
    const std::size_t first = geometry.positions.size();
    geometry.positions.reserve(first == 0 ? vertices.size() : 0);
    if (normals) {
        meshNormals.resize(first + vertices.size(), glm::vec3(0.0F)); // without them, glTF shades flat
    }
    for (std::size_t i = 0; positions && i < vertices.size(); ++i) {
        dvec3 position = positions->vectorAt<3>(vertices[i]);
        dvec3 normal = normals ? normals->vectorAt<3>(vertices[i]) : dvec3(0.0);
        bender.bend(vertices[i], position, normal);
        geometry.addPosition(position);
        if (normals) {
            meshNormals[first + i] = finiteOrZero(normal);
        }
    }
}

/// Whether the primitive has the coordinates that its textures need.
bool addUvs(Mesh& mesh, const PrimitiveData& data, const Finish& finish,
            std::span<const VertexIndex> vertices, std::size_t first) {
    const std::optional<Accessor> uvs = data.attribute(fmt::format("TEXCOORD_{}", finish.uvSet), 2);
    if (uvs) {
        mesh.uvs.resize(first, glm::vec2(0.0F));
        for (const VertexIndex vertex : vertices) {
            mesh.uvs.emplace_back(finiteOrZero(finish.ownFromFileUv * dvec3(uvs->vectorAt<2>(vertex), 1.0)));
        }
    }
    return uvs.has_value();
}

void addColors(Mesh& mesh, const PrimitiveData& data, const Finish& finish,
               std::span<const VertexIndex> vertices) {
    if (const std::optional<Accessor> colors = data.attribute("COLOR_0", 3)) {
        for (const VertexIndex vertex : vertices) {
            mesh.colors.push_back(finish.tinted(colors->vectorAt<4>(vertex)));
        }
    } else {
        mesh.colors.insert(mesh.colors.end(), vertices.size(), finish.tinted(dvec4(1.0)));
    }
}

/// For lines and points, which have no material.
void showInColors(const Material& material, std::span<glm::u8vec4> colors) {
    for (glm::u8vec4& color : colors) {
        const glm::vec3 glow = material.emissionTexture ? glm::vec3(0.0F) : 255.0F * material.emission;
        color = glm::round(
            Color(glm::min(glm::vec3(color) + glow, 255.0F), material.opacity * static_cast<float>(color.a)));
    }
}

} // namespace

std::shared_ptr<Mesh> MeshReader::read(const tinygltf::Mesh& stated, const RestPose& pose,
                                       const Stage& stage) {
    // Vertex colours stand in place of a material's, and lines and points have no material. So where one
    // primitive needs them, all vertices carry their base colour.
    const bool needsColors = std::ranges::any_of(stated.primitives, [](const tinygltf::Primitive& primitive) {
        return primitive.attributes.contains("COLOR_0") ||
               (primitive.mode < TINYGLTF_MODE_TRIANGLES && primitive.material >= 0);
    });
    Geometry geometry;
    Mesh& mesh = geometry.mesh;
    std::map<std::pair<int, bool>, std::int32_t> materialNumbers;
    for (const tinygltf::Primitive& primitive : stated.primitives) {
        stage.checkCancel();
        const PrimitiveData data(asset_, primitive);
        if (!primitive.attributes.contains("POSITION")) {
            warnings_.add(Topic::ShortElement, 0, "a primitive has no positions, and is left out");
            continue;
        }
        std::vector<VertexIndex> indices = data.indices();
        checkItemCount(corners_ += indices.size());
        const std::vector<VertexIndex> vertices = chooseVertices(indices, data.vertexCount());
        const auto first = static_cast<VertexIndex>(geometry.positions.size());
        const auto firstTriangle = static_cast<std::uint32_t>(mesh.triangles.size());
        if (addElements(mesh, data.isDraco() ? TINYGLTF_MODE_TRIANGLES : primitive.mode, indices, first) >
            0) {
            warnings_.add(Topic::ShortElement, 0,
                          "a primitive ends with a part of a line or triangle, which is left out");
        }
        indices = std::vector<VertexIndex>();
        addShape(geometry, data, Bender(data, pose, primitive.targets.size()), vertices);

        const Finish plain =
            primitive.attributes.contains("COLOR_0") ? Finish{.baseLight = dvec4(1.0)} : Finish{};
        const Finish& finish = primitive.material >= 0 ? finishes_.at(primitive.material) : plain;
        if (needsColors) {
            addColors(mesh, data, finish, vertices);
        }
        const auto triangles = static_cast<std::uint32_t>(mesh.triangles.size()) - firstTriangle;
        if (triangles == 0) {
            showInColors(finish.material, std::span(mesh.colors).subspan(needsColors ? first : 0));
            continue;
        }
        const bool unmapped = finish.material.isTextured() && !addUvs(mesh, data, finish, vertices, first);
        const auto [number, isNew] = materialNumbers.try_emplace(
            {primitive.material, unmapped},
            primitive.material >= 0 ? static_cast<std::int32_t>(mesh.materials.size()) : kNoMaterial);
        if (isNew && primitive.material >= 0) {
            mesh.materials.push_back(unmapped ? finish.material.withoutTextures() : finish.material);
        }
        if (isNew && unmapped) {
            warnings_.add(
                Topic::Texture, 0,
                fmt::format("the texture is not drawn: faces with the material {} have no TEXCOORD_{}",
                            excerpt(finish.material.name), finish.uvSet));
        }
        mesh.runs.push_back({firstTriangle, triangles, number->second});
    }
    if (mesh.primitiveCount() == 0) {
        return nullptr;
    }
    mesh.normals.resize(mesh.normals.empty() ? 0 : geometry.positions.size(), glm::vec3(0.0F));
    mesh.uvs.resize(mesh.uvs.empty() ? 0 : geometry.positions.size(), glm::vec2(0.0F));
    try {
        leaveOutUndefinedVertices(geometry, warnings_);
    } catch (const Fault&) {
        warnings_.add(Topic::Shape, 0,
                      fmt::format("the mesh {} is left out: its positions are not finite numbers",
                                  excerpt(stated.name)));
        return nullptr;
    }
    placeVertices(geometry, warnings_);
    return std::make_shared<Mesh>(std::move(mesh));
}

} // namespace viewlab::reader::gltf
