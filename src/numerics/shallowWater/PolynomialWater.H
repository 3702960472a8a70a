// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/reconstruction/Method.H"
#include "numerics/reconstruction/limiters.H"
#include "numerics/reconstruction/smoothness.H"
#include "numerics/shallowWater/plumbing/WaterStepper.H"

namespace sphereNumerics::shallowWater
{

//- The bottom at one Gauss point of each edge
struct BottomAtGaussPoints : Records<4>
{
    //- The bottom's height and tilt on each side. polynomialStates-inl.H explains the tilt.
    enum Row
    {
        leftHeight,
        rightHeight,
        leftTilt,
        rightTilt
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

    //- The limiter of the linear states that troubled cells fall back to
    const Limiter limiter;

    //- Each edge has two Gauss points. Tight parallels round a pole have a third, midway.
    std::vector<EdgeAxes> points;
    std::vector<BottomAtGaussPoints> bottoms;

    //- For each packet of edges: whether any has three
    std::vector<bool> bent;

    //- The edge states of the surface and the momentum
    std::array<EdgeStates, 4> states;

    //- For each edge: see hydrostatic-inl.H
    Array shearDamping;

    PolynomialWater(const Basin& where, const Method& method);

    //- Find the water's surface, and the trouble: at bores, round shores, and where the mesh does
    //  not resolve the bottom. Collective.
    void survey(const Water& water, const Totals& totals, Array& surface);

    //- For each cell, from 0 to 1: how far it falls back to linear states
    const double* trouble() const { return limits_.trouble.data(); }

    //- Whether any cell of this rank does
    bool troubled() const { return troubled_; }

private:
    //- The basin's count of moves when the bottom was last found at the Gauss points
    int nMoves_ = -1;

    Smoothness smoothness_;
    Limits limits_;
    Array shallow_;

    //- The mismatch of the bottom's polynomials: see Smoothness
    Array bottomMismatch_;

    bool troubled_ = false;
};

} // namespace sphereNumerics::shallowWater
