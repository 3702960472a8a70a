// SPDX-License-Identifier: GPL-3.0-or-later
// The tracks of storms, as the agencies publish them.
#pragma once

#include "sphereFoam/calendar/dates.H"

#include <cmath>
#include <functional>
#include <vector>

namespace Foam::sphere
{

struct Track
{
    //- In degrees, knots, hPa and nautical miles. What is missing is NaN, or not positive.
    struct Record
    {
        sphereDates::Moment moment;
        double lon;
        double lat;
        double wind = NAN;
        double pressure = NAN;
        double windRadius = NAN;
        double outerRadius = NAN;
    };

    std::string id;

    //- All that it has been called, the last one last
    std::vector<std::string> names;

    std::vector<Record> records;
};

//- ATCF, HURDAT2, or IBTrACS as text, by the file's content. An Error names any fault.
std::vector<Track> readTextTracks(const std::string& path);

//- One storm of IBTrACS. column(name) has a value for each of the moments, or is empty; names are in
//  lower case.
std::vector<Track::Record>
recordsOfIbtracs(const std::vector<sphereDates::Moment>& moments,
                 const std::function<std::vector<double>(const std::string& name)>& column);

//- The library of data files sets this when it is loaded. It reads IBTrACS as netCDF.
extern std::vector<Track> (*readNetCDFTracks)(const std::string& path);

} // namespace Foam::sphere
