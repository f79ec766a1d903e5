#include "base/limits.h"
#include "cli/command.h"
#include "cli/output.h"
#include "doctor/examine.h"
#include "io/open/open_files.h"
#include "options/flags.h"
#include "platform/os/system.h"

#include <fmt/format.h>

#include <cstdio>

namespace viewlab {
namespace {

struct ExplainOptions {
    std::string file;
    std::optional<std::string> model;
    PasteOptions paste;
    bool json = false;
};

/// Stops just past the limit, so that an endless stream is refused like a long file.
std::string pipedPaste() {
    std::optional<std::string> bytes = readStandardInput(limits::kPasteBytes + 1);
    if (!bytes) {
        throw InputError("viewlab: cannot read standard input");
    }
    return std::move(*bytes);
}

OutputJson findingJson(const Finding& finding) {
    const Correction correction = finding.correction.value_or(Correction{});
    return {{"code", choiceOf(finding.code).key},
            {"message", finding.message},
            {"fix", finding.fix + (correction.corrected.empty() ? "" : "\n" + correction.corrected)},
            {"line", finding.line.value_or(1)},
            {"original", correction.original},
            {"corrected", correction.corrected},
            {"corrected_text", finding.correction ? OutputJson(correction.paste) : OutputJson()},
            {"empties_picture", finding.emptiesPicture}};
}

OutputJson examinationJson(const Examination& e) {
    OutputJson others = OutputJson::array();
    for (const OtherReading& other : e.otherReadings) {
        others.push_back({{"description", other.description},
                          {"api", other.api ? OutputJson(choiceOf(*other.api).key) : OutputJson()},
                          {"lens", actingLensJson(other.lens)}});
    }
    OutputJson findings = OutputJson::array();
    for (const Finding& finding : e.findings) {
        findings.push_back(findingJson(finding));
    }
    const LookAt look = e.lookAt.value_or(LookAt{});
    return {{"library", e.library},
            {"api", choiceOf(e.api).key},
            {"view", matrixJson(e.view)},
            {"projection", matrixJson(e.projection)},
            {"model", matrixJson(e.model)},
            {"eye", vectorJson(e.eyeUndefined ? dvec3(std::numeric_limits<double>::quiet_NaN()) : look.eye)},
            {"direction", vectorJson(glm::normalize(look.target - look.eye))},
            {"lens", actingLensJson(e.lens)},
            {"other_readings", others},
            {"findings", findings},
            {"checked", e.checked},
            {"not_checked", e.notChecked},
            {"unknown_names", e.unknownNames},
            {"notes", e.notes}};
}

std::string markedLines(std::string_view mark, std::string_view lines) {
    std::string text;
    for (const std::string_view line : split(lines, '\n')) {
        text += line.empty() ? "" : fmt::format("  {} {}\n", mark, line);
    }
    return text;
}

std::string examinationText(const Examination& e, const std::string& name) {
    std::string text;
    for (const Finding& finding : e.findings) {
        text += fmt::format("{}:{}: {} [{}]\n  {}\n  Fix: {}\n", name, finding.line.value_or(1),
                            choiceOf(finding.code).label, choiceOf(finding.code).key, finding.message,
                            finding.fix);
        if (finding.correction) {
            text += markedLines("-", finding.correction->original) +
                    markedLines("+", finding.correction->corrected);
        }
        text += '\n';
    }
    text += e.findings.empty() ? describeHealth(e) + "\n\n" : "";
    for (const std::string& line : describeCamera(e)) {
        text += line + '\n';
    }
    for (const OtherReading& other : e.otherReadings) {
        text += "Other reading: " + other.description + '\n';
    }
    for (const std::string& note : e.notes) {
        text += "Note: " + note + '\n';
    }
    text += "\nNot checked:\n";
    for (const std::string& item : e.notChecked) {
        text += "  " + item + '\n';
    }
    return text;
}

std::string unknownNamesText(const std::vector<std::string>& names) {
    std::string flags;
    for (const std::string& name : names) {
        const bool quoted = name.find_first_of("()[]<>&|*\"$;") != std::string::npos;
        flags += fmt::format(" --set {0}{1}=VALUE{0}", quoted ? "'" : "", name);
    }
    const bool sizes = std::ranges::any_of(
        names, [](const std::string& name) { return name == "w" || lowerCase(name).ends_with("width"); });
    return fmt::format("To check more, give{}{}.", flags,
                       sizes ? ", or the window's size with --size WxH" : "");
}

ExitStatus explain(const ExplainOptions& options) {
    const bool piped = options.file == "-";
    const std::string name = piped ? "stdin" : options.file;
    const std::string bytes =
        piped ? pipedPaste() : readFile(pathFromUtf8(options.file), limits::kPasteBytes);
    const OpenedFiles scene = openFiles(
        options.model ? std::vector{pathFromUtf8(*options.model)} : std::vector<Path>{}, kDefaultPictureSize);
    printWarnings(scene.warnings);
    Examination e;
    try {
        e = examine(bytes, options.paste, scene.document.objects);
    } catch (const InputError& error) {
        throw InputError(fmt::format("{}: {}", name, error.what()));
    }
    if (!e.unknownNames.empty()) {
        e.notes.push_back(unknownNamesText(e.unknownNames));
    }
    if (e.lookAt && e.standIn && e.standIn->name == shapeObject(Shape::Cube).name) {
        e.notes.emplace_back("The cube from -1 to 1 stands in for the scene. Use --model for your own.");
    }
    if (options.json) {
        printJson(examinationJson(e));
    } else {
        printResult(examinationText(e, name));
    }
    return ExitStatus::Done;
}

} // namespace

Action declareExplain(CLI::App& app) {
    const auto options = std::make_shared<ExplainOptions>();
    app.add_option("TEXTFILE", options->file, "Camera code or printed matrices; - reads standard input")
        ->required()
        ->option_text(" ");
    const Flags flags(app, "Options");
    flags.text("--model", "FILE", "The model or scene that the camera should show (default: the cube)",
               [&o = *options](const std::string& file) { o.model = file; });
    flags.choice("--api", "The API the code runs on (default: what the text suggests, or opengl)",
                 options->paste.api);
    flags.size("--size", "The window's size, to check the aspect against", options->paste.size);
    const auto give = [&o = *options](const std::vector<std::string>& settings) {
        for (const std::string& setting : settings) {
            const std::size_t sign = setting.rfind('=');
            if (sign == std::string::npos || sign == 0 || sign + 1 == setting.size()) {
                throw UsageError(fmt::format("--set {}: it takes NAME=VALUE", setting));
            }
            o.paste.given[std::string(trim(setting.substr(0, sign)))] = setting.substr(sign + 1);
        }
    };
    app.add_option_function<std::vector<std::string>>(
           "--set", give, "The value of a name, such as 45, 16/9 or 0,0,5; may be repeated")
        ->allow_extra_args(false)
        ->option_text("NAME=VALUE");
    flags.toggle("--json", "Print JSON; a matrix is an array of four rows", options->json);
    app.footer(
        "It reads GLM, GL and GLU, three.js, gl-matrix, JOML, DirectXMath and other libraries, OpenCV's K\n"
        "and [R|t], and sixteen numbers as any tool prints them. Nothing in the text is run.\n\n"
        "Examples:\n"
        "  viewlab explain main.cpp --size 800x600 --set camera.Zoom=45\n"
        "  echo 'glm::perspective(45.0f, 1.5f, 0.1f, 100.0f)' | viewlab explain -");
    return [options] { return explain(*options); };
}

} // namespace viewlab
