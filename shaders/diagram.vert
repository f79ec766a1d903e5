#version 330 core

layout(location = 0) in vec3 pixel; // from the upper left, with the stored depth
layout(location = 1) in vec4 color;
layout(location = 2) in vec3 stroke;
layout(location = 3) in vec2 style; // width and dash length

uniform vec2 pictureSize;
uniform float lowestDepth;

out vec4 vColor;
out vec3 vStroke;
flat out vec2 vStyle;
#ifdef OWN_DEPTH_CLAMP
out float vDepth;
#endif

void main() {
    gl_Position = vec4((pixel.xy / pictureSize - 0.5) * vec2(2.0, -2.0), mix(lowestDepth, 1.0, pixel.z), 1.0);
    vColor = color;
    vStroke = stroke;
    vStyle = style;
#ifdef OWN_DEPTH_CLAMP
    gl_Position.z = 0.5;
    vDepth = pixel.z;
#endif
}
