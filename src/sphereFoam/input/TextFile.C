// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/input/TextFile.H"
#include "sphereCompatibility.H"
#include "numerics/core/Error.H"

#include "Time.H"

#include <charconv>
#include <filesystem>
#include <fstream>

namespace Foam::sphere
{

using sphereNumerics::Error;
using sphereNumerics::text;

std::string dataFile(const Time& runTime, const std::string& given)
{
    // Not a fileName, which would drop the spaces of a path.
    string name(given);
    if (!name.empty() && (name[0] == '<' || name[0] == '~')) name.expand();
    const std::filesystem::path file(name.c_str());
    const std::filesystem::path root(casePath(runTime).c_str());
    std::error_code ignored;
    const bool inConstant =
        !exists(root / file, ignored) && exists(root / "constant" / file, ignored);
    return (inConstant ? root / "constant" / file : root / file).string();
}

std::optional<double> parseNumber(std::string_view text)
{
    if (text.size() > 1 && text[0] == '+') text.remove_prefix(1);
    double value = 0;
    const char* const end = text.data() + text.size();
    const auto [stop, fault] = std::from_chars(text.data(), end, value);
    if (fault != std::errc()) return std::nullopt;
    if (stop == end) return value;
    if (*stop != 'd' && *stop != 'D') return std::nullopt;
    std::string respelt(text);
    respelt[stop - text.data()] = 'e';
    return parseNumber(respelt);
}

std::vector<std::string_view> cellsOf(std::string_view row)
{
    const auto trimmed = [](std::string_view text, const char* signs)
    {
        text.remove_prefix(std::min(text.find_first_not_of(signs), text.size()));
        return text.substr(0, text.find_last_not_of(signs) + 1);
    };
    const auto findUnquoted = [&](char sign)
    {
        std::size_t i = 0;
        for (bool quoted = false; i < row.size() && (quoted || row[i] != sign); ++i)
            quoted = quoted != (row[i] == '"');
        return i;
    };
    row = trimmed(row, " \t");
    char separator = ' ';
    for (const char sign : {',', ';', '\t'})
        separator = findUnquoted(sign) < row.size() ? sign : separator;

    std::vector<std::string_view> cells;
    while (!row.empty())
    {
        const std::size_t end = findUnquoted(separator);
        if (end > 0 || !std::isspace(separator))
            cells.push_back(trimmed(row.substr(0, end), " \""));
        row.remove_prefix(std::min(end + 1, row.size()));
    }
    while (!cells.empty() && cells.back().empty())
        cells.pop_back();
    return cells;
}

std::optional<double> parseCell(std::string_view cell)
{
    std::string spelt(cell);
    std::replace(spelt.begin(), spelt.end(), ',', '.');
    return parseNumber(spelt);
}

std::string inLowerCase(std::string_view text)
{
    std::string result;
    for (const unsigned char c : text)
        result += static_cast<char>(std::tolower(c));
    return result;
}

PlainText::PlainText(const std::string& path)
{
    std::error_code fault;
    const std::uintmax_t size = std::filesystem::file_size(path, fault);
    std::ifstream file(path, std::ios::binary);
    if (!fault) text.resize(size);
    if (fault || !file.read(text.data(), static_cast<std::streamsize>(size)))
        throw Error("Cannot read " + path + ". Check its name and its permissions.");
    if (text.find('\0') != std::string::npos)
        throw Error(path
                    + " is UTF-16, a spreadsheet's own format, or not text at all. Save it as "
                      "plain text or CSV, in UTF-8.");
    marked = text.rfind(byteOrderMark, 0) == 0;
    if (marked) text.erase(0, byteOrderMark.size());
}

TextFile::TextFile(std::string path) : path_(std::move(path)), text_(PlainText(path_).text) {}

std::optional<std::string_view> TextFile::readLine()
{
    if (next_ >= text_.size()) return std::nullopt;
    const std::size_t first = next_;
    while (next_ < text_.size() && text_[next_] != '\n' && text_[next_] != '\r')
        ++next_;
    const std::string_view line(&text_[first], next_ - first);
    next_ += text_.compare(next_, 2, "\r\n") == 0 ? 2 : 1;
    ++line_;
    return line;
}

std::vector<std::string_view> TextFile::readWords(bool advance)
{
    const std::pair before(next_, line_);
    std::vector<std::string_view> words;
    for (auto line = readLine(); line; line = words.empty() ? readLine() : std::nullopt)
    {
        for (std::size_t first = 0, end = 0; first < line->size(); first = end + 1)
        {
            end = first;
            while (end < line->size() && (*line)[end] != ' ' && (*line)[end] != '\t'
                   && (*line)[end] != ',')
                ++end;
            if (end > first) words.push_back(line->substr(first, end - first));
        }
    }
    if (!advance) std::tie(next_, line_) = before;
    return words;
}

std::vector<double> TextFile::readNumbers(double count, const std::string& source)
{
    std::vector<double> numbers;
    numbers.reserve(static_cast<std::size_t>(std::min(count, double(text_.size()) / 2)));
    for (auto words = readWords(); !words.empty(); words = readWords())
    {
        for (const std::string_view word : words)
        {
            const auto number = parseNumber(word);
            if (!number) fail(text('\'', word.substr(0, 40), "' is no number. Correct it."));
            numbers.push_back(*number);
        }
    }
    if (double(numbers.size()) == count) return numbers;
    throw Error(
        text(path_, " has ", numbers.size(), " values, but ", source, " make ", count,
             ". It may be cut short, or have decimal commas. Correct it, or fetch it again."));
}

void TextFile::fail(const std::string& message) const
{
    throw Error(text(path_, ", line ", line_, ": ", message));
}

} // namespace Foam::sphere
