#include "base/encoding.h"
#include "base/error.h"
#include "base/limits.h"
#include "base/text.h"
#include "io/scene_file/json.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <sstream>

namespace viewlab {
namespace {

/// Lets the builder see how far the parser has read, which the parser itself does not tell.
class TextCursor : public std::streambuf {
public:
    explicit TextCursor(std::string& text) : counted_(text.data()) {
        setg(text.data(), text.data(), text.data() + text.size());
    }

    /// The line of the last character read. After a number that is the look-ahead, and a line feed still
    /// belongs to the line it ends.
    int line() {
        for (; counted_ + 1 < gptr(); ++counted_) {
            line_ += *counted_ == '\n' ? 1 : 0;
        }
        return line_;
    }

private:
    const char* counted_;
    int line_ = 1;
};

/// The library's message without its own code and position, and without echoing a token of any length.
std::string syntaxCause(std::string_view message) {
    if (message.find("number overflow") != std::string_view::npos) {
        return "a number is too large";
    }
    if (const auto dash = message.find(" - "); dash != std::string_view::npos) {
        message.remove_prefix(dash + 3);
    }
    message = message.substr(0, message.find("; last read"));
    if (message == "invalid literal") {
        return "a key or a text needs double quotes, and a number a digit first";
    }
    if (message.starts_with("unexpected '}'; expected string") ||
        message.starts_with("unexpected ']'; expected '['")) {
        return fmt::format("no value stands before {}: is there a comma too many?", message.substr(11, 3));
    }
    if (message.starts_with("unexpected end of input")) {
        return "the file ends before its last bracket is closed";
    }
    const bool inside = message.ends_with("expected '}'") || message.ends_with("expected ']'");
    return fmt::format("{}{}", message, inside ? " or a comma" : "");
}

class JsonBuilder : public nlohmann::json::json_sax_t {
public:
    JsonBuilder(TextCursor& cursor, const std::string& fileName) : cursor_(cursor), fileName_(fileName) {}

    Json root;

    bool null() override { return add({}); }
    bool boolean(bool value) override { return add({value}); }
    bool number_integer(number_integer_t value) override { return add({static_cast<double>(value)}); }
    bool number_unsigned(number_unsigned_t value) override { return add({static_cast<double>(value)}); }
    bool number_float(double value, const string_t& /*text*/) override { return add({value}); }
    bool string(string_t& value) override { return add({value}); }
    bool binary(binary_t& /*value*/) override { return false; }
    bool start_object(std::size_t /*size*/) override { return open({Json::Members{}}); }
    bool start_array(std::size_t /*size*/) override { return open({Json::List{}}); }
    bool end_object() override { return close(); }
    bool end_array() override { return close(); }
    bool key(string_t& key) override {
        std::get<Json::Members>(open_.back().value).push_back({key, {}});
        return true;
    }
    bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                     const nlohmann::json::exception& error) override {
        fail("this is not valid JSON: " + syntaxCause(error.what()));
    }

private:
    [[noreturn]] void fail(const std::string& cause) {
        throw InputError(printable(fmt::format("{}:{}: {}", fileName_, cursor_.line(), cause)));
    }

    void stamp(Json& json) {
        if (++count_ > limits::kSceneValues) {
            fail(fmt::format("the limit is {}", formatCount(limits::kSceneValues, "value", "values")));
        }
        json.line = cursor_.line();
    }

    void place(Json json) {
        if (open_.empty()) {
            root = std::move(json);
        } else if (auto* list = std::get_if<Json::List>(&open_.back().value)) {
            list->push_back(std::move(json));
        } else {
            std::get<Json::Members>(open_.back().value).back().json = std::move(json);
        }
    }

    bool add(Json json) {
        stamp(json);
        place(std::move(json));
        return true;
    }

    bool open(Json json) {
        if (std::ssize(open_) >= limits::kSceneNesting) {
            fail(fmt::format("brackets are nested more than {} deep", limits::kSceneNesting));
        }
        stamp(json);
        open_.push_back(std::move(json));
        return true;
    }

    bool close() {
        Json done = std::move(open_.back());
        open_.pop_back();
        place(std::move(done));
        return true;
    }

    TextCursor& cursor_;
    const std::string& fileName_;
    std::vector<Json> open_;
    std::size_t count_ = 0;
};

/// Line by line, since an old editor may have touched only part of a file.
std::string asUtf8(std::string_view bytes) {
    const std::string decoded = decodeText(bytes);
    std::string text;
    for (const std::string_view line : split(decoded, '\n')) {
        const std::size_t quoting =
            line.starts_with('>') ? line.find_first_not_of("> ") : 0; // of mail or Markdown
        text.append(nameAsUtf8(line.substr(std::min(quoting, line.size())))) += '\n';
    }
    text.pop_back();
    return text;
}

bool startsAsJson(std::string_view text) {
    text = trim(text);
    return text.starts_with('{') || text.starts_with("//") || text.starts_with("/*");
}

/// The fenced blocks of a Markdown text that may hold JSON. The last one need not be closed.
std::vector<std::string_view> fencedJson(std::string_view text) {
    std::vector<const char*> edges; // of each block's content, in turn
    for (const std::string_view whole : split(text, '\n')) {
        // No line of JSON starts or ends with a fence, though a text within it may hold one.
        std::string_view line = trim(whole);
        if (edges.size() % 2 == 0 && (line.starts_with("```") || line.starts_with("~~~"))) {
            line.remove_prefix(std::min(line.find('{'), line.size()));
            edges.push_back(line.data());
        }
        if (edges.size() % 2 == 1 && (line.ends_with("```") || line.ends_with("~~~"))) {
            edges.push_back(line.data() + (line.find_last_not_of("`~") + 1));
        }
    }
    edges.push_back(text.data() + text.size());
    std::vector<std::string_view> blocks;
    for (std::size_t i = 0; i + 1 < edges.size(); i += 2) {
        if (const std::string_view block(edges[i], edges[i + 1]); startsAsJson(block)) {
            blocks.push_back(block);
        }
    }
    return blocks;
}

} // namespace

Json parseJson(std::string_view text, const std::string& fileName) {
    const auto refuse = [&](std::string_view cause) {
        throw InputError(printable(fmt::format("{}: {}", fileName, cause)));
    };
    if (text.size() > limits::kSceneBytes) {
        refuse(fmt::format("the file has {} bytes, and the limit is {}", text.size(), limits::kSceneBytes));
    }
    std::string decoded = asUtf8(text);
    if (trim(decoded).empty()) {
        refuse("the file is empty");
    }
    if (decoded.find('\0') != std::string::npos) { // the library would take it for the end
        refuse("the file holds binary data, not JSON text");
    }
    if (const auto blocks = startsAsJson(decoded) ? std::vector<std::string_view>() : fencedJson(decoded);
        blocks.size() > 1) {
        refuse(fmt::format("the text has {} fenced blocks of JSON; keep only one", blocks.size()));
    } else if (!blocks.empty()) {
        // Messages go on counting lines from the top of the file.
        const auto linesBefore = std::count(decoded.c_str(), blocks[0].data(), '\n');
        decoded = std::string(linesBefore, '\n').append(blocks[0]);
    }
    TextCursor cursor(decoded);
    std::istream stream(&cursor);
    JsonBuilder builder(cursor, fileName);
    nlohmann::json::sax_parse(stream, &builder, nlohmann::json::input_format_t::json, /*strict=*/true,
                              /*ignore_comments=*/true);
    return std::move(builder.root);
}

} // namespace viewlab
