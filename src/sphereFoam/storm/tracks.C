// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/storm/tracks.H"
#include "numerics/core/Error.H"
#include "sphereFoam/input/TextFile.H"

#include <algorithm>
#include <array>
#include <map>
#include <set>

namespace Foam::sphere
{

std::vector<Track> (*readNetCDFTracks)(const std::string& path) = nullptr;

namespace
{

using sphereDates::Moment;
using sphereNumerics::Error;
using sphereNumerics::text;

//- A file's rows, one at a time
class TrackRows
{
    TextFile file_;
    std::vector<std::string_view> cells_;

public:
    explicit TrackRows(const std::string& path) : file_(path) {}

    //- False at the end. Blank lines and comments are passed over.
    bool next()
    {
        for (cells_.clear(); cells_.empty() || cells_[0].substr(0, 1) == "#";)
        {
            const auto line = file_.readLine();
            if (!line) return false;
            cells_ = cellsOf(*line);
        }
        return true;
    }

    std::size_t size() const { return cells_.size(); }
    std::string operator[](std::size_t i) const { return i < size() ? std::string(cells_[i]) : ""; }

    [[noreturn]] void fail(std::size_t i, const std::string& wanted) const
    {
        file_.fail(text("column ", i + 1, " is '", (*this)[i].substr(0, 40), "', which is not ",
                        wanted,
                        ". Correct it; or, if the file is not ATCF, HURDAT2 or IBTrACS, take the "
                        "storm from IBTrACS."));
    }

    //- NaN if it is blank
    double number(std::size_t i) const
    {
        const auto value = (*this)[i].empty() ? NAN : parseCell(cells_[i]);
        if (!value || std::isinf(*value)) fail(i, "a number");
        return *value;
    }

    //- Such as 28.3N. `sides` are the letters for positive and negative.
    double angle(std::size_t i, const std::string& sides, double unit, double greatest) const
    {
        const std::string cell = (*this)[i];
        const std::size_t side = cell.empty() ? std::string::npos : sides.find(cell.back());
        const auto size =
            side == std::string::npos ? std::nullopt : parseCell(cell.substr(0, cell.size() - 1));
        if (!size || !(std::abs(*size * unit) <= greatest))
            fail(i, text("an angle that ends in ", sides[0], " or ", sides[1]));
        return (side == 0 ? unit : -unit) * *size;
    }

