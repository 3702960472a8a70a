// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/scalar/plumbing/Stepper.H"

#include <optional>

namespace sphereNumerics
{

//- Takes scalars through the steps of a linear flux that may diverge. All is collective.
class Compression
{
public:
    //- What a step does to a density that begins as 1
    struct UnitDensityStep
    {
        //- On the edges
        Array flux;

        //- The density's new value, and the range of that round each cell
        Array result;
        Array least;
        Array greatest;

        double rate = 0;
    };

    explicit Compression(const PackedMesh& mesh);

    //- Before each attempt at a step
    void begin() { unitStepFlux_ = nullptr; }

    // Each of these gives a step its role, and solves its boundary's Riemann problems. The density
    // comes before its mixing ratios.
    void prepareAmount(EdgeFlux& flux, Step& step, ScalarBoundary& rim);
    void prepareDensity(EdgeFlux& flux, Step& step, ScalarBoundary& rim);
    void prepareRatio(EdgeFlux& flux, Step& step, ScalarBoundary& rim, const Step& density);

    //- After the stepper's step
    void finish(const Step& step, StepReport& report);

    //- Last of all: turn the new amount in a step's `next` into the mixing ratio
    void finishRatio(const Step& step, bool bounded, StepReport& report) const;

private:
    const PackedMesh& mesh_;
    UnitDensityStep unitStep_;

    //- The flux that the unit density's step was made for
    const EdgeFlux* unitStepFlux_ = nullptr;

    Array floor_;
    Array amount_;
    std::optional<EdgeRecord> record_;
    DensityFluxes unlimited_;
};

} // namespace sphereNumerics
