// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereGeometry.H"
#include "numerics/grids/remapping.H"
#include "sphereFluxModel.H"
#include "sphereFoam/fields/fieldFiles.H"
#include "sphereFoam/geometry/Domain.H"
#include "sphereNetCDF/cf/units.H"
#include "sphereNetCDF/request.H"
#include "sphereNetCDF/wind/WindRecords.H"

#include "addToRunTimeSelectionTable.H"

namespace Foam::sphere
{
namespace
{

using sphereNetCDF::WindRecords;

struct Component
{
    std::shared_ptr<const sphereNetCDF::GriddedVariable> variable;
    double toMetresPerSecond;

    Component(const Time& runTime, const dictionary& flux, const word& key)
    {
        const dictionary& dict = readSubDictionary(flux, key);
        checkKeywords(dict,
                      {"file", "variable", "select", "fillValue", "scale", "offset", "units"});
        auto request = readRequest(runTime, dict, flux);
        request.allowRecords = true;
        variable = openVariable(dict, request);

        const std::string units =
            dict.found("units") ? readText(dict, "units") : string(variable->attribute("units"));
        const auto factor = sphereNetCDF::convert(1, units, "m/s");
        if (!factor)
        {
            refuse(
                dict,
                "The units \"" + units + "\" of " + variable->description()
                    + " are not those of a speed. If it is one, give them, as in units \"m/s\";");
        }
        toMetresPerSecond = *factor;
    }

    std::vector<double> read(std::size_t record) const
    {
        return variable->component(record, toMetresPerSecond);
    }
};

//- On the east component's grid; the other may be staggered
nm::GridVectors combine(const Component& east, const Component& north, std::size_t record)
{
    const nm::Grid& grid = east.variable->grid();
    const nm::Grid& other = north.variable->grid();
    if (grid.lons == other.lons && grid.lats == other.lats)
        return nm::fromEastAndNorth(grid, east.read(record), north.read(record));

    const std::vector<double> stored = north.read(record);
    std::vector<double> moved;
    for (const double lat : grid.lats)
    {
        for (const double lon : grid.lons)
            moved.push_back(other.interpolate(stored, lon, lat, true));
    }
    return nm::fromEastAndNorth(grid, east.read(record), moved);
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
        const double apart = a.moments()[i].secondsAfter(b.moments()[i]).value_or(0);
        if (std::max(mag(apart), mag(a.times()[i] - b.times()[i])) < tolerance) continue;
        refuseTimes(a.describeRecord(i) + " and " + b.describeRecord(i));
    }
}

//- The first and the last time that the run is to reach
std::pair<scalar, scalar> spanOfRun(const Time& runTime)
{
    return {runTime.value(),
            max(runTime.value(), runTime.controlDict().getOrDefault<scalar>("endTime", 0))};
}

WindRecords fromFiles(const Time& runTime, const dictionary& dict)
{
    checkKeywords(dict, {"type", "east", "north", "select", "fillValue", "scale", "offset",
                         "outOfRange", "period", "f"});
    const Component east(runTime, dict, "east");
    const Component north(runTime, dict, "north");
    requireSameDates(dict, east.variable->slices(), north.variable->slices());

    WindRecords records;
    records.times = east.variable->slices().times();
    records.analyse = [=](std::size_t record)
    {
        const MemoryUse use("to analyse " + east.variable->description(), "Coarsen the wind");
        return nm::RotationalWind(east.variable->grid(), combine(east, north, record));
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
    {
        east.variable->requireValues(record);
        north.variable->requireValues(record);
    }
    return records;
}

WindRecords fromField(const fvMesh& mesh, const dictionary& dict)
{
    checkKeywords(dict, {"type", "field", "f", "east", "north"});
    const word name = dict.found("field") ? word(readText(dict, "field")) : word("U");
    const vectorField U(readField<vector>(mesh, name, firstTime(mesh.time()))->primitiveField());

    // Boxes of about a cell and a half smooth the cells' steps away.
    const label nCells = returnReduce(mesh.nCells(), sumOp<label>());
    const int nRows = std::clamp(static_cast<int>(std::sqrt(nCells / 3.0)), 4,
                                 nm::RotationalWind::greatestDegree + 1);
    const nm::Grid grid = nm::Grid::regular(2 * nRows, nRows);
    const Domain& domain = Geometry::New(mesh).domain();
    const nm::BoxAverages toBoxes(domain.ordered(), grid);
    nm::GridVectors wind;
    for (direction i = 0; i < 3; ++i)
        wind[i] = toBoxes(domain.fromCells(U.component(i)()), domain.ranks());

    WindRecords records;
    records.analyse = [analysed = nm::RotationalWind(grid, wind)](std::size_t) { return analysed; };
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
        const Time& runTime = mesh.time();
        WindRecords records = dict.found("east") || dict.found("north") ? fromFiles(runTime, dict)
                                                                        : fromField(mesh, dict);
        records.radius = Geometry::New(mesh).radius();

        records.analyse = [analyse = records.analyse, greatest = -1.0](std::size_t record) mutable
        {
            nm::RotationalWind wind = analyse(record);
            if (wind.removedShare() <= 1.1 * greatest) return wind;
            greatest = wind.removedShare();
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
