#pragma once

#include "ui/kit/text.h"

#include <span>
#include <vector>

namespace viewlab {

// Labels here are the program's own, and each is also the widget's id and landmark. Users' text goes
// through listRow and text.h.

bool button(const char* label, std::string_view explanation = {}, float width = 0.0F);
/// In the accent colour: the one thing to do next.
bool primaryButton(const char* label, std::string_view explanation = {}, float width = 0.0F);
bool checkbox(const char* label, bool& value, std::string_view explanation = {});
/// Puts the text on the clipboard when pressed, and says so.
void copyButton(const char* label, std::string_view explanation, const std::string& content);
float buttonWidth(std::string_view label);

/// A selectable line of any text. `width` 0 takes the rest of the line.
bool listRow(int id, std::string_view words, bool selected, float width = 0.0F);
/// One line of editable text. Returns whether it changed.
bool textField(const char* id, std::string& value, float width, const char* placeholder = "");

/// A heading that folds its section away. Returns whether the section is open.
bool section(const char* label, bool openAtFirst = true);
/// A quieter fold for rarer controls, closed at first. `width` 0 takes the rest of the line.
bool fold(const char* label, std::string_view explanation = {}, float width = 0.0F);

/// Starts a row with a label in the left column; the control follows on the same line.
void rowLabel(std::string_view label, std::string_view explanation = {});
/// The width left on this line.
float restOfLine();
/// Goes on in the same line, so that an item of this width ends at the right edge. False, with nothing
/// changed, if there is no room.
bool alignRight(float width);

struct Option {
    const char* label;
    const char* tip = "";
};

/// Buttons side by side, of which at most one is on. `width` 0 fits the labels. Returns the one pressed.
std::optional<std::size_t> segments(const char* id, std::span<const Option> options,
                                    std::optional<std::size_t> chosen, float width = 0.0F);
float segmentsWidth(std::span<const Option> options);
/// A drop-down list that shows `preview` when closed. Returns the option picked.
std::optional<std::size_t> dropDown(const char* id, const char* preview, std::span<const Option> options,
                                    std::optional<std::size_t> chosen, float width);

template <class Enum>
std::vector<Option> optionsOf() {
    std::vector<Option> options;
    for (const auto& choice : choicesOf(Enum{})) {
        options.push_back({choice.label, choice.tip});
    }
    return options;
}

// These two need an enum whose choices are listed in the order of its values.

template <class Enum>
bool choiceSegments(const char* id, Enum& value, float width = 0.0F) {
    const auto picked = segments(id, optionsOf<Enum>(), static_cast<std::size_t>(value), width);
    value = picked ? static_cast<Enum>(*picked) : value;
    return picked.has_value();
}

template <class Enum>
bool choiceDropDown(const char* id, Enum& value, float width = restOfLine()) {
    const auto picked =
        dropDown(id, choiceOf(value).label, optionsOf<Enum>(), static_cast<std::size_t>(value), width);
    value = picked ? static_cast<Enum>(*picked) : value;
    return picked.has_value();
}

/// As choiceDropDown, with a first entry named `none` for an absent value.
template <class Enum>
bool optionalDropDown(const char* id, const Option& none, std::optional<Enum>& value,
                      float width = restOfLine()) {
    std::vector<Option> options = optionsOf<Enum>();
    options.insert(options.begin(), none);
    const std::size_t chosen = value ? static_cast<std::size_t>(*value) + 1 : 0;
    const auto picked = dropDown(id, options[chosen].label, options, chosen, width);
    if (picked) {
        value = *picked > 0 ? std::optional(static_cast<Enum>(*picked - 1)) : std::nullopt;
    }
    return picked.has_value();
}

} // namespace viewlab
