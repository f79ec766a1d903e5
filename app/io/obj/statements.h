#pragma once

#include <string>
#include <string_view>
#include <vector>

/// The lexical rules that OBJ and MTL share.
namespace viewlab::reader::obj {

constexpr bool isLineEnd(char c) {
    return c == '\n' || c == '\r';
}

constexpr bool isDigit(char c) {
    return c >= '0' && c <= '9';
}

/// The bytes of the line end that `text` starts with: LF, CR, CR LF, or CR CR LF from converting twice.
constexpr std::size_t lineEndBytes(std::string_view text) {
    if (text[0] == '\n' || text.size() == 1) {
        return 1;
    }
    return text[1] == '\n' ? 2 : text.size() > 2 && text[1] == '\r' && text[2] == '\n' ? 3 : 1;
}

/// Without white space at either end. That includes control characters, no-break spaces and stray
/// byte-order marks.
std::string_view trimBlanks(std::string_view text);

/// Takes the first word off the text; empty if there is none.
std::string_view takeWord(std::string_view& text);

struct Statement {
    std::string keyword;   ///< in lower case; empty for a comment or a blank line
    std::string arguments; ///< with any comment, since a name may hold a #
    std::size_t lineCount = 0;
};

/// Takes one line, with the lines that continue it, off non-empty text.
void takeStatement(std::string_view& text, Statement& statement);

/// The arguments of a statement of numbers, without the comment.
std::string_view beforeComment(std::string_view arguments);

/// Whether a # before this text is part of a name, as in "Material #25" and "color #aa00ff".
bool continuesName(std::string_view afterMark);

/// A name without a comment after it and without quotes round it.
std::string_view bareName(std::string_view arguments);

/// What may be meant by the name of a file, for a FileFinder.
std::vector<std::string> spellingsOfFile(std::string_view written);

} // namespace viewlab::reader::obj
