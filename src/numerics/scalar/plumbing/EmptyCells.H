// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/scalar/plumbing/Stepper.H"
#include "numerics/sweep/Activity.H"

namespace sphereNumerics
{

//- A source or another rank may have put some of the tracer in a resting cell
void watchArrivals(const PackedMesh& mesh, const double* u, Activity& activity);

//- Grow the active part of the mesh to where the tracer is, or enters
void spreadTracer(const OrderedMesh& mesh, const double* u, const ScalarBoundary& rim,
                  Activity& activity);

//- Each own cell's Courant number over the step, under a linear flux; it keeps a greater one that it has
void raiseToLinearRates(const PackedMesh& mesh, const double* velocities, double* rates);

//- Skips the cells that a tracer has not reached. It is 0 there, and a linear flux carries nothing.
class EmptyCells
{
    const PackedMesh& mesh_;
    Activity activity_;

public:
    explicit EmptyCells(const PackedMesh& mesh) : mesh_(mesh), activity_(mesh) {}

    const PacketSet& active() const { return activity_.cells(); }

    //- The stepper's own step, to the bit. Anything may have changed u since the last call.
    StepReport advance(Stepper& stepper, EdgeFlux& flux, Step step);
};

} // namespace sphereNumerics
