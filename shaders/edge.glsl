// Core OpenGL has no wide lines, so each edge becomes a rectangle in window space. It comes with a corner of
// the face on each side, which lets culling remove it with them.
uniform vec2 halfViewport;
uniform float strokeWidth;
uniform float cullSign;        // 0 keeps every edge; ±1 is the winding of the faces that stay
uniform float lowestDepth;     // clip depth runs from this times w, to w

struct Ribbon {
    bool shown;
    vec2 part;   // of the edge, between the two depth planes
    vec4 start;  // in clip space
    vec4 end;
    vec2 along;  // in pixels, `reach` long
    float size;
    float reach;
};

float winding(vec4 a, vec4 b, vec4 c) {
    return dot(a.xyw, cross(b.xyw - a.xyw, c.xyw - a.xyw));
}

// Narrows the part of the edge that is kept to where a plane's distance is positive.
vec2 keep(vec2 part, vec4 plane, vec4 fromClip, vec4 toClip) {
    float from = dot(plane, fromClip);
    float to = dot(plane, toClip);
    if (from < 0.0 && to < 0.0) {
        return vec2(1.0, 0.0);
    }
    float t = from / (from - to);
    return vec2(from < 0.0 ? max(part.x, t) : part.x, to < 0.0 ? min(part.y, t) : part.y);
}

Ribbon ribbonOf(vec4 left, vec4 from, vec4 to, vec4 right) {
    Ribbon r;
    // The divide below needs w > 0, which the two depth planes together give.
    r.part = keep(keep(vec2(0.0, 1.0), vec4(0.0, 0.0, 1.0, -lowestDepth), from, to), vec4(0.0, 0.0, -1.0, 1.0), from, to);
    r.start = mix(from, to, r.part.x);
    r.end = mix(from, to, r.part.y);
    bool culled = cullSign != 0.0 && cullSign * winding(from, to, left) <= 0.0 && cullSign * winding(to, from, right) <= 0.0;
    r.shown = !(culled || r.part.x > r.part.y || r.start.w <= 0.0 || r.end.w <= 0.0);
    vec2 span = (r.end.xy / r.end.w - r.start.xy / r.start.w) * halfViewport;
    r.size = length(span);
    r.reach = 0.5 * strokeWidth + 0.75;
    r.along = r.reach * (r.size > 0.0 ? span / r.size : vec2(1.0, 0.0));
    return r;
}

out vec3 gPosition;
out vec4 gColor;
out vec3 gStroke; // along, across, and the whole length, in pixels; times w, to be interpolated on the screen

// Sets the outputs for one of the four corners of the strip.
void setCorner(Ribbon r, int corner, vec3 fromPosition, vec3 toPosition, vec4 fromColor, vec4 toColor) {
    bool atEnd = corner >= 2;
    float side = (corner & 1) == 0 ? 1.0 : -1.0;
    float t = atEnd ? r.part.y : r.part.x;
    vec4 clip = atEnd ? r.end : r.start;
    vec2 offset = (atEnd ? r.along : -r.along) + side * vec2(-r.along.y, r.along.x);
    gl_Position = vec4(clip.xy + offset / halfViewport * clip.w, clip.zw);
    gPosition = mix(fromPosition, toPosition, t);
    gColor = mix(fromColor, toColor, t);
    gStroke = vec3(atEnd ? r.size + r.reach : -r.reach, side * r.reach, r.size) * clip.w;
}
