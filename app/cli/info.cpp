#include "cli/command.h"
#include "cli/output.h"
#include "io/obj/surface_area.h"
#include "io/open/open_files.h"
#include "options/flags.h"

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

Summary summarize(const Document& document) {
    Summary summary;
    std::set<const Mesh*> seen;
    for (const Object& object : document.objects) {
        summary.objects.push_back(object.name);
        if (!object.mesh) {
            continue;
        }
        const Mesh& mesh = *object.mesh;
        summary.vertices += mesh.sourceVertexCount();
        summary.faces += mesh.faceCount();
        summary.triangles += mesh.triangles.size();
        summary.lines += mesh.lines.size();
        summary.points += mesh.points.size();
        summary.area += placedArea(mesh, dmat3(object.transform.matrix()));
        summary.bounds.add(transformBox(object.transform.matrix(), mesh.bounds));
        summary.vertexColors |= !mesh.colors.empty();
        if (seen.insert(&mesh).second) {
            summary.materials.insert(summary.materials.end(), mesh.materials.begin(), mesh.materials.end());
        }
    }
    return summary;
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
            {"warnings", warnings}};
}

std::string summaryText(const Summary& s) {
    std::string text;
    const auto line = [&](std::string_view name, const auto& value) {
        text += fmt::format("{:<16}{}\n", name, value);
    };
    line("objects", fmt::format("{}", fmt::join(s.objects, ", ")));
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
    app.add_option("FILE", options->file, "An OBJ model or a .viewlab scene")->required()->option_text(" ");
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
