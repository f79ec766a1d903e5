#include "platform/gl/web/page_events.h"

#include <map>

namespace viewlab {
namespace {

dvec2 pairOf(const JsValue& pair) {
    return {pair[0].as<double>(), pair[1].as<double>()};
}

Modifiers modifiersOf(const JsValue& event) {
    return {event["control"].as<bool>(), event["shift"].as<bool>(), event["alt"].as<bool>()};
}

/// By the names of KeyboardEvent.key, with letters in upper case.
Key keyNamed(const std::string& name) {
    using enum Key;
    static const std::map<std::string, Key> named{
        {"Escape", Escape}, {"Enter", Enter},    {"Tab", Tab},        {"Backspace", Backspace},
        {"Insert", Insert}, {"Delete", Delete},  {"ArrowLeft", Left}, {"ArrowRight", Right},
        {"ArrowUp", Up},    {"ArrowDown", Down}, {"PageUp", PageUp},  {"PageDown", PageDown},
        {"Home", Home},     {"End", End},        {"F1", F1},          {"F5", F5},
        {"F12", F12}};
    if (const auto found = named.find(name); found != named.end()) {
        return found->second;
    }
    return name.size() == 1 ? keyOf(name[0]) : None;
}

InputEvent pointerEvent(const JsValue& e) {
    return PointerMoved{e["pixel"].isNull() ? std::nullopt : std::optional(pairOf(e["pixel"]))};
}

InputEvent buttonEvent(const JsValue& e) {
    return ButtonChanged{static_cast<MouseButton>(e["button"].as<int>()), e["down"].as<bool>(),
                         modifiersOf(e)};
}

InputEvent keyEvent(const JsValue& e) {
    return KeyChanged{keyNamed(e["key"].as<std::string>()), e["down"].as<bool>(), modifiersOf(e)};
}

InputEvent fingersEvent(const JsValue& e) {
    FingersChanged fingers{{}, e["seconds"].as<double>(), e["cancelled"].as<bool>()};
    for (const JsValue& pixel : emscripten::vecFromJSArray<JsValue>(e["pixels"])) {
        fingers.pixels.push_back(pairOf(pixel));
    }
    return fingers;
}

InputEvent dropEvent(const JsValue& e) {
    const auto names = emscripten::vecFromJSArray<std::string>(e["paths"]);
    return FilesDropped{{names.begin(), names.end()}};
}

InputEvent refusalEvent(const JsValue& e) {
    return SystemRefused{e["words"].as<std::string>(), e["ofStorage"].as<bool>()};
}

} // namespace

InputEvent eventFromPage(const JsValue& event) {
    using Js = const JsValue&;
    static const std::map<std::string, InputEvent (*)(Js)> readers{
        {"pointer", pointerEvent},
        {"button", buttonEvent},
        {"key", keyEvent},
        {"fingers", fingersEvent},
        {"drop", dropEvent},
        {"wheel", [](Js e) -> InputEvent { return WheelTurned{pairOf(e["notches"])}; }},
        {"text", [](Js e) -> InputEvent { return TextTyped{e["character"].as<std::uint32_t>()}; }},
        {"link", [](Js e) -> InputEvent { return LinkFollowed{e["link"].as<std::string>()}; }},
        {"refusal", refusalEvent},
        {"redraw", [](Js) -> InputEvent { return RedrawNeeded{}; }}};
    return readers.at(event["kind"].as<std::string>())(event);
}

} // namespace viewlab
