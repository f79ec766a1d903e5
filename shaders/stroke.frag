#version 330 core

// A mesh's edges, lines and points.
#ifdef POINTS
in vec3 vPosition;
in vec4 vColor;
flat in vec2 vCentre;
#else
in vec3 gPosition;
in vec4 gColor;
in vec3 gStroke;
#endif

uniform vec4 baseColor;
uniform float strokeWidth;

out vec4 fragment;

#include "ghost.glsl"
#include "toning.glsl"
#include "stroke.glsl"

void main() {
#ifdef POINTS
    vec3 position = vPosition;
    vec4 color = vColor;
    vec3 stroke = vec3(gl_FragCoord.xy - vCentre, 0.0);
#else
    vec3 position = gPosition;
    vec4 color = gColor;
    vec3 stroke = gStroke * gl_FragCoord.w;
#endif
#ifdef VERTEX_COLORS
    color.rgb = toning.y * lifted(color.rgb);
#else
    color = vec4(1.0);
#endif
    color *= baseColor;
#ifdef HARD_RIM
    color.a *= step(0.5, strokeCoverage(stroke, strokeWidth));
#else
    color.a *= strokeCoverage(stroke, strokeWidth);
#endif
#ifdef CUT
    color.a *= cutOpacity(position);
#endif
    if (color.a < 0.02) {
        discard;
    }
    fragment = vec4(color.rgb * color.a, color.a);
}
