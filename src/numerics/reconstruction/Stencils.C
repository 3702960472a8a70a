// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/reconstruction/Stencils.H"

#include <numeric>
#include <tuple>
#include <utility>

namespace sphereNumerics
{

Stencils::Stencils(const Surface& surface)
    : surface_(surface), start_(surface.polygons().vertices.size() + 1, 0),
      cells_(surface.polygons().corners.size()), visited_(surface.nCells(), 0)
{
    const Polygons& polygons = surface.polygons();
    for (const int vertex : polygons.corners)
        ++start_[vertex];
    std::partial_sum(start_.begin(), start_.end(), start_.begin());
    for (int cell = 0; cell < polygons.size(); ++cell)
    {
        for (int k = 0; k < polygons.nSides(cell); ++k)
            cells_[--start_[polygons.corner(cell, k)]] = cell;
    }
}

std::vector<int> Stencils::round(int cell, int nLayers, int wanted)
{
    std::vector<int> found{cell};
    visited_[cell] = ++visit_;
    std::size_t next = 0;
    for (int layer = 0; layer < nLayers + (static_cast<int>(found.size()) < wanted ? 1 : 0);
         ++layer)
    {
        for (const std::size_t end = found.size(); next < end; ++next)
        {
            for (int k = 0; k < surface_.nSides(found[next]); ++k)
            {
                const int vertex = surface_.polygons().corner(found[next], k);
                for (int i = start_[vertex]; i < start_[vertex + 1]; ++i)
                {
                    if (std::exchange(visited_[cells_[i]], visit_) != visit_)
                        found.push_back(cells_[i]);
                }
            }
        }
    }

    const Graticule* const graticule = surface_.graticule();
    const double meridian = surface_.shapes().meridian(cell);
    std::vector<std::tuple<double, double, double, int>> places;
    places.reserve(found.size());
    for (const int other : found)
    {
        const Vec3 p =
            graticule ? Vec3{0, graticule->offset(other, meridian), graticule->box(other).south}
                      : surface_.shapes().cellMean(other, 0);
        places.emplace_back(p.z, p.y, p.x, other);
    }
    std::sort(places.begin(), places.end());
    for (std::size_t i = 0; i < found.size(); ++i)
        found[i] = std::get<3>(places[i]);
    return found;
}

std::vector<bool> nearOwned(const Surface& surface, int nSides)
{
    std::vector<bool> near(surface.nCells());
    for (int cell = 0; cell < surface.nCells(); ++cell)
        near[cell] = surface.owned(cell);
    for (int step = 0; step < nSides; ++step)
    {
        const std::vector<bool> before = near;
        for (int e = 0; e < surface.nEdges(); ++e)
        {
            const Surface::Edge& edge = surface.edge(e);
            if (edge.right >= 0 && (before[edge.left] || before[edge.right]))
                near[edge.left] = near[edge.right] = true;
        }
    }
    return near;
}

} // namespace sphereNumerics
