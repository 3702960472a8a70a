// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereNetCDF/export/conventions.H"

#include "sphereFoam/messages/messages.H"
#include "sphereNetCDF/cf/TimeUnits.H"

#include <ctime>
#include <iomanip>

namespace Foam::sphere
{

using sphereNetCDF::OutputFile;

const RunDates& datesOf(const Time& runTime, const ExportRequest& request)
{
    RunDates& dates = RunDates::of(runTime);
    dates.recall();
    if (!dates.start || !request.epoch.empty())
        dates.start =
            sphereDates::Moment::parse(request.epoch.empty() ? "2000-01-01" : request.epoch);
    if (dates.start) return dates;
    throw nm::Error("Option -epoch '" + request.epoch
                    + "' is no date. Write it as 2000-01-31 or '2000-01-31 12:00:00'.");
}

OutputFile::Attributes describeFile(const Time& runTime, const ExportRequest& request)
{
    const sphereNetCDF::Calendar calendar("proleptic_gregorian");
    const std::string now =
        calendar.date(calendar.seconds({1970, 1, 1, double(std::time(nullptr))})).text();
    return {{"Conventions", "CF-1.8"},
            {"title", casePath(runTime).name()},
            {"source", "sphereFoam"},
            {"history", now + " UTC: " + request.command}};
}

int addTime(OutputFile& file, int dimension, const RunDates& dates)
{
    return file.addVariable("time", {dimension},
                            {{"standard_name", "time"},
                             {"long_name", "time"},
                             {"units", "seconds since " + dates.at(0)},
                             {"calendar", dates.start->calendar->name()},
                             {"axis", "T"}});
}

std::string addSystem(OutputFile& file, double radius)
{
    // Data come in by their geodetic degrees, and so go out by them. A unit sphere is no planet, and may as well be ours.
    const bool earth = mag(radius / 6.37e6 - 1) < 0.005 || mag(radius - 1) < 1e-9;
    const std::string angles = R"(PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433])";
    const std::string text =
        earth ? R"(GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],)"
                    + angles + R"(,AUTHORITY["EPSG","4326"]])"
              : nm::text(std::setprecision(12),
                         R"(GEOGCS["Sphere",DATUM["Sphere",SPHEROID["Sphere",)", radius, ",0]],",
                         angles, ']');
    const int variable = file.addVariable("crs", {},
                                          {{"grid_mapping_name", "latitude_longitude"},
                                           {"long_name", "coordinate system"},
                                           {"crs_wkt", text}});
    file.addNumber(variable, "longitude_of_prime_meridian", 0);
    file.addNumber(variable, earth ? "semi_major_axis" : "earth_radius", earth ? 6378137 : radius);
    if (earth) file.addNumber(variable, "inverse_flattening", 298.257223563);
    return "crs";
}

dimensionSet dimensionsOf(const word& name, const dimensionSet& stored, bool water)
{
    if (!stored.dimensionless()) return stored;
    if (name == "h0" || name == "hTotal" || (water && name == "h")) return dimLength;
    return water && name == "U" ? dimVelocity : stored;
}

} // namespace Foam::sphere
