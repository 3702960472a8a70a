// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/scalar/Stepper.H"

#include <optional>

namespace sphereNumerics
{

//- Takes scalars through the steps of a linear flux that may diverge. All is collective.
//  The steps that it is given must not have met their rims yet.
class Compression
{
public:
    //- What a step does to a density that begins as 1
    struct Squeeze
    {
        //- On the edges
        Array flux;

        //- Its new value, and the range of that round each cell
        Array result;
        Array least;
        Array greatest;

        double rate = 0;
    };

    explicit Compression(const PackedMesh& mesh);

    //- Before each attempt at a step
    void begin() { squeezed_ = nullptr; }

    //- u is an amount per area
    StepReport carryAmount(Stepper& stepper, EdgeFlux& flux, Step& step, ScalarRim& rim);

    //- The same, before its mixing ratios
    StepReport carryDensity(Stepper& stepper, EdgeFlux& flux, Step& step, ScalarRim& rim);

    //- This leaves the new amount in the step's `next`; finishRatio turns that into the ratio
    StepReport carryRatio(Stepper& stepper, EdgeFlux& flux, Step& step, ScalarRim& rim);
    void finishRatio(const Step& step, bool bounded, StepReport& report) const;

private:
    const PackedMesh& mesh_;
    Squeeze squeeze_;

    //- The flux that this step's squeeze is for
    const EdgeFlux* squeezed_ = nullptr;

    Array floor_;
    Array amount_;
    std::optional<EdgeRecord> record_;
    std::map<const void*, Array> meanFluxes_;
    std::optional<Carriage::Density> density_;
    const double* newDensity_ = nullptr;

    Carriage prepare(EdgeFlux& flux, Step& step, ScalarRim& rim);
    StepReport carry(Stepper& stepper, EdgeFlux& flux, Step step, const Carriage& carriage) const;
};

} // namespace sphereNumerics
