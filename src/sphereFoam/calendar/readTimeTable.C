// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/calendar/readTimeTable.H"
#include "numerics/core/Interval.H"
#include "sphereFoam/calendar/RunDates.H"
#include "sphereFoam/calendar/recordTimes.H"
#include "sphereFoam/input/TextFile.H"
#include "sphereFoam/input/entries.H"

#include <iomanip>
#include <regex>

namespace Foam::sphere
{
namespace
{

//- The seconds in the unit that a heading such as "time (h), level" gives its first column; or 1.
//  A lone h or d could be the second column.
double unitOfHeading(const std::string& heading)
{
    static const std::regex form(
        R"re(^[#%\s"]*(?:(?:time|t)\s*(?:[_(\[/]\s*|in )(?:(h|hr)|(min)|(d))\b|(?:(?:time|t)[\s_(\[/]+(?:in )?)?(?:(hours?|hrs?)|(minutes?|mins?)|(days?))\b))re");
    std::smatch unit;
    if (!std::regex_search(heading, unit, form)) return 1;
    return unit[1].matched || unit[4].matched   ? 3600
           : unit[2].matched || unit[5].matched ? 60
                                                : 86400;
}

//- Tables are taken to be in UTC and in SI units, with the time first
void checkHeading(const dictionary& dict, const std::string& path, const std::string& heading)
{
    static const std::regex swapped(
        R"re(^[#%\s"]*(level|height|value|surface|discharge|eta|h|q|z)\b[^,;]*[,;\s]["\s]*(time|date|t)\b)re");
    static const std::regex zone(
        R"re([(\[/\s_](local|lst|ldt|lst_ldt|bst|[cew]es?t|mes?z|(ae|ak|nz|[ecmphjik])[sd]t|(utc|gmt) ?[-+] ?0?[1-9])\b)re");
    static const std::regex unit(
        R"re([(\[_/]\s*(cm|mm|ft|feet|cfs|ft\^?3|l/s|knots?|kts?|km/h|mph|hpa|mbar|mb|kpa)\b)re");
    std::smatch found;
    if (std::regex_search(heading, swapped))
        refuse(dict, "By its heading, " + path
                         + " has the time in its second column. Put the time first.");
    if (std::regex_search(heading, found, zone))
        warn(dict, "The heading of " + path + " names the zone " + found.str(1)
                       + ", but its times are read as UTC. Give each its offset, as in "
                         "2008-09-13T07:00+01:00, or convert them.");
    if (!dict.found("scale") && std::regex_search(heading, found, unit))
        warn(dict, "The heading of " + path + " names the unit " + found.str(1)
                       + ", but its values are read as SI. Convert them by the entry scale; scale "
                         "1; keeps them as they are.");
}

//- A customary mark of no value, such as -99 or 9999, that lies far from all the other values
std::optional<double> findMark(const std::vector<std::pair<double, double>>& rows)
{
    static const std::regex form(R"(-?99+(\.9+)?|-?3276[78])");
    nm::Interval all;
    for (const auto& [time, value] : rows)
        all.include(value);
    for (const double mark : {all.low, all.high})
    {
        nm::Interval others;
        int nOthers = 0;
        for (const auto& [time, value] : rows)
        {
            if (value != mark) others.include(value);
            nOthers += value != mark && value != 0 ? 1 : 0;
        }
        const bool apart = mag(mark) > 10 * others.magnitude() || (mark < 0 && others.low >= 0);
        if (nOthers >= 2 && apart && std::regex_match(nm::text(std::setprecision(10), mark), form))
            return mark;
    }
    return std::nullopt;
}

class TimeTableReader
{
    TextFile file_;
    const RunDates& dates_;
    double unit_ = 1;
    std::string doubtful_;
    bool decimalCommas_ = false;

    //- Nothing unless the text is a number or a date
    std::optional<double> timeOf(const std::string& text) const
    {
        if (const auto number = parseCell(text)) return unit_ * *number;
        const auto date =
            sphereDates::Moment::parse(std::regex_replace(text, std::regex("/"), "-"));
        if (!date || text.find_first_not_of("0123456789") != 4) return std::nullopt;
        if (!dates_.start)
            file_.fail("it has a date, but t = 0 has none. Give startDate in system/controlDict.");
        return (dates_.backward ? -1 : 1) * date->secondsAfter(*dates_.start).value();
    }

    //- A number such as 1,500 is a decimal only if the file has others that must be
    void noteCommas(std::string_view cell)
    {
        static const std::regex thousands(R"(-?[1-9]\d{0,2},\d{3})");
        if (cell.find(',') == std::string_view::npos) return;
        if (std::regex_match(cell.begin(), cell.end(), thousands))
            doubtful_ = cell;
        else
            decimalCommas_ = true;
    }

    void take(std::string_view line)
    {
        const std::vector<std::string_view> cells =
            cellsOf(line.substr(0, line.find_first_of("#%")));
        const bool numeric = !cells.empty() && cells[0].find_first_of("0123456789") < 2;
        if (!numeric && rows.empty() && !cellsOf(line).empty())
        {
            heading = inLowerCase(line);
            unit_ = unitOfHeading(heading);
        }
        if (cells.empty() || (!numeric && rows.empty())) return;

        // A date and its time of day may be two cells.
        const std::size_t nOfTime =
            cells.size() > 1 && cells[1].find(':') != std::string::npos ? 2 : 1;
        const auto time = timeOf(nm::text(cells[0], nOfTime > 1 ? nm::text(' ', cells[1]) : ""));
        const std::string given = cells.size() > nOfTime ? inLowerCase(cells[nOfTime]) : "na";
        const bool absent =
            given == "na" || given == "n/a" || given == "null" || given == "-" || given == "--";
        const auto value = absent ? std::nan("") : parseCell(given);
        noteCommas(cells[0]);
        noteCommas(given);
        if (!time || !std::isfinite(*time) || !value || std::isinf(*value)
            || cells.size() > nOfTime + 1)
            file_.fail("give a time in seconds, or a date such as 2008-09-13 07:00, and then one "
                       "number. Start any other line with #.");
        if (std::isnan(*value)) return void(++nGaps);
        if (!rows.empty()
            && (dates_.backward ? *time == rows.back().first : *time <= rows.back().first))
            file_.fail("its time is not after that of the row before. Sort the rows, and give each "
                       "time once.");
        rows.emplace_back(*time, *value);
    }

public:
    std::vector<std::pair<double, double>> rows;
    std::size_t nGaps = 0;

    //- The last line before the rows, in lower case
    std::string heading;

    TimeTableReader(const std::string& path, const RunDates& dates) : file_(path), dates_(dates)
    {
        while (const auto line = file_.readLine())
            take(*line);
        if (rows.empty())
            throw nm::Error(path + " has no row of a time and a value. Add one, such as: 0 1.5");
        if (!doubtful_.empty() && !decimalCommas_)
            throw nm::Error(path + " has the number " + doubtful_
                            + ", whose comma may mark thousands or decimals. Write numbers with a "
                              "decimal point, and with no other mark.");
        if (unit_ != 1)
            Info << "By its heading, " << path.c_str() << " counts time in units of " << unit_
                 << " s" << nl;
        std::sort(rows.begin(), rows.end());
    }
};

//- An even table that lacks many rows in the course of the run
void warnOfHole(const Time& runTime, const dictionary& dict, const nm::RecordTimes& records)
{
    const std::vector<double>& times = records.times;
    const auto [from, to] = spanOfRun(runTime);
    const auto length = [&](std::size_t i) { return times[i] - times[i - 1]; };
    for (std::size_t i = 7; i + 6 < times.size(); ++i)
    {
        const double usual = length(i - 1);
        bool even = length(i) > 6.5 * usual && times[i] - records.start > from
                    && times[i - 1] - records.start < to;
        for (std::size_t k = 1; even && k <= 6; ++k)
            even = mag(length(i - k) - usual) + mag(length(i + k) - usual) < usual / 100;
        if (even)
            return warn(dict, nm::text(records.subject, " has a row every ", usual,
                                       " s, but none from t = ", times[i - 1] - records.start,
                                       " to ", times[i] - records.start,
                                       " s. The run interpolates across that."));
    }
}

void checkCover(const Time& runTime, const dictionary& dict, const nm::RecordTimes& records)
{
    const auto [from, to] = spanOfRun(runTime);
    const double first = 0 - records.start;
    const double last = records.times.back() - records.start;
    if (dict.found("outOfRange")) return void(records.between(from, to));
    if (records.times.size() == 1 || (from >= first && to <= last)) return;
    const std::string fault =
        nm::text("The rows of ", records.subject, " are for t = ", first, " to ", last,
                 " s, and do not cover the run, from ", from, " to ", to, " s. ");
    if (first > to || last < 0)
        refuse(dict, fault + "Correct its times or startDate, or add 'outOfRange hold;'.");
    warn(dict, fault + "The nearest value is held. If that is meant, add 'outOfRange hold;'.");
}

} // namespace

nm::TimeTable readTimeTable(const Time& runTime, const dictionary& dict)
{
    checkKeywords(dict, {"table", "scale", "offset", "outOfRange", "period", "noData"});
    const auto number = [&](const word& key, scalar otherwise)
    { return dict.found(key) ? readNumber(dict, key, -1e100, 1e100) : otherwise; };
    nm::TimeTable table;
    nm::RecordTimes& records = table.records;
    records.subject = dataFile(runTime, readText(dict, "table"));
    TimeTableReader reader(records.subject, RunDates::of(runTime));
    checkHeading(dict, records.subject, reader.heading);
    const auto mark = dict.found("noData") ? number("noData", 0) : findMark(reader.rows);
    if (mark && !dict.found("noData"))
        warn(dict, nm::text("In ", records.subject, ", ", *mark,
                            " is taken to mean no value. To keep it, add: noData 1e30;"));
    const auto kept = std::remove_if(reader.rows.begin(), reader.rows.end(),
                                     [&](const auto& row) { return row.second == mark; });
    reader.nGaps += reader.rows.end() - kept;
    reader.rows.erase(kept, reader.rows.end());
    if (reader.rows.empty())
        refuse(dict,
               "Every value of " + records.subject + " is that of noData. Give another table.");
    if (reader.nGaps > 0)
        warn(dict, nm::text(reader.nGaps, " rows of ", records.subject,
                            " have no value. The run interpolates across them."));

    records.times.clear();
    records.start = -reader.rows[0].first;
    const scalar scale = number("scale", 1);
    const scalar offset = number("offset", 0);
    for (const auto& [time, value] : reader.rows)
    {
        records.times.push_back(time + records.start);
        table.values.push_back(scale * value + offset);
    }
    records.beyond = nm::RecordTimes::Beyond::hold;
    readOutOfRange(dict, records);
    checkCover(runTime, dict, records);
    warnOfHole(runTime, dict, records);
    return table;
}

} // namespace Foam::sphere
