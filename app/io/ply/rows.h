#pragma once

#include "io/ply/header.h"

namespace viewlab::reader::ply {

/// Reads the rows of one element, whichever way they are stored. All its methods throw Fault.
class Rows {
public:
    /// Refuses a count that the rest of the file is too short for, so memory may be set aside by it.
    Rows(FileStream& file, Storage storage, const Element& element, Warnings& warnings);

    /// False after the last.
    bool next();
    const Element& element() const { return element_; }
    /// Of the present row, by a property's index.
    double number(std::size_t property) const { return numbers_[property]; }
    std::span<const double> list(std::size_t property) const { return lists_[property]; }
    /// 0 in a binary file.
    LineNumber line() const { return storage_ == Storage::Text ? file_.line() : 0; }
    /// As "face 3", counting from 1.
    std::string name() const;

private:
    void readTextRow();
    void readBinaryRow();
    const char* takeBytes(std::size_t count);
    std::size_t listLength(double written) const;
    [[noreturn]] void throwCutShort() const;

    FileStream& file_;
    Storage storage_;
    const Element& element_;
    Warnings& warnings_;
    std::size_t taken_ = 0;
    std::vector<double> numbers_;
    std::vector<std::vector<double>> lists_;
};

} // namespace viewlab::reader::ply
