#include "camera/notation.h"

#include "base/subscripts.h"
#include "base/text.h"

#include <fmt/format.h>

#include <algorithm>

namespace viewlab {

std::string Notation::operator[](Symbol symbol) const {
    const std::string& own = renamed[static_cast<std::size_t>(symbol)];
    return own.empty() ? choiceOf(symbol).label : own;
}

void Notation::rename(Symbol symbol, const std::string& spelling) {
    renamed[static_cast<std::size_t>(symbol)] = spelling == choiceOf(symbol).label ? "" : spelling;
}

Term Notation::term(Symbol symbol, double value) const {
    return Term::symbol((*this)[symbol], value, symbol == Symbol::Fov ? "°" : "");
}

std::string Notation::text(Symbol symbol) const {
    return subscripted(legibleSymbol((*this)[symbol]));
}

std::string Notation::textOr(Symbol symbol, const char* plain) const {
    return renamed[static_cast<std::size_t>(symbol)].empty() ? plain : text(symbol);
}

std::optional<std::string> symbolRefusal(std::string_view spelling) {
    constexpr std::size_t kMostCharacters = 12;
    std::size_t characters = 0;
    for (std::string_view rest = spelling; !rest.empty(); ++characters) {
        takeCodePoint(rest);
    }
    if (characters == 0 || characters > kMostCharacters) {
        return fmt::format("a symbol has from 1 to {} characters", kMostCharacters);
    }
    if (printable(spelling) != spelling || spelling.find_first_of(" \t\n") != std::string_view::npos) {
        return "a symbol cannot hold a space or a control character";
    }
    if (spelling.find_first_of("\\{}$") != std::string_view::npos) {
        return R"(a symbol is plain text and not LaTeX: write "γ" for \gamma, and "x_min" for x_{min})";
    }
    if (std::ranges::count(spelling, '_') > 1 || spelling.starts_with('_') || spelling.ends_with('_')) {
        return R"(a symbol may have one underscore, between its name and its subscript, as in "x_min")";
    }
    return std::nullopt;
}

} // namespace viewlab
