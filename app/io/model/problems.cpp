#include "io/model/problems.h"

#include "base/encoding.h"
#include "base/error.h"
#include "base/text.h"

#include <fmt/format.h>

namespace viewlab::reader {

std::string locatedMessage(const Path& file, LineNumber line, std::string_view cause) {
    return printable(line == 0 ? fmt::format("{}: {}", utf8(file), cause)
                               : fmt::format("{}:{}: {}", utf8(file), line, cause));
}

std::string excerpt(std::string_view text) {
    constexpr int kMostCharacters = 120;
    const std::string whole = nameAsUtf8(text.substr(0, 4096));
    std::string_view rest = whole;
    std::string shown;
    for (int count = 0; count < kMostCharacters && !rest.empty(); ++count) {
        appendUtf8(shown, takeCodePoint(rest));
    }
    return fmt::format("\"{}{}\"", shown, rest.empty() ? "" : "...");
}

void Warnings::add(Topic topic, LineNumber line, std::string cause, const Path& file) {
    const bool sameEachTime = topic == Topic::Commas || topic == Topic::FreeForm;
    Tally& tally = topics_[topic];
    if (tally.kept.size() < (sameEachTime ? 1U : 5U)) {
        tally.kept.push_back({file, line, std::move(cause)});
    } else {
        ++tally.leftOut;
    }
}

void Warnings::append(const Warnings& block, LineNumber linesBefore) {
    for (const auto& [topic, tally] : block.topics_) {
        for (const Entry& entry : tally.kept) {
            add(topic, linesBefore + entry.line, entry.cause, entry.file);
        }
        topics_[topic].leftOut += tally.leftOut;
    }
}

std::vector<std::string> Warnings::messages(const Path& modelFile) const {
    std::vector<std::string> all;
    for (const auto& [topic, tally] : topics_) {
        for (const Entry& entry : tally.kept) {
            all.push_back(
                locatedMessage(entry.file.empty() ? modelFile : entry.file, entry.line, entry.cause));
        }
        if (tally.leftOut > 0) {
            all.back() += fmt::format(" (and {} like it)", formatCount(tally.leftOut, "more", "more"));
        }
    }
    return all;
}

Model modelOrRefusal(const Path& file, const std::function<Model(Warnings&)>& read) {
    try {
        Warnings warnings;
        Model model = read(warnings);
        model.warnings = warnings.messages(file);
        return model;
    } catch (const Fault& fault) {
        throw InputError(locatedMessage(file, fault.line, fault.what()));
    } catch (const std::bad_alloc&) {
        throw InputError(locatedMessage(file, 0, "there is not enough memory for this model"));
    }
}

} // namespace viewlab::reader