    //- From YYYYMMDDhhmm, of which column i is a part
    Moment moment(std::size_t i, const std::string& digits) const
    {
        const auto part = [&](std::size_t first, std::size_t count)
        { return digits.substr(first, count); };
        const auto found = digits.size() == 12
                               ? Moment::parse(text(part(0, 4), '-', part(4, 2), '-', part(6, 2),
                                                    ' ', part(8, 2), ':', part(10, 2)))
                               : std::nullopt;
        if (!found) fail(i, "a date");
        return *found;
    }
};

bool allDigits(const std::string& cell, std::size_t count)
{
    return cell.size() == count && cell.find_first_not_of("0123456789") == std::string::npos;
}

//- A best track, or else one forecast. A time has a row for each of its wind radii.
std::vector<Track> readAtcf(TrackRows& row, const std::string& path)
{
    std::vector<Track> best;
    std::vector<Track> others;
    std::set<std::string> forecasts;
    do
    {
        const bool isBest = row[4] == "BEST";
        if (!isBest) forecasts.insert(row[4] + ' ' + row[2]);
        if (row.size() < 9 && !isBest) continue;

        // A best track has minutes in column 4. A forecast counts hours in column 6.
        Track::Record record{row.moment(2, row[2] + "00"),
                             row.angle(7, "EW", 0.1, 360),
                             row.angle(6, "NS", 0.1, 90),
                             row.number(8),
                             row.number(9),
                             row.number(19),
                             row.number(18)};
        const double later = isBest ? 60 * row.number(3) : 3600 * row.number(5);
        record.moment.seconds += std::isnan(later) ? 0 : later;

        // A storm keeps its number into a new year, and may cross into another basin.
        std::vector<Track>& tracks = isBest ? best : others;
        const bool goesOn =
            !tracks.empty() && tracks.back().id.compare(2, 2, row[1]) == 0
            && std::abs(record.moment.seconds - tracks.back().records.back().moment.seconds)
                   < 10 * sphereDates::secondsADay;
        if (!goesOn) tracks.push_back({row[0] + row[1] + row[2].substr(0, 4), {}, {}});
        tracks.back().records.push_back(record);
        if (!row[27].empty()) tracks.back().names.push_back(row[27]);
    } while (row.next());
    if (best.empty() && forecasts.size() > 1)
        throw Error(text(
            path, " has ", forecasts.size(),
            " forecasts, and no best track. Keep only the rows of one technique and date, such as ",
            *forecasts.rbegin(), '.'));
    return best.empty() ? others : best;
}

//- Each storm has a heading of its id, its name and its count of rows
std::vector<Track> readHurdat(TrackRows& row)
{
    std::vector<Track> tracks;
    do
    {
        const bool heading = !row[0].empty() && std::isalpha(row[0][0]);
        if (heading || tracks.empty())
            tracks.push_back({heading ? row[0] : "", {heading ? row[1] : ""}, {}});
        if (heading) continue;
        const std::string clock =
            std::string(4 - std::min<std::size_t>(4, row[1].size()), '0') + row[1];
        tracks.back().records.push_back({row.moment(0, row[0] + clock), row.angle(5, "EW", 1, 360),
                                         row.angle(4, "NS", 1, 90), row.number(6), row.number(7),
                                         row.number(20)});
    } while (row.next());
    return tracks;
}

//- The first row has the headings, and the second may have the units
std::vector<Track> readIbtracs(TrackRows& row, const std::string& path)
{
    std::map<std::string, std::size_t> places;
    for (std::size_t i = 0; i < row.size(); ++i)
        places.emplace(inLowerCase(row[i]), i);
    for (const char* needed : {"sid", "iso_time", "lat", "lon"})
    {
        if (places.count(needed) == 0)
            throw Error(text(path, " lacks the column ", needed, " of IBTrACS. Fetch it again."));
    }
    const auto cell = [&](const char* name)
    { return places.count(name) > 0 ? row[places[name]] : ""; };

    std::vector<Track> tracks;
    std::vector<Moment> moments;
    std::map<std::string, std::vector<double>> columns;
    const auto finish = [&]
    {
        if (!tracks.empty())
            tracks.back().records =
                recordsOfIbtracs(moments, [&](const std::string& name) { return columns[name]; });
        moments.clear();
        columns.clear();
    };
    while (row.next())
    {
        if (tracks.empty() && cell("lat").rfind("deg", 0) == 0) continue;
        if (tracks.empty() || tracks.back().id != cell("sid"))
        {
            finish();
            tracks.push_back({cell("sid"), {cell("usa_atcf_id"), cell("name")}, {}});
        }
        std::string digits = cell("iso_time");
        digits.erase(
            std::remove_if(digits.begin(), digits.end(), [](char c) { return !std::isdigit(c); }),
            digits.end());
        moments.push_back(row.moment(places["iso_time"], digits.substr(0, 12)));
        for (const char* name :
             {"lon", "lat", "usa_wind", "usa_pres", "usa_rmw", "usa_roci", "wmo_wind", "wmo_pres"})
        {
            if (places.count(name) > 0) columns[name].push_back(row.number(places[name]));
        }
    }
    finish();
    return tracks;
}

} // namespace

//- The agencies of the USA give radii, and the mean wind of one minute, which the model wants
std::vector<Track::Record>
recordsOfIbtracs(const std::vector<Moment>& moments,
                 const std::function<std::vector<double>(const std::string& name)>& column)
{
    const auto first = [&](const std::string& name, const std::string& otherwise = "")
    {
        std::vector<double> values = column(name);
        const auto known = [](double value) { return !std::isnan(value); };
        if (!otherwise.empty() && std::none_of(values.begin(), values.end(), known))
            values = column(otherwise);
        values.resize(moments.size(), NAN);
        return values;
    };
    const std::array columns{first("lon"),
                             first("lat"),
                             first("usa_wind", "wmo_wind"),
                             first("usa_pres", "wmo_pres"),
                             first("usa_rmw"),
                             first("usa_roci")};
    std::vector<Track::Record> records;
    for (std::size_t i = 0; i < moments.size(); ++i)
    {
        if (std::isnan(columns[0][i]) || !(std::abs(columns[1][i]) <= 90)) continue;
        records.push_back({moments[i], columns[0][i], columns[1][i], columns[2][i], columns[3][i],
                           columns[4][i], columns[5][i]});
    }
    return records;
}

std::vector<Track> readTextTracks(const std::string& path)
{
    TrackRows row(path);
    for (int n = 0; n < 20 && row.next(); ++n)
    {
        if (row[0].size() == 2 && allDigits(row[2], 10)) return readAtcf(row, path);
        if (allDigits(row[0], 8) || (row[0].size() == 8 && allDigits(row[0].substr(2), 6)))
            return readHurdat(row);
        for (std::size_t i = 0; i < row.size(); ++i)
        {
            if (inLowerCase(row[i]) == "iso_time") return readIbtracs(row, path);
        }
    }
    throw Error(path
                + " is no track of ATCF, HURDAT2 or IBTrACS. Give one of those as it is published, "
                  "unpacked.");
}

} // namespace Foam::sphere
