#include "scene/groups.h"

#include <map>
#include <utility>

namespace viewlab {
namespace {

MeshGroup endOfGroup(const Model& model, std::size_t group) {
    const Mesh& mesh = *model.mesh;
    return group + 1 < model.groups.size() ? model.groups[group + 1]
                                           : MeshGroup{{},
                                                       static_cast<std::uint32_t>(mesh.triangles.size()),
                                                       static_cast<std::uint32_t>(mesh.lines.size()),
                                                       static_cast<std::uint32_t>(mesh.points.size())};
}

/// Cuts parts out of one mesh. They keep its origin, its tones and the order of its vertices.
class PartCutter {
public:
    explicit PartCutter(const Model& model)
        : model_(model), whole_(*model.mesh), ownIndex_(whole_.positions.size(), kUnused) {}

    Mesh cut(std::span<const std::size_t> groups) {
        Mesh part{.origin = whole_.origin,
                  .colorsAreFiller = whole_.colorsAreFiller,
                  .colorsHaveAlpha = whole_.colorsHaveAlpha,
                  .hasBackToBackFaces = whole_.hasBackToBackFaces,
                  .tones = whole_.tones};
        materials_.clear();
        for (const std::size_t group : groups) {
            copyElements(part, model_.groups[group], endOfGroup(model_, group));
        }
        copyVertices(part);
        return part;
    }

private:
    static constexpr VertexIndex kUnused = std::numeric_limits<VertexIndex>::max();

    void copyElements(Mesh& part, const MeshGroup& from, const MeshGroup& to) {
        part.lines.insert(part.lines.end(), whole_.lines.begin() + from.firstLine,
                          whole_.lines.begin() + to.firstLine);
        part.points.insert(part.points.end(), whole_.points.begin() + from.firstPoint,
                           whole_.points.begin() + to.firstPoint);
        for (std::uint32_t first = from.firstTriangle; first < to.firstTriangle;) {
            const MaterialRun& run =
                *(std::ranges::upper_bound(whole_.runs, first, {}, &MaterialRun::firstTriangle) - 1);
            const std::uint32_t end = std::min(run.firstTriangle + run.triangleCount, to.firstTriangle);
            part.runs.push_back({static_cast<std::uint32_t>(part.triangles.size()), end - first,
                                 ownMaterial(part, run.material)});
            part.triangles.insert(part.triangles.end(), whole_.triangles.begin() + first,
                                  whole_.triangles.begin() + end);
            first = end;
        }
        if (whole_.faceStarts.empty() || from.firstTriangle == to.firstTriangle) {
            return;
        }
        part.faceStarts.resize(std::max<std::size_t>(part.faceStarts.size(), 1));
        for (std::size_t face = whole_.faceOfTriangle(from.firstTriangle);
             whole_.firstTriangleOfFace(face) < to.firstTriangle; ++face) {
            std::ranges::copy(whole_.face(face), std::back_inserter(part.faceCorners));
            part.faceStarts.push_back(static_cast<std::uint32_t>(part.faceCorners.size()));
        }
    }

    std::int32_t ownMaterial(Mesh& part, std::int32_t material) {
        if (material == kNoMaterial) {
            return kNoMaterial;
        }
        const auto [entry, isNew] =
            materials_.try_emplace(material, static_cast<std::int32_t>(part.materials.size()));
        if (isNew) {
            part.materials.push_back(whole_.materials[material]);
        }
        return entry->second;
    }

    template <class Visit>
    static void forEachIndex(Mesh& part, Visit visit) {
        forEachCorner(part, visit);
        std::ranges::for_each(part.faceCorners, visit);
    }

