// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereGeometry.H"
#include "numerics/time/LackOfData.H"
#include "sphereFluxModel.H"
#include "sphereFoam/fields/fieldFiles.H"
#include "sphereFoam/geometry/Domain.H"
#include "sphereNetCDF/cf/units.H"
#include "sphereNetCDF/request.H"
#include "sphereNetCDF/wind/analyses.H"

#include "addToRunTimeSelectionTable.H"

namespace Foam::sphere
{
namespace
{

using sphereNetCDF::WindRecords;

WindComponent readComponent(const Time& runTime, const dictionary& flux, const word& key)
{
    const dictionary& dict = readSubDictionary(flux, key);
    checkKeywords(dict, {"file", "variable", "select", "fillValue", "scale", "offset", "units"});
    auto request = readRequest(runTime, dict, flux);
    request.allowRecords = true;
    const auto variable = openVariable(dict, request);
    variable->requireEnoughPoints();

    const std::string units =
        dict.found("units") ? readText(dict, "units") : string(variable->attribute("units"));
    const auto factor = sphereNetCDF::convert(1, units, "m/s");
    if (!factor)
    {
        refuse(dict,
               "The units \"" + units + "\" of " + variable->description()
                   + " are not those of a speed. If it is one, give them, as in units \"m/s\";");
    }
    return {variable, *factor};
}

//- As far as their files say
void requireSameDates(const dictionary& dict, const sphereNetCDF::Slices& a,
                      const sphereNetCDF::Slices& b)
{
    const auto refuseTimes = [&](const std::string& how)
    {
        refuse(dict, "The records of " + a.description() + " and of " + b.description()
                         + " are for different times: " + how
                         + ". Give components of the same wind.");
    };
    const std::size_t n = a.times().size();
    if (n != b.times().size()) refuseTimes(nm::text("they have ", n, " and ", b.times().size()));

    // A time may have been stored as a float.
    const double tolerance = n > 1 ? std::max(1.0, 1e-3 * a.times()[1]) : 30;
    for (std::size_t i = 0; i < std::min(a.moments().size(), b.moments().size()); ++i)
    {
        const auto known = a.moments()[i].secondsAfter(b.moments()[i]);
        if (!known && i == 0)
            warn(dict, "Only one of " + a.description() + " and " + b.description()
                           + " has dates. They are taken to be the same.");
        const double apart = known.value_or(0);
        if (std::max(mag(apart), mag(a.times()[i] - b.times()[i])) < tolerance) continue;
        refuseTimes(a.describeRecord(i) + " and " + b.describeRecord(i));
    }
}

//- The first and the last time that the run is sure to reach
std::pair<scalar, scalar> spanOfRun(const Time& runTime)
{
    if (runTime.stopAt() != Time::saEndTime) return {runTime.value(), runTime.value()};
    return {runTime.value(),
            max(runTime.value(), runTime.controlDict().getOrDefault<scalar>("endTime", 0))};
}

WindRecords fromFiles(const fvMesh& mesh, const dictionary& dict)
{
    const Time& runTime = mesh.time();
    checkKeywords(dict, {"type", "east", "north", "select", "fillValue", "scale", "offset",
                         "outOfRange", "period", "f"});
    const WindComponent east = readComponent(runTime, dict, "east");
    const WindComponent north = readComponent(runTime, dict, "north");
    requireSameDates(dict, east.variable->slices(), north.variable->slices());

    WindRecords records;
    records.times = east.variable->slices().times();
    const WindAnalysis analysis = analysisOf(Geometry::New(mesh).domain(), east, north);
    records.analyse = [=](std::size_t record)
    {
        const MemoryUse use("to analyse " + east.variable->description(), "Coarsen the wind");
        try
        {
            return analysis.analyse(record);
        }
        catch (const nm::Error& error)
        {
            throw nm::LackOfData(error.what());
        }
    };
    const word beyond = dict.found("outOfRange")
                            ? readChoice(dict, "outOfRange", {"error", "hold", "repeat"})
                            : word("error");
    if (dict.found("period") && beyond != "repeat")
        refuse(dict,
               "Entry period has no effect without 'outOfRange repeat;'. Add that, or remove it.");
    if (beyond == "hold") records.beyond = WindRecords::Beyond::hold;
    if (beyond == "repeat" && records.times.size() > 1)
    {
        const double last = records.times.back();
        records.beyond = WindRecords::Beyond::repeat;
        records.period = dict.found("period") ? readNumber(dict, "period", last, 1e100)
                                              : 2 * last - records.times.rbegin()[1];
    }

    const auto [from, to] = spanOfRun(runTime);
    for (const std::size_t record : records.between(from, to))
        analysis.check(record);
    return records;
}

WindRecords fromField(const fvMesh& mesh, const dictionary& dict)
{
    checkKeywords(dict, {"type", "field", "f", "east", "north"});
    const word name = dict.found("field") ? word(readText(dict, "field")) : word("U");
    const vectorField U(readField<vector>(mesh, name, firstTime(mesh.time()))->primitiveField());

    WindRecords records;
    records.analyse = [wind = analyseField(Geometry::New(mesh).domain(), U)](std::size_t)
    { return wind; };
    return records;
}

} // namespace

//- h = psi f(u), with psi the stream function of a wind's non-divergent part
class WindFlux : public FluxModel
{
public:
    TypeName("wind");

    WindFlux(const fvMesh& mesh, const dictionary& dict)
    {
        WindRecords records = dict.found("east") || dict.found("north") ? fromFiles(mesh, dict)
                                                                        : fromField(mesh, dict);
        records.radius = Geometry::New(mesh).radius();

        records.analyse = [analyse = records.analyse, greatest = -1.0](std::size_t record) mutable
        {
            nm::AnalysedWind wind = analyse(record);
            if (wind.removedShare <= 1.1 * greatest) return wind;
            greatest = wind.removedShare;
            Info << nm::text("Wind, record ", record + 1,
                             ": keeping its non-divergent part removes ", 100 * greatest,
                             " % of its kinetic energy, or ", 100 * std::sqrt(greatest),
                             " % of its r.m.s. speed")
                        .c_str()
                 << nl << endl;
            return wind;
        };
        const nm::Expression f = dict.found("f") ? readExpression(dict, "f", nm::uses::state)
                                                 : nm::Expression::variable(nm::variable::u);
        potential().terms.push_back(
            {records.streamFunction(), f, "The wind", describeEntry(dict, "f")});
    }
};

defineTypeNameAndDebug(WindFlux, 0);
addToRunTimeSelectionTable(FluxModel, WindFlux, dictionary);

} // namespace Foam::sphere
