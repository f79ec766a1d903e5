#include "base/base64.h"

#include <array>

namespace viewlab {
namespace {

constexpr std::string_view kUrlDigits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";

constexpr unsigned char kNoDigit = 64;

constexpr std::array<unsigned char, 256> kDigitValues = [] {
    std::array<unsigned char, 256> values{};
    values.fill(kNoDigit);
    for (unsigned char value = 0; value < 64; ++value) {
        values[static_cast<unsigned char>(kUrlDigits[value])] = value;
    }
    values['+'] = 62;
    values['/'] = 63;
    return values;
}();

} // namespace

std::string toBase64Url(std::string_view bytes) {
    std::string text;
    unsigned held = 0;
    unsigned bits = 0;
    for (const char byte : bytes) {
        held = (held << 8U) | static_cast<unsigned char>(byte);
        for (bits += 8; bits >= 6; bits -= 6) {
            text += kUrlDigits[(held >> (bits - 6)) & 63U];
        }
    }
    return bits > 0 ? text + kUrlDigits[(held << (6 - bits)) & 63U] : text;
}

std::string fromBase64(std::string_view text) {
    std::string bytes;
    bytes.reserve(text.size() / 4 * 3 + 2);
    unsigned held = 0;
    unsigned bits = 0;
    for (const char digit : text) {
        const unsigned char value = kDigitValues[static_cast<unsigned char>(digit)];
        if (value == kNoDigit) {
            break;
        }
        held = (held << 6U) | value;
        if (bits += 6; bits >= 8) {
            bits -= 8;
            bytes += static_cast<char>(held >> bits);
        }
    }
    return bytes;
}

} // namespace viewlab
