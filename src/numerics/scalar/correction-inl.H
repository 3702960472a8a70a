// SPDX-License-Identifier: GPL-3.0-or-later
// Godunov's step, corrected towards a more accurate flux. The equations are in correction.C.
#pragma once

#include "numerics/reconstruction/smoothness.H"
#include "numerics/scalar/plumbing/ScalarPass.H"
#include "numerics/scalar/godunov-inl.H"

namespace sphereNumerics
{

//- Corrections to the edges' fluxes, and the share of them that each cell has room for
struct Correction
{
    //- The arrays below lie in these windows, but u is whole
    Window cellWindow;
    Window edgeWindow;

    //- The time for which the corrections act
    double duration;

    //- The room that every cell has, whatever its bounds: none, or else no end of it
    double leastRoom;

    const double* wanted;
    double* inflowShare;
    double* outflowShare;
    double* u;

    //- From an edge's left cell to its right one. A cell on the rim is its own neighbour.
    double allowed(int edge, int left, int right) const
    {
        const double flux = wanted[edgeWindow.slot(edge)];
        return flux
               * std::min(outflowShare[cellWindow.slot(flux > 0 ? left : right)],
                          inflowShare[cellWindow.slot(flux > 0 ? right : left)]);
    }
};

//- A scheme gives the bounds in `reconstruct`, and Godunov's fluxes and the corrections in `solve`
class CorrectedPass : public ScalarPass
{
protected:
    Correction correction_;
    Tally tally_;

    //- All that `solve` must do, once sweep_.correction() holds the accurate fluxes themselves
    void subtractGodunov(const Run& edges) const;

    //- Write the corrections that `update` left out to a whole array. True if there are any.
    bool recordRejected(const Run& cells, double* edges) const;

    StepReport report() const final { return tally_.report(); }
    void recordApplied(const Run& cells, double* edges) const final;
    double applied(int edge, int left, int right) const final
    {
        return correction_.allowed(edge, left, right);
    }

public:
    CorrectedPass(const Sweep& sweep, double duration, bool bounded);

    void collect(const Run& run) override;
    void update(const Run& cells) override;
};

//- Offer u once more the corrections that a pass rejected. Zalesak's limiter judges what flows into
//  a cell without counting what flows out; the second time it has been counted. Collective.
class SecondCorrection
{
    const PackedMesh& mesh_;
    Correction correction_;
    const std::vector<bool>& rejecting_;

public:
    //- `rejecting` tells at the first packet of each run of cells whether it has rejected anything
    SecondCorrection(const PackedMesh& mesh, const Limits& limits, const double* rejected,
                     double duration, double* u, const std::array<double*, 2>& cellScratch,
                     const std::vector<bool>& rejecting);

    //- Changes u, and the report's mass, range and outflow
    void apply(StepReport& report) const;

    void addTo(EdgeRecord& record) const;
};

} // namespace sphereNumerics
