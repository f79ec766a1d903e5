#include "ui/desk/edit.h"

#include "base/text.h"
#include "ui/kit/widgets.h"

#include <fmt/format.h>

namespace viewlab {
namespace {

float shareOfWidth(float width, int fields) {
    return std::floor((width - px(4) * static_cast<float>(fields - 1)) / static_cast<float>(fields));
}

} // namespace

void applyField(Desk& desk, const FieldState& state, double value, const NumberSetter& set) {
    if (state.changed) {
        set(desk.document(), value);
    }
    if (state.hot) {
        desk.nudged = desk.document();
        set(*desk.nudged, std::isinf(value) ? 1e6 : value == 0.0 ? 0.0137 : 0.9871 * value);
    }
}

void editNumber(Desk& desk, const Quantity& quantity, double value, const std::optional<Track>& track,
                const NumberSetter& set, double perPixel) {
    const FieldState state = numberRow(quantity, value, track, perPixel);
    applyField(desk, state, value, set);
}

void editVector(Desk& desk, const Quantity& quantity, const dvec3& value, double perPixel,
                const std::function<void(Document&, const dvec3&)>& set, float width) {
    rowLabel(quantity.label, quantity.tip);
    const float each = shareOfWidth(width > 0.0F ? width : restOfLine(), 3);
    for (int axis = 0; axis < 3; ++axis) {
        if (axis > 0) {
            ImGui::SameLine(0.0F, px(4));
        }
        double component = withoutNoise(dvec4(value, 0.0))[axis];
        const FieldState state = numberField(fmt::format("{} {}", quantity.label, "xyz"[axis]), quantity,
                                             component, {each, perPixel, 4, colors().axes[axis]});
        applyField(desk, state, component, [&](Document& document, double changed) {
            dvec3 vector = value;
            vector[axis] = changed;
            set(document, vector);
        });
    }
}

void editPair(Desk& desk, const char* label, const std::array<Quantity, 2>& quantities, const dvec2& value,
              double perPixel, const std::function<void(Document&, const dvec2&)>& set) {
    rowLabel(label, quantities[0].tip);
    const float each = shareOfWidth(restOfLine(), 2);
    for (int i = 0; i < 2; ++i) {
        if (i > 0) {
            ImGui::SameLine(0.0F, px(4));
        }
        double component = value[i];
        const FieldState state =
            numberField(fmt::format("{} {}", label, i + 1), quantities[i], component, {each, perPixel, 5});
        applyField(desk, state, component, [&](Document& document, double changed) {
            set(document, i == 0 ? dvec2(changed, value.y) : dvec2(value.x, changed));
        });
    }
}

void renameLabels(const Notation& notation) {
    using namespace quantity;
    static const std::vector<std::pair<const char*, std::vector<Symbol>>> rows{
        {kEye.label, {Symbol::Eye}},
        {kTarget.label, {Symbol::Target}},
        {kUp.label, {Symbol::Up}},
        {kFov.label, {Symbol::Fov}},
        {kAspect.label, {Symbol::Aspect}},
        {kNear.label, {Symbol::Near}},
        {kFar.label, {Symbol::Far}},
        {"l, r", {Symbol::Left, Symbol::Right}},
        {"b, t", {Symbol::Bottom, Symbol::Top}}};
    kit().renamedLabels.clear();
    for (const auto& [label, symbols] : rows) {
        if (std::ranges::any_of(symbols,
                                [&](Symbol symbol) { return notation[symbol] != choiceOf(symbol).label; })) {
            kit().renamedLabels[label] = notation.text(symbols.front()) +
                                         (symbols.size() > 1 ? ", " + notation.text(symbols.back()) : "");
        }
    }
}

double lengthPerPixel(const Desk& desk) {
    return 0.01 * desk.frame.worldBounds.sphere().radius;
}

} // namespace viewlab
