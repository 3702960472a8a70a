// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/systems/laws/Law.H"
#include "numerics/systems/plumbing/SideFrames.H"

namespace sphereNumerics::systems
{

//- A row for each component, with a value for each cell. Vectors have east and north components.
class State
{
    std::ptrdiff_t stride_;
    Array values_;

public:
    State(const PackedMesh& mesh, int nComponents)
        : stride_(mesh.nCells() | 17 * packet), values_(nComponents * stride_, 0)
    {
    }

    double* operator[](std::ptrdiff_t row) { return &values_[row * stride_]; }
    const double* operator[](std::ptrdiff_t row) const { return &values_[row * stride_]; }
    Table table() const { return {values_.data(), stride_}; }

    std::vector<double*> rows()
    {
        std::vector<double*> all;
        for (std::size_t first = 0; first < values_.size(); first += stride_)
            all.push_back(&values_[first]);
        return all;
    }
};

//- A mesh, with all that a law needs of it
struct LawMesh
{
    const PackedMesh& mesh;
    const Law& law;
    double radius;
    SideFrames frames;

    //- The chord of each edge, which a rigid rotation crosses exactly as it does the edge
    Array lengths;

    //- At the edges' middles; and at the centroids, facing east
    SiteValues atEdges;
    SiteValues atCells;

    //- A cell's *probes* lie a SideFrames::reach east, north, west and south of it, and face outward
    std::array<SiteValues, 4> atProbes;

    //- The components that must themselves stay positive
    std::vector<int> positiveRows;

    //- The maps are padded, and valid in the halo
    LawMesh(const PackedMesh& packed, const Law& equations, double size,
            const std::vector<std::vector<double>>& maps);

    //- The middle of an edge, and its normal there
    std::pair<Vec3, Vec3> middleOf(int edge) const;
};

} // namespace sphereNumerics::systems
