// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/stepping/sweep.H"

namespace sphereNumerics
{

//- The cells that a scheme works on
struct Region
{
    const Surface& surface;
    const Layout& layout;
    const Ranks& ranks;
};

struct Step
{
    //- Valid in the halo too
    const double* u;

    double* next;
    double from;
    double to;

    //- The range that u has had, over all ranks; no bounded scheme leaves it
    Interval bounds;

    EdgeRecord* record = nullptr;

    //- Only record the corrections for an implicit upwind step: they are not advanced in time, and
    //  are limited as if they acted alone
    bool frozen = false;
};

//- A scheme's whole step, with the storage that it needs
class Stepper
{
public:
    virtual ~Stepper() = default;

    //- That the flux must have on each edge
    virtual int nGaussPoints() const { return 0; }

    virtual bool bounded() const = 0;

    //- Collective
    virtual StepReport advance(EdgeFlux& flux, const Step& step) = 0;
};

//- Layers of cells, counted across vertices, that these two need beyond a rank's own
constexpr int sweepHaloLayers = 3;

std::unique_ptr<Stepper> godunovStepper(const Region& region);

std::unique_ptr<Stepper> grpStepper(const Region& region, Limiter limiter);

} // namespace sphereNumerics
