#version 330 core

in vec4 vColor;
in vec3 vStroke;
flat in vec2 vStyle;
#ifdef OWN_DEPTH_CLAMP
in float vDepth;
#endif

uniform float opacity;

out vec4 fragment;

#include "stroke.glsl"

void main() {
    float alpha = opacity * vColor.a * strokeCoverage(vStroke, vStyle.x);
    if (vStyle.y > 0.0) {
        float fromDashMiddle = abs(mod(vStroke.x, 2.0 * vStyle.y) - vStyle.y);
        alpha *= clamp(0.6 * vStyle.y - fromDashMiddle + 0.5, 0.0, 1.0);
    }
    fragment = vec4(vColor.rgb * alpha, alpha);
#ifdef OWN_DEPTH_CLAMP
    gl_FragDepth = clamp(vDepth, 0.0, 1.0);
#endif
}
