#pragma once

#include "base/geometry.h"
#include "render/gl_object.h"

#include <map>
#include <string>
#include <string_view>
#include <tuple>

namespace viewlab {

/// Names files of shaders/, and the macros to define in the vertex and fragment shaders.
struct ProgramKey {
    std::string_view vertex;
    std::string_view fragment;
    std::vector<std::string_view> defines;
    std::string_view geometry;

    // Before release 17, libc++ has no <=> for vectors.
    bool operator<(const ProgramKey& other) const {
        const auto parts = [](const ProgramKey& k) {
            return std::tie(k.vertex, k.fragment, k.defines, k.geometry);
        };
        return parts(*this) < parts(other);
    }
};

/// A file of shaders/, as the driver of the current context is given it.
std::string shaderSource(std::string_view name, std::span<const std::string_view> defines = {});

/// Doubles are narrowed here, once. A uniform that the variant does not use is ignored.
class Program {
public:
    /// `captured` names a vertex output for transform feedback.
    explicit Program(const ProgramKey& key, const char* captured = nullptr);

    void use() const { glUseProgram(program_.name()); }
    void set(const char* name, bool value) const;
    void set(const char* name, double value) const;
    void setTextureUnit(const char* name, GLint unit) const { glUniform1i(location(name), unit); }
    void set(const char* name, const dvec2& value) const;
    void set(const char* name, const dvec4& value) const;
    void set(const char* name, const dmat3& value) const;
    void set(const char* name, const dmat4& value) const;

private:
    GLint location(const char* name) const { return glGetUniformLocation(program_.name(), name); }

    GlObject<GlKind::Program> program_;
};

/// Builds each variant when it is first needed.
class Programs {
public:
    const Program& use(const ProgramKey& key);

private:
    std::map<ProgramKey, Program> programs_;
};

} // namespace viewlab
