// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/reconstruction/Method.H"
#include "numerics/reconstruction/smoothness.H"
#include "numerics/scalar/plumbing/Stepper.H"

namespace sphereNumerics
{

//- The unlimited part of highOrder, with its storage. The equations are in MeanFlux.C.
class MeanFlux
{
    class Stage;

    const PackedMesh& mesh_;
    bool bounded_;
    PolynomialReconstruction reconstruction_;
    EdgeStates states_;
    Smoothness smoothness_;
    std::array<Array, 2> between_;
    Array mean_;

    //- For each place of the rim: whether its cell is kept flat
    std::vector<bool> flat_;

    //- A window of one stage's fluxes, and room for the Riemann problems of a run
    Array fluxes_;
    Array room_;

public:
    MeanFlux(const PackedMesh& mesh, const Method& method);

    bool bounded() const { return bounded_; }

    //- A third point keeps order 4 on the tight parallels round a pole. Under bounds that gains
    //  nothing, since the error at a peak is far greater.
    int nGaussPoints() const { return mesh_.ordered().graticule() && !bounded_ ? 3 : 2; }

    //- Each edge's mean flux over the step, until the next call. Collective.
    Array& integrate(EdgeFlux& flux, const Step& step);

    //- Under bounds: the smoothness at the last step's start
    const Smoothness& smoothness() const { return smoothness_; }
};

} // namespace sphereNumerics
