#include "lessons/read_check.h"

#include "base/limits.h"
#include "base/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <fmt/ranges.h>

namespace viewlab {
namespace {

constexpr Range kShare{0.0, 1.0};
constexpr Range kAngleTolerance{1e-6, 180.0};

Range readRange(const JsonNode& node) {
    const auto ends = node.numbers(2);
    const double least = ends[0].number({0.0, 1e15});
    return {least, ends[1].number({least, 1e15})};
}

dvec3 readPoint(const JsonNode& node) {
    const auto parts = node.numbers(3);
    return {parts[0].number(), parts[1].number(), parts[2].number()};
}

std::array<dvec3, 2> readSegment(const JsonNode& node) {
    if (!node.isList() || node.list(limits::kLessonObjects).size() != 2) {
        node.expected("a list of 2 points");
    }
    const std::array ends{readPoint(node.list(2)[0]), readPoint(node.list(2)[1])};
    if (ends[0] == ends[1]) {
        node.fail("the two points must differ");
    }
    return ends;
}

std::vector<JsonNode> oneOrSeveral(const JsonNode& node, std::size_t atMost) {
    std::vector<JsonNode> nodes = node.isList() ? node.list(atMost) : std::vector{node};
    if (nodes.empty()) {
        node.fail("the list is empty");
    }
    return nodes;
}

/// Reads the keys of one check. Each `fill` takes those of its kind.
class CheckReader {
public:
    CheckReader(const JsonNode& node, const Document& solution)
        : node_(node), fields_(node), solution_(solution) {}

    Check read() {
        using Reader = decltype(Check::rule) (CheckReader::*)();
        static const std::vector<std::pair<std::string_view, Reader>> kinds{
            {"whole", &CheckReader::rule<check::Whole>},
            {"visible", &CheckReader::rule<check::Visible>},
            {"hidden", &CheckReader::rule<check::Hidden>},
            {"uncovered", &CheckReader::rule<check::Uncovered>},
            {"pixel", &CheckReader::rule<check::Pixel>},
            {"cut", &CheckReader::rule<check::Cut>},
            {"resolves", &CheckReader::rule<check::Resolves>},
            {"centered", &CheckReader::rule<check::Centred>},
            {"size", &CheckReader::rule<check::Size>},
            {"matches", &CheckReader::rule<check::Matches>},
            {"lands", &CheckReader::rule<check::Lands>},
            {"edge", &CheckReader::rule<check::Edge>},
            {"undistorted", &CheckReader::rule<check::Undistorted>},
            {"lens", &CheckReader::rule<check::LensActs>},
            {"eye", &CheckReader::rule<check::Eye>},
            {"direction", &CheckReader::rule<check::Direction>},
            {"cells", &CheckReader::rule<check::Cells>},
            {"placed", &CheckReader::rule<check::Placed>},
            {"drawn", &CheckReader::rule<check::Drawn>},
            {"carried", &CheckReader::rule<check::Carried>},
            {"swings", &CheckReader::rule<check::Swings>},
            {"rides", &CheckReader::rule<check::Rides>}};
        std::vector<std::string_view> keys;
        keys.reserve(kinds.size());
        for (const auto& kind : kinds) {
            keys.push_back(kind.first);
        }
        const Reader reader = kinds[fields_.need("check").oneOf(keys)].second;
        Check result{(this->*reader)(), readProse(fields_.find("advice"))};
        fields_.finish();
        return result;
    }

private:
    template <class Rule>
    decltype(Check::rule) rule() {
        Rule result;
        if constexpr (requires { result.of; }) {
            result.of = parts(fields_.find("of"));
        }
        fill(result);
        return result;
    }

    std::size_t objectNamed(const JsonNode& name) const {
        std::vector<std::string_view> known;
        for (const Object& object : solution_.objects) {
            known.emplace_back(object.name);
        }
        return name.oneOf(known);
    }

