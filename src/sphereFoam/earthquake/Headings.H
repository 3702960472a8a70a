// SPDX-License-Identifier: GPL-3.0-or-later
// The columns of a table of faults, and their units.
#pragma once

#include "sphereFoam/earthquake/faults.H"

#include <optional>
#include <set>
#include <vector>

namespace Foam::sphere
{

//- The names of units, by the keywords of columns
using Units = std::map<std::string, std::string>;

std::vector<std::string> columnKeywords();

//- For a heading without a unit
std::optional<std::string> keywordOf(std::string_view heading);

//- From a unit to degrees or SI. An Error if the column cannot have it.
double factorOf(const std::string& keyword, const std::string& unit);

class Headings
{
    struct Column
    {
        std::string keyword;
        std::size_t place;
        std::string heading;
        std::string unit;
        double factor = 1;
    };

    char separator_ = ',';
    std::size_t width_ = 0;
    std::vector<Column> columns_;
    std::optional<std::size_t> reference_;
    std::optional<std::size_t> name_;
    std::vector<std::string> others_;

    Headings(std::string_view line, char separator);
    const Column* find(const std::string& keyword) const;

public:
    //- Whether a column names NOAA's unit sources
    bool ofUnitSources = false;

    Headings() = default;

    //- With the separator that gives the most known columns
    explicit Headings(std::string_view line);

    //- The number of known columns
    std::size_t size() const { return columns_.size(); }

    bool has(const std::string& keyword) const { return find(keyword) != nullptr; }
    bool hasReference() const { return reference_.has_value(); }

    //- Why these cannot head a table whose file has some quantities elsewhere; or nothing
    std::string flaw(const std::set<std::string>& elsewhere) const;

    //- For headings without a unit: that which the user gives, or else that which the file states
    void setUnits(const Units& given, const Units& stated);

    //- The keywords of the columns whose units are not a mere default
    std::set<std::string> withUnits() const;

    std::vector<std::string> unread() const;
    static bool looksLikeOurs(const std::string& heading);

    //- Nothing for a blank row or a comment
    std::optional<GivenFault> read(std::string_view line) const;
};

} // namespace Foam::sphere
