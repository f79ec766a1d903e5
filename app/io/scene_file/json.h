#pragma once

#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace viewlab {

struct JsonMember;

/// A JSON value that keeps the order of its keys and the line it came from.
struct Json {
    using List = std::vector<Json>;
    using Members = std::vector<JsonMember>;

    std::variant<std::monostate, bool, double, std::string, List, Members> value;
    int line = 0;
};

struct JsonMember {
    std::string key;
    Json json;
};

/// Also takes comments, UTF-16, UTF-32, Windows-1252 and a Markdown fence. Throws InputError as
/// "fileName:line: cause".
Json parseJson(std::string_view text, const std::string& fileName);

/// Indented, with short lists and objects on one line. Numbers must be finite and strings valid UTF-8.
std::string jsonText(const Json& json);

} // namespace viewlab
