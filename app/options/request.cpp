#include "options/request.h"

#include "base/limits.h"
#include "io/link/link.h"
#include "io/open/linked_scene.h"
#include "io/scene_file/notation_file.h"
#include "options/apply_options.h"
#include "options/flags.h"

#include <fmt/format.h>

namespace viewlab {
namespace {

[[noreturn]] void refuseLink(std::string_view cause) {
    constexpr std::size_t kMostQuoted = 300;
    throw InputError(printable(fmt::format("The link cannot be opened: {}{}", cause.substr(0, kMostQuoted),
                                           cause.size() > kMostQuoted ? "…" : "")));
}

void takeFileField(Sources& sources, const std::string& name) {
    if (sources.paths.size() == limits::kLinkFiles) {
        throw InputError(fmt::format("it names more than the limit of {} files", limits::kLinkFiles));
    }
    try {
        const Path path = linkedFile(name);
        if (lowerCase(utf8(path.extension())) == ".json") {
            sources.lesson = utf8(path);
        } else {
            sources.paths.push_back(path);
        }
    } catch (const InputError& error) {
        throw InputError(fmt::format("open={}: {}", name, error.what()));
    }
}

/// Returns false for a field that is not about what to open.
bool takeSourceField(Request& request, const LinkField& field) {
    const std::string value = field.value.value_or("");
    if (field.name == "scene") {
        request.sources.linkedScene = unpackFromLink(value, limits::kSceneBytes);
    } else if (field.name == "open") {
        takeFileField(request.sources, value);
    } else if (field.name == "lesson") {
        const Lesson* lesson = findBuiltInLesson(value);
        if (lesson == nullptr) {
            throw InputError(fmt::format("there is no lesson named \"{}\"", value));
        }
        request.sources.lesson = lesson->id;
    } else if (field.name != "embed") {
        return false;
    }
    return true;
}

/// They are read by the command line's own parser, so the two cannot drift apart.
ViewOptions viewOptionsOf(const std::vector<LinkField>& fields) {
    ViewOptions options;
    CLI::App parser;
    parser.set_help_flag();
    declareViewOptions(parser, options);
    declareLayout(parser, options);
    std::vector<std::string> words;
    for (const LinkField& field : fields) {
        const CLI::Option* option = parser.get_option_no_throw("--" + field.name);
        if (option == nullptr) {
            throw InputError(fmt::format("\"{}\" is not a field that viewlab knows", field.name));
        }
        if (option->get_items_expected_max() > 0 && field.value.value_or("").empty()) {
            throw InputError(
                fmt::format("{0} needs a value, as {0}={1}", field.name, option->get_option_text()));
        }
        words.push_back(
            fmt::format("--{}{}{}", field.name, field.value ? "=" : "", field.value.value_or("")));
    }
    parser.parse(std::vector(words.rbegin(), words.rend())); // CLI11 takes them from the back
    if (options.notation && findBuiltInNotation(*options.notation) == nullptr) {
        throw InputError(
            fmt::format("notation={}: a link can name only a built-in notation; a scene can hold any",
                        *options.notation));
    }
    return options;
}

} // namespace

void Request::adjust(OpenedFiles& opened) const {
    if (linkOptions) {
        try {
            applyViewOptions(opened, *linkOptions);
        } catch (const UsageError& error) {
            refuseLink(error.what());
        }
        opened.cameraIsGiven = true;
    }
    if (flags) {
        applyViewOptions(opened, *flags);
    }
}

Request requestOfLink(std::string_view link) {
    Request request;
    try {
        std::vector<LinkField> rest;
        for (const LinkField& field : linkFields(link)) {
            if (field.name == "scene" && request.sources.linkedScene) {
                throw InputError("it holds two scenes");
            }
            if (!takeSourceField(request, field)) {
                rest.push_back(field);
            }
        }
        request.linkOptions = rest.empty() ? std::nullopt : std::optional(viewOptionsOf(rest));
        const Sources& sources = request.sources;
        if (!sources.lesson.empty() &&
            (request.linkOptions || sources.linkedScene || !sources.paths.empty())) {
            throw InputError("a lesson brings its own scene, so only embed can go with it");
        }
    } catch (const std::runtime_error& error) { // ours, and CLI11's
        refuseLink(error.what());
    }
    return request;
}

bool isEmbedded(std::string_view link) {
    return std::ranges::any_of(linkFields(link.substr(0, limits::kLinkBytes)), [](const LinkField& field) {
        return field.name == "embed" && field.value != "0" && field.value != "false";
    });
}

std::optional<std::string> linkAmong(const std::vector<std::string>& files) {
    const auto found = std::ranges::find_if(files, [](const std::string& name) {
        std::error_code ignored;
        return isLink(name) && !std::filesystem::exists(pathFromUtf8(name), ignored);
    });
    return found == files.end() ? std::nullopt : std::optional(*found);
}

Request requestOf(const ViewOptions& options) {
    const std::optional<std::string> link = linkAmong(options.files);
    Request request = link ? requestOfLink(*link) : Request();
    if (link && !request.sources.lesson.empty() &&
        options != ViewOptions{.files = {*link}, .size = options.size}) {
        refuseLink("a lesson brings its own scene, so no file or view option can go with it");
    }
    for (const std::string& name : options.files) {
        if (name != link) {
            request.sources.paths.push_back(pathFromUtf8(name));
        }
    }
    request.flags = options;
    return request;
}

} // namespace viewlab
