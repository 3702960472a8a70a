// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereNetCDF/files/GriddedVariable.H"
#include "numerics/core/Error.H"
#include "numerics/core/FloatingPoint.H"
#include "sphereNetCDF/files/units.H"

#include <algorithm>
#include <iomanip>

namespace sphereNetCDF
{

using sphereNumerics::Error;
using sphereNumerics::text;

namespace
{

std::string listed(const std::vector<double>& values)
{
    constexpr std::size_t most = 40;
    std::string result;
    for (std::size_t i = 0; i < std::min(values.size(), most); ++i)
        result += text(std::setprecision(12), ' ', values[i]);
    return result + (values.size() > most ? " ..." : "");
}

std::string howToSelect(const Axis& axis)
{
    return text(std::setprecision(12), "Choose one by its value, as in select { ", axis.name, ' ',
                axis.values.front(), "; }. Valid choices:", listed(axis.values));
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

GriddedVariable::GriddedVariable(const Request& request)
    : file_(request.file), variable_(file_.find(request.variable)), fillValue_(request.fillValue)
{
    const sphereNumerics::QuietFloatingPoint quiet;
    if (variable_ < 0)
    {
        std::string names;
        for (int variable = 0; variable < file_.nVariables(); ++variable)
            names += ' ' + file_.name(variable);
        throw Error("There is no variable " + request.variable + " in " + file_.path()
                    + ". Valid choices:" + names);
    }
    for (const int dimension : file_.dimensions(variable_))
        axes_.emplace_back(file_, dimension);
    findGrid();
    select(request);
    if (recordAxis_ >= 0) readTimes();
}

std::string GriddedVariable::description() const
{
    return "variable " + file_.name(variable_) + " of " + file_.path();
}

void GriddedVariable::findGrid()
{
    std::string names;
    for (int i = 0; i < static_cast<int>(axes_.size()); ++i)
    {
        if (axes_[i].kind == Axis::longitude) lonAxis_ = i;
        if (axes_[i].kind == Axis::latitude) latAxis_ = i;
        names += ' ' + axes_[i].name;
    }
    const int mapping = file_.find(file_.text(variable_, "grid_mapping"));
    const std::string projection = mapping < 0 ? "" : file_.text(mapping, "grid_mapping_name");
    if (lonAxis_ < 0 || latAxis_ < 0 || (!projection.empty() && projection != "latitude_longitude"))
    {
        throw Error("The dimensions of " + description() + " (" + names
                    + " ) are not a plain longitude and latitude:"
                      " its grid is curvilinear, rotated, regional or unstructured, or its "
                      "coordinates lack units such as"
                      " degrees_east. Remap it to a global longitude-latitude grid, for example "
                      "with cdo remapcon.");
    }
    lons_.emplace(file_, axes_[lonAxis_]);
    lats_.emplace(file_, axes_[latAxis_]);
    grid_.emplace(lons_->angles, lats_->angles);
    if (!lons_->edges.empty()) grid_->lonEdges = lons_->edges;
    if (!lats_->edges.empty()) grid_->latEdges = lats_->edges;
}

void GriddedVariable::select(const Request& request)
{
    std::map<std::string, double> unused = request.select;
    std::string selectable;
    start_.assign(axes_.size(), 0);
    std::vector<int> open;
    for (int i = 0; i < static_cast<int>(axes_.size()); ++i)
    {
        const Axis& axis = axes_[i];
        if (i == lonAxis_ || i == latAxis_) continue;
        selectable += ' ' + axis.name;
        const auto wanted = unused.find(axis.name);
        if (wanted == unused.end())
        {
            if (axis.length > 1) open.push_back(i);
            continue;
        }
        const auto found = position(axis.values, wanted->second);
        if (!found)
            throw Error(text(std::setprecision(12), "Dimension ", axis.name, " of ", description(),
                             " has no value ", wanted->second, ". ", howToSelect(axis)));
        start_[i] = *found;
        unused.erase(wanted);
    }
    for (const auto& [name, value] : unused)
    {
        // A file that was cut down to one level may keep it as a scalar coordinate.
        const int scalar = file_.find(name);
        if (scalar >= 0 && file_.dimensions(scalar).empty()
            && position(file_.values(scalar), value))
            continue;
        throw Error("Entry select names " + name + ", which is no dimension of " + description()
                    + ". Valid choices:" + selectable);
    }
    for (const int i : open)
    {
        if (axes_[i].kind != Axis::time || !request.allowRecords || recordAxis_ >= 0)
        {
            throw Error(text("Dimension ", axes_[i].name, " of ", description(), " has ",
                             axes_[i].length, " values. ", howToSelect(axes_[i])));
        }
        recordAxis_ = i;
    }
}

void GriddedVariable::readTimes()
{
    const Axis& axis = axes_[recordAxis_];
    const std::string units = file_.text(axis.variable, "units");
    const auto seconds = secondsPerUnit(units, file_.text(axis.variable, "calendar"));
    if (!seconds)
    {
        throw Error("The time units \"" + units + "\" of " + description()
                    + " have no length in seconds, so only one record can be used. "
                    + howToSelect(axis));
    }
    for (std::size_t i = 1; i < axis.length; ++i)
    {
        times_.push_back((axis.values[i] - axis.values[0]) * *seconds);
        if (times_[i] > times_[i - 1]) continue;
        throw Error("The times of " + description()
                    + " do not increase. Sort them, or use one record. " + howToSelect(axis));
    }
}

bool GriddedVariable::sameTimes(const GriddedVariable& other) const
{
    const auto close = [](double a, double b) { return std::abs(a - b) < 1; };
    if (!std::equal(times_.begin(), times_.end(), other.times_.begin(), other.times_.end(), close))
        return false;
    if (recordAxis_ < 0) return true;

    const auto start = [](const GriddedVariable& v)
    {
        const Axis& axis = v.axes_[v.recordAxis_];
        return secondsOfDate(axis.values[0], v.file_.text(axis.variable, "units"),
                             v.file_.text(axis.variable, "calendar"));
    };
    return std::abs(start(*this) - start(other)) < 1e-3 * times_[1];
}

std::vector<double> GriddedVariable::read(std::size_t record, double factor) const
{
    std::vector<std::size_t> start = start_;
    std::vector<std::size_t> count(axes_.size(), 1);
    if (recordAxis_ >= 0) start[recordAxis_] = record;
    for (const int axis : {lonAxis_, latAxis_})
        count[axis] = axes_[axis].length;
    const std::vector<double> stored = file_.values(variable_, start, count);

    std::vector<double> values;
    values.reserve(grid_->size());
    for (const std::size_t j : lats_->positions)
    {
        for (const std::size_t i : lons_->positions)
        {
            const double value =
                stored[latAxis_ < lonAxis_ ? j * count[lonAxis_] + i : i * count[latAxis_] + j];
            if (std::isnan(value) && !fillValue_)
            {
                throw Error(text("A value of ", description(), " is missing at longitude ",
                                 axes_[lonAxis_].values[i], ", latitude ",
                                 axes_[latAxis_].values[j],
                                 recordAxis_ < 0 ? "" : text(", in record ", record + 1),
                                 ". Give a value to use instead, as in fillValue 0;"));
            }
            values.push_back(std::isnan(value) ? *fillValue_ : factor * value);
        }
    }
    return values;
}

} // namespace sphereNetCDF
