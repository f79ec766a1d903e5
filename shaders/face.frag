#version 330 core

in vec3 vPosition;
#ifdef SCREEN_LINEAR
in vec3 vScreenLinear;
#endif
#ifdef SMOOTH
in vec3 vNormal;
#endif
#ifdef TEXTURED
in vec2 vUv;
uniform sampler2D diffuseMap;
uniform sampler2D emissionMap;
#endif
#ifdef VERTEX_COLORS
in vec4 vColor;
#endif

uniform vec4 baseColor;
uniform vec4 emission;
uniform mat3 lightFromObject;  // for normals
uniform mat3 worldFromObject;  // for normals
uniform float handedness;      // -1 where the picture is a mirror image of the object
uniform bool frontIsInside;    // the camera mirrors, so the front-facing test is the wrong way round
uniform vec2 alphaKept;        // faces with holes are drawn in an opaque and a blended pass
uniform vec4 checkerCells;     // centre, and cells per unit
uniform float pixelScale;

out vec4 fragment;

#include "ghost.glsl"
#include "toning.glsl"

// Both sides of a face are lit, whichever way the file wound it or pointed its normals.
vec3 normalTowardsViewer() {
    vec3 facet = handedness * cross(normalize(dFdx(vPosition)), normalize(dFdy(vPosition)));
#ifdef SMOOTH
    return vNormal == vec3(0.0) ? facet : dot(vNormal, facet) < 0.0 ? -vNormal : vNormal;
#else
    return facet;
#endif
}

float lighting(vec3 n) {
    const vec3 key = normalize(vec3(-0.35, 0.55, 0.76));
    const vec3 fill = normalize(vec3(0.75, -0.1, 0.65));
    float light = 0.13 + 0.04 * n.y + 0.72 * max(dot(n, key), 0.0) + 0.32 * max(dot(n, fill), 0.0);
    return sqrt(min(light, 1.0)); // colours are sRGB, which is close to the root of the light
}

void main() {
    vec4 color = vec4(1.0);
#ifdef GLOWING
    vec3 glow = emission.rgb;
#else
    vec3 glow = vec3(0.0);
#endif
    vec3 normal = normalTowardsViewer();
#ifdef TEXTURED
    vec2 uv = vec2(vUv.x, 1.0 - vUv.y); // images are stored top row first
    color *= texture(diffuseMap, uv);
#ifdef GLOWING
    glow *= texture(emissionMap, uv).rgb;
#endif
#endif
#ifdef VERTEX_COLORS
    color *= vColor;
#endif
    float ownAlpha = color.a;
    color *= baseColor;
#ifdef NORMAL_COLORS
    color.rgb = 0.5 + 0.5 * normalize(worldFromObject * normal);
#endif
#ifdef TONED
    vec3 shown = min(color.rgb + glow, 1.0);
    color.rgb += lifted(shown) - shown;
#endif
#ifdef LIT
    float light = lighting(normalize(lightFromObject * normal));
    color.rgb *= light;
    glow *= mix(1.0, light, 0.35); // so that what glows keeps its shape
#endif
#ifdef GLOWING
    color.rgb = min(color.rgb + glow, 1.0);
#endif
#ifdef TONED
    color.rgb *= toning.y;
#endif
#ifdef CHECKER
#ifdef SCREEN_LINEAR
    vec3 at = vScreenLinear * gl_FragCoord.w;
#else
    vec3 at = vPosition;
#endif
    // The small offsets keep faces from lying exactly on the border between two cells.
    vec3 cell = floor((at - checkerCells.xyz) * checkerCells.w * 0.998 + 0.002);
    color.rgb *= mod(cell.x + cell.y + cell.z, 2.0) < 0.5 ? 1.0 : 0.42;
#endif
#ifdef MARK_INSIDE
    if (gl_FrontFacing == frontIsInside) {
        float stripe = abs(fract((gl_FragCoord.x + gl_FragCoord.y) / (9.0 * pixelScale)) - 0.5);
        color.rgb *= mix(0.56, 0.38, smoothstep(0.1, 0.2, stripe));
    }
#endif
#ifdef HOLES
    if (ownAlpha < alphaKept.x || ownAlpha >= alphaKept.y) {
        discard;
    }
#endif
#ifdef CUT
    color.a *= cutOpacity(vPosition);
    if (color.a == 0.0) {
        discard;
    }
#endif
    fragment = vec4(color.rgb * color.a, color.a);
}
