// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/fields/readQuantity.H"
#include "numerics/core/FloatingPoint.H"
#include "numerics/expressions/sampling.H"
#include "sphereFoam/fields/Maps.H"

#include "Time.H"

#include <numeric>

namespace Foam::sphere
{
namespace
{

//- Where a quantity is wanted: points, and the cell of each
struct Sites
{
    std::vector<nm::Vec3> points;
    std::vector<int> cells;

    std::vector<double> pick(const std::vector<double>& cellValues) const
    {
        std::vector<double> values;
        values.reserve(cells.size());
        for (const int cell : cells)
            values.push_back(cellValues[cell]);
        return values;
    }
};

nm::Quantity::Source fromExpression(const dictionary& dict, const word& key, const Domain& domain,
                                    const QuantityKind& kind, const Sites& sites)
{
    Maps maps(domain, {});
    nm::Expression e = maps.read(dict, key, nm::uses::position | nm::uses::time);
    if (kind.averaged && e.uses(nm::uses::position) && !e.uses(nm::uses::time | nm::uses::further))
    {
        const auto average = [&] { return domain.averages(nm::pointFunction(e)); };
        maps.values = {domain.fromCells(guarded(dict, average, describeEntry(dict, key) + ": ")())};
        e = nm::Expression::variable(nm::variable::nNamed);
    }
    for (std::vector<double>& map : maps.values)
        map = sites.pick(map);
    return {[sampled = nm::SampledExpression(e, sites.points, maps.arrays())](
                double t, double* values) { sampled.evaluate(t, 0, values); },
            !e.uses(nm::uses::time),
            e.op() == nm::Op::constant ? std::optional(e.value()) : std::nullopt};
}

nm::Quantity readAt(const dictionary& dict, const word& key, const Domain& domain,
                    const QuantityKind& kind, const Sites& sites)
{
    const nm::QuietFloatingPoint quiet;
    nm::Quantity quantity(fromExpression(dict, key, domain, kind, sites), sites.points, kind.valid,
                          describeEntry(dict, key), kind.advice);
    guarded(dict, [&] { quantity.at(domain.mesh().time().value()); });
    return quantity;
}

} // namespace

nm::Quantity readQuantity(const dictionary& dict, const word& key, const Domain& domain,
                          const QuantityKind& kind)
{
    Sites sites{domain.ordered().centroids(), std::vector<int>(domain.ordered().nCells())};
    std::iota(sites.cells.begin(), sites.cells.end(), 0);
    return readAt(dict, key, domain, kind, sites);
}

nm::Quantity readQuantity(const dictionary& dict, const word& key, const Domain& domain,
                          const QuantityKind& kind, const std::vector<int>& places)
{
    const nm::OrderedMesh& mesh = domain.ordered();
    Sites sites;
    for (const int place : places)
    {
        const nm::OrderedMesh::Edge& edge = mesh.edge(mesh.rim()[place]);
        sites.points.push_back(mesh.shapes().edgePoint(edge.from, edge.to, 0, 0));
        sites.cells.push_back(edge.left);
    }
    return readAt(dict, key, domain, kind, sites);
}

} // namespace Foam::sphere
