#version 330 core

// Where there are no geometry shaders, each edge is an instance of a strip of four vertices.
layout(location = 0) in vec3 left;
layout(location = 1) in vec3 from;
layout(location = 2) in vec3 to;
layout(location = 3) in vec3 right;
layout(location = 4) in vec4 fromColor;
layout(location = 5) in vec4 toColor;

uniform mat4 TM;
uniform mat4 VM;
uniform mat4 PM;

#include "edge.glsl"

vec4 clipOf(vec3 position) {
    return PM * (VM * (TM * vec4(position, 1.0)));
}

void main() {
    Ribbon ribbon = ribbonOf(clipOf(left), clipOf(from), clipOf(to), clipOf(right));
    setCorner(ribbon, gl_VertexID, from, to, fromColor, toColor);
    if (!ribbon.shown) {
        gl_Position = vec4(2.0, 2.0, 2.0, 1.0);
    }
}
