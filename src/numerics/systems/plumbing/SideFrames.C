// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/systems/plumbing/SideFrames.H"

#include "numerics/mesh/gradientWeights.H"

#include <algorithm>

namespace sphereNumerics::systems
{

namespace
{

std::vector<float> recordOf(const OrderedMesh& mesh, int cell)
{
    const Shapes& shapes = mesh.shapes();
    const double meridian = shapes.meridian(cell);
    const Frame own(shapes.cellMean(cell, meridian));
    std::vector<float> rows{1};
    const auto addCarried = [&](const Vec3& v, const Vec3& from)
    {
        const Vec3 here = v - dot(v, own.up) / (1 + dot(from, own.up)) * (from + own.up);
        rows.push_back(static_cast<float>(dot(here, own.east)));
        rows.push_back(static_cast<float>(dot(here, own.north)));
    };

    for (int k = 0; k < mesh.nSides(cell); ++k)
    {
        const int from = mesh.polygons().corner(cell, k);
        const int to = mesh.polygons().corner(cell, k + 1);
        const Vec3 middle = shapes.edgePoint(from, to, 0, meridian);
        const Vec3 outward = cross(shapes.edgeTangent(from, to, 0, meridian), middle);
        addCarried(outward, middle);
        rows[0] = std::min(rows[0], static_cast<float>(std::abs(dot(outward, own.up)) / 2));

        const int other = mesh.neighbour(cell, k);
        const Frame beside = other < 0 ? own : Frame(shapes.cellMean(other, meridian));
        addCarried(beside.east, beside.up);
    }
    return rows;
}

} // namespace

SideFrames::SideFrames(const PackedMesh& mesh)
{
    const OrderedMesh& ordered = mesh.ordered();
    std::vector<float> own;
    std::vector<float> last;
    for (const Run& run : mesh.cellRuns())
    {
        for (int first = run.first; first < run.first + run.count; first += packet)
        {
            std::vector<float> record(std::size_t{packet} * rowOf(run.nSides, normal), 0);
            std::fill_n(record.begin(), packet, 1);
            for (int k = 0; k < run.nSides; ++k)
                std::fill_n(&record[std::size_t{packet} * rowOf(k, turn)], packet, 1);
            for (int cell = first; cell < std::min(first + packet, ordered.nCells()); ++cell)
            {
                if (cell == 0 || !sameGradientWeights(ordered, cell - 1, cell))
                    own = recordOf(ordered, cell);
                for (std::size_t row = 0; row < own.size(); ++row)
                    record[row * packet + cell % packet] = own[row];
            }
            if (record != last) rows_.insert(rows_.end(), record.begin(), record.end());
            starts_.push_back(rows_.size() - record.size());
            last.swap(record);
        }
    }
}

std::array<double, 2> SideFrames::normalOf(const OrderedMesh& mesh, int cell, int edge) const
{
    int k = 0;
    while (mesh.edgeOf(cell, k) != edge)
        ++k;
    return {*at(cell, rowOf(k, normal)), *at(cell, rowOf(k, normal) + 1)};
}

} // namespace sphereNumerics::systems
