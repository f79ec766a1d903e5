#include "io/obj/spelling.h"

#include "base/limits.h"
#include "base/text.h"
#include "io/obj/statements.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace viewlab::reader::obj {
namespace {

constexpr std::size_t kMostNumbers = 8;
constexpr std::size_t kLongestNumber = 1024;

std::string_view takeDigits(std::string_view& text) {
    const std::string_view digits = text.substr(0, std::ranges::find_if_not(text, isDigit) - text.begin());
    text.remove_prefix(digits.size());
    return digits;
}

/// Takes a sign off the text, if it has one, and returns "-" or nothing.
std::string_view takeSign(std::string_view& text) {
    for (const std::string_view sign : {"-", "+", "\xE2\x88\x92"}) {
        if (text.starts_with(sign)) {
            text.remove_prefix(sign.size());
            return sign == "+" ? "" : "-";
        }
    }
    return "";
}

/// Takes digits that may be grouped in thousands by `separator`.
std::string takeWholePart(std::string_view& text, char separator) {
    std::string digits(takeDigits(text));
    if (digits.empty() || digits.size() > 3 || digits.front() == '0') {
        return digits;
    }
    for (std::string_view rest = text; rest.starts_with(separator); text = rest) {
        rest.remove_prefix(1);
        const std::string_view group = takeDigits(rest);
        if (group.size() != 3) {
            break;
        }
        digits += group;
    }
    return digits;
}

std::optional<std::string> cleanNumber(std::string_view word, char decimalMark) {
    if (word.size() > kLongestNumber) {
        return std::nullopt;
    }
    std::string clean(takeSign(word));
    const std::string whole = takeWholePart(word, decimalMark == '.' ? ',' : '.');
    std::string_view fraction;
    if (word.starts_with(decimalMark)) {
        word.remove_prefix(1);
        fraction = takeDigits(word);
    }
    if (whole.empty() && fraction.empty()) {
        return std::nullopt;
    }
    const bool zero = (whole + std::string(fraction)).find_first_not_of('0') == std::string::npos;
    clean.append(whole.empty() ? "0" : whole).append(".").append(fraction);
    if (word.find_first_of("eEdD") == 0) { // Fortran writes D
        word.remove_prefix(1);
        clean.append("e").append(takeSign(word));
        std::string_view exponent = takeDigits(word);
        if (exponent.empty()) {
            return std::nullopt;
        }
        exponent.remove_prefix(std::min(exponent.find_first_not_of('0'), exponent.size() - 1));
        clean += zero ? "0" : exponent.size() > 4 ? "9999" : exponent; // 0 × ∞ would be undefined
    }
    return word.empty() || word == "f" || word == "F" ? std::optional(clean) : std::nullopt;
}

/// Without the comma or semicolon that parts it from its neighbour.
std::string_view withoutSeparator(std::string_view word) {
    return word.ends_with(',') || word.ends_with(';') ? word.substr(0, word.size() - 1) : word;
}

std::vector<std::string_view> numberWords(std::string_view text) {
    std::vector<std::string_view> words;
    while (!text.empty() && words.size() < kMostNumbers) {
        if (const std::string_view word = withoutSeparator(takeWord(text)); !word.empty()) {
            words.push_back(word);
        }
    }
    // "1,2,3" and "0.5,0.25" are lists; "0,5" is one number.
    if (words.size() == 1 && words[0].size() <= kLongestNumber &&
        (std::ranges::count(words[0], ',') > 1 || words[0].find('.') != std::string_view::npos)) {
        return split(words[0], ',');
    }
    return words;
}

char lastMark(std::string_view word) {
    const std::size_t at = word.find_last_of(".,");
    return at == std::string_view::npos ? ' ' : word[at];
}

void appendIndex(std::string& clean, std::string_view word, std::string_view corner, LineNumber line) {
    if (word.size() <= 9 && std::ranges::all_of(word, isDigit)) {
        clean += word.empty() ? "0" : word;
        return;
    }
    // Numerical programs write 7 as 7.0 or 7e+00. But 1.000 is also a thousand in many countries.
    const std::optional<std::string> number = cleanNumber(word, '.');
    const std::optional<double> index = number ? parseNumber(*number) : std::nullopt;
    if (!index || *index != std::floor(*index) || word.ends_with(".000")) {
        throw Fault(line, fmt::format("{} is not an index", excerpt(corner)));
    }
    if (std::abs(*index) >= 1e9) {
        throw Fault(line, fmt::format("the index {} is too large", excerpt(corner)));
    }
    clean += std::to_string(static_cast<std::int32_t>(*index));
}

void appendCorner(std::string& clean, std::string_view corner, LineNumber line) {
    if (corner.starts_with('/') || std::ranges::count(corner, '/') > 2) {
        throw Fault(line, fmt::format("{} is not a corner: v, v/vt, v//vn or v/vt/vn", excerpt(corner)));
    }
    std::string_view rest = corner;
    for (const char before : {' ', '/', '/'}) {
        const std::string_view index = rest.substr(0, rest.find('/'));
        rest.remove_prefix(std::min(index.size() + 1, rest.size()));
        clean += before;
        appendIndex(clean, index, corner, line);
    }
}

} // namespace

CleanNumbers cleanNumbers(std::string_view arguments) {
    const std::vector<std::string_view> words = numberWords(beforeComment(arguments));
    const bool pointOnLine = std::ranges::any_of(words, [](auto word) { return lastMark(word) == '.'; });
    CleanNumbers result;
    for (const std::string_view word : words) {
        const bool comma = lastMark(word) == ',';
        std::optional<std::string> number = cleanNumber(word, comma ? ',' : '.');
        // Beside a decimal point, 1,234 could be either of two numbers.
        if (!number || (comma && pointOnLine && cleanNumber(word, '.'))) {
            result.badWord = word.empty() ? "," : word;
            break;
        }
        result.hadCommas = result.hadCommas || comma;
        if (result.numbers.size() < kMostNumbers) {
            result.numbers.push_back(std::move(*number));
        }
    }
    return result;
}

std::string cleanCorners(std::string_view arguments, LineNumber line) {
    std::string_view rest = trimBlanks(beforeComment(arguments));
    std::string spaced; // for "1,2,3"
    if (std::string_view after = rest; takeWord(after) == rest) {
        spaced = rest;
        std::ranges::replace(spaced, ',', ' ');
        rest = spaced;
    }
    // "1/ 2/ 3" is one corner in padded columns, but "1// 2// 3//" is three.
    const bool padded = !rest.ends_with('/');
    std::string clean;
    std::string corner;
    std::size_t count = 0;
    for (std::string_view word = takeWord(rest); !word.empty();) {
        corner += withoutSeparator(word);
        word = takeWord(rest);
        if (corner.empty() || word.starts_with('/') || (padded && corner.ends_with('/') && !word.empty())) {
            continue;
        }
        if (++count > limits::kFaceCorners) {
            throw Fault(line, fmt::format("more than {} in one statement, which is the limit",
                                          formatCount(limits::kFaceCorners, "corner", "corners")));
        }
        appendCorner(clean, corner, line);
        corner.clear();
    }
    return clean;
}

} // namespace viewlab::reader::obj
