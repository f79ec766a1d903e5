#include "doctor/reading/dialect.h"

#include "base/text.h"

#include <algorithm>

namespace viewlab::paste {
namespace {

/// "glClear" and "VkViewport", but not "glad" or "vkey".
bool hasPrefix(std::string_view name, std::string_view prefix) {
    return name.size() > prefix.size() && name.starts_with(prefix) && name[prefix.size()] >= 'A' &&
           name[prefix.size()] <= 'Z';
}

bool mentionsRadians(const Expr& expr) {
    const std::string name = plainName(lastPart(expr.text));
    return name == "pi" || containsAny(name, {"rad"}) || std::ranges::any_of(expr.parts, mentionsRadians);
}

bool looksLikeMatrix(const Expr& expr) {
    return expr.kind == ExprKind::Name && containsAny(plainName(expr.text), {"mat", "proj", "view", "mv"}) &&
           !containsAny(plainName(expr.text), {"field", "dist", "far", "angle"});
}

/// gl-matrix takes the result first; its version 1 and wgpu-matrix take it last, or return it.
Library mat4LibraryOf(const Program& program, bool webGpu) {
    const bool hasPerspective = std::ranges::any_of(
        program.statements, [](const Statement& s) { return s.value.text.ends_with("mat4.perspective"); });
    for (const Statement& statement : program.statements) {
        const Expr& call = statement.value;
        const std::string_view name = lastPart(call.text);
        if (call.kind != ExprKind::Call || lastPart(ownerPart(call.text)) != "mat4" ||
            call.parts.size() < 3 || !isAnyOf(name, {"perspective", "ortho", "frustum", "lookAt"})) {
            continue;
        }
        const Expr& first = call.parts[0];
        const std::size_t inputs = name == "perspective" ? 4 : name == "lookAt" ? 3 : 6;
        const bool returns = call.parts.size() == inputs && !statement.target.empty();
        const bool resultLast = call.parts.size() > inputs && !looksLikeMatrix(first) &&
                                (looksLikeMatrix(call.parts.back()) || first.kind == ExprKind::Number);
        if (!returns && !resultLast) {
            return Library::GlMatrix;
        }
        if (name == "perspective" || webGpu) {
            return webGpu || mentionsRadians(first) ? Library::WgpuMatrix : Library::OldGlMatrix;
        }
        if (!hasPerspective) {
            return Library::OldGlMatrix;
        }
    }
    return Library::GlMatrix;
}

/// three.js's `position.setZ(5)`, and `camera.translateZ(5)` on a camera that has not been turned.
bool spellOutAxisCall(Statement& statement) {
    Expr& call = statement.value;
    const std::string_view method = lastPart(call.text);
    const bool moves = isAnyOf(method, {"translateX", "translateY", "translateZ"});
    if ((!moves && !isAnyOf(method, {"setX", "setY", "setZ"})) || call.kind != ExprKind::Call ||
        call.parts.size() != 1) {
        return false;
    }
    statement.target = std::string(ownerPart(call.text)) + (moves ? ".position" : "");
    statement.operation = moves ? '+' : '=';
    statement.indices.push_back(
        {.kind = ExprKind::Number, .number = static_cast<double>(method.back() - 'X')});
    call = Expr(std::move(call.parts[0]));
    return true;
}

/// `v.set(1, 2, 3)`, `v.copy(u)` and whatever is done to a position change their object, as do the methods
/// chained after them.
bool spellOutMethods(Statement& statement) {
    Expr* first = &statement.value;
    while (first->kind == ExprKind::Method) {
        first = first->parts.data();
    }
    const bool sets = isAnyOf(lastPart(first->text), {"set", "copy"}) && !first->parts.empty() &&
                      first->parts[0].kind != ExprKind::String;
    const bool fills =
        isAnyOf(lastPart(first->text), {"setScalar", "setFromSphericalCoords", "setFromCylindricalCoords"});
    if (first->kind != ExprKind::Call ||
        (!sets && !fills && !ownerPart(first->text).ends_with(".position"))) {
        return false;
    }
    statement.target = ownerPart(first->text);
    if (sets) {
        const Span arguments{first->parts.front().span.begin, first->parts.back().span.end};
        *first = first->parts.size() == 1 ? Expr(std::move(first->parts[0]))
                                          : Expr{ExprKind::List, "", arguments, std::move(first->parts)};
    }
    return true;
}

bool isZeroToOneCall(std::string_view name) {
    return name.ends_with("ZO") && containsAny(lowerCase(name), {"perspective", "ortho", "frustum"});
}

/// The line of the first GLM header, if that comes before `define`. A header that is included again after it
/// shows that the paste has gone on to another file.
std::optional<Span> glmIncludeBefore(std::string_view text, Span define) {
    std::optional<Span> first;
    for (std::size_t at = text.find("#include"); at != text.npos; at = text.find("#include", at)) {
        const auto offset = static_cast<std::uint32_t>(at);
        const Span line = wholeLines(text, {offset, offset});
        const std::string_view directive = trim(line.in(text));
        at = line.end;
        if (!directive.starts_with("#include") || !containsAny(directive, {"glm/", "glm.hpp"})) {
            continue;
        }
        if (line.end < define.begin) {
            first = first.value_or(line);
        } else if (!first || directive == trim(first->in(text))) {
            return std::nullopt;
        }
    }
    return first;
}

/// Whether the switch is named, and in time.
bool glmSwitch(std::string_view name, std::string_view text, const Tokens& tokens, Dialect& dialect) {
    const auto found = std::ranges::find(tokens.all, name, &Token::text);
    if (found == tokens.all.end()) {
        return false;
    }
    const bool defined = found != tokens.all.begin() && (found - 1)->is("#define");
    const auto include = defined ? glmIncludeBefore(text, found->span) : std::nullopt;
    if (include) {
        dialect.lateDefines.push_back({found->span, *include});
    }
    return !include;
}

} // namespace

std::string plainName(std::string_view name) {
    std::string plain = lowerCase(name);
    std::erase(plain, '_');
    return plain;
}

Dialect detectDialect(std::string_view text, const Tokens& tokens, const Program& program) {
    Dialect dialect{program.language};
    bool gl = false;
    bool vulkan = false;
    bool direct3d = false;
    bool zeroToOne = false;
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        const std::string_view name = tokens[i].text;
        if (!tokens[i].isName()) {
            continue;
        }
        gl |= (hasPrefix(name, "gl") && tokens[i + 1].is("(")) || hasPrefix(name, "glu") ||
              (name == "gl" && tokens[i + 1].is("."));
        vulkan |= hasPrefix(name, "vk") || hasPrefix(name, "Vk") || hasPrefix(name, "VK_") || name == "vk" ||
                  plainName(name) == "swapchainextent";
        direct3d |= hasPrefix(name, "MTL") || hasPrefix(name, "GPU") || containsAny(name, {"D3D1", "DXGI"});
        zeroToOne |= isZeroToOneCall(name) || name == "GLM_FORCE_DEPTH_ZERO_TO_ONE";
        dialect.usesGlmNamespace |= name == "glm" && tokens[i - 1].is("namespace");
        dialect.p5 |= name == "WEBGL" || name == "createCamera" || name == "angleMode";
        dialect.p5Degrees |= name == "DEGREES";
        dialect.logarithmicDepth |= name == "logarithmicDepthBuffer" && !tokens[i + 2].is("false");
        dialect.zeroToOneClipControl |= name == "GL_ZERO_TO_ONE";
        dialect.reversedZ |= containsAny(name, {"_GREATER", "GEQUAL"}) || name == "GREATER";
        dialect.negativeViewport |=
            name == "height" && tokens[i - 1].is(".") && tokens[i + 1].is("=") && tokens[i + 2].is("-");
    }
    dialect.glmZeroToOne = glmSwitch("GLM_FORCE_DEPTH_ZERO_TO_ONE", text, tokens, dialect);
    dialect.glmLeftHanded = glmSwitch("GLM_FORCE_LEFT_HANDED", text, tokens, dialect);
    dialect.p5 = dialect.p5 && containsAny(text, {"createCanvas", "createCamera", "angleMode"});
    const std::string words = lowerCase(text); // comments count too
    const bool webGpu = containsAny(words, {"webgpu", "wgpu", "navigator.gpu", "device.queue"});
    const bool flips = std::ranges::any_of(program.statements, [](const Statement& s) {
        return s.indices.size() == 2 && s.indices[0].number == 1.0 && s.indices[1].number == 1.0 &&
               s.value.text == "-";
    });
    dialect.reversedZ |=
        containsAny(words, {"reversed z", "reversed-z", "reverse z", "reverse-z", "reversez"});
    dialect.zeroToOneClipControl |=
        containsAny(words, {"opengl with reversed z: depth from 0 to 1"}); // our export
    dialect.mat4Library = mat4LibraryOf(program, webGpu);
    if (vulkan || direct3d || gl) {
        dialect.api = vulkan ? Api::Vulkan : gl ? Api::OpenGl : Api::Direct3d;
    } else if (containsAny(words, {"vulkan"}) || (flips && zeroToOne)) {
        dialect.api = Api::Vulkan;
    } else if (webGpu || containsAny(words, {"direct3d", "directx"}) ||
               dialect.mat4Library == Library::WgpuMatrix) {
        dialect.api = Api::Direct3d;
    }
    return dialect;
}

