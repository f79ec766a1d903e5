#include "lessons/faults.h"

#include <fmt/format.h>

namespace viewlab {
namespace {

std::string goneMessage(const std::string& name) {
    return fmt::format("{} is gone, and this step needs it.", name);
}

} // namespace

Fault faultOf(const check::Carried& rule, const Judged& judged) {
    const std::vector<Object>& objects = judged.answer.frame.document.objects;
    const auto child = std::ranges::find(objects, rule.object, &Object::name);
    if (child == objects.end()) {
        return goneMessage(rule.object);
    }
    for (std::optional at = child->parent; at; at = objects[*at].parent) {
        if (objects[*at].name == rule.by) {
            return std::nullopt;
        }
    }
    return fmt::format("{} would not move with {}: {}.", rule.object, rule.by,
                       child->parent ? "its parent is " + objects[*child->parent].name : "it has no parent");
}

Fault faultOf(const check::Swings& rule, const Judged& judged) {
    const std::vector<Object>& objects = judged.answer.frame.document.objects;
    const auto object = std::ranges::find(objects, rule.object, &Object::name);
    if (object == objects.end()) {
        return goneMessage(rule.object);
    }
    const auto& order = choiceOf(object->transform.order);
    if (const std::string_view letters = order.key; letters.find('R') > letters.find('T')) {
        return fmt::format("Rotate only turns {} on the spot: in {}, R acts before T.", rule.object,
                           order.label);
    }
    if (object->transform.translate == dvec3(0.0)) {
        return fmt::format("Rotate only turns {} on the spot, since its Move is zero.", rule.object);
    }
    return std::nullopt;
}

Fault faultOf(const check::Rides& rule, const Judged& judged) {
    const Document& answer = judged.answer.frame.document;
    const std::string carrier = answer.ride ? answer.objects[answer.ride->object].name : "nothing";
    return answer.ride && carrier == rule.on
               ? Fault()
               : fmt::format("The camera rides on {}; it must ride on {}.", carrier, rule.on);
}

} // namespace viewlab
