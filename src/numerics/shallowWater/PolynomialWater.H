// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/reconstruction/HighOrderOptions.H"
#include "numerics/shallowWater/WaterStepper.H"

namespace sphereNumerics::shallowWater
{

//- The polynomials' values either side of the edges, and where they cannot be trusted
class PolynomialWater
{
public:
    static constexpr int nGaussPoints = 2;

    EdgeStates surface;
    EdgeStates bottom;
    std::array<EdgeStates, 3> momentum;

    PolynomialWater(const Basin& basin, const HighOrderOptions& options);

    void evaluate(const Water& water);

    //- Once the step's start has been evaluated: at bores, and round water that is shallow against
    //  the bottom's roughness. Collective.
    void findTrouble(const WaterStep& step, double* edgeScratch);

    //- For each cell, from 0 to 1: how far it falls back to linear states
    const double* trouble() const { return limits_.trouble.data(); }

    //- Whether any cell of this rank does
    bool troubled() const { return troubled_; }

private:
    const Basin& basin_;
    bool bounded_;

    //- The basin's, when the bottom's states were found
    int nMoves_ = -1;
    PolynomialReconstruction reconstruction_;
    Array surfaces_;
    Smoothness smoothness_;
    Limits limits_;
    bool troubled_ = false;

    //- For finding the cells whose stencils reach the shallows. The states are sized when there
    //  first are some.
    Array shallow_;
    EdgeStates shallowStates_;
};

} // namespace sphereNumerics::shallowWater
