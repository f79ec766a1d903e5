#pragma once

#include "lessons/lesson.h"

namespace viewlab {

enum class MarkFormat { Text, Csv, Json };

/// Marks the files and folders. If `csvFile` is named, the table goes there.
void printMarks(const Lesson& lesson, const std::vector<std::string>& names, MarkFormat format,
                const Path& csvFile);

} // namespace viewlab
