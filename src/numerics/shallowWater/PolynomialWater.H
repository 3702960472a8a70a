// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/reconstruction/HighOrderOptions.H"
#include "numerics/reconstruction/smoothness.H"
#include "numerics/shallowWater/WaterStepper.H"

namespace sphereNumerics::shallowWater
{

//- The bottom at one Gauss point of each edge
struct Ground : Records<4>
{
    //- Either side: its height; and what its curvature adds to the depth under the surface's slope, as
    //  polynomialStates-inl.H explains
    enum Row
    {
        leftHeight,
        rightHeight,
        leftExcess,
        rightExcess
    };

    using Records::Records;
};

//- The water as polynomials, what they need of the geometry, and where they cannot be trusted
class PolynomialWater
{
public:
    const Basin& basin;
    const PolynomialReconstruction reconstruction;
    const SecondMoments moments;

    //- Each edge has two Gauss points. The tight parallels round a pole have a third, in the middle.
    std::vector<EdgeAxes> points;
    std::vector<Ground> ground;

    //- For each packet of edges: whether any has three
    std::vector<bool> bent;

    //- Of the surface and the momentum
    std::array<EdgeStates, 4> states;

    PolynomialWater(const Basin& where, const HighOrderOptions& options);

    //- Find the water's surface, and the trouble: at bores, and round water that is shallow against the
    //  bottom's roughness. Collective.
    void survey(const Water& water, const Totals& totals, Array& surface);

    //- For each cell, from 0 to 1: how far it falls back to linear states
    const double* trouble() const { return limits_.trouble.data(); }

    //- Whether any cell of this rank does
    bool troubled() const { return troubled_; }

private:
    bool bounded_;

    //- The basin's, when the ground was found
    int nMoves_ = -1;

    Smoothness smoothness_;
    Limits limits_;
    Array shallow_;
    bool troubled_ = false;
};

} // namespace sphereNumerics::shallowWater
