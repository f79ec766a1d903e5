#include "render/programs.h"

#include "base/embedded.h"
#include "base/error.h"
#include "base/text.h"
#include "render/gl_driver.h"

#include <fmt/format.h>
#include <glm/gtc/type_ptr.hpp>

namespace viewlab {
namespace {

void attachShader(GLuint program, GLenum stage, std::string_view name,
                  std::span<const std::string_view> defines) {
    const std::string source = shaderSource(name, defines);
    const char* text = source.c_str();
    const GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 1, &text, nullptr);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glDeleteShader(shader); // the program keeps it alive
}

/// Asked only after a failure, because each question waits for the driver.
std::string complaintsAbout(GLuint program) {
    std::array<GLuint, 3> shaders{};
    GLsizei count = 0;
    glGetAttachedShaders(program, shaders.size(), &count, shaders.data());
    std::array<char, 2048> log{};
    std::string all;
    for (const GLuint shader : std::span(shaders).first(count)) {
        glGetShaderInfoLog(shader, log.size(), nullptr, log.data());
        all += log.data();
    }
    glGetProgramInfoLog(program, log.size(), nullptr, log.data());
    return all + log.data();
}

} // namespace

// GLSL has no #include, and macros must come after #version.
std::string shaderSource(std::string_view name, std::span<const std::string_view> defines) {
    std::string source;
    for (const std::string_view line : split(embeddedFile(shaderFiles(), name), '\n')) {
        if (!line.starts_with("#version")) {
            source.append(line.starts_with("#include") ? embeddedFile(shaderFiles(), split(line, '"')[1])
                                                       : line) += '\n';
            continue;
        }
        source.append(glslVersionLine()) += '\n';
        if (isWebGl() && name.ends_with(".frag")) {
            source += "precision highp float;\nprecision highp sampler2D;\n";
        }
        for (const std::string_view define : defines) {
            source += fmt::format("#define {}\n", define);
        }
    }
    source.pop_back();
    return source;
}

Program::Program(const ProgramKey& key, const char* captured) {
    const GLuint program = program_.name();
    attachShader(program, GL_VERTEX_SHADER, key.vertex, key.defines);
    attachShader(program, GL_FRAGMENT_SHADER, key.fragment, key.defines);
    if (!key.geometry.empty()) {
        attachShader(program, GL_GEOMETRY_SHADER, key.geometry, {});
    }
    if (captured != nullptr) {
        glTransformFeedbackVaryings(program, 1, &captured, GL_INTERLEAVED_ATTRIBS);
    }
    glLinkProgram(program);
    GLint linked = GL_FALSE;
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    if (linked == GL_FALSE) {
        throw InputError(fmt::format("the graphics driver refused the shaders {} and {}: {}", key.vertex,
                                     key.fragment, complaintsAbout(program)));
    }
}

void Program::set(const char* name, bool value) const {
    glUniform1i(location(name), value ? 1 : 0);
}

void Program::set(const char* name, double value) const {
    glUniform1f(location(name), static_cast<float>(value));
}

void Program::set(const char* name, const dvec2& value) const {
    glUniform2fv(location(name), 1, glm::value_ptr(glm::vec2(value)));
}

void Program::set(const char* name, const dvec4& value) const {
    glUniform4fv(location(name), 1, glm::value_ptr(glm::vec4(value)));
}

void Program::set(const char* name, const dmat3& value) const {
    glUniformMatrix3fv(location(name), 1, GL_FALSE, glm::value_ptr(glm::mat3(value)));
}

void Program::set(const char* name, const dmat4& value) const {
    glUniformMatrix4fv(location(name), 1, GL_FALSE, glm::value_ptr(glm::mat4(value)));
}

const Program& Programs::use(const ProgramKey& key) {
    const Program& program = programs_.try_emplace(key, key).first->second;
    program.use();
    return program;
}

} // namespace viewlab
