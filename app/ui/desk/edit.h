#pragma once

#include "ui/desk/desk.h"
#include "ui/kit/number_field.h"

namespace viewlab {

// Numbers of the document. Each takes a function that writes the value into a document, which also serves
// to find the matrix cells that a hovered number feeds.

using NumberSetter = std::function<void(Document&, double)>;

/// Acts on what a field reports.
void applyField(Desk& desk, const FieldState& state, double value, const NumberSetter& set);

/// A row with a label, perhaps a slider, and a number.
void editNumber(Desk& desk, const Quantity& quantity, double value, const std::optional<Track>& track,
                const NumberSetter& set, double perPixel = 0.0);

/// A row with a label and x, y and z.
void editVector(Desk& desk, const Quantity& quantity, const dvec3& value, double perPixel,
                const std::function<void(Document&, const dvec3&)>& set, float width = 0.0F);

/// A row with a label and two numbers.
void editPair(Desk& desk, const char* label, const std::array<Quantity, 2>& quantities, const dvec2& value,
              double perPixel, const std::function<void(Document&, const dvec2&)>& set);

/// Makes the rows' labels follow this notation.
void renameLabels(const Notation& notation);

/// A good change of a world length for each pixel of a drag.
double lengthPerPixel(const Desk& desk);

} // namespace viewlab
