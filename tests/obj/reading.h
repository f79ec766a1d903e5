#pragma once

#include "base/error.h"
#include "io/obj/read_obj.h"
#include "scene/surface_area.h"
#include "support/scratch_folder.h"

#include <fmt/format.h>
#include <gmock/gmock.h>

namespace viewlab::test {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

/// The corners of a right triangle of area 6.
inline const std::string threeVertices = "v 0 0 0\nv 3 0 0\nv 0 4 0\n";

inline Model readText(std::string_view text, const ObjTuning& tuning = {}) {
    const ScratchFolder folder;
    return readObj(folder.write("m.obj", text), nullptr, tuning);
}

inline Mesh meshOf(std::string_view text) {
    return *readText(text).mesh;
}

/// The message of the InputError, or nothing if the file is read.
inline std::string refusalOfFile(const Path& path, const ObjTuning& tuning = {}) {
    try {
        readObj(path, nullptr, tuning);
    } catch (const InputError& error) {
        return error.what();
    }
    return "";
}

inline std::string refusalOf(std::string_view text, const ObjTuning& tuning = {}) {
    const ScratchFolder folder;
    return refusalOfFile(folder.write("m.obj", text), tuning);
}

inline std::string repeated(std::string_view text, std::size_t times) {
    std::string all;
    for (std::size_t i = 0; i < times; ++i) {
        all += text;
    }
    return all;
}

inline std::string inWideUnits(std::u32string_view text, int unitBytes, bool bigEndian) {
    std::string bytes;
    const auto put = [&](char32_t unit) {
        for (int i = 0; i < unitBytes; ++i) {
            bytes += static_cast<char>(unit >> (8 * (bigEndian ? unitBytes - 1 - i : i)));
        }
    };
    for (const char32_t c : text) {
        if (unitBytes == 2 && c > 0xFFFF) {
            put(0xD800 + ((c - 0x10000) >> 10U));
            put(0xDC00 + (c & 0x3FFU));
        } else {
            put(c);
        }
    }
    return bytes;
}

} // namespace viewlab::test
