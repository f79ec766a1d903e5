#pragma once

#include "camera/formula_text.h"

namespace viewlab {

/// An expression that carries its value and its two spellings, in symbols and in numbers, so that what is
/// written is what was computed.
class Term {
public:
    /// A plain number. The conversion is implicit so that formulas read as on paper.
    Term(double number = 0.0);

    static Term symbol(std::string name, double value, const char* unit = "");
    /// For numbers that differ only after their fourth digit.
    static Term fineSymbol(std::string name, double value, int digits);
    /// The same term, with a name standing for it among the symbols.
    Term named(Math name) const;
    /// With its sign inside it, where no other cancels it: y/(−z) and not −y/z.
    Term withOwnSign() const;
    Term tinted(Tint tint) const;

    double value() const { return value_; }
    Math inSymbols() const { return signedForm(symbols_).math; }
    Math inNumbers() const { return signedForm(numbers_).math; }
    std::string symbolic() const { return plainText(inSymbols()); }
    std::string filled() const { return plainText(inNumbers()); }

    Term operator-() const;
    friend Term operator+(const Term& a, const Term& b);
    friend Term operator-(const Term& a, const Term& b) { return a + -b; }
    friend Term operator*(const Term& a, const Term& b);
    friend Term operator/(const Term& a, const Term& b);
    // Of angles in degrees.
    friend Term sine(const Term& angle);
    friend Term cosine(const Term& angle);
    friend Term tangent(const Term& angle);

private:
    /// How tightly a text holds together, loosest first.
    enum class Binding { Signed, Sum, Product, Atom };

    struct Form {
        Math math;
        Binding binding = Binding::Atom;

        /// In brackets if it is looser than this.
        Math atLeast(Binding wanted, Math::Kind brackets = Math::Kind::Brackets) const {
            return binding < wanted ? Math{brackets, "", {math}} : math;
        }
    };

    static Form numberForm(double number, int digits = 4, const char* unit = "");
    Term argumentOf(const char* function, double result) const;
    Form signedForm(const Form& form) const;
    bool is(const char* digit) const {
        return symbols_.math.kind == Math::Kind::Number && symbols_.math.text == digit;
    }

    double value_ = 0.0;
    bool negated_ = false; ///< the sign is kept out of the texts, so that two of them cancel
    Form symbols_;
    Form numbers_;
};

} // namespace viewlab
