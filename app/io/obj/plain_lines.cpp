#include "base/limits.h"
#include "io/obj/block.h"
#include "io/obj/statements.h"

#include <cmath>

// Every scan below stops at a line end, and the text ends in one, so none needs to know where the text ends.
// Each returns where it stopped, or null if the line is not plain.
namespace viewlab::reader::obj {
namespace {

constexpr std::size_t kPlainDecimals = 24;

/// What a digit is worth in each decimal place. tinyobjloader adds these up digit by digit, taking the
/// first seven from literals and the others from pow. Doing the same gives the same rounding.
using PlaceValues = std::array<double, kPlainDecimals>;

PlaceValues makePlaceValues() {
    PlaceValues values{1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7};
    for (std::size_t place = 7; place < values.size(); ++place) {
        values[place] = std::pow(10.0, -static_cast<double>(place + 1));
    }
    return values;
}

constexpr bool isSpaceOrTab(char c) {
    return c == ' ' || c == '\t';
}

inline const char* skipSpaces(const char* at) {
    while (isSpaceOrTab(*at)) {
        ++at;
    }
    return at;
}

/// One to nine digits after an optional minus.
inline const char* scanInteger(const char* at, std::int32_t& value) {
    const bool negative = *at == '-';
    at += negative ? 1 : 0;
    const char* first = at;
    std::uint32_t size = 0;
    for (; isDigit(*at); ++at) {
        size = 10 * size + static_cast<std::uint32_t>(*at - '0');
    }
    value = static_cast<std::int32_t>(negative ? 0 - size : size);
    return at == first || at - first > 9 ? nullptr : at;
}

inline const char* scanDecimal(const char* at, const PlaceValues& placeValues, double& value) {
    const bool negative = *at == '-';
    at += negative ? 1 : 0;
    const char* first = at;
    std::uint64_t whole = 0;
    for (; isDigit(*at); ++at) {
        whole = 10 * whole + static_cast<std::uint64_t>(*at - '0');
    }
    if (at == first || at - first > 15) { // up to 15 digits are exact in a double
        return nullptr;
    }
    auto size = static_cast<double>(static_cast<std::int64_t>(whole));
    if (*at == '.') {
        ++at;
        for (std::size_t place = 0; isDigit(*at) && place < kPlainDecimals; ++at, ++place) {
            size += (*at - '0') * placeValues[place];
        }
    }
    if (*at == 'e' || *at == 'E') {
        std::int32_t exponent = 0;
        at = scanInteger(at + (at[1] == '+' && isDigit(at[2]) ? 2 : 1), exponent);
        if (at == nullptr || exponent > 20 || exponent < -300) { // which keeps it within kModelCoordinate
            return nullptr;
        }
        size = std::ldexp(size * std::pow(5.0, exponent), exponent);
    }
    value = std::copysign(size, negative ? -1.0 : 1.0);
    return at;
}

inline const char* skipComment(const char* at) {
    while (!isLineEnd(*at)) {
        ++at;
    }
    return at;
}

/// Calls `scanItem` for each word up to the end of the line.
template <class ScanItem>
inline const char* scanItems(const char* at, ScanItem scanItem) {
    while (isSpaceOrTab(*at)) {
        at = skipSpaces(at + 1);
        if (*at == '#' || isLineEnd(*at)) {
            return skipComment(at);
        }
        at = scanItem(at);
        if (at == nullptr) {
            return nullptr;
        }
    }
    return isLineEnd(*at) ? at : nullptr;
}

/// From after the v of a v, vt or vn line.
const char* scanVertexData(const char* at, const PlaceValues& placeValues, Block& block) {
    const char kind = *at == 't' || *at == 'n' ? *at++ : 'v';
    std::array<double, 7> numbers{};
    std::size_t count = 0;
    at = scanItems(at, [&](const char* word) {
        return count < numbers.size() ? scanDecimal(word, placeValues, numbers[count++]) : nullptr;
    });
    if (at == nullptr || count < (kind == 't' ? 2U : 3U)) {
        return nullptr;
    }
    if (kind == 't') {
        block.uvs.emplace_back(numbers[0], numbers[1]);
    } else if (kind == 'n') {
        block.normals.emplace_back(numbers[0], numbers[1], numbers[2]);
    } else {
        block.addVertex({numbers.data(), count});
    }
    return at;
}

inline const char* scanCorner(const char* at, WrittenCorner& corner) {
    at = scanInteger(at, corner.vertex);
    if (at == nullptr || *at != '/') {
        return at;
    }
    at = at[1] == '/' ? at + 1 : scanInteger(at + 1, corner.uv);
    return at == nullptr || *at != '/' ? at : scanInteger(at + 1, corner.normal);
}

/// From after the f.
const char* scanFace(const char* at, Block& block) {
    const std::size_t before = block.corners.size();
    std::size_t count = 0;
    at = scanItems(at, [&](const char* word) {
        return ++count <= limits::kFaceCorners ? scanCorner(word, block.corners.emplace_back()) : nullptr;
    });
    if (at == nullptr || count < 3) {
        block.corners.resize(before);
        return nullptr;
    }
    block.addElement(ElementKind::Face, count);
    return at;
}

} // namespace

void takePlainLines(std::string_view& text, Block& block) {
    static const PlaceValues placeValues = makePlaceValues();
    const char* line = text.data();
    const char* const end = line + text.size();
    while (line != end) {
        ++block.line;
        const char* at = skipSpaces(line);
        if (*at == 'f') {
            at = scanFace(at + 1, block);
        } else if (*at == 'v') {
            at = scanVertexData(at + 1, placeValues, block);
        } else {
            at = *at == '#' || isLineEnd(*at) ? skipComment(at) : nullptr;
        }
        if (at == nullptr) {
            --block.line;
            break;
        }
        line = at + lineEndBytes({at, end});
    }
    text = {line, end};
}

} // namespace viewlab::reader::obj
