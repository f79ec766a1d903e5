#version 330 core

layout(lines_adjacency) in;
layout(triangle_strip, max_vertices = 4) out;

in vec3 vPosition[];
in vec4 vColor[];

#include "edge.glsl"

void emitCorner(Ribbon ribbon, int corner) {
    setCorner(ribbon, corner, vPosition[1], vPosition[2], vColor[1], vColor[2]);
    EmitVertex();
}

void main() {
    Ribbon ribbon = ribbonOf(gl_in[0].gl_Position, gl_in[1].gl_Position, gl_in[2].gl_Position, gl_in[3].gl_Position);
    if (ribbon.shown) {
        emitCorner(ribbon, 0);
        emitCorner(ribbon, 1);
        emitCorner(ribbon, 2);
        emitCorner(ribbon, 3);
    }
}