    /// A copy brings its source along, and sources sort before copies.
    void copyVertices(Mesh& part) {
        std::vector<VertexIndex> used;
        forEachIndex(part, [&](VertexIndex corner) {
            for (const VertexIndex vertex : {corner, whole_.sourceVertex(corner)}) {
                if (std::exchange(ownIndex_[vertex], 0) == kUnused) {
                    used.push_back(vertex);
                }
            }
        });
        std::ranges::sort(used);
        for (const VertexIndex vertex : used) {
            ownIndex_[vertex] = static_cast<VertexIndex>(part.positions.size());
            const auto take = [&](auto& own, const auto& all) {
                if (!all.empty()) {
                    own.push_back(all[vertex]);
                }
            };
            take(part.positions, whole_.positions);
            take(part.normals, whole_.normals);
            take(part.uvs, whole_.uvs);
            take(part.colors, whole_.colors);
            if (whole_.sourceVertex(vertex) != vertex) {
                part.copiedFrom.push_back(ownIndex_[whole_.sourceVertex(vertex)]);
            }
            part.bounds.add(whole_.objectPosition(vertex));
        }
        forEachIndex(part, [&](VertexIndex& vertex) { vertex = ownIndex_[vertex]; });
        for (const VertexIndex vertex : used) {
            ownIndex_[vertex] = kUnused;
        }
    }

    const Model& model_;
    const Mesh& whole_;
    std::vector<VertexIndex> ownIndex_; ///< for each vertex of the whole, while a part is cut
    std::map<std::int32_t, std::int32_t> materials_;
};

/// The node that holds a triangle of the whole, and the triangle's number there.
std::pair<std::size_t, std::size_t> placeOfTriangle(const Model& split, std::size_t triangle) {
    const auto holder = std::ranges::upper_bound(split.groups, triangle, {}, &MeshGroup::firstTriangle) - 1;
    std::size_t own = triangle - holder->firstTriangle;
    for (auto group = split.groups.begin(); group != holder; ++group) {
        own += group->name == holder->name ? group[1].firstTriangle - group->firstTriangle : 0;
    }
    return {std::ranges::find(split.nodes, holder->name, &ModelNode::name) - split.nodes.begin(), own};
}

} // namespace

bool canSplit(const Model& model) {
    return !model.groups.empty() && model.nodes.empty();
}

std::shared_ptr<const Model> splitIntoGroups(const std::shared_ptr<const Model>& model) {
    if (!canSplit(*model)) {
        return model;
    }
    Model split = *model;
    std::map<std::string_view, std::vector<std::size_t>> groupsOfName;
    for (std::size_t group = 0; group < model->groups.size(); ++group) {
        std::vector<std::size_t>& alike = groupsOfName[model->groups[group].name];
        if (alike.empty()) {
            split.nodes.push_back({model->groups[group].name});
        }
        alike.push_back(group);
    }
    PartCutter cutter(*model);
    for (ModelNode& node : split.nodes) {
        node.mesh = std::make_shared<const Mesh>(cutter.cut(groupsOfName[node.name]));
    }
    return std::make_shared<const Model>(std::move(split));
}

TracedPoint tracedInParts(const TracedPoint& onWhole, const Model& split, std::size_t firstPart) {
    TracedPoint traced{onWhole.position, onWhole.object};
    std::span nodes(split.nodes);
    if (onWhole.triangle) {
        const auto [node, triangle] = placeOfTriangle(split, *onWhole.triangle);
        traced = {onWhole.position, firstPart + node, std::nullopt, triangle};
        nodes = nodes.subspan(node, 1);
    }
    for (auto node = nodes.begin(); onWhole.vertex && !traced.vertex && node != nodes.end(); ++node) {
        const std::span sources = std::span(node->mesh->positions).first(node->mesh->sourceVertexCount());
        if (const auto found = std::ranges::find(sources, split.mesh->positions[*onWhole.vertex]);
            found != sources.end()) {
            traced.object = firstPart + (&*node - split.nodes.data());
            traced.vertex = static_cast<VertexIndex>(found - sources.begin());
        }
    }
    return traced;
}

} // namespace viewlab
