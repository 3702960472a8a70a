// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/calendar/readTimeTable.H"
#include "sphereFoam/calendar/RunDates.H"
#include "sphereFoam/calendar/recordTimes.H"
#include "sphereFoam/input/TextFile.H"
#include "sphereFoam/input/entries.H"

#include <regex>

namespace Foam::sphere
{
namespace
{

//- The seconds in the unit that a heading such as "time (h), level" gives its first column; or 1
double unitOfHeading(std::string_view line)
{
    static const std::regex form(
        R"re(^[#%\s"]*(?:(?:time|t)[\s_(\[/]+(?:in )?(?:(h|hr)|(min)|(d))\b|(?:(?:time|t)[\s_(\[/]+(?:in )?)?(?:(hours?|hrs)|(minutes?|mins)|(days?))\b))re");
    const std::string heading = inLowerCase(line);
    std::smatch unit;
    if (!std::regex_search(heading, unit, form)) return 1;
    return unit[1].matched || unit[4].matched   ? 3600
           : unit[2].matched || unit[5].matched ? 60
                                                : 86400;
}

class TableReader
{
    TextFile file_;
    const RunDates& dates_;
    double unit_ = 1;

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

    void take(std::string_view line)
    {
        const std::vector<std::string_view> cells =
            cellsOf(line.substr(0, line.find_first_of("#%")));
        const bool numeric = !cells.empty() && cells[0].find_first_of("0123456789") < 2;
        if (!numeric && rows.empty() && !cellsOf(line).empty()) unit_ = unitOfHeading(line);
        if (cells.empty() || (!numeric && rows.empty())) return;

        // A date and its time of day may be two cells.
        const std::size_t nOfTime =
            cells.size() > 1 && cells[1].find(':') != std::string::npos ? 2 : 1;
        const auto time = timeOf(nm::text(cells[0], nOfTime > 1 ? nm::text(' ', cells[1]) : ""));
        const auto value = cells.size() > nOfTime ? parseCell(cells[nOfTime]) : std::nan("");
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
    int nGaps = 0;

    TableReader(const std::string& path, const RunDates& dates) : file_(path), dates_(dates)
    {
        while (const auto line = file_.readLine())
            take(*line);
        if (rows.empty())
            throw nm::Error(path + " has no row of a time and a value. Add one, such as: 0 1.5");
        if (unit_ != 1)
            Info << "By its heading, " << path.c_str() << " counts time in units of " << unit_
                 << " s" << nl;
        std::sort(rows.begin(), rows.end());
    }
};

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
    checkKeywords(dict, {"table", "scale", "offset", "outOfRange", "period"});
    const auto number = [&](const word& key, scalar otherwise)
    { return dict.found(key) ? readNumber(dict, key, -1e100, 1e100) : otherwise; };
    nm::TimeTable table;
    nm::RecordTimes& records = table.records;
    records.subject = dataFile(runTime, readText(dict, "table"));
    const TableReader reader(records.subject, RunDates::of(runTime));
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
    return table;
}

} // namespace Foam::sphere