    /// A group or a model stands for the meshes in it.
    Parts parts(const std::optional<JsonNode>& names) {
        const std::vector<Object>& objects = solution_.objects;
        const std::vector<InWorld> places = placeInWorld(objects);
        std::vector<const Object*> chosen;
        std::vector<std::string_view> spoken;
        for (std::size_t i = 0; !names && i < objects.size(); ++i) {
            if (places[i].shown && objects[i].mesh) {
                chosen.push_back(&objects[i]);
                spoken = {chosen.size() == 1 ? std::string_view(objects[i].name) : "the scene"};
            }
        }
        for (const JsonNode& name : names ? oneOrSeveral(*names, objects.size()) : std::vector<JsonNode>{}) {
            spoken.emplace_back(objects[objectNamed(name)].name);
            for (const std::size_t meant : meshesMeantBy(objects, objectNamed(name))) {
                chosen.push_back(&objects[meant]);
            }
        }
        if (chosen.empty()) {
            node_.fail("the solution shows no object to check");
        }
        Parts result;
        for (const Object* object : chosen) {
            result.objects.push_back(object->name);
        }
        result.called = printable(fmt::format("{}", fmt::join(spoken, " and ")));
        if (const auto faces = fields_.find("faces")) {
            if (chosen.size() != 1) {
                faces->fail(R"(faces belong to one object: name it with "of")");
            }
            const double last = static_cast<double>(chosen[0]->mesh->faceCount()) - 1.0;
            for (const JsonNode& face : oneOrSeveral(*faces, limits::kSceneObjects)) {
                result.faces.push_back(face.isText() && chosen[0]->is(Shape::Cube)
                                           ? face.oneOf({kCubeFaceNames.begin(), kCubeFaceNames.end()})
                                           : face.whole({0.0, last}));
            }
            std::ranges::sort(result.faces);
            result.called = "the chosen faces of " + result.called;
        }
        if (const auto called = fields_.find("called")) {
            result.called = readProse(called);
        }
        return result;
    }

    void fill(check::Whole& /*rule*/) {}
    void fill(check::Uncovered& /*rule*/) {}
    void fill(check::Centred& rule) { fields_.read("within", rule.withinShare, kShare); }

    void fill(check::Undistorted& rule) { fields_.read("within", rule.within, kShare); }
    void fill(check::Direction& rule) { fields_.read("within", rule.withinDeg, kAngleTolerance); }
    void fill(check::Placed& rule) { fields_.read("within", rule.within, quantity::kPositive); }
    void fill(check::Resolves& rule) { rule.gap = fields_.need("gap").number(quantity::kPositive); }
    void fill(check::LensActs& rule) { rule.as = fields_.need("is").choice<LensEffect>(); }
    void fill(check::Drawn& rule) { rule.as = fields_.need("as").choice<DrawMode>(); }

    std::string nameAt(std::string_view key) {
        return solution_.objects[objectNamed(fields_.need(key))].name;
    }
    void fill(check::Swings& rule) { rule.object = nameAt("object"); }
    void fill(check::Rides& rule) { rule.on = nameAt("on"); }

    void fill(check::Carried& rule) {
        rule.object = nameAt("object");
        rule.by = nameAt("by");
    }

    void fill(check::Matches& rule) {
        fields_.read("within", rule.withinShare, kShare);
        const auto points = fields_.find("points");
        for (const JsonNode& node :
             points ? oneOrSeveral(*points, limits::kLessonObjects) : std::vector<JsonNode>{}) {
            JsonFields point(node);
            const auto pixel = point.need("pixel").numbers(2);
            rule.points.push_back({readPoint(point.need("point")), {pixel[0].number(), pixel[1].number()}});
            point.finish();
        }
    }

    void fill(check::Visible& rule) {
        fields_.readChoice("side", rule.side);
        fields_.read("at_least", rule.leastShare, kShare);
    }

    void fill(check::Hidden& rule) {
        fields_.readChoice("side", rule.side);
        fields_.read("at_most", rule.mostShare, kShare);
    }

