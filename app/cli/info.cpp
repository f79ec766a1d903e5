#include "cli/command.h"
#include "cli/output.h"
#include "io/open/open_files.h"
#include "options/flags.h"
#include "scene/surface_area.h"

#include <fmt/format.h>

#include <fmt/ranges.h>
#include <set>

namespace viewlab {
namespace {

struct InfoOptions {
    std::string file;
    bool json = false;
};

/// A model's own figures, or for a scene, the sums over its objects as they are placed.
struct Summary {
    std::size_t vertices = 0;
    std::size_t faces = 0;
    std::size_t triangles = 0;
    std::size_t lines = 0;
    std::size_t points = 0;
    double area = 0.0;
    Box bounds;
    bool vertexColors = false;
    std::vector<Material> materials;
    std::vector<std::string> objects;
    std::vector<std::string> parts;
    std::vector<std::string> cameras;
};

double placedArea(const Mesh& mesh, const dmat3& worldFromObject) {
    if (worldFromObject == dmat3(1.0)) {
        return surfaceArea(mesh);
    }
    double area = 0.0;
    for (const glm::uvec3& t : mesh.triangles) {
        const dvec3 a(mesh.positions[t.x]);
        area += glm::length(glm::cross(worldFromObject * (dvec3(mesh.positions[t.y]) - a),
                                       worldFromObject * (dvec3(mesh.positions[t.z]) - a))) /
                2.0;
    }
    return area;
}

/// Of the vertices in use. The corners of a turned box would lie further out.
Box placedBounds(const Mesh& mesh, const dmat4& worldFromObject) {
    if (worldFromObject == dmat4(1.0)) {
        return mesh.bounds;
    }
    Box bounds;
    forEachCorner(mesh, [&](VertexIndex vertex) {
        bounds.add(transformPoint(worldFromObject, mesh.objectPosition(vertex)));
    });
    return bounds;
}

void addCounts(Summary& summary, const Mesh& mesh) {
    summary.vertices += mesh.sourceVertexCount();
    summary.faces += mesh.faceCount();
    summary.triangles += mesh.triangles.size();
    summary.lines += mesh.lines.size();
    summary.points += mesh.points.size();
}

void addTree(Summary& summary, const Model& model, bool isFirstUse) {
    std::set<std::string_view> groups;
    for (const MeshGroup& group : model.groups) {
        if (groups.insert(group.name).second) {
            summary.parts.push_back(group.name);
        }
    }
    for (std::size_t i = 0; !model.mesh && i < model.nodes.size(); ++i) {
        summary.parts.push_back(model.nodes[i].name);
        if (model.nodes[i].mesh) {
            addCounts(summary, *model.nodes[i].mesh);
        }
    }
    for (const ModelCamera& camera : model.cameras) {
        summary.cameras.push_back(model.nodes[camera.node].name);
    }
    summary.vertexColors |= model.statesVertexColors;
    if (isFirstUse) {
        summary.materials.insert(summary.materials.end(), model.statedMaterials.begin(),
                                 model.statedMaterials.end());
    }
}

Summary summarize(const Document& document) {
    Summary summary;
    std::set<const void*> seen;
    const std::vector<InWorld> places = placeInWorld(document.objects);
    for (const Object& object : document.objects) {
        if (const dmat4& matrix = places[&object - document.objects.data()].worldFromObject; object.mesh) {
            summary.area += placedArea(*object.mesh, dmat3(matrix));
            summary.bounds.add(object.isPart() ? placedBounds(*object.mesh, matrix)
                                               : transformBox(matrix, object.mesh->bounds));
        }
        if (object.isPart()) {
            continue;
        }
        summary.objects.push_back(object.name);
        if (object.model) {
            addTree(summary, *object.model, seen.insert(object.model.get()).second);
        }
        if (const Mesh* mesh = object.model ? object.model->mesh.get() : object.mesh.get()) {
            addCounts(summary, *mesh);
            summary.vertexColors |= !mesh->colors.empty();
            if (seen.insert(mesh).second) {
                summary.materials.insert(summary.materials.end(), mesh->materials.begin(),
                                         mesh->materials.end());
            }
        }
    }
    return summary;
}

OutputJson namedItems(const std::vector<std::string>& names) {
    OutputJson items = OutputJson::array();
    for (const std::string& name : names) {
        items.push_back({{"name", name}});
    }
    return items;
}

/// The decimal that the file had, and not the float's binary expansion.
double shortestDecimal(float value) {
    return parseNumber(fmt::format("{}", value)).value_or(value);
}

OutputJson summaryJson(const Summary& s, const std::vector<std::string>& warnings) {
    OutputJson materials = OutputJson::array();
    for (const Material& m : s.materials) {
        materials.push_back(
            {{"name", m.name},
             {"diffuse",
              {shortestDecimal(m.diffuse.r), shortestDecimal(m.diffuse.g), shortestDecimal(m.diffuse.b)}},
             {"opacity", shortestDecimal(m.opacity)},
             {"texture", m.texturePath.empty() ? OutputJson() : OutputJson(portableUtf8(m.texturePath))}});
    }
    const OutputJson bounds{{"min", vectorJson(s.bounds.min)}, {"max", vectorJson(s.bounds.max)}};
    return {{"vertices", s.vertices},
            {"faces", s.faces},
            {"triangles", s.triangles},
            {"lines", s.lines},
            {"points", s.points},
            {"area", s.area},
            {"bounds", s.bounds.empty() ? OutputJson() : bounds},
            {"vertex_colors", s.vertexColors},
            {"materials", materials},
            {"objects", s.objects},
            {"parts", namedItems(s.parts)},
            {"cameras", namedItems(s.cameras)},
            {"warnings", warnings}};
}

std::string summaryText(const Summary& s) {
    std::string text;
    const auto line = [&](std::string_view name, const auto& value) {
        text += fmt::format("{:<16}{}\n", name, value);
    };
    line("objects", fmt::format("{}", fmt::join(s.objects, ", ")));
    if (!s.parts.empty()) {
        line("parts", s.parts.size());
    }
    if (!s.cameras.empty()) {
        line("cameras", fmt::format("{}", fmt::join(s.cameras, ", ")));
    }
    line("vertices", s.vertices);
    line("faces", s.faces);
    line("triangles", s.triangles);
    line("lines", s.lines);
    line("points", s.points);
    line("area", formatNumber(s.area, 7));
    if (!s.bounds.empty()) {
        const int digits =
            7 + static_cast<int>(std::log10(1.0 + glm::length(s.bounds.centre()) / s.bounds.sphere().radius));
        line("bounds",
             fmt::format("{} to {}", formatVector(s.bounds.min, digits), formatVector(s.bounds.max, digits)));
    }
    line("vertex colours", s.vertexColors ? "yes" : "no");
    for (const Material& m : s.materials) {
        line("material", fmt::format("{}: diffuse {}, opacity {}{}{}", m.name, formatVector(dvec3(m.diffuse)),
                                     formatNumber(m.opacity), m.texturePath.empty() ? "" : ", texture ",
                                     portableUtf8(m.texturePath)));
    }
    return text;
}

} // namespace

Action declareInfo(CLI::App& app) {
    const auto options = std::make_shared<InfoOptions>();
    app.add_option("FILE", options->file, "A model (" + modelFormatNames() + ") or a .viewlab scene")
        ->required()
        ->option_text(" ");
    Flags(app, "Output").toggle("--json", "Print JSON", options->json);
    app.footer("Example:\n  viewlab info model.obj --json");
    return [options] {
        const OpenedFiles opened = openFiles({pathFromUtf8(options->file)}, kDefaultPictureSize);
        printWarnings(opened.warnings);
        const Summary summary = summarize(opened.document);
        if (options->json) {
            printJson(summaryJson(summary, opened.warnings));
        } else {
            printResult(summaryText(summary));
        }
        return ExitStatus::Done;
    };
}

} // namespace viewlab
