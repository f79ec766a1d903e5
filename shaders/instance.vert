#version 330 core

// mesh.vert for many copies of a mesh in one draw. To face.frag, eye space is then the object's.

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 uv;
layout(location = 3) in vec4 color;
layout(location = 4) in mat3x4 rows; // the first three of VM * TM

uniform mat4 PM;

out vec3 vPosition;
out vec3 vScreenLinear;
out vec3 vNormal;
out vec2 vUv;
out vec4 vColor;

void main() {
    gl_Position = PM * vec4(vec4(position, 1.0) * rows, 1.0);

    mat3 m = mat3(rows);
    vPosition = position * m; // only its slope is used, which is finer without the move
    vScreenLinear = vec3(0.0);
    m /= length(m[0]) + length(m[1]) + length(m[2]);
    vNormal = normal * mat3(cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1])); // face.frag finds its sign
    vUv = uv;
    vColor = color;
}
