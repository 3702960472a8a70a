// SPDX-License-Identifier: GPL-3.0-or-later
// The passes over edges and cells that the high-order step is made of.
#pragma once

#include "numerics/flux/EdgeFlux.H"
#include "numerics/reconstruction/PolynomialReconstruction.H"
#include "numerics/core/Ranks.H"
#include "numerics/stepping/sweep.H"

namespace sphereNumerics::highOrderKernels
{

//- Each edge's flux: the sum of the Riemann solutions at its Gauss points.
//  weight*flux is added to `total`, or starts it in the first stage.
void solveEdges(const Basis& basis, const Coefficients& c, const EdgeStates& states, double* flux,
                bool first, double weight, double* total);

//- result = u - dt div(flux)
void eulerStep(const Layout& layout, const double* u, const double* flux, double dt,
               double* result);

//- What each cell's neighbours show of a field
struct Smoothness
{
    //- The greatest difference between the states either side of its edges. It is O(h^order) where
    //  the field is smooth, and a fair part of any jump.
    Array mismatch;

    //- The sum of its neighbours' excesses over it; and the part of that which they all have too
    Array curvature;
    Array commonCurvature;

    Array lowest;
    Array highest;

    explicit Smoothness(const Layout& layout)
        : mismatch(layout.nCells()), curvature(mismatch), commonCurvature(mismatch),
          lowest(mismatch), highest(mismatch)
    {
    }
};

void measureSmoothness(const Layout& layout, const double* u, const EdgeStates& states,
                       double* edgeScratch, Smoothness& result);

struct Limits
{
    Array lowest;
    Array highest;
    Array trouble;

    explicit Limits(const Layout& layout)
        : lowest(layout.nCells()), highest(lowest), trouble(lowest)
    {
    }
};

//- What a Target needs. Bounds are the range within two cells, since one does not surround a polar
//  cell. They open at a peak that is concave that far, so that it can pass from cell to cell; a
//  jump's shoulder is not. They never open beyond `bounds`.
void findLimits(const Layout& layout, bool nonlinear, const Smoothness& smoothness,
                const double* unitAreas, const Interval& bounds, Limits& limits);

//- Offer u once more the corrections that a sweep rejected. Zalesak's limiter judges what flows into
//  a cell without counting what flows out; the second time it has been counted. Collective.
//  `applied`, if given, receives what is taken.
StepReport correctAgain(const Layout& layout, const Ranks& ranks, const Limits& limits,
                        const double* rejected, double dt, double* u,
                        const std::array<double*, 2>& cellScratch, double* applied);

} // namespace sphereNumerics::highOrderKernels
