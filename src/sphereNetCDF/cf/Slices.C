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

bool horizontal(const Axis& axis)
{
    return axis.role == Role::longitude || axis.role == Role::latitude;
}

} // namespace

Slices::Slices(const InputFile& file, int variable, const std::map<std::string, double>& select,
               bool allowRecords)
    : file_(file), variable_(variable)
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
    const int time = findTime();
    const std::vector<int> ofTime = time < 0 ? std::vector<int>() : file.dimensions(time);
    for (int i = 0; i < static_cast<int>(axes_.size()); ++i)
    {
        const Axis& axis = axes_[i];
        if (axis.name == "expver") versionAxis_ = i;
        if (horizontal(axis) || axis.length == 1 || chosen.count(i) > 0 || i == versionAxis_)
            continue;
        if (std::count(ofTime.begin(), ofTime.end(), axis.dimension) == 0 || !allowRecords
            || recordAxis_ >= 0)
        {
            throw Error(text("Dimension ", axis.name, " of ", description(), " has ", axis.length,
                             " values. ", howToSelect(axis)));
        }
        recordAxis_ = i;
    }
    if (time >= 0) readTimes(time);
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

//- The best time coordinate within the variable's dimensions; a forecast's start is the last resort
int Slices::findTime() const
{
    const std::vector<std::string> named = file_.words(variable_, "coordinates");
    int best = -1;
    int bestRank = 0;
    for (int other = 0; other < file_.nVariables(); ++other)
    {
        if (other == variable_ || !file_.holdsNumbers(other) || roleOf(file_, other) != Role::time)
            continue;
        const std::vector<int> dimensions = file_.dimensions(other);
        std::size_t nShared = 0;
        bool ofAnAxis = false;
        for (const Axis& axis : axes_)
        {
            nShared += horizontal(axis)
                           ? 0
                           : std::count(dimensions.begin(), dimensions.end(), axis.dimension);
            ofAnAxis = ofAnAxis || axis.variable == other;
        }
        const std::string name = file_.name(other);
        const bool belongs = ofAnAxis || name == "time" || name == "valid_time"
                             || std::count(named.begin(), named.end(), name) > 0;
        const bool made = file_.text(other, "standard_name") == "forecast_reference_time";
        const int rank = (made ? 1 : 5) + (ofAnAxis ? 2 : 0)
                         + (name == "valid_time" ? 1 + 2 * (nShared > 1) : 0);
        if (!belongs || nShared != dimensions.size() || rank <= bestRank) continue;
        best = other;
        bestRank = rank;
    }
    return best;
}

void Slices::readTimes(int time)
{
    std::vector<std::size_t> start;
    std::vector<std::size_t> count;
    for (const int dimension : file_.dimensions(time))
    {
        const auto i = std::find_if(axes_.begin(), axes_.end(),
                                    [=](const Axis& a) { return a.dimension == dimension; })
                       - axes_.begin();
        start.push_back(start_[i]);
        count.push_back(i == recordAxis_ ? axes_[i].length : 1);
    }
    const std::vector<double> values =
        Encoding::ofCoordinate(file_, time).decode(file_.stored(time, start, count));
    const TimeUnits units(file_.text(time, "units"), file_.text(time, "calendar"));
    if (recordAxis_ >= 0 && !units.seconds())
    {
        throw Error("The time units \"" + file_.text(time, "units") + "\" of " + description()
                    + " have no length in seconds, so only one record can be used. "
                    + howToSelect(axes_[recordAxis_]));
    }
    for (std::size_t i = 0; i < values.size(); ++i)
    {
        if (!std::isnan(values[i])) moments_.push_back(units.moment(values[i]));
        if (i == 0) continue;
        times_.push_back((values[i] - values[0]) * *units.seconds());
        if (times_[i] > times_[i - 1]) continue;
        throw Error("The times of " + description()
                    + " do not increase. Sort them, or use one record. "
                    + howToSelect(axes_[recordAxis_]));
    }
}

std::string Slices::describeRecord(std::size_t record) const
{
    const bool dated = !moments_.empty() && moments_[record].calendar;
    return (recordAxis_ < 0 ? "the record" : text("record ", record + 1))
           + (dated ? " (" + moments_[record].text() + ')' : "");
}

std::vector<std::vector<std::size_t>> Slices::starts(std::size_t record) const
{
    std::vector<std::vector<std::size_t>> result{start_};
    if (recordAxis_ >= 0) result[0][recordAxis_] = record;
    for (std::size_t i = 0; versionAxis_ >= 0 && i < axes_[versionAxis_].length; ++i)
    {
        if (i != start_[versionAxis_])
            result.emplace_back(std::vector(result[0]))[versionAxis_] = i;
    }
    return result;
}

} // namespace sphereNetCDF
