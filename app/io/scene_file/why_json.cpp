#include "io/scene_file/why_json.h"

#include "io/scene_file/value_json.h"

namespace viewlab {

void readWhy(const JsonNode& node, Why& why) {
    using namespace quantity;
    JsonFields fields(node);
    why.open = true;
    fields.read("open", why.open);
    fields.readChoice("figure", why.figure);
    if (const auto step = fields.find("step")) {
        why.step = step->whole(kWhyStep.legal) - 1;
    }
    fields.readChoice("axis", why.axis);
    fields.readOptional("plane_distance", why.planeDistance,
                        [](const JsonNode& n) { return n.number(kPlaneDistance.legal); });
    fields.read("multiple", why.multiple, kMultiple.legal);
    fields.readOptional("grid_rows", why.gridRows,
                        [](const JsonNode& n) { return static_cast<int>(n.whole(kGridRows.legal)); });
    fields.readOptional("pixel", why.pixelShare, [](const JsonNode& n) {
        const std::vector<JsonNode> shares = n.numbers(2);
        return dvec2(shares[0].number(kPixelShare.legal), shares[1].number(kPixelShare.legal));
    });
    fields.readChoice("vertex_layout", why.layout);
    fields.finish();
}

Json whyJson(const Why& why) {
    using namespace quantity;
    Json::Members members{{"open", {why.open}},
                          {"figure", choiceJson(why.figure)},
                          {"step", numberJson(static_cast<double>(why.step + 1), kWhyStep.legal)},
                          {"multiple", numberJson(why.multiple, kMultiple.legal)},
                          {"vertex_layout", choiceJson(why.layout)}};
    if (why.axis) {
        members.push_back({"axis", choiceJson(*why.axis)});
    }
    if (why.planeDistance) {
        members.push_back({"plane_distance", numberJson(*why.planeDistance, kPlaneDistance.legal)});
    }
    if (why.gridRows) {
        members.push_back({"grid_rows", numberJson(*why.gridRows, kGridRows.legal)});
    }
    if (why.pixelShare) {
        members.push_back({"pixel",
                           {Json::List{numberJson(why.pixelShare->x, kPixelShare.legal),
                                       numberJson(why.pixelShare->y, kPixelShare.legal)}}});
    }
    return {members};
}

} // namespace viewlab
