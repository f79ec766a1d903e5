#pragma once

#include "base/choice.h"
#include "base/error.h"
#include "base/text.h"
#include "camera/quantity.h"
#include "platform/os/files.h"

#include <CLI/CLI.hpp>

namespace viewlab {

/// For a flag's value that is already within its range. A fraction is a UsageError with the cause alone.
int wholeNumber(double value);

/// Declares typed flags under one heading of the help. A bad value is a UsageError that names the flag.
class Flags {
public:
    Flags(CLI::App& app, std::string heading) : app_(app), heading_(std::move(heading)) {}

    /// `read` may throw UsageError with the cause alone.
    CLI::Option* text(const std::string& name, const std::string& form, const std::string& help,
                      std::function<void(const std::string&)> read) const;

    CLI::Option* toggle(const std::string& name, const std::string& help, bool& value) const;
    CLI::Option* number(const std::string& name, const std::string& form, const std::string& help,
                        const Quantity& quantity, std::optional<double>& value) const;
    CLI::Option* point(const std::string& name, const std::string& help, const Quantity& quantity,
                       std::optional<dvec3>& value) const;
    CLI::Option* size(const std::string& name, const std::string& help,
                      std::optional<PixelSize>& value) const;

    /// One number for each quantity, with commas between them.
    CLI::Option* numbers(const std::string& name, const std::string& form, const std::string& help,
                         std::vector<Quantity> quantities,
                         std::function<void(const std::vector<double>&)> take) const;

    template <class Enum>
    CLI::Option* choice(const std::string& name, const std::string& help, std::optional<Enum>& value) const {
        return text(name, choiceKeys<Enum>("|"), help, [&value](const std::string& key) {
            value = choiceFromKey<Enum>(lowerCase(key));
            if (!value) {
                throw UsageError("it must be one of " + choiceKeys<Enum>(", "));
            }
        });
    }

private:
    CLI::App& app_;
    std::string heading_;
};

} // namespace viewlab
