// SPDX-License-Identifier: GPL-3.0-or-later
// The loops over a run of cells or edges that a sweep is made of, and those that serve it.
#pragma once

#include "numerics/shallowWater/WaterSweep.H"

namespace sphereNumerics::shallowWater
{

using Rows3 = std::array<double*, 3>;
using ConstRows3 = std::array<const double*, 3>;

inline Rows3 rowsOf(Vectors& v)
{
    return {v[0].data(), v[1].data(), v[2].data()};
}

inline ConstRows3 rowsOf(const Vectors& v)
{
    return {v[0].data(), v[1].data(), v[2].data()};
}

//- What passes between the kernels, in the Layout's windows
struct WaterWindows
{
    // Cells, from prepareCells
    double* surface;
    Rows3 velocity;

    //- |U| + 2 c at the step's start
    double* invariant;

    //- The force, along the normal, that keeps the flow on the sphere
    double* constraint;

    // From reconstructLinear: each cell's surface, advanced as its states are, and those states
    double* level;
    double* sideSurface;
    double* sideBottom;
    Rows3 sideVelocity;

    // Edges, from solveEdges: out of the left cell. Pressure acts on each side against that side's
    // own level, so the left cell loses momentum + imbalance, and the right one gains
    // momentum - imbalance.
    double* mass;
    Rows3 momentum;
    Rows3 imbalance;

    //- The fastest wave, times the edge's length
    double* speed;

    // Cells, from sumFluxes: the step's mean force, and the share of its outflow that each can supply
    Rows3 force;
    double* supply;
};

//- The cells from `first` up to `end`
void prepareCells(const WaterSweep& step, const WaterWindows& windows, int first, int end);

//- Linear states with a depth that is not negative; constant ones beside dry land
void reconstructLinear(const WaterSweep& step, const WaterWindows& windows, const Layout::Run& run);

//- HLLC fluxes between hydrostatically reconstructed states. In the last stage of several, the mass
//  flux is the step's mean.
void solveEdges(const WaterSweep& step, const WaterWindows& windows, const Layout::Run& run);

//- Returns the greatest Courant number over dt
double sumFluxes(const WaterSweep& step, const WaterWindows& windows, const Layout::Run& run);

//- No cell gives more water than it has
void updateCells(const WaterSweep& step, const WaterWindows& windows, const Layout::Run& run);

//- Adds the run's own cells to `totals`
void measure(const Basin& basin, const Water& water, const Layout::Run& run, Totals& totals);

//- From 0 to 1: how far a cell is too shallow, against the bottom's roughness, for a polynomial.
//  Returns whether any is.
bool findShallows(const Basin& basin, const Water& water, Array& shallow);

void findVorticity(const Basin& basin, const Water& water, Array& vorticity);

} // namespace sphereNumerics::shallowWater
