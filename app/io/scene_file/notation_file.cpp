#include "io/scene_file/notation_file.h"

#include "base/embedded.h"
#include "base/limits.h"
#include "base/text.h"
#include "io/scene_file/why_json.h"

#include <algorithm>

namespace viewlab {
namespace {

constexpr int kNotationVersion = 1;

Notation readNotationFields(JsonFields& fields) {
    constexpr std::size_t kMostNameBytes = 80;
    Notation notation{"Own notation"};
    if (const auto name = fields.find("name")) {
        notation.name = name->text();
        if (notation.name.empty() || notation.name.size() > kMostNameBytes) {
            name->fail("a notation's name has from 1 to 80 bytes");
        }
    }
    if (const auto node = fields.find("symbols")) {
        JsonFields symbols(*node);
        for (const auto& symbol : choicesOf(Symbol{})) {
            if (const auto spelling = symbols.find(symbol.key)) {
                if (const auto refusal = symbolRefusal(spelling->text())) {
                    spelling->fail(*refusal);
                }
                notation.rename(symbol.value, spelling->text());
            }
        }
        symbols.finish();
    }
    fields.finish();
    return notation;
}

Notation parseNotation(std::string_view text, const std::string& name) {
    // A misspelt key would silently leave a symbol as it is.
    JsonSource source{.fileName = name, .warningsAreErrors = true};
    const Json json = parseJson(text, source.fileName);
    JsonFields fields(JsonNode(json, source));
    readFileHeader(fields, "notation", kNotationVersion);
    return readNotationFields(fields);
}

} // namespace

const std::vector<BuiltInNotation>& builtInNotations() {
    static const std::vector<BuiltInNotation> notations = [] {
        std::vector<BuiltInNotation> all;
        for (const EmbeddedFile& file : notationFiles()) { // named N-id.json, and sorted by the build
            const std::string name(file.name);
            all.push_back({name.substr(2, name.rfind('.') - 2), parseNotation(file.bytes, name)});
        }
        return all;
    }();
    return notations;
}

const Notation* findBuiltInNotation(std::string_view id) {
    const auto found = std::ranges::find(builtInNotations(), id, &BuiltInNotation::id);
    return found == builtInNotations().end() ? nullptr : &found->notation;
}

Notation readNotationFile(const Path& file) {
    return parseNotation(readFile(file, limits::kSceneBytes), utf8(file));
}

Notation readNotation(const JsonNode& node) {
    if (node.isText()) {
        std::vector<std::string_view> ids;
        for (const BuiltInNotation& builtIn : builtInNotations()) {
            ids.emplace_back(builtIn.id);
        }
        return builtInNotations()[node.oneOf(ids)].notation;
    }
    JsonFields fields(node);
    if (fields.find("version") || fields.find("format")) { // a notation file, pasted in as it is
        readFileHeader(fields, "notation", kNotationVersion);
    }
    return readNotationFields(fields);
}

Json notationJson(const Notation& notation) {
    const auto found = std::ranges::find(builtInNotations(), notation, &BuiltInNotation::notation);
    if (found != builtInNotations().end()) {
        return {found->id};
    }
    Json::Members symbols;
    for (const auto& symbol : choicesOf(Symbol{})) {
        if (notation[symbol.value] != symbol.label) {
            symbols.push_back({symbol.key, {notation[symbol.value]}});
        }
    }
    return {Json::Members{{"name", {notation.name}}, {"symbols", {symbols}}}};
}

} // namespace viewlab
