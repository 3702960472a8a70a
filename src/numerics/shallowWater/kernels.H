// SPDX-License-Identifier: GPL-3.0-or-later
// The passes over cells and edges that a shallow-water step is made of.
#pragma once

#include "numerics/reconstruction/linear.H"
#include "numerics/shallowWater/data.H"

#include <optional>

namespace sphereNumerics::shallowWater
{

void findPrimitives(const Basin& basin, const Water& water, Primitives& result);

struct LinearOptions
{
    //- Constant states if there is none
    std::optional<Limiter> limiter;

    //- By which the states are advanced
    double dt;
};

//- Linear states with a depth that is not negative; constant ones beside dry land.
//  `centres` receives each cell's surface, advanced as its states are.
void reconstructLinear(const Basin& basin, const Water& water, const Primitives& primitives,
                       const LinearOptions& options, SideStates& states, Array& centres);

//- The states that the edges use: polynomial ones, falling back to linear ones by each cell's
//  `trouble`. Either may be absent.
struct Reconstruction
{
    const SideStates* polynomial;
    const SideStates* linear;
    const double* trouble;
    const double* centres;
};

//- HLLC fluxes between hydrostatically reconstructed states
void solveEdges(const Basin& basin, const Reconstruction& states, EdgeFluxes& fluxes);

//- The tendency of a stage, and what to do with it
struct Stage
{
    //- weight*tendency is added to the step's means, or starts them if this is the first stage
    bool first;
    double weight;
    Array& meanMassFlux;
    Vectors& meanForce;

    //- Each cell's sum of wave speeds times lengths, over its area; from the first stage
    Array& waveRate;

    //- Only for Runge-Kutta stages, whose forces then include the Coriolis force and are of order 4:
    //  the stage's own state, and the next one, which is `start` advanced by `ahead`
    const Water* state = nullptr;
    const Primitives* primitives = nullptr;
    const double* trouble = nullptr;
    const Water* start = nullptr;
    Water* next = nullptr;
    double ahead = 0;
};

//- `scratch` has the size of a cell array
void addStage(const Basin& basin, const EdgeFluxes& fluxes, const Stage& stage, Array& scratch);

struct Update
{
    const Water& start;
    const Primitives& primitives;
    const Array& massFlux;
    const Vectors& force;

    //- Overwritten
    Array& waveRate;

    double dt;

    //- Whether the force still lacks the Coriolis force
    bool turn;
};

//- No cell gives more water than it has. Returns the greatest Courant number over dt.
double finishStep(const Basin& basin, const Update& update, Array& scratch, Water& result);

Totals measure(const Basin& basin, const Water& water);

//- From 0 to 1: how far a cell is too shallow, against the bottom's roughness, for a polynomial.
//  Returns whether any is.
bool findShallows(const Basin& basin, const Water& water, Array& shallow);

void findVorticity(const Basin& basin, const Primitives& primitives, Array& vorticity);

} // namespace sphereNumerics::shallowWater
