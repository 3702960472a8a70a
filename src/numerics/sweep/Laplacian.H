// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/sweep/PackedMesh.H"

namespace sphereNumerics
{

//- The conductances of mesh/conductances.H, over the cells' areas and laid out for vectors.
//  Packets that repeat the one before, as round a web's ring, share its record.
class Laplacian
{
public:
    struct Stretch
    {
        int first;
        int count;
        int nLinks;

        //- Whether there are four, each to consecutive cells
        bool regular;

        //- Where its first packet's rows start
        std::size_t record;
    };

    //- In a medium, each conductance is multiplied by the harmonic mean of 1/resistance in its two
    //  cells, and a cell's sum by its mobility
    struct Medium
    {
        const double* resistance;
        const double* mobility;
    };

    //- result = ofU u + ofResult result + ofLaplacian L u
    struct Blend
    {
        double ofU;
        double ofResult;
        double ofLaplacian;
    };

    std::vector<Stretch> stretches;
    std::vector<int> cells;
    Array weights;

    //- Each cell's sum of weights; 0 in the halo
    Array sums;

    Laplacian(const OrderedMesh& mesh, double radius);

    //- u must be valid in the halo
    void apply(const Blend& blend, const double* u, double* result) const;
    void apply(const Medium& medium, const Blend& blend, const double* u, double* result) const;
};

} // namespace sphereNumerics
