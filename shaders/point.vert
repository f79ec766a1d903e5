#version 330 core

layout(location = 0) in vec3 position;
layout(location = 3) in vec4 color;

uniform mat4 TM;
uniform mat4 VM;
uniform mat4 PM;
uniform vec2 viewportCentre;
uniform vec2 halfViewport;
uniform float pointSize;

out vec3 vPosition;
out vec4 vColor;
flat out vec2 vCentre; // in the window. With multisampling, llvmpipe's gl_PointCoord is half a pixel out.

void main() {
    gl_Position = PM * (VM * (TM * vec4(position, 1.0)));
    gl_PointSize = pointSize;
    vPosition = position;
    vColor = color;
    vCentre = viewportCentre + halfViewport * gl_Position.xy / gl_Position.w;
}
