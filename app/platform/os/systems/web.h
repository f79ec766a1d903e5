#pragma once

#include <emscripten/val.h>

#include <string>
#include <string_view>

namespace viewlab {

using JsValue = emscripten::val;

/// The object that web/page.js gives the program. In an errand it is that of web/errand.js.
inline JsValue page() {
    return JsValue::module_property("page");
}

/// A copy, as a Uint8Array.
inline JsValue jsBytes(std::string_view bytes) {
    return JsValue::global("Uint8Array")
        .new_(emscripten::typed_memory_view(bytes.size(),
                                            reinterpret_cast<const unsigned char*>(bytes.data())));
}

inline std::string bytesFromJs(const JsValue& array) {
    std::string bytes(array["length"].as<std::size_t>(), '\0');
    JsValue(emscripten::typed_memory_view(bytes.size(), reinterpret_cast<unsigned char*>(bytes.data())))
        .call<void>("set", array);
    return bytes;
}

} // namespace viewlab
