// SPDX-License-Identifier: GPL-3.0-or-later
// The storms of IBTrACS, in its netCDF files: each variable has a row for each storm.
#include "numerics/core/Error.H"
#include "sphereFoam/storm/tracks.H"
#include "sphereNetCDF/cf/Encoding.H"
#include "sphereNetCDF/cf/TimeUnits.H"

#include <map>

namespace Foam::sphere
{
namespace
{

std::vector<Track> readIbtracsFile(const std::string& path)
{
    const sphereNetCDF::InputFile file(path);
    for (const char* needed : {"sid", "time", "lat", "lon"})
    {
        if (file.find(needed) < 0)
            throw sphereNumerics::Error(
                path + " is no track of IBTrACS: it lacks the variable " + needed
                + ". For gridded weather, give airPressure and wind instead of storm.");
    }
    std::map<std::string, std::vector<double>> read;
    const auto whole = [&](const std::string& name) -> const std::vector<double>&
    {
        const int variable = file.find(name);
        if (variable >= 0 && read.count(name) == 0)
            read[name] =
                sphereNetCDF::Encoding::ofData(file, variable).decode(file.stored(variable));
        return read[name];
    };
    const std::vector<std::string> ids = file.texts(file.find("sid"));
    std::vector<std::string> names = file.find("name") < 0 ? ids : file.texts(file.find("name"));
    names.resize(ids.size());
    const sphereNetCDF::TimeUnits units(file.text(file.find("time"), "units"), "standard");
    if (!units.dated())
        throw sphereNumerics::Error("The times of " + path + " have no dates. Fetch it again.");

    std::vector<Track> tracks;
    for (std::size_t storm = 0; storm < ids.size(); ++storm)
    {
        const std::size_t width = whole("time").size() / ids.size();
        std::vector<sphereDates::Moment> moments;
        for (std::size_t i = storm * width;
             i < (storm + 1) * width && !std::isnan(whole("time")[i]); ++i)
            moments.push_back(units.moment(whole("time")[i]));
        const auto column = [&](const std::string& name)
        {
            const double* const all = whole(name).data();
            return whole(name).size() == whole("time").size()
                       ? std::vector(all + storm * width, all + (storm + 1) * width)
                       : std::vector<double>();
        };
        tracks.push_back({ids[storm], {names[storm]}, recordsOfIbtracs(moments, column)});
    }
    return tracks;
}

[[maybe_unused]] const bool offersTracks = (readNetCDFTracks = readIbtracsFile) != nullptr;

} // namespace
} // namespace Foam::sphere
