#include "io/figures/svg.h"

#include "base/subscripts.h"
#include "base/text.h"
#include "io/figures/drawing.h"
#include "views/lettering.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace viewlab {
namespace {

std::string svgNumber(double value) {
    return fmt::format("{:g}", std::round(value * 100.0) / 100.0 + 0.0); // adding 0 turns −0 into 0
}

std::string svgPoint(const dvec2& point) {
    return svgNumber(point.x) + " " + svgNumber(point.y);
}

std::string svgColor(const Color& color) {
    const auto byte = [](float part) {
        return part > 0.0F ? std::lround(255.0F * std::min(part, 1.0F)) : 0L;
    };
    return fmt::format("#{:02x}{:02x}{:02x}", byte(color.r), byte(color.g), byte(color.b));
}

/// `paint` is "fill" or "stroke".
std::string svgPaint(const char* paint, const Color& color) {
    return fmt::format(R"({}="{}")", paint, svgColor(color)) +
           (color.a < 0.995F ? fmt::format(R"( {}-opacity="{:.3f}")", paint, color.a) : "");
}

std::string xmlText(std::string_view text) {
    const std::string clean = printable(text);
    std::string escaped;
    for (std::string_view rest = clean; !rest.empty();) {
        const char32_t codePoint = takeCodePoint(rest);
        switch (codePoint) {
        case '&': escaped += "&amp;"; break;
        case '<': escaped += "&lt;"; break;
        case '>': escaped += "&gt;"; break;
        case 0xFFFE:
        case 0xFFFF: appendUtf8(escaped, 0xFFFD); break; // XML forbids these two
        default: appendUtf8(escaped, codePoint);
        }
    }
    return escaped;
}

/// By dy, since slide programs and some browsers ignore baseline-shift.
std::string labelContent(std::string_view text, double em) {
    std::string content;
    bool lowered = false;
    for (const TextRun& run : textRuns(text)) {
        const double drop = (run.isSubscript ? kSubscriptDrop : -kSubscriptDrop) * em;
        content +=
            std::exchange(lowered, run.isSubscript) == run.isSubscript
                ? xmlText(run.text)
                : fmt::format(R"(<tspan dy="{}" font-size="{}">{}</tspan>)", svgNumber(drop),
                              svgNumber(run.isSubscript ? kSubscriptSize * em : em), xmlText(run.text));
    }
    return content;
}

std::string pathData(const std::vector<Outline>& outlines) {
    std::string data;
    for (const Outline& outline : outlines) {
        for (const dvec2& corner : outline) {
            data += (&corner == &outline.front() ? "M" : "L") + svgPoint(corner);
        }
        data += 'Z';
    }
    return data;
}

class SvgWriter {
public:
    /// `ids` starts every id, to keep those of several figures apart.
    SvgWriter(const Shot& shot, std::string ids) : shot_(shot), ids_(std::move(ids)) {}

    std::string write(const Drawing& drawing);

private:
    void writePatch(const Patch& patch);
    std::string strokeStyle(const Segment& segment);
    void writeSegments(const std::vector<Segment>& segments);
    void writeLayer(const DrawingLayer& layer, const char* idPrefix = "");
    void writeInset(const InsetDrawing& inset);
    void writeLabels();

