#include "io/model/assembly.h"

#include "base/limits.h"
#include "io/model/normals.h"
#include "io/model/triangulate.h"
#include "io/model/undefined_vertices.h"
#include "io/model/vertices.h"
#include "scene/looks.h"

#include <set>

namespace viewlab::reader {
namespace {

/// Without those that hold nothing. None if they would make one part, or too many.
std::vector<MeshGroup> groupsInUse(std::vector<MeshGroup> groups, const Mesh& mesh) {
    groups.insert(groups.begin(), {"Unnamed"});
    groups.push_back(groupFromHere({}, mesh));
    std::vector<MeshGroup> used;
    std::set<std::string_view> names;
    for (std::size_t i = 0; i + 1 < groups.size(); ++i) {
        const auto start = [](const MeshGroup& g) {
            return std::tuple(g.firstTriangle, g.firstLine, g.firstPoint);
        };
        if (start(groups[i]) != start(groups[i + 1])) {
            used.push_back(groups[i]);
            names.insert(groups[i].name);
        }
    }
    return names.size() > 1 && names.size() <= limits::kModelNodes ? used : std::vector<MeshGroup>();
}

} // namespace

void buildShape(Geometry& geometry, Warnings& warnings, const Stage& stage) {
    if (Mesh& mesh = geometry.mesh; mesh.runs.empty() && !mesh.triangles.empty()) {
        mesh.runs = {{0, static_cast<std::uint32_t>(mesh.triangles.size())}};
    }
    leaveOutUndefinedVertices(geometry, warnings);
    triangulateFaces(geometry, warnings, stage.part(0, 2));
    placeVertices(geometry, warnings);
    completeNormals(geometry, stage.part(1, 2));
}

void finishModel(Geometry& geometry, Model& model, const Stage& stage) {
    attachAttributes(geometry, stage);
    surveyLooks(geometry.mesh);
    stage.report(1, 1);
    model.groups = groupsInUse(std::move(geometry.groups), geometry.mesh);
    model.mesh = std::make_shared<const Mesh>(std::move(geometry.mesh));
}

Model modelOf(Geometry& geometry, Warnings& warnings, const Stage& stage) {
    Model model;
    buildShape(geometry, warnings, stage.part(0, 2));
    finishModel(geometry, model, stage.part(1, 2));
    return model;
}

} // namespace viewlab::reader
