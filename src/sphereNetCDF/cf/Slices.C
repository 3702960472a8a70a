// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereNetCDF/cf/Slices.H"
#include "numerics/core/Error.H"

#include <algorithm>
#include <iomanip>
#include <set>

namespace sphereNetCDF
{

using sphereNumerics::Error;
using sphereNumerics::text;

namespace
{

std::string howToSelect(const std::string& name, const std::vector<double>& values)
{
    constexpr std::size_t most = 40;
    std::string listed;
    for (std::size_t i = 0; i < std::min(values.size(), most); ++i)
        listed += text(std::setprecision(12), ' ', values[i]);
    return text(std::setprecision(12), "Choose one by its value, as in select { ", name, ' ',
                values.front(), "; }. Valid choices:", listed, values.size() > most ? " ..." : "");
}

std::string howToSelect(const Axis& axis)
{
    return howToSelect(axis.name, axis.labels);
}

//- The nearest, if it agrees to 6 digits or so and no other comes close: the file may have a float,
//  and ncdump rounds what it shows
std::optional<std::size_t> position(const std::vector<double>& values, double wanted)
{
    const auto miss = [&](std::size_t i) { return std::abs(values[i] - wanted); };
    std::size_t nearest = 0;
    for (std::size_t i = 1; i < values.size(); ++i)
        nearest = miss(i) < miss(nearest) ? i : nearest;
    double tolerance = 5e-6 * std::abs(wanted);
    for (const double value : values)
    {
        if (value != values[nearest])
            tolerance = std::min(tolerance, 1e-3 * std::abs(value - values[nearest]));
    }

    // A lone time may be 1e9 seconds, and one that is an hour off must not pass for it.
    if (values.size() == 1) tolerance = std::min(tolerance, 1e-3);
    const bool found = miss(nearest) <= tolerance || values[nearest] == float(wanted);
    return found ? std::optional(nearest) : std::nullopt;
}

} // namespace

Slices::Slices(const InputFile& file, int variable, std::array<int, 2> ofMap,
               const std::map<std::string, double>& select, bool allowRecords, bool useBounds)
    : file_(file), variable_(variable), horizontal_(ofMap)
{
    for (const int dimension : file.dimensions(variable))
        axes_.emplace_back(file, dimension);
    start_.assign(axes_.size(), 0);
    std::set<int> chosen;
    for (const auto& [name, value] : select)
    {
        const int axis = choose(name, value);
        if (!chosen.insert(axis).second && axis >= 0)
            throw Error("Entry select chooses along " + axes_[axis].name
                        + " twice. Keep one choice.");
    }
    const TimeCoordinate time(file, variable, axes_);
    for (int i = 0; i < static_cast<int>(axes_.size()); ++i)
    {
        const Axis& axis = axes_[i];
        if (axis.name == "expver") versionAxis_ = i;
        if (horizontal(axis) || axis.length == 1 || chosen.count(i) > 0 || i == versionAxis_)
            continue;
        if (!time.variesAlong(axis) || !allowRecords || recordAxis_ >= 0)
        {
            throw Error(text("Dimension ", axis.name, " of ", description(), " has ", axis.length,
                             " values. ", howToSelect(axis)));
        }
        recordAxis_ = i;
    }
    faultOfUnits_ = time.faultOfUnits();
    if (recordAxis_ >= 0 && !faultOfUnits_.empty())
        throw Error(faultOfUnits_ + "\nOr use one record. " + howToSelect(axes_[recordAxis_]));
    records_ = time.read(start_, recordAxis_, useBounds, doubts_);
    for (const TimeCoordinate::Record& record : records_)
    {
        if (!moments_.empty()) times_.push_back(record.moment.secondsAfter(moments_[0]).value());
        moments_.push_back(record.moment);
    }
}

std::string Slices::description() const
{
    return "variable " + file_.name(variable_) + " of " + file_.path();
}

int Slices::choose(const std::string& name, double value)
{
    // The name may also be that of another coordinate along the dimension; and a file that was cut
    // down to one level may keep that as a scalar coordinate.
    const int other = file_.find(name);
    const bool usable = other >= 0 && file_.holdsNumbers(other);
    const auto named = std::find_if(axes_.begin(), axes_.end(),
                                    [&](const Axis& axis) { return axis.name == name; });
    const auto find = [&](const std::vector<double>& values)
    {
        if (const auto found = position(values, value)) return *found;
        throw Error(text(std::setprecision(12), "Dimension ", name, " of ", description(),
                         " has no value ", value, ". ", howToSelect(name, values)));
    };
    std::string selectable;
    for (auto axis = axes_.begin(); axis != axes_.end(); ++axis)
    {
        if (horizontal(*axis)) continue;
        selectable += ' ' + axis->name;
        const bool along = named == axes_.end() && usable
                           && file_.dimensions(other) == std::vector{axis->dimension};
        if (axis != named && !along) continue;
        start_[axis - axes_.begin()] = find(along ? readCoordinate(file_, other) : axis->labels);
        return static_cast<int>(axis - axes_.begin());
    }
    if (!usable || !file_.dimensions(other).empty())
    {
        throw Error("Entry select names " + name + ", which is no dimension of " + description()
                    + ". Valid choices:" + selectable);
    }
    find(readCoordinate(file_, other));
    return -1;
}

std::string Slices::describeRecord(std::size_t record) const
{
    const bool dated = !moments_.empty() && moments_[record].calendar;
    return (recordAxis_ < 0 ? "the record" : text("record ", records_[record].index + 1))
           + (dated ? " (" + moments_[record].text() + ')' : "");
}

std::vector<std::vector<std::size_t>> Slices::starts(std::size_t record) const
{
    std::vector<std::vector<std::size_t>> result{start_};
    if (recordAxis_ >= 0) result[0][recordAxis_] = records_[record].index;
    for (std::size_t i = 0; versionAxis_ >= 0 && i < axes_[versionAxis_].length; ++i)
    {
        if (i != start_[versionAxis_])
            result.emplace_back(std::vector(result[0]))[versionAxis_] = i;
    }
    return result;
}

} // namespace sphereNetCDF
