// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereNetCDF/cf/TimeCoordinate.H"
#include "numerics/core/Error.H"
#include "numerics/core/FloatingPoint.H"
#include "sphereNetCDF/cf/Encoding.H"
#include "sphereFoam/rasters/formats.H"

#include <algorithm>
#include <regex>

namespace sphereNetCDF
{

using sphereNumerics::Error;

namespace
{

template<class Item>
bool has(const std::vector<Item>& items, const Item& item)
{
    return std::count(items.begin(), items.end(), item) > 0;
}

bool isReferenceTime(const InputFile& file, int variable)
{
    static const std::regex names("(forecast_)?ref(erence)?_?time|init(ial)?_time.*");
    const std::string standard = file.text(variable, "standard_name");
    return standard == "forecast_reference_time"
           || (standard != "time" && std::regex_match(file.name(variable), names));
}

} // namespace

TimeCoordinate::TimeCoordinate(const InputFile& file, int variable, const std::vector<Axis>& axes)
    : file_(file), variable_(variable), axes_(axes)
{
    int bestTime = 0;
    int bestPeriod = 0;
    for (int other = 0; other < file.nVariables(); ++other)
    {
        const std::vector<int> dimensions = file.dimensions(other);
        const auto foreign = [&](int dimension) { return axisOf(dimension) < 0; };
        if (other == variable || !file.holdsNumbers(other)
            || std::any_of(dimensions.begin(), dimensions.end(), foreign))
            continue;
        const bool period = isPeriod(other);
        const int rank = period ? rankAsPeriod(other) : rankAsTime(other);
        int& best = period ? bestPeriod : bestTime;
        if (rank > best) (period ? period_ : time_) = other;
        best = std::max(best, rank);
    }
    if (time_ < 0) std::swap(time_, period_);
    if (period_ < 0 || isReferenceTime(file, time_)) return;

    // A time that stays the same along the period's dimension cannot include the period.
    const bool valid =
        file.text(time_, "standard_name") == "time" || file.name(time_) == "valid_time";
    for (const int dimension : file.dimensions(period_))
    {
        if (!has(file.dimensions(time_), dimension) && (!valid || file.length(dimension) > 1))
            return;
    }
    period_ = -1;
}

int TimeCoordinate::axisOf(int dimension) const
{
    for (std::size_t i = 0; i < axes_.size(); ++i)
    {
        if (axes_[i].dimension == dimension && axes_[i].role != Role::longitude
            && axes_[i].role != Role::latitude)
            return static_cast<int>(i);
    }
    return -1;
}

bool TimeCoordinate::isPeriod(int other) const
{
    static const std::regex names(
        R"(step|lead(_?time)?|forecast_(period|hour|time\d*)|frtime|prediction_timedelta)");
    if (file_.text(other, "standard_name") == "forecast_period") return !unitsOf(other).dated();
    return std::regex_match(file_.name(other), names) && unitsOf(other).seconds()
           && !unitsOf(other).dated();
}

//- The time at which a forecast was made is the last resort.
int TimeCoordinate::rankAsTime(int other) const
{
    if (roleOf(file_, other) != Role::time) return 0;
    const std::string name = file_.name(other);
    const bool ofAnAxis = std::any_of(axes_.begin(), axes_.end(),
                                      [=](const Axis& axis) { return axis.variable == other; });
    const bool named = has(file_.words(variable_, "coordinates"), name);
    if (isReferenceTime(file_, other)) return 1 + (named ? 1 : 0) + (ofAnAxis ? 2 : 0);
    if (!ofAnAxis && !named && name != "time" && name != "valid_time") return 0;
    return 5 + (ofAnAxis ? 2 : 0)
           + (name == "valid_time" ? 1 + 2 * (file_.dimensions(other).size() > 1) : 0);
}

int TimeCoordinate::rankAsPeriod(int other) const
{
    return 1 + (has(file_.words(variable_, "coordinates"), file_.name(other)) ? 1 : 0)
           + 2 * static_cast<int>(file_.dimensions(other).size());
}

TimeUnits TimeCoordinate::unitsOf(int other) const
{
    const bool ownMonths = !file_.numbers(other, "month_lengths").empty();
    std::string calendar = file_.text(other, "calendar");
    if (calendar.empty() && ownMonths) calendar = "none";
    const std::string units = file_.text(other, "units");
    const TimeUnits plain(units, calendar);

    // Ferret gives the origin apart.
    const std::string origin = file_.text(other, "time_origin");
    return plain.dated() || origin.empty() ? plain
                                           : TimeUnits(units + " since " + origin, calendar);
}

bool TimeCoordinate::variesAlong(const Axis& axis) const
{
    return (time_ >= 0 && has(file_.dimensions(time_), axis.dimension))
           || (period_ >= 0 && has(file_.dimensions(period_), axis.dimension));
}

std::string TimeCoordinate::howToSetUnits() const
{
    return "Give it the true ones, as in: "
           + Foam::sphere::commandFor(
               "ncatted -a "
                   + Foam::sphere::shellWord("units," + file_.name(time_)
                                             + ",o,c,hours since 2020-01-31"),
               " FILE OUT.nc", file_.path());
}

std::string TimeCoordinate::faultOfUnits() const
{
    if (time_ < 0 || unitsOf(time_).measurable()) return "";
    return "The units \"" + file_.text(time_, "units") + "\" of " + file_.name(time_) + " in "
           + file_.path() + " have no length in seconds, so only one record can be used. "
           + howToSetUnits();
}

std::string TimeCoordinate::method() const
{
    std::vector<std::string> names{"time:"};
    for (const int other : {time_, period_})
    {
        if (other < 0) continue;
        names.push_back(file_.name(other) + ':');
        for (const int dimension : file_.dimensions(other))
            names.push_back(file_.dimensionName(dimension) + ':');
    }

    // In "area: time: mean", the method follows the last of several names.
    static const std::regex comment(R"(\([^)]*\))");
    static const std::regex colon(" *: *");
    std::istringstream words(std::regex_replace(
        std::regex_replace(file_.text(variable_, "cell_methods"), comment, " "), colon, ": "));
    bool ofTime = false;
    std::string found;
    for (std::string word; words >> word;)
    {
        if (ofTime && word.back() != ':' && (found.empty() || found == "point"))
            found = lowerCase(word);
        ofTime = word.back() == ':' && (ofTime || has(names, word));
    }
    return found;
}

std::vector<double> TimeCoordinate::values(int other, const std::vector<std::size_t>& start,
                                           int along, int side) const
{
    std::vector<std::size_t> first;
    std::vector<std::size_t> count;
    for (const int dimension : file_.dimensions(other))
    {
        const int axis = axisOf(dimension);
        first.push_back(axis < 0 ? side : start[axis]);
        count.push_back(axis >= 0 && axis == along ? axes_[axis].length : 1);
    }
    std::vector<double> found =
        Encoding::ofCoordinate(file_, other).decode(file_.stored(other, first, count));
    found.resize(along < 0 ? 1 : axes_[along].length, found.front());
    return found;
}

void TimeCoordinate::centre(std::vector<Record>& records, int coordinate,
                            const std::vector<std::size_t>& start, int along,
                            std::vector<std::string>& doubts) const
{
    const int bounds = file_.find(file_.text(coordinate, "bounds"));
    const std::string kind = method();
    if (bounds < 0 || kind == "point") return;
    const std::string subject = "The bounds " + file_.name(bounds) + " of " + file_.path();
    const auto unsound = [&]
    {
        doubts.push_back(subject
                         + " are missing in places, leave out their times, or have the wrong shape."
                           " Each record is placed at its time instead.");
    };
    std::vector<int> dimensions = file_.dimensions(bounds);
    const auto pair = std::find_if(dimensions.begin(), dimensions.end(),
                                   [&](int d) { return axisOf(d) < 0 && file_.length(d) == 2; });
    if (pair == dimensions.end() || !file_.holdsNumbers(bounds)) return unsound();
    dimensions.erase(pair);
    if (dimensions != file_.dimensions(coordinate)) return unsound();

    // CF has bounds share their coordinate's units, but some writers give them others.
    const TimeUnits units = unitsOf(coordinate);
    const TimeUnits own(file_.text(bounds, "units"), file_.text(coordinate, "calendar"));
    const TimeUnits& ofBounds = own.measurable() && own.dated() == units.dated() ? own : units;
    const std::vector<double> stamps = values(coordinate, start, along);
    const std::vector<double> lows = values(bounds, start, along, 0);
    const std::vector<double> highs = values(bounds, start, along, 1);
    std::vector<Record> centred = records;
    bool offCentre = false;
    for (std::size_t i = 0; i < records.size(); ++i)
    {
        if (!std::isfinite(lows[i] + highs[i])) return unsound();
        const auto afterStamp = [&](double value)
        { return ofBounds.moment(value).secondsAfter(units.moment(stamps[i])).value(); };
        const double shift = (afterStamp(lows[i]) + afterStamp(highs[i])) / 2;
        centred[i].reach = std::abs(afterStamp(highs[i]) - afterStamp(lows[i])) / 2;
        centred[i].moment.elapsed += shift;
        if (std::abs(shift) > 1.1 * centred[i].reach + 1) return unsound();
        offCentre = offCentre || std::abs(shift) > 0.1 * centred[i].reach + 1;
    }

    // Without a method, CF takes a value to be for an instant.
    if (kind.empty() && offCentre)
    {
        const std::string name = file_.name(variable_);
        doubts.push_back(
            subject + " are not centred on their times, at which " + name
            + " is placed. If it is a mean between them, say so: "
            + Foam::sphere::commandFor(
                "ncatted -a " + Foam::sphere::shellWord("cell_methods," + name + ",o,c,time: mean"),
                " FILE OUT.nc", file_.path()));
        return;
    }
    for (std::size_t i = 0; i < records.size(); ++i)
    {
        records[i].reach = centred[i].reach;
        if (!kind.empty()) records[i].moment = centred[i].moment;
    }
}

std::vector<TimeCoordinate::Record> TimeCoordinate::read(const std::vector<std::size_t>& start,
                                                         int along, bool useBounds,
                                                         std::vector<std::string>& doubts) const
{
    if (time_ < 0) return {};
    const sphereNumerics::QuietFloatingPoint quiet;
    const std::string subject = file_.name(time_) + " in " + file_.path();
    const TimeUnits units = unitsOf(time_);
    if (!units.doubt().empty())
        doubts.push_back("The units \"" + file_.text(time_, "units") + "\" of " + subject + ' '
                         + units.doubt() + ". " + howToSetUnits());
    const std::vector<double> times = values(time_, start, along);
    std::vector<double> periods(times.size(), 0);
    if (period_ >= 0) periods = values(period_, start, along);
    const auto step = period_ < 0 ? 0.0 : unitsOf(period_).seconds();
    if (!step)
    {
        const std::string name = file_.name(period_);
        throw Error("The units \"" + file_.text(period_, "units") + "\" of the forecast period "
                    + name + " in " + file_.path()
                    + " have no length in seconds. Give it the true ones, as in: "
                    + Foam::sphere::commandFor(
                        "ncatted -a " + Foam::sphere::shellWord("units," + name + ",o,c,hours"),
                        " FILE OUT.nc", file_.path()));
    }

    std::vector<Record> records;
    for (std::size_t i = 0; i < times.size(); ++i)
    {
        const bool written = std::isfinite(times[i] + periods[i]);
        if (!written && along < 0) return {};
        if (!written)
            throw Error("Some values of " + subject + " were never written. Fetch it again.");
        records.push_back({units.moment(times[i]), 0, i});
        records.back().moment.elapsed += periods[i] * *step;
    }
    if (useBounds && units.measurable())
        centre(records, period_ >= 0 ? period_ : time_, start, along, doubts);

    const auto earlier = [](const Record& a, const Record& b)
    { return b.moment.secondsAfter(a.moment).value() > 0; };
    const bool ordered = std::is_sorted(records.begin(), records.end(), earlier)
                         || std::is_sorted(records.rbegin(), records.rend(), earlier);
    if (!ordered)
        doubts.push_back("The values of " + subject
                         + " both rise and fall. Its records are used in the order of time.");
    std::stable_sort(records.begin(), records.end(), earlier);
    for (std::size_t i = 1; i < records.size(); ++i)
    {
        if (earlier(records[i - 1], records[i])) continue;
        throw Error(sphereNumerics::text(
            "Records ", records[i - 1].index + 1, " and ", records[i].index + 1, " of ",
            file_.path(), " are both for ", records[i].moment.text(),
            ". If they repeat each other, keep one by: ",
            Foam::sphere::commandFor("SKIP_SAME_TIME=1 cdo mergetime [ -sorttimestamp",
                                     " FILE ] OUT.nc", file_.path())));
    }
    return records;
}

} // namespace sphereNetCDF
