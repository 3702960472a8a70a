// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/reconstruction/Stencils.H"

#include <numeric>
#include <tuple>
#include <utility>

namespace sphereNumerics
{

namespace
{

std::vector<int> findFans(const OrderedMesh& mesh)
{
    const Polygons& polygons = mesh.polygons();
    std::vector<int> fans = polygons.corners;
    int next = static_cast<int>(polygons.vertices.size());
    for (const int e : mesh.rim())
    {
        // From the side that leaves the vertex along the rim, anticlockwise until the rim again
        const int vertex = mesh.edge(e).from;
        for (int cell = mesh.edge(e).left; cell >= 0;)
        {
            int k = 0;
            while (polygons.corner(cell, k) != vertex)
                ++k;
            fans[polygons.start[cell] + k] = next;
            cell = mesh.neighbour(cell, (k + mesh.nSides(cell) - 1) % mesh.nSides(cell));
        }
        ++next;
    }
    return fans;
}

} // namespace

Stencils::Stencils(const OrderedMesh& mesh)
    : mesh_(mesh), fans_(findFans(mesh)),
      start_(mesh.polygons().vertices.size() + mesh.rim().size() + 1, 0), cells_(fans_.size()),
      visited_(mesh.nCells(), 0)
{
    const Polygons& polygons = mesh.polygons();
    for (const int fan : fans_)
        ++start_[fan];
    std::partial_sum(start_.begin(), start_.end(), start_.begin());
    for (int cell = 0; cell < polygons.size(); ++cell)
    {
        for (int k = 0; k < polygons.nSides(cell); ++k)
            cells_[--start_[fans_[polygons.start[cell] + k]]] = cell;
    }
}

std::vector<int> Stencils::layersToRim(int most) const
{
    const Polygons& polygons = mesh_.polygons();
    std::vector<int> layers(mesh_.nCells(), most);
    std::vector<int> front(mesh_.rim().size());
    std::iota(front.begin(), front.end(), static_cast<int>(polygons.vertices.size()));
    for (int layer = 0; layer < most; ++layer)
    {
        for (const int fan : std::exchange(front, {}))
        {
            for (int i = start_[fan]; i < start_[fan + 1]; ++i)
            {
                const int cell = cells_[i];
                if (layers[cell] < most) continue;
                layers[cell] = layer;
                front.insert(front.end(), fans_.begin() + polygons.start[cell],
                             fans_.begin() + polygons.start[cell + 1]);
            }
        }
    }
    return layers;
}

std::vector<int> Stencils::round(int cell, int nLayers, int wanted)
{
    std::vector<int> found{cell};
    visited_[cell] = ++visit_;
    const auto add = [&](int other)
    {
        if (other >= 0 && std::exchange(visited_[other], visit_) != visit_) found.push_back(other);
    };
    for (int k = 0; k < mesh_.nSides(cell); ++k)
    {
        const int fan = fans_[mesh_.polygons().start[cell] + k];
        std::for_each(&cells_[start_[fan]], cells_.data() + start_[fan + 1], add);
    }
    std::size_t next = 1;
    for (int layer = 1; layer < nLayers + (static_cast<int>(found.size()) < wanted ? 1 : 0);
         ++layer)
    {
        for (const std::size_t end = found.size(); next < end; ++next)
        {
            for (int k = 0; k < mesh_.nSides(found[next]); ++k)
                add(mesh_.neighbour(found[next], k));
        }
    }

    const GraticuleShapes* const graticule = mesh_.graticule();
    const double meridian = mesh_.shapes().meridian(cell);
    std::vector<std::tuple<double, double, double, int>> places;
    places.reserve(found.size());
    for (const int other : found)
    {
        const Vec3 p =
            graticule ? Vec3{0, graticule->offset(other, meridian), graticule->box(other).south}
                      : mesh_.shapes().cellMean(other, 0);
        places.emplace_back(p.z, p.y, p.x, other);
    }
    std::sort(places.begin(), places.end());
    for (std::size_t i = 0; i < found.size(); ++i)
        found[i] = std::get<3>(places[i]);
    return found;
}

std::vector<bool> nearOwned(const OrderedMesh& mesh, int nSides)
{
    std::vector<bool> near(mesh.nCells());
    for (int cell = 0; cell < mesh.nCells(); ++cell)
        near[cell] = mesh.owned(cell);
    for (int step = 0; step < nSides; ++step)
    {
        const std::vector<bool> before = near;
        for (int e = 0; e < mesh.nEdges(); ++e)
        {
            const OrderedMesh::Edge& edge = mesh.edge(e);
            if (edge.right >= 0 && (before[edge.left] || before[edge.right]))
                near[edge.left] = near[edge.right] = true;
        }
    }
    return near;
}

} // namespace sphereNumerics
