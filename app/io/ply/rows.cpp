#include "io/ply/rows.h"

#include "base/limits.h"
#include "base/text.h"

#include <fmt/format.h>

namespace viewlab::reader::ply {
namespace {

template <class Value>
double storedAs(const char* bytes, Storage storage) {
    auto own = fromLittleEndian<std::array<char, sizeof(Value)>>(bytes);
    if (storage == Storage::BigEndian) {
        std::ranges::reverse(own);
    }
    return static_cast<double>(std::bit_cast<Value>(own));
}

inline double storedValue(const char* bytes, Type type, Storage storage) {
    switch (type) {
    case Type::Int8: return storedAs<std::int8_t>(bytes, storage);
    case Type::Uint8: return storedAs<std::uint8_t>(bytes, storage);
    case Type::Int16: return storedAs<std::int16_t>(bytes, storage);
    case Type::Uint16: return storedAs<std::uint16_t>(bytes, storage);
    case Type::Int32: return storedAs<std::int32_t>(bytes, storage);
    case Type::Uint32: return storedAs<std::uint32_t>(bytes, storage);
    case Type::Int64: return storedAs<std::int64_t>(bytes, storage);
    case Type::Uint64: return storedAs<std::uint64_t>(bytes, storage);
    case Type::Float32: return storedAs<float>(bytes, storage);
    case Type::Float64: break;
    }
    return storedAs<double>(bytes, storage);
}

} // namespace

Rows::Rows(FileStream& file, Storage storage, const Element& element, Warnings& warnings)
    : file_(file), storage_(storage), element_(element), warnings_(warnings),
      numbers_(element.properties.size()), lists_(element.properties.size()) {
    std::uintmax_t leastRowBytes = 0;
    for (const Property& property : element.properties) {
        leastRowBytes += storage == Storage::Text ? 1 : bytesOf(property.lengthType.value_or(property.type));
    }
    if (leastRowBytes * element.count > file.bytesLeft()) {
        throw Fault(0, fmt::format("the file is cut short: its header promises {} of {}, and only {} left",
                                   formatCount(element.count, "row", "rows"), excerpt(element.name),
                                   formatCount(file.bytesLeft(), "byte is", "bytes are")));
    }
}

std::string Rows::name() const {
    return fmt::format("{} {}", element_.name.substr(0, 40), taken_);
}

void Rows::throwCutShort() const {
    throw Fault(line(), fmt::format("the file is cut short: it ends at {} of {}", name(), element_.count));
}

bool Rows::next() {
    if (taken_ == element_.count || element_.properties.empty()) {
        return false;
    }
    ++taken_;
    storage_ == Storage::Text ? readTextRow() : readBinaryRow();
    return true;
}

std::size_t Rows::listLength(double written) const {
    // One list of triangle strips may hold a whole scan.
    if (!(written >= 0.0 && written <= static_cast<double>(limits::kModelItems)) ||
        written != std::floor(written)) {
        throw Fault(line(), fmt::format("{} has a list of length {}", name(), written));
    }
    return static_cast<std::size_t>(written);
}

inline const char* Rows::takeBytes(std::size_t count) {
    const std::string_view bytes = file_.take(count);
    if (bytes.size() < count) {
        throwCutShort();
    }
    return bytes.data();
}

void Rows::readBinaryRow() {
    const auto take = [&](Type type) { return storedValue(takeBytes(bytesOf(type)), type, storage_); };
    for (std::size_t i = 0; i < numbers_.size(); ++i) {
        const Property& property = element_.properties[i];
        numbers_[i] = take(property.lengthType.value_or(property.type));
        if (property.lengthType) {
            lists_[i].clear();
            for (std::size_t left = listLength(numbers_[i]); left > 0; --left) {
                lists_[i].push_back(take(property.type));
            }
        }
    }
}

void Rows::readTextRow() {
    std::string_view words;
    while (trim(words).empty()) {
        const std::optional<std::string_view> text = file_.takeLine();
        if (!text) {
            throwCutShort();
        }
        words = *text;
    }
    const auto take = [&](const Property& property) {
        const std::string_view word = nextWord(words);
        const std::optional<double> value = numberIn(word);
        if (word.empty() && file_.bytesLeft() == 0) {
            throwCutShort();
        }
        if (!value) {
            throw Fault(line(), word.empty()
                                    ? fmt::format("{} lacks a number for {}", name(), excerpt(property.name))
                                    : fmt::format("{} has {} in place of a number", name(), excerpt(word)));
        }
        return *value;
    };
    for (std::size_t i = 0; i < numbers_.size(); ++i) {
        const Property& property = element_.properties[i];
        lists_[i].clear();
        if (property.lengthType && trim(words).empty()) {
            continue; // a list that was declared and never written
        }
        numbers_[i] = take(property);
        for (std::size_t left = property.lengthType ? listLength(numbers_[i]) : 0; left > 0; --left) {
            lists_[i].push_back(take(property));
        }
    }
    if (!nextWord(words).empty()) {
        warnings_.add(Topic::BadAttribute, line(),
                      fmt::format("{} has more numbers than the header says", name()));
    }
}

} // namespace viewlab::reader::ply