std::optional<Callee> identify(const Expr& call, const Dialect& dialect) {
    const std::string_view written = lastPart(call.text);
    const std::string_view owner = lastPart(ownerPart(call.text));
    std::string name = plainName(written);
    if (call.kind != ExprKind::Call) {
        return std::nullopt;
    }
    if (hasPrefix(written, "glu") || hasPrefix(written, "gl")) {
        name.erase(0, written.starts_with("glu") ? 3 : 2);
        const std::string_view stem = std::string_view(name).substr(0, name.size() - 1);
        if (isAnyOf(stem, {"translate", "rotate", "scale", "frustum", "ortho", "loadmatrix", "multmatrix"})) {
            name.pop_back(); // the f or d of the argument type
        }
        return Callee{Library::LegacyGl, name};
    }
    if (isAnyOf(written, {"PerspectiveCamera", "OrthographicCamera"}) && dialect.language != Language::C) {
        return Callee{Library::Three, name};
    }
    if (isAnyOf(owner, {"mat4", "vec3", "vec4"}) && dialect.language != Language::C) {
        return Callee{dialect.mat4Library, name, owner != "mat4"};
    }
    if (isAnyOf(owner, {"glm", "gtc", "gtx", "nalgebra_glm"})) {
        return Callee{Library::Glm, name};
    }
    if (dialect.p5) { // its transforms change a hidden matrix, which is not followed
        return isAnyOf(name, {"perspective", "ortho", "frustum"}) ? std::optional(Callee{Library::P5, name})
                                                                  : std::nullopt;
    }
    if (!isAnyOf(owner, {"", "MV", "Angel"})) {
        return std::nullopt;
    }
    // The C++ original of MV.js spells the same functions with capitals.
    const bool course = !owner.empty() || (!written.empty() && written[0] >= 'A' && written[0] <= 'Z');
    if (course || dialect.language == Language::JavaScript) {
        const bool imported = !course && call.parts.size() == (name == "lookat" ? 4U : 5U) &&
                              (name == "lookat" || name.starts_with("perspective"));
        return Callee{imported ? Library::GlMatrix : Library::MvJs, name};
    }
    const bool likeGlm = dialect.language != Language::Unknown ||
                         containsAny(name, {"zo", "rh", "lh", "infinite"}) ||
                         (!call.parts.empty() && mentionsRadians(call.parts[0]));
    return Callee{likeGlm ? Library::Glm : Library::MvJs, name};
}

void spellOutAssignments(Program& program, const Dialect& dialect) {
    for (Statement& statement : program.statements) {
        Expr& call = statement.value;
        if (!statement.target.empty()) {
            continue;
        }
        const auto callee = identify(call, dialect);
        if (!callee && (spellOutAxisCall(statement) || spellOutMethods(statement))) {
            continue;
        }
        if (!callee || call.parts.empty() ||
            (callee->library != Library::GlMatrix && callee->library != dialect.mat4Library)) {
            continue;
        }
        // Where the result comes last it is optional, and the first argument is changed in its stead.
        const bool changesInput =
            isAnyOf(callee->name, {"translate", "scale", "rotatex", "rotatey", "rotatez"})
                ? call.parts.size() == 2
            : callee->name == "rotate" ? call.parts.size() == 3
                                       : callee->name == "multiply" && call.parts.size() == 2;
        const Expr& result =
            callee->library == Library::GlMatrix || changesInput ? call.parts.front() : call.parts.back();
        if (result.kind == ExprKind::Name) {
            statement.target = result.text;
        }
    }
}

} // namespace viewlab::paste
