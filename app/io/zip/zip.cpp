#include "io/zip/zip.h"

#include "base/error.h"

#include <zlib.h>

#include <initializer_list>

namespace viewlab {

namespace {

struct ZipField {
    int bytes;
    std::uint64_t value;
};

std::string littleEndian(std::initializer_list<ZipField> fields) {
    std::string text;
    for (const auto& [bytes, value] : fields) {
        if (value >> (8 * bytes) != 0) {
            throw InputError("the frames come to more than the 4 GiB that a ZIP file holds");
        }
        for (int i = 0; i < bytes; ++i) {
            text += static_cast<char>(value >> (8 * i));
        }
    }
    return text;
}

} // namespace

void ZipWriter::add(std::string_view name, std::string_view bytes) {
    constexpr unsigned kVersion = 10;
    constexpr unsigned kEarliestDate = 0x21; // 1 January 1980
    const auto checksum = crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size());
    // The version, flags, method, time, date, checksum, both sizes, and the lengths of the name and the
    // extras.
    const std::string shared = littleEndian({{2, kVersion},
                                             {2, 0},
                                             {2, 0},
                                             {2, 0},
                                             {2, kEarliestDate},
                                             {4, checksum},
                                             {4, bytes.size()},
                                             {4, bytes.size()},
                                             {2, name.size()},
                                             {2, 0}});
    // After them: the comment's length, the disk, two kinds of attributes, and where the entry starts.
    directory_ += "PK\1\2" + littleEndian({{2, kVersion}}) + shared +
                  littleEndian({{2, 0}, {2, 0}, {2, 0}, {4, 0}, {4, spool_.size()}});
    directory_ += name;
    spool_.append("PK\3\4" + shared + std::string(name));
    spool_.append(bytes);
    ++entries_;
}

void ZipWriter::finish() {
    spool_.append(directory_ + "PK\5\6" +
                  littleEndian({{2, 0},
                                {2, 0},
                                {2, entries_},
                                {2, entries_},
                                {4, directory_.size()},
                                {4, spool_.size()},
                                {2, 0}}));
    spool_.finish();
}

} // namespace viewlab
