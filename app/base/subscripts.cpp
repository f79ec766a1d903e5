#include "base/subscripts.h"

#include "base/text.h"

namespace viewlab {
namespace {

/// ASCII's shift-out. It both opens and closes a subscript.
constexpr char kSubscriptMark = '\x0E';

} // namespace

std::string subscripted(std::string_view symbol) {
    std::string text(symbol);
    if (const std::size_t at = text.find('_'); at != std::string::npos) {
        text[at] = kSubscriptMark;
        text += kSubscriptMark;
    }
    return text;
}

std::vector<TextRun> textRuns(std::string_view text) {
    std::vector<TextRun> runs;
    bool isSubscript = false;
    for (const std::string_view part : split(text, kSubscriptMark)) {
        if (!part.empty()) {
            runs.push_back({part, isSubscript});
        }
        isSubscript = !isSubscript;
    }
    return runs;
}

} // namespace viewlab
