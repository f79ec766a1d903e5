#pragma once

#include "scene/frame.h"

namespace viewlab {

/// The frame's trace as a worked solution: a whole document that needs only LaTeX and amsmath. Throws
/// InputError if no point is traced or the camera has no matrices.
std::string traceLatex(const Frame& frame);

/// The same for the working of the document's derivation, for a frame that has its subject. Throws InputError
/// if the figure does not apply.
std::string workingLatex(const Frame& frame);

/// The start of such a document, and the sentences that give its camera.
std::string latexOpening(std::string_view title);
std::string cameraLatex(const Frame& frame);

/// For maths mode.
std::string latexMath(const Math& formula);

/// Any text as LaTeX that prints it and does nothing else. A character that plain LaTeX has no glyph for is
/// printed as its code, such as [U+8336].
std::string latexText(std::string_view text);

} // namespace viewlab
