// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/fields/readQuantity.H"
#include "numerics/core/FloatingPoint.H"
#include "numerics/expressions/sampling.H"
#include "sphereFoam/calendar/readTimeTable.H"
#include "sphereFoam/fields/Maps.H"

#include "Time.H"

#include <numeric>

namespace Foam::sphere
{

namespace
{

using Source = nm::Quantity::Source;

Source fromExpression(const dictionary& dict, const word& key, const QuantityKind& kind,
                      const QuantitySites& sites)
{
    const Domain& domain = sites.domain;
    Maps maps(domain, {});
    nm::Expression e = maps.read(dict, key);
    if (kind.averaged && e.uses(nm::uses::position) && !e.uses(nm::uses::time | nm::uses::further))
    {
        const auto average = [&] { return domain.averages(nm::pointFunction(e)); };
        maps.values = {domain.fromCells(guarded(dict, average, describeEntry(dict, key) + ": ")())};
        e = nm::Expression::variable(nm::variable::nNamed);
    }
    for (std::vector<double>& map : maps.values)
        map = sites.pick(map);
    return nm::Quantity::sample(e, sites.points, maps.arrays());
}

Source fromTable(const dictionary& dict, const QuantitySites& sites)
{
    const nm::TimeTable table = readTimeTable(sites.domain.mesh().time(), dict);
    return {[table, n = sites.points.size()](double from, double to, double* values)
            { std::fill_n(values, n, table.mean(from, to)); },
            table.values.size() == 1};
}

Source readSource(const dictionary& dict, const word& key, const QuantityKind& kind,
                  const QuantitySites& sites)
{
    const dictionary* const given = findDict(dict, key);
    if (!given) return fromExpression(dict, key, kind, sites);
    if (given->found("table")) return fromTable(*given, sites);
    if (!given->found("file") && !given->found("layers"))
    {
        checkSpelling(*given, {"table", "file", "layers"});
        refuse(
            *given,
            "Entry " + key
                + R"( must be a number, an expression in quotes, { table "a.txt"; } or { file "a.nc"; variable a; }.)");
    }
    return readFileQuantity(dict, key, kind, sites);
}

} // namespace

QuantitySites::QuantitySites(const Domain& where)
    : domain(where), points(where.ordered().centroids()), cells(points.size()), onRim(false)
{
    std::iota(cells.begin(), cells.end(), 0);
}

QuantitySites::QuantitySites(const Domain& where, const std::vector<int>& places, const word& name)
    : domain(where), onRim(true), patch(name)
{
    const nm::OrderedMesh& mesh = domain.ordered();
    for (const int place : places)
    {
        const nm::OrderedMesh::Edge& edge = mesh.edge(mesh.rim()[place]);
        points.push_back(mesh.shapes().edgePoint(edge.from, edge.to, 0, 0));
        cells.push_back(edge.left);
    }
}

std::vector<double> QuantitySites::pick(const std::vector<double>& cellValues) const
{
    std::vector<double> values;
    values.reserve(cells.size());
    for (const int cell : cells)
        values.push_back(cellValues[cell]);
    return values;
}

nm::Quantity readQuantity(const dictionary& dict, const word& key, const QuantityKind& kind,
                          const QuantitySites& sites)
{
    const nm::QuietFloatingPoint quiet;
    const std::string owner =
        dict.dictName().find("Properties") == std::string::npos ? " of " + dict.dictName() : "";
    const auto read = [&]
    {
        nm::Quantity quantity(readSource(dict, key, kind, sites), sites.points, kind.valid,
                              describeEntry(dict, key) + owner, kind.advice);
        quantity.at(sites.domain.mesh().time().value());
        return quantity;
    };
    return guarded(dict.isDict(key) ? dict.subDict(key) : dict, read);
}

} // namespace Foam::sphere
