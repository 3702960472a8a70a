// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/reconstruction/polynomialFit.H"

#include <boost/functional/hash.hpp>

#include <cstdint>
#include <optional>

namespace sphereNumerics
{

//- One fit for all cells whose stencils are images of one another, turned or mirrored. An icosahedral
//  mesh has 120 of each.
class SharedFits
{
    const OrderedMesh& mesh_;

    //- By the stencil's drawing
    std::unordered_map<std::vector<std::int64_t>, Matrix, boost::hash<std::vector<std::int64_t>>>
        known_;

public:
    explicit SharedFits(const OrderedMesh& mesh) : mesh_(mesh) {}

    //- As in PolynomialFit, for a cell that is not on the rim. Nothing unless the stencil is small
    //  beside the sphere, and all its cells have five sides or more.
    std::optional<Matrix> weights(int cell, const std::vector<int>& stencil, int degree);

    std::size_t nKept() const { return known_.size(); }
};

} // namespace sphereNumerics
