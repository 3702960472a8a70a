// SPDX-License-Identifier: GPL-3.0-or-later
// A quantity from data files: the cells' averages of each record, and linear in time between them.
#include "numerics/core/FloatingPoint.H"
#include "sphereFoam/fields/FieldSource.H"
#include "sphereFoam/fields/readQuantity.H"
#include "sphereFoam/fields/tangentVectors.H"
#include "sphereFoam/calendar/RunDates.H"
#include "sphereFoam/series/timing.H"

namespace Foam::sphere
{
namespace
{

//- The coast of a parent run is not that of the nested one. So a cell of the rim that gets no value
//  takes that of the nearest which does. False if none does.
bool fillFromNearest(const Domain& domain, const std::vector<int>& cells,
                     std::vector<double>& values)
{
    std::vector<double> known;
    for (const int cell : cells)
    {
        const nm::Vec3 p = domain.ordered().centroid(cell);
        if (!std::isnan(values[cell])) known.insert(known.end(), {p.x, p.y, p.z, values[cell]});
    }
    domain.ranks().join(known);
    for (const int cell : cells)
    {
        if (!std::isnan(values[cell])) continue;
        const nm::Vec3 p = domain.ordered().centroid(cell);
        std::pair<double, double> nearest{HUGE_VAL, 0};
        for (std::size_t i = 0; i < known.size(); i += 4)
            nearest =
                std::min(nearest, {nm::length(p - nm::Vec3{known[i], known[i + 1], known[i + 2]}),
                                   known[i + 3]});
        values[cell] = nearest.second;
    }
    return !known.empty();
}

std::vector<double> readRecord(const Series& series, std::size_t record, const QuantitySites& sites)
{
    const nm::QuietFloatingPoint quiet;
    const MemoryUse use("to read " + series.description(), "Coarsen it");
    const nm::OrderedMesh& mesh = sites.domain.ordered();
    std::vector<int> cells;
    std::copy_if(sites.cells.begin(), sites.cells.end(), std::back_inserter(cells),
                 [&](int cell) { return mesh.owned(cell); });
    std::sort(cells.begin(), cells.end());
    cells.erase(std::unique(cells.begin(), cells.end()), cells.end());

    const Series::Record opened = series.open(record);
    std::vector<double> shares;
    std::vector<double> values =
        opened.variable->cellAverages(mesh, cells, opened.index, sites.onRim ? &shares : nullptr);
    if (sites.onRim && !fillFromNearest(sites.domain, cells, values))
        throw nm::Error("The " + series.description() + " has no value along patch " + sites.patch
                        + ". If that side is land, leave it out of boundaries. Otherwise give a "
                          "file that covers it.");
    for (const int cell : cells)
        values[cell] *= opened.toUnits;
    sites.domain.ranks().exchange({values.data()});
    return sites.pick(values);
}

Series openSeries(const dictionary& dict, const word& key, const QuantityKind& kind,
                  const Time& runTime)
{
    checkKeywords(dict,
                  {"file", "variable", "select", "fillValue", "scale", "offset", "units", "noData",
                   "timeBounds", "interpolation", "outOfRange", "period", "gaps", "components"});
    auto requests = readRequests(runTime, dict, dict);
    for (auto& request : requests)
        request.linear = !dict.found("interpolation")
                         || readChoice(dict, "interpolation", {"constant", "linear"}) == "linear";
    return {key, dict, requests, kind.units};
}

//- An entry such as east or m_east is one of a pair, and may have to be turned with the other
void turnIfPaired(Series& series, const dictionary& owner, const word& key,
                  const QuantityKind& kind, const Time& runTime)
{
    const dictionary& dict = owner.subDict(key);
    const auto part = namedComponent(key == "east" || key == "north" ? word('_' + key) : key);
    if (!part && dict.found("components"))
        refuse(dict, "Entry components is for the two components of a vector. Remove it.");
    if (!part || !series.isCurved()) return;

    const word otherKey(part->first + (part->first.empty() ? "" : "_")
                        + (part->second == 0 ? "north" : "east"));
    const dictionary* const otherDict = findDict(owner, otherKey);
    if (!otherDict || !otherDict->found("variable"))
        refuse(dict, "Entry " + key + " is on a curved grid, so " + otherKey
                         + " must come from that too. Give its file and variable.");
    Series other = openSeries(*otherDict, otherKey, kind, runTime);
    requireSameDates(dict, series, other);
    const dictionary& chooser = dict.found("components") ? dict : *otherDict;
    part->second == 0 ? Series::pairUp(chooser, series, other)
                      : Series::pairUp(chooser, other, series);
}

nm::Quantity::Source fromSeries(const dictionary& owner, const word& key, const QuantityKind& kind,
                                const QuantitySites& sites)
{
    const dictionary& dict = owner.subDict(key);
    const Time& runTime = sites.domain.mesh().time();
    Series series = openSeries(dict, key, kind, runTime);
    turnIfPaired(series, owner, key, kind, runTime);
    if (dict.found("scale") && !dict.found("units") && series.open(0).toUnits != 1)
        warn(dict, nm::text("The ", series.description(), " is multiplied by scale, and then by ",
                            series.open(0).toUnits, " to convert it to ", kind.units,
                            ". If scale is meant to do that, remove it."));

    const auto beyond = [variable = series.open(0).variable](const nm::Vec3& p)
    { return !variable->windowRound(nm::LonLatBox::round(p, 0)); };
    if (sites.onRim && !dict.found("fillValue")
        && returnReduce(std::any_of(sites.points.begin(), sites.points.end(), beyond),
                        orOp<bool>()))
        warn(dict, "Patch " + sites.patch + " reaches beyond the " + series.description()
                       + ". The nearest value along the patch stands in there. Keep a nested "
                         "region within its parent.");

    const nm::RecordTimes records = timeRecords(runTime, dict, series, series.margins());
    const bool backward = RunDates::of(runTime).backward;
    const auto read = [=](std::size_t record)
    { return readRecord(series, backward ? series.times().size() - 1 - record : record, sites); };
    return {[at = records.interpolated(read)](double from, double to, double* values)
            { at((from + to) / 2, values); },
            records.times.size() == 1, std::nullopt,
            [records](double t) { return records.longestStep(t); }};
}

} // namespace

nm::Quantity::Source readFileQuantity(const dictionary& owner, const word& key,
                                      const QuantityKind& kind, const QuantitySites& sites)
{
    const dictionary& dict = owner.subDict(key);
    const fvMesh& mesh = sites.domain.mesh();
    if (dict.found("variable") && !dict.found("layers")) return fromSeries(owner, key, kind, sites);

    // Text grids, GeoTIFFs and layers have no times, and are read as a field is.
    const std::vector<double> fixed =
        sites.pick(sites.domain.fromCells(FieldSource::New(mesh, dict)->components[0]));
    return {[fixed](double /*from*/, double /*to*/, double* values)
            { std::copy(fixed.begin(), fixed.end(), values); }};
}

} // namespace Foam::sphere