    const Shot& shot_;
    std::string ids_;
    std::string definitions_;
    std::string body_;
    int gradients_ = 0;
    bool hatchDefined_ = false;
};

void SvgWriter::writePatch(const Patch& patch) {
    if (patch.outlines.empty() || patch.color.a <= 0.0F) {
        return;
    }
    // Viewers smooth each face's rim by itself, which lets the background through between neighbours. A thin
    // outline closes the seam.
    const std::string data = pathData(patch.outlines);
    body_ += fmt::format("<path d=\"{}\" {}{}/>\n", data, svgPaint("fill", patch.color),
                         patch.color.a >= 0.98F ? " " + svgPaint("stroke", patch.color) : "");
    if (!patch.hatched) {
        return;
    }
    body_ += fmt::format("<path d=\"{}\" fill=\"url(#{}inside)\"/>\n", data, ids_);
    if (!std::exchange(hatchDefined_, true)) {
        const double period = 9.0 * shot_.look.scale / std::sqrt(2.0);
        definitions_ += fmt::format(
            R"svg(<pattern id="{2}inside" width="{0}" height="{0}" patternUnits="userSpaceOnUse" )svg"
            R"svg(patternTransform="rotate(45)"><rect width="{0}" height="{1}" fill="#000000" )svg"
            "fill-opacity=\"0.25\"/></pattern>\n",
            svgNumber(period), svgNumber(0.6 * period), ids_);
    }
}

std::string SvgWriter::strokeStyle(const Segment& segment) {
    std::string style = svgPaint("stroke", (segment.fromColor + segment.toColor) / 2.0F);
    if (glm::distance(segment.fromColor, segment.toColor) > 0.1F) {
        const auto stop = [](int offset, const Color& color) {
            return fmt::format(R"(<stop offset="{}" stop-color="{}" stop-opacity="{:.3f}"/>)", offset,
                               svgColor(color), color.a);
        };
        definitions_ += fmt::format(
            R"(<linearGradient id="{}fade{}" gradientUnits="userSpaceOnUse" x1="{}" y1="{}" x2="{}" y2="{}">)"
            "{}{}</linearGradient>\n",
            ids_, ++gradients_, svgNumber(segment.from.x), svgNumber(segment.from.y), svgNumber(segment.to.x),
            svgNumber(segment.to.y), stop(0, segment.fromColor), stop(1, segment.toColor));
        style = fmt::format("stroke=\"url(#{}fade{})\"", ids_, gradients_);
    }
    style += fmt::format(R"( stroke-width="{}")", svgNumber(segment.width));
    if (segment.dashLength > 0.0) {
        style += fmt::format(R"( stroke-dasharray="{}")", svgPoint(dvec2(1.2, 0.8) * segment.dashLength));
    } else if (segment.fromColor.a >= 0.5F) {
        style += R"( stroke-linecap="round")"; // on faint lines, round ends would overlap as darker beads
    }
    return style;
}

void SvgWriter::writeSegments(const std::vector<Segment>& segments) {
    // Neighbours of one style share a path.
    std::string style;
    std::string data;
    const auto finishPath = [&] {
        if (!data.empty()) {
            body_ += fmt::format("<path d=\"{}\" {}/>\n", std::exchange(data, ""), style);
        }
    };
    for (const Segment& segment : segments) {
        if (std::max(segment.fromColor.a, segment.toColor.a) < 0.004F) {
            continue;
        }
        if (dvec2(segment.from) == dvec2(segment.to)) {
            finishPath();
            body_ += fmt::format("<circle cx=\"{}\" cy=\"{}\" r=\"{}\" {}/>\n", svgNumber(segment.from.x),
                                 svgNumber(segment.from.y), svgNumber(segment.width / 2.0),
                                 svgPaint("fill", segment.fromColor));
            continue;
        }
        // XML readers refuse very long attributes.
        if (std::string next = strokeStyle(segment); next != style || data.size() > 20000) {
            finishPath();
            style = std::move(next);
        }
        data += "M" + svgPoint(segment.from) + "L" + svgPoint(segment.to);
    }
    finishPath();
}

void SvgWriter::writeLayer(const DrawingLayer& layer, const char* idPrefix) {
    if (layer.patches.empty() && layer.segments.empty()) {
        return;
    }
    body_ += fmt::format("<g id=\"{}{}{}\">\n", ids_, idPrefix, layer.name);
    for (const Patch& patch : layer.patches) {
        writePatch(patch);
    }
    writeSegments(layer.segments);
    body_ += "</g>\n";
}

void SvgWriter::writeInset(const InsetDrawing& inset) {
    if (inset.visible.empty()) {
        return;
    }
    definitions_ += fmt::format("<clipPath id=\"{}near-plane\"><path d=\"{}\"/></clipPath>\n", ids_,
                                pathData(inset.visible));
    body_ += fmt::format("<g id=\"{0}inset\" clip-path=\"url(#{0}near-plane)\" opacity=\"{1}\">\n", ids_,
                         svgNumber(inset.opacity));
    for (const DrawingLayer& layer : inset.layers) {
        writeLayer(layer, "inset-");
    }
    body_ += "</g>\n";
}

void SvgWriter::writeLabels() {
    const Diagram& diagram = shot_.diagram;
    if (diagram.labels.empty()) {
        return;
    }
    const double em = diagram.labelEmPixels;
    const Color halo(glm::vec3(shot_.background.a > 0.0F ? shot_.background : shot_.palette().backdrop),
                     0.8F);
    // Centred, so that a label stays in its place when the reader's font has other widths.
    body_ +=
        fmt::format(R"(<g id="{}labels" font-family="Inter, Helvetica, Arial, sans-serif" font-size="{}" )"
                    "font-weight=\"600\" text-anchor=\"middle\" stroke-width=\"{}\">\n",
                    ids_, svgNumber(em), svgNumber(em / 4.0));
    for (const Label& label : diagram.labels) {
        const dvec2 place = label.corner + dvec2(measureText(label.text, em).x / 2.0, textBaseline(em));
        // The halo is a copy underneath: slide programs ignore paint-order, and would draw it over the
        // letters.
        for (const std::string& paint :
             {svgPaint("stroke", faded(halo, label.color.a)) + R"( aria-hidden="true")",
              svgPaint("fill", label.color)}) {
            body_ += fmt::format("<text x=\"{}\" y=\"{}\" {}>{}</text>\n", svgNumber(place.x),
                                 svgNumber(place.y), paint, labelContent(label.text, em));
        }
    }
    body_ += "</g>\n";
}

std::string SvgWriter::write(const Drawing& drawing) {
    const PixelSize size = shot_.look.size;
    if (shot_.background.a > 0.0F) {
        body_ += fmt::format("<rect id=\"{}background\" width=\"{}\" height=\"{}\" {}/>\n", ids_, size.width,
                             size.height, svgPaint("fill", shot_.background));
    }
    for (const DrawingLayer& layer : drawing.scene) {
        writeLayer(layer);
    }
    if (drawing.inset) {
        writeInset(*drawing.inset);
    }
    writeLayer(drawing.marks);
    writeLabels();
    return (definitions_.empty() ? "" : "<defs>\n" + definitions_ + "</defs>\n") + body_;
}

std::string svgFile(PixelSize size, const std::string& content) {
    return fmt::format(
        R"(<?xml version="1.0" encoding="UTF-8"?>)"
        "\n"
        R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" )"
        R"(fill="none" stroke-width="0.7" stroke-linejoin="round">)"
        "\n{2}</svg>\n",
        size.width, size.height, content);
}

} // namespace

std::string plateSvg(const Plate& plate) {
    std::string content;
    int number = 0;
    for (const auto& [figure, corner] : plate.figures) {
        const std::string ids = number > 0 ? fmt::format("pane{}-", number) : "";
        const std::string drawn = SvgWriter(figure.shot, ids)
                                      .write(drawingOf(figure.shot, figure.inset ? &*figure.inset : nullptr));
        content += number++ == 0 ? drawn
                                 : fmt::format("<g transform=\"translate({} {})\">\n{}</g>\n", corner.x,
                                               corner.y, drawn);
    }
    return svgFile(plate.size(), content);
}

} // namespace viewlab
