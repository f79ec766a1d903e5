#include "io/obj/statements.h"

#include "base/text.h"
#include "io/model/file_finder.h"

#include <algorithm>
#include <array>

namespace viewlab::reader::obj {
namespace {

constexpr auto kWideBlanks = std::to_array<std::string_view>(
    {"\xC2\xA0", "\xEF\xBB\xBF", "\xE3\x80\x80", "\xE2\x80\x82", "\xE2\x80\x83", "\xE2\x80\x87",
     "\xE2\x80\x89", "\xE2\x80\x8B", "\xE2\x80\xAF"});

std::size_t leadingBlankBytes(std::string_view text) {
    const auto first = static_cast<unsigned char>(text.front());
    if (first < 0x80) {
        return first <= ' ' ? 1 : 0;
    }
    for (const std::string_view blank : kWideBlanks) {
        if (text.starts_with(blank)) {
            return blank.size();
        }
    }
    return first == 0xA0 ? 1 : 0; // the no-break space of Latin-1
}

std::size_t trailingBlankBytes(std::string_view text) {
    const auto last = static_cast<unsigned char>(text.back());
    if (last < 0x80) {
        return last <= ' ' ? 1 : 0;
    }
    for (const std::string_view blank : kWideBlanks) {
        if (text.ends_with(blank)) {
            return blank.size();
        }
    }
    return 0;
}

void skipLeadingBlanks(std::string_view& text) {
    for (std::size_t bytes = 0; !text.empty() && (bytes = leadingBlankBytes(text)) > 0;) {
        text.remove_prefix(bytes);
    }
}

std::string_view takeLine(std::string_view& text) {
    const std::string_view line = text.substr(0, std::ranges::find_if(text, isLineEnd) - text.begin());
    text.remove_prefix(line.size());
    if (!text.empty()) {
        text.remove_prefix(lineEndBytes(text));
    }
    return trimBlanks(line);
}

/// A backslash may also be the end of a Windows folder name, and then must not swallow the next statement.
bool startsStatement(std::string_view text) {
    constexpr auto kKeywords =
        std::to_array<std::string_view>({"v", "vt", "vn", "f", "l", "p", "g", "o", "s", "usemtl", "mtllib",
                                         "newmtl", "kd", "d", "tr", "map_kd", "ke", "map_ke", "map_d"});
    std::string_view line = takeLine(text);
    const std::string word = lowerCase(takeWord(line));
    return !line.empty() && std::ranges::find(kKeywords, word) != kKeywords.end();
}

} // namespace

std::string_view trimBlanks(std::string_view text) {
    skipLeadingBlanks(text);
    for (std::size_t bytes = 0; !text.empty() && (bytes = trailingBlankBytes(text)) > 0;) {
        text.remove_suffix(bytes);
    }
    return text;
}

std::string_view takeWord(std::string_view& text) {
    skipLeadingBlanks(text);
    std::size_t length = 0;
    while (length < text.size() && leadingBlankBytes(text.substr(length)) == 0) {
        ++length;
    }
    const std::string_view word = text.substr(0, length);
    text.remove_prefix(length);
    return word;
}

void takeStatement(std::string_view& text, Statement& statement) {
    std::string& joined = statement.arguments;
    joined.clear();
    statement.lineCount = 0;
    for (bool continues = true; continues;) {
        std::string_view line = takeLine(text);
        ++statement.lineCount;
        continues = line.ends_with('\\') && beforeComment(line).size() == line.size();
        if (continues) {
            line = trimBlanks(line.substr(0, line.size() - 1));
            continues = !text.empty() && !startsStatement(text);
        }
        joined.append(line).append(continues ? " " : "");
    }
    std::string_view rest = joined;
    const std::string_view word = takeWord(rest);
    const std::size_t comment = word.find('#');
    statement.keyword = lowerCase(word.substr(0, comment));
    rest = comment == std::string_view::npos ? trimBlanks(rest) : rest.substr(0, 0);
    joined.assign(rest.data(), rest.size());
}

std::string_view beforeComment(std::string_view arguments) {
    for (std::size_t at = 0; (at = arguments.find('#', at)) != std::string_view::npos; ++at) {
        // Old Microsoft libraries print 1.#INF, 1.#IND, 1.#QNAN, 1.#SNAN and, rounded, 1.#J or 1.#R.
        const bool inNumber = arguments.substr(0, at).ends_with("1.") && at + 1 < arguments.size() &&
                              std::string_view("IQSJR").find(arguments[at + 1]) != std::string_view::npos;
        if (!inNumber) {
            return arguments.substr(0, at);
        }
    }
    return arguments;
}

bool continuesName(std::string_view afterMark) {
    const std::size_t digits =
        std::min(afterMark.find_first_not_of("0123456789abcdefABCDEF"), afterMark.size());
    const std::string_view rest = afterMark.substr(digits);
    // Three letters may well be a word, as in "#add gloss", so they must end the line.
    const bool color = ((digits == 6 || digits == 8) &&
                        (rest.empty() || std::isalpha(static_cast<unsigned char>(rest[0])) == 0)) ||
                       (digits == 3 && rest.empty());
    return color || (digits > 0 && isDigit(afterMark[0]));
}

std::string_view bareName(std::string_view arguments) {
    if (arguments.starts_with('"') || arguments.starts_with('\'')) {
        const std::size_t close = arguments.find(arguments.front(), 1);
        if (close != std::string_view::npos &&
            trimBlanks(beforeComment(arguments.substr(close + 1))).empty()) {
            return arguments.substr(1, close - 1);
        }
    }
    for (std::size_t at = 1; (at = arguments.find('#', at)) != std::string_view::npos; ++at) {
        if (!continuesName(arguments.substr(at + 1)) && trailingBlankBytes(arguments.substr(0, at)) > 0) {
            return trimBlanks(arguments.substr(0, at));
        }
    }
    return arguments;
}

std::vector<std::string> spellingsOfFile(std::string_view written) {
    const std::string bare(bareName(written));
    return {std::string(written), bare, std::string(trimBlanks(beforeComment(bare))), unescapedName(bare)};
}

} // namespace viewlab::reader::obj
