#include "camera/term.h"

#include <cmath>

namespace viewlab {
namespace {

/// Digits and single letters stand side by side in a product, as in 2fn. Anything longer needs a dot.
bool runsTogether(const std::string& left, const std::string& right) {
    const auto isLetter = [](char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); };
    return right.size() == 1 && isLetter(right[0]) &&
           (left.size() == 1 || (left.size() == 2 && !isLetter(left[0]) && isLetter(left[1])));
}

} // namespace

Term::Term(double number)
    : value_(number), negated_(number < 0.0), symbols_(numberForm(std::abs(number))), numbers_(symbols_) {}

Term::Form Term::numberForm(double number, int digits, const char* unit) {
    return {math::number(number, digits, unit), number < 0.0 ? Binding::Signed : Binding::Atom};
}

Term::Form Term::signedForm(const Form& form) const {
    return negated_
               ? Form{math::row({math::sign("−"), form.atLeast(Binding::Product)}).tinted(form.math.tint),
                      Binding::Signed}
               : form;
}

Term Term::symbol(std::string name, double value, const char* unit) {
    Term term;
    term.value_ = value;
    term.symbols_ = {math::symbol(std::move(name))};
    term.numbers_ = numberForm(value, 4, unit);
    return term;
}

Term Term::fineSymbol(std::string name, double value, int digits) {
    Term term = symbol(std::move(name), value);
    term.numbers_ = numberForm(value, digits);
    return term;
}

Term Term::argumentOf(const char* function, double result) const {
    Term term;
    term.value_ = result;
    const Math argument = inSymbols();
    term.symbols_ = {math::row(
        {math::word(function), isOneLetter(plainText(argument)) ? argument : math::brackets(argument)})};
    term.numbers_ = {math::row({math::word(function), math::brackets(inNumbers())})};
    return term;
}

Term Term::named(Math name) const {
    Term term = withOwnSign();
    term.symbols_ = {std::move(name)};
    return term;
}

Term Term::withOwnSign() const {
    Term term;
    term.value_ = value_;
    term.symbols_ = signedForm(symbols_);
    term.numbers_ = signedForm(numbers_);
    return term;
}

Term Term::tinted(Tint tint) const {
    Term term = *this;
    term.symbols_.math.tint = term.numbers_.math.tint = tint;
    return term;
}

Term Term::operator-() const {
    Term term = *this;
    term.value_ = -value_;
    term.negated_ = !negated_ && !is("0");
    return term;
}

Term operator+(const Term& a, const Term& b) {
    using Binding = Term::Binding;
    if (a.is("0") || b.is("0")) {
        return a.is("0") ? b : a;
    }
    const auto join = [&](const Term::Form& left, const Term::Form& right) {
        const Term::Form first = a.signedForm(left);
        return Term::Form{math::row({first.math, math::sign(b.negated_ ? "−" : "+"),
                                     right.atLeast(b.negated_ ? Binding::Product : Binding::Sum)}),
                          first.binding == Binding::Signed ? Binding::Signed : Binding::Sum};
    };
    Term sum;
    sum.value_ = a.value_ + b.value_;
    sum.symbols_ = join(a.symbols_, b.symbols_);
    sum.numbers_ = join(a.numbers_, b.numbers_);
    return sum;
}

Term operator*(const Term& a, const Term& b) {
    using Binding = Term::Binding;
    if (a.is("0") || b.is("0")) {
        return {};
    }
    Term product = b;
    product.value_ = a.value_ * b.value_;
    product.negated_ = a.negated_ != b.negated_;
    if (!a.is("1")) {
        const Math left = a.symbols_.atLeast(Binding::Product);
        const Math right = b.symbols_.atLeast(Binding::Product);
        product.symbols_ = {runsTogether(plainText(left), plainText(right))
                                ? math::row({left, right})
                                : math::row({left, math::sign("·"), right}),
                            Binding::Product};
        product.numbers_ = {math::row({a.numbers_.atLeast(Binding::Product), math::sign("·"),
                                       b.numbers_.atLeast(Binding::Product)}),
                            Binding::Product};
    }
    return product;
}

Term operator/(const Term& a, const Term& b) {
    using Binding = Term::Binding;
    const auto join = [](const Term::Form& top, const Term::Form& bottom) {
        return Term::Form{math::fraction(top.atLeast(Binding::Product, Math::Kind::SlashBrackets),
                                         bottom.atLeast(Binding::Atom, Math::Kind::SlashBrackets)),
                          Binding::Product};
    };
    Term quotient;
    quotient.value_ = a.value_ / b.value_;
    quotient.negated_ = a.negated_ != b.negated_;
    quotient.symbols_ = join(a.symbols_, b.symbols_);
    quotient.numbers_ = join(a.numbers_, b.numbers_);
    return quotient;
}

Term sine(const Term& angle) {
    return angle.argumentOf("sin", sinDeg(angle.value()));
}

Term cosine(const Term& angle) {
    return angle.argumentOf("cos", cosDeg(angle.value()));
}

Term tangent(const Term& angle) {
    return angle.argumentOf("tan", std::tan(glm::radians(angle.value())));
}

} // namespace viewlab
