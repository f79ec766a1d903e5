#include "options/flags.h"

#include <fmt/format.h>

#include <cmath>

namespace viewlab {
namespace {

std::vector<double> checkedNumbers(std::string_view text, char separator, const std::string& form,
                                   const std::vector<Quantity>& quantities) {
    const std::vector<std::string_view> parts = split(text, separator);
    if (parts.size() != quantities.size()) {
        throw UsageError(quantities.size() == 1
                             ? "it takes one number, written with a decimal point"
                             : fmt::format("it takes {} numbers, as {}", quantities.size(), form));
    }
    std::vector<double> values;
    for (const std::string_view part : parts) {
        const Quantity& quantity = quantities[values.size()];
        const std::optional<double> value = parseValue(part);
        if (!value) {
            throw UsageError(fmt::format("\"{}\" is not a number", part));
        }
        if (const auto refusal = quantity.refusal(*value)) {
            throw UsageError(*refusal);
        }
        values.push_back(*value);
    }
    return values;
}

} // namespace

int wholeNumber(double value) {
    if (value != std::floor(value)) {
        throw UsageError("it must be a whole number");
    }
    return static_cast<int>(value);
}

CLI::Option* Flags::text(const std::string& name, const std::string& form, const std::string& help,
                         std::function<void(const std::string&)> read) const {
    const auto checked = [name, read = std::move(read)](const std::string& value) {
        try {
            read(value);
        } catch (const UsageError& cause) {
            throw UsageError(fmt::format("{} {}: {}", name.substr(name.find("--")), value, cause.what()));
        }
    };
    return app_.add_option_function<std::string>(name, checked, help)
        ->option_text(form)
        ->multi_option_policy(CLI::MultiOptionPolicy::TakeLast)
        ->group(heading_);
}

CLI::Option* Flags::toggle(const std::string& name, const std::string& help, bool& value) const {
    return app_.add_flag(name, value, help)->option_text(" ")->group(heading_);
}

CLI::Option* Flags::numbers(const std::string& name, const std::string& form, const std::string& help,
                            std::vector<Quantity> quantities,
                            std::function<void(const std::vector<double>&)> take) const {
    return text(name, form, help,
                [form, quantities = std::move(quantities), take = std::move(take)](const std::string& value) {
                    take(checkedNumbers(value, ',', form, quantities));
                });
}

CLI::Option* Flags::number(const std::string& name, const std::string& form, const std::string& help,
                           const Quantity& quantity, std::optional<double>& value) const {
    return numbers(name, form, help, {quantity}, [&value](const auto& v) { value = v[0]; });
}

CLI::Option* Flags::point(const std::string& name, const std::string& help, const Quantity& quantity,
                          std::optional<dvec3>& value) const {
    return numbers(name, "X,Y,Z", help, {quantity, quantity, quantity},
                   [&value](const auto& v) { value = dvec3(v[0], v[1], v[2]); });
}

CLI::Option* Flags::size(const std::string& name, const std::string& help,
                         std::optional<PixelSize>& value) const {
    return text(name, "WxH", help, [&value](const std::string& given) {
        const std::vector<double> v =
            checkedNumbers(lowerCase(given), 'x', "WxH", {quantity::kPictureSide, quantity::kPictureSide});
        value = PixelSize{static_cast<int>(v[0]), static_cast<int>(v[1])};
        if (value->vec() != dvec2(v[0], v[1])) {
            throw UsageError("a size is in whole pixels");
        }
    });
}

} // namespace viewlab