    void fill(check::Pixel& rule) {
        const dvec2 last = solution_.camera.picture.value_or(kDefaultPictureSize).vec() - 1.0;
        const auto at = fields_.need("at").numbers(2);
        rule.at = {at[0].number({0.0, last.x}), at[1].number({0.0, last.y})};
        if (const JsonNode shows = fields_.need("shows"); !shows.isNull()) {
            rule.shows = parts(shows);
        }
    }

    void fill(check::Cut& rule) {
        rule.plane = fields_.need("plane").oneOf({"near", "far"}) == 0 ? ClipPlane::Near : ClipPlane::Far;
        rule.share = readRange(fields_.need("share"));
    }

    void fill(check::Size& rule) {
        const auto width = fields_.find("width");
        const auto height = fields_.find("height");
        if (width && !height) {
            rule.axis = 0;
            rule.share = readRange(*width);
        } else if (height && !width) {
            rule.share = readRange(*height);
        } else {
            node_.fail(R"(give either "width" or "height")");
        }
    }

    void fill(check::Lands& rule) {
        rule.point = readPoint(fields_.need("point"));
        fields_.readOptional("ndc", rule.ndc, readPoint);
        fields_.read("within", rule.within, quantity::kPositive);
    }

    void fill(check::Edge& rule) {
        rule.ends = readSegment(fields_.need("ends"));
        const auto called = fields_.find("called");
        rule.called = called ? readProse(called)
                             : fmt::format("the edge from {} to {}", formatVector(rule.ends[0]),
                                           formatVector(rule.ends[1]));
        fields_.readOptional("angle", rule.angleDeg, [](const JsonNode& n) {
            return n.number({-360.0, 360.0});
        });
        fields_.read("within", rule.withinDeg, kAngleTolerance);
        fields_.readOptional("ratio", rule.ratio, readRange);
        if (rule.ratio) {
            rule.beside = readSegment(fields_.need("beside"));
        } else if (!rule.angleDeg) {
            node_.fail(R"(give "angle", "ratio" or both)");
        }
    }

    void fill(check::Eye& rule) {
        fields_.readOptional("at", rule.at, readPoint);
        fields_.read("within", rule.within, quantity::kPositive);
    }

    void fill(check::Cells& rule) {
        const JsonNode rows = fields_.need("rows");
        if (rows.list(16).size() != 4) {
            rows.expected("a list of 4 rows");
        }
        for (std::size_t row = 0; row < 4; ++row) {
            const JsonNode cells = rows.list(4)[row];
            for (std::size_t column = 0; column < 4 && !cells.isNull(); ++column) {
                if (const JsonNode cell = cells.numbers(4)[column]; !cell.isNull()) {
                    rule.rows[row][column] = cell.number();
                }
            }
        }
    }

    JsonNode node_;
    JsonFields fields_;
    const Document& solution_;
};

} // namespace

Check readCheck(const JsonNode& node, const Document& solution) {
    return CheckReader(node, solution).read();
}

bool asksTheSolution(const Check& given) {
    const auto* matches = std::get_if<check::Matches>(&given.rule);
    const auto* lands = std::get_if<check::Lands>(&given.rule);
    const auto* eye = std::get_if<check::Eye>(&given.rule);
    return (matches != nullptr && matches->points.empty()) || (lands != nullptr && !lands->ndc) ||
           (eye != nullptr && !eye->at) || std::holds_alternative<check::Direction>(given.rule) ||
           std::holds_alternative<check::Placed>(given.rule);
}

std::string readProse(const std::optional<JsonNode>& node) {
    std::string prose;
    for (const JsonNode& paragraph :
         node ? oneOrSeveral(*node, limits::kLessonTextBytes) : std::vector<JsonNode>{}) {
        prose.append(prose.empty() ? "" : "\n").append(paragraph.text());
        if (prose.size() > limits::kLessonTextBytes) {
            paragraph.fail(
                fmt::format("the text is longer than the limit of {} bytes", limits::kLessonTextBytes));
        }
    }
    return printable(prose);
}

} // namespace viewlab
