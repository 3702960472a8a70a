// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/reconstruction/HighOrderOptions.H"
#include "numerics/reconstruction/smoothness.H"
#include "numerics/scalar/Stepper.H"

namespace sphereNumerics
{

//- A stage's Riemann problems on a run of edges
struct GaussProblems
{
    const Basis& basis;
    const Coefficients& c;
    const EdgeStates& states;

    //- Of the run: its start in whole arrays and in the window, and its length
    int first;
    int place;
    int count;

    double* room;

    //- The run's results. The means get `weight` of the fluxes, and start from 0 unless they are kept.
    double* fluxes;
    double* means;
    bool kept;
    double weight;
};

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

    //- A window of one stage's fluxes, and room for the Riemann problems of a run
    Array fluxes_;
    Array room_;

public:
    MeanFlux(const PackedMesh& mesh, const HighOrderOptions& options);

    //- The same, or one with these arguments that is in use: fields take turns with it
    static std::shared_ptr<MeanFlux> shared(const PackedMesh& mesh,
                                            const HighOrderOptions& options);

    //- A third point keeps order 4 on the tight parallels round a pole. Under bounds that gains
    //  nothing, since the error at a peak is far greater.
    int nGaussPoints() const { return mesh_.ordered().graticule() && !bounded_ ? 3 : 2; }

    //- Each edge's mean flux over the step, until the next call. Collective.
    Array& integrate(EdgeFlux& flux, const Step& step);

    //- Under bounds: that of the last step's start
    const Smoothness& smoothness() const { return smoothness_; }
};

} // namespace sphereNumerics
