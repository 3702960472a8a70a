// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/shallowWater/GivenPatch.H"

#include <numeric>

namespace sphereNumerics::shallowWater
{
namespace
{

//- Each edge's share of a river, over its length. The wet edges get one velocity. While all are dry,
//  the river takes the lowest.
std::vector<double> sharesOfRiver(const std::vector<int>& places, const Water& water,
                                  const Basin& basin)
{
    const OrderedMesh& mesh = basin.mesh.ordered();
    const auto cellAt = [&](int place) { return mesh.edge(mesh.rim()[place]).left; };
    std::vector<double> greatest{0, -HUGE_VAL};
    for (const int place : places)
        greatest = {std::max(greatest[0], water.depth[cellAt(place)]),
                    std::max(greatest[1], -basin.bottom[cellAt(place)])};
    basin.mesh.ranks().maximise(greatest);

    std::vector<double> shares;
    std::vector<double> sections;
    for (const int place : places)
    {
        const int cell = cellAt(place);
        shares.push_back(greatest[0] > basin.planet.dryDepth
                             ? std::max(water.depth[cell] - basin.planet.dryDepth, 0.0)
                             : double(basin.bottom[cell] == -greatest[1]));
        if (mesh.owned(cell)) sections.push_back(shares.back() * basin.rim[place].length);
    }

    // Summed in an order that the ranks do not affect
    basin.mesh.ranks().join(sections);
    std::sort(sections.begin(), sections.end());
    const double section = std::accumulate(sections.begin(), sections.end(), 0.0);
    for (double& share : shares)
        share /= section;
    return shares;
}

} // namespace

void GivenPatch::divide(const Water& water, const Basin& basin)
{
    shares = kind == GivenAtEdge::river ? sharesOfRiver(places, water, basin)
                                        : std::vector<double>(places.size(), 1);
}

void GivenPatch::apply(double from, double to, Basin& basin)
{
    const OrderedMesh& mesh = basin.mesh.ordered();
    std::vector<const double*> values;
    for (Quantity& quantity : quantities)
        values.push_back(quantity.over(from, to).data());
    for (std::size_t i = 0; i < places.size(); ++i)
    {
        GivenAtEdge& given = basin.rim[places[i]].given;
        given = {kind, shares[i] * values[0][i], {}};
        if (kind != GivenAtEdge::outerFlow) continue;
        const int cell = mesh.edge(mesh.rim()[places[i]]).left;
        given.velocity = values[1][i] * basin.axes.get(cell, CellAxes::east)
                         + values[2][i] * basin.axes.get(cell, CellAxes::north);
    }
}

} // namespace sphereNumerics::shallowWater
