#include "io/scene_file/mesh_json.h"

#include "base/limits.h"
#include "base/text.h"
#include "scene/object.h"

#include <fmt/format.h>

namespace viewlab {
namespace {

template <class Item>
Json numbersJson(const std::vector<Item>& items) {
    std::string text;
    for (const Item& item : items) {
        for (int part = 0; part < Item::length(); ++part) {
            fmt::format_to(std::back_inserter(text), "{}{}", text.empty() ? "" : " ", item[part]);
        }
    }
    return {std::move(text)};
}

/// `isLegal` judges each number, and `what` says what it lets through.
template <class Item, class Test>
std::vector<Item> readNumbers(const std::optional<JsonNode>& node, Test isLegal, std::string_view what) {
    std::vector<Item> items;
    int part = 0;
    for (std::string_view rest = node ? trim(node->text()) : ""; !rest.empty();
         part = (part + 1) % Item::length()) {
        const std::string_view word = rest.substr(0, rest.find_first_of(" \t\r\n"));
        const std::optional<double> number = parseNumber(word);
        if (!number || !isLegal(*number)) {
            node->fail(fmt::format("\"{}\" is not {}", word.substr(0, 40), what));
        }
        items.resize(items.size() + (part == 0 ? 1 : 0));
        items.back()[part] = static_cast<typename Item::value_type>(*number);
        rest = trim(rest.substr(word.size()));
    }
    if (part != 0) {
        node->fail(fmt::format("the numbers must come in groups of {}", Item::length()));
    }
    return items;
}

using OneIndex = glm::vec<1, VertexIndex>;

} // namespace

Json meshJson(const Mesh& mesh) {
    Json::Members members{
        {"positions", numbersJson(mesh.positions)},
        {"triangles", numbersJson(mesh.triangles)},
        {"lines", numbersJson(mesh.lines)},
        {"points", numbersJson(std::vector<OneIndex>(mesh.points.begin(), mesh.points.end()))}};
    std::erase_if(members, [](const JsonMember& m) {
        return m.key != "positions" && std::get<std::string>(m.json.value).empty();
    });
    return {std::move(members)};
}

std::shared_ptr<const Mesh> readMesh(const JsonNode& node) {
    JsonFields fields(node);
    auto positions = readNumbers<glm::vec3>(
        fields.need("positions"), [](double number) { return std::abs(number) <= limits::kModelCoordinate; },
        "a coordinate");
    const auto isIndex = [&](double number) {
        return number >= 0.0 && number < static_cast<double>(positions.size()) &&
               number == std::floor(number);
    };
    const std::string index = fmt::format("the index of one of the {}, counted from 0",
                                          formatCount(positions.size(), "position", "positions"));
    auto triangles = readNumbers<glm::uvec3>(fields.find("triangles"), isIndex, index);
    auto lines = readNumbers<glm::uvec2>(fields.find("lines"), isIndex, index);
    std::vector<VertexIndex> points;
    for (const OneIndex& point : readNumbers<OneIndex>(fields.find("points"), isIndex, index)) {
        points.push_back(point.x);
    }
    fields.finish();
    if (triangles.empty() && lines.empty() && points.empty()) {
        node.fail(R"(a mesh needs "triangles", "lines" or "points")");
    }
    return plainMesh(std::move(positions), std::move(triangles), std::move(lines), std::move(points));
}

} // namespace viewlab
