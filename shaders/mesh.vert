#version 330 core

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 uv;
layout(location = 3) in vec4 color;

uniform mat4 TM; // object to world
uniform mat4 VM; // world to eye
uniform mat4 PM; // eye to clip

out vec3 vPosition;     // perspective-correct
out vec3 vScreenLinear; // times w, which undoes that
out vec3 vNormal;
out vec2 vUv;
out vec4 vColor;

void main() {
    vec4 world = TM * vec4(position, 1.0);
    vec4 eye = VM * world;
    gl_Position = PM * eye;

    vPosition = position;
    vScreenLinear = position * gl_Position.w;
    vNormal = normal;
    vUv = uv;
    vColor = color;
}
