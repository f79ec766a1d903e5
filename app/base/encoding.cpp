#include "base/encoding.h"

#include "base/text.h"

#include <array>

namespace viewlab {
namespace {

constexpr char32_t kUnreadable = 0xFFFD;

char32_t unitAt(std::string_view bytes, std::size_t at, const Encoding& encoding) {
    char32_t unit = 0;
    for (std::size_t i = 0; i < encoding.unitBytes; ++i) {
        const std::size_t next = encoding.bigEndian ? i : encoding.unitBytes - 1 - i;
        unit = (unit << 8U) | static_cast<unsigned char>(bytes[at + next]);
    }
    return unit;
}

bool isValidUtf8(std::string_view text) {
    while (!text.empty()) {
        const std::size_t before = text.size();
        if (takeCodePoint(text) == kUnreadable && before - text.size() == 1) {
            return false;
        }
    }
    return true;
}

char32_t smallLetter(char32_t c) {
    const auto within = [c](char32_t first, char32_t last) { return c >= first && c <= last; };
    if (within('A', 'Z') || (within(0xC0, 0xDE) && c != 0xD7) || within(0x391, 0x3AB) ||
        within(0x410, 0x42F)) {
        return c + 0x20;
    }
    if (within(0x400, 0x40F)) {
        return c + 0x50;
    }
    // Latin Extended-A pairs each capital with the code after it.
    if (within(0x100, 0x137) || within(0x14A, 0x177)) {
        return c | 1U;
    }
    return within(0x139, 0x148) || within(0x179, 0x17E) ? c + (c & 1U) : c;
}

/// A small Latin-1 letter as its base and a combining accent, which is how macOS stores it in file names.
void appendDecomposed(std::string& text, char32_t letter) {
    constexpr std::string_view kBases = "aaaaaa ceeeeiiii nooooo  uuuuy y";
    constexpr std::array<char32_t, 32> kAccents{0, 1, 2, 3, 8, 10, 0, 39, 0, 1, 2, 8, 0, 1, 2, 8,
                                                0, 3, 0, 1, 2, 3,  8, 0,  0, 0, 1, 2, 8, 1, 0, 8};
    if (letter >= 0xE0 && letter <= 0xFF && kBases[letter - 0xE0] != ' ') {
        text += kBases[letter - 0xE0];
        letter = 0x300 + kAccents[letter - 0xE0];
    }
    appendUtf8(text, letter);
}

} // namespace

Encoding detectEncoding(std::string_view head) {
    if (head.starts_with("\xEF\xBB\xBF")) {
        return {.markBytes = 3};
    }
    head = head.substr(0, 4096);
    for (Encoding wide : {Encoding{4, false}, Encoding{4, true}, Encoding{2, false}, Encoding{2, true}}) {
        if (head.size() >= wide.unitBytes && unitAt(head, 0, wide) == 0xFEFF) {
            wide.markBytes = wide.unitBytes;
            return wide;
        }
    }
    // Read the right way, much of a file of ours is ASCII, even under a comment in another script.
    Encoding best;
    std::size_t bestBytes = head.size() / 4;
    for (const Encoding wide :
         {Encoding{4, false}, Encoding{4, true}, Encoding{2, false}, Encoding{2, true}}) {
        std::size_t asciiBytes = 0;
        for (std::size_t at = 0; at + wide.unitBytes <= head.size(); at += wide.unitBytes) {
            const char32_t unit = unitAt(head, at, wide);
            asciiBytes += unit >= '\t' && unit < 0x7F ? wide.unitBytes : 0;
        }
        if (asciiBytes > bestBytes) {
            best = wide;
            bestBytes = asciiBytes;
        }
    }
    return best;
}

std::size_t appendDecoded(std::string& text, std::string_view bytes, const Encoding& encoding) {
    const std::size_t step = encoding.unitBytes;
    std::size_t at = 0;
    for (; at + step <= bytes.size(); at += step) {
        char32_t c = unitAt(bytes, at, encoding);
        if (c < 0x80) {
            text += static_cast<char>(c);
            continue;
        }
        if (step == 2 && c >= 0xD800 && c < 0xDC00) {
            if (at + 2 * step > bytes.size()) {
                break;
            }
            if (const char32_t low = unitAt(bytes, at + step, encoding); low >= 0xDC00 && low < 0xE000) {
                c = 0x10000 + ((c - 0xD800) << 10U) + (low - 0xDC00);
                at += step;
            }
        }
        appendUtf8(text, c > 0x10FFFF || (c >= 0xD800 && c < 0xE000) ? kUnreadable : c);
    }
    return at;
}

std::string decodeText(std::string_view bytes) {
    const Encoding encoding = detectEncoding(bytes);
    bytes.remove_prefix(encoding.markBytes);
    if (encoding.unitBytes == 1) {
        return std::string(bytes);
    }
    std::string text;
    appendDecoded(text, bytes, encoding);
    return text;
}

std::string nameAsUtf8(std::string_view name) {
    if (isValidUtf8(name)) {
        return std::string(name);
    }
    constexpr std::u16string_view kFrom0x80 = u"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
    static_assert(kFrom0x80.size() == 32);
    std::string text;
    for (const char byte : name) {
        const auto code = static_cast<unsigned char>(byte);
        appendUtf8(text, code >= 0x80 && code < 0xA0 ? kFrom0x80[code - 0x80] : code);
    }
    return text;
}

std::string foldCase(std::string_view name) {
    const std::string text = nameAsUtf8(name);
    std::string folded;
    for (std::string_view rest = text; !rest.empty();) {
        appendDecomposed(folded, smallLetter(takeCodePoint(rest)));
    }
    return folded;
}

} // namespace viewlab
