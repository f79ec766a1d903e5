// Keeps a dark object clear of a dark background, and a pale one of a pale background.
uniform vec2 toning; // the grey that black becomes, and a factor on the finished colour

float brightnessOf(vec3 color) {
    return sqrt(dot(color * color, vec3(0.2126, 0.7152, 0.0722)));
}

vec3 lifted(vec3 color) {
    float darkness = 1.0 - (brightnessOf(color) + max(color.r, max(color.g, color.b))) / 2.0;
    vec3 hue = color + 0.1;
    return min(color + toning.x * darkness * darkness * hue / brightnessOf(hue), 1.0);
}
