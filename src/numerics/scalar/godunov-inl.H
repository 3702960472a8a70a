// SPDX-License-Identifier: GPL-3.0-or-later
// The parts of Godunov's scheme that the others build on. Its equations are in godunov.C.
#pragma once

#include "numerics/flux/forms-inl.H"
#include "numerics/scalar/plumbing/Sweep.H"
#include "numerics/scalar/plumbing/Tally-inl.H"

namespace sphereNumerics
{

//- The basis's functions at the cells' values, if its form reads them from a table
void tabulateBasis(const Sweep& sweep, const Run& cells);

//- Godunov's flux and the fastest wave of each edge
void solveGodunov(const Sweep& sweep, const Run& edges);

//- Solve for Godunov's fluxes, calling also(i, flux) before each takes the place of the left state
template<class Form, class Also>
HWY_INLINE void solveGodunovAnd(const Form& form, const Sweep& sweep, const Run& run,
                                const Also& also)
{
    const int at = run.slot;
    const auto stateOf = [&](const auto& cell) {
        return state(cell.whole.read(sweep.u),
                     rows(sweep.cellTable, sweep.cellStride, cell.window));
    };
    const auto body = [&](int i, const auto& left, const auto& right)
    {
        const auto G = rows(sweep.coefficients + run.first, sweep.coefficientStride, Contiguous{i});
        const Solution riemann = form.template solve<true>(G, stateOf(left), stateOf(right));
        also(i, riemann.flux);
        store(riemann.flux, sweep.godunov() + at + i);
        store(riemann.speed, sweep.speed + at + i);
    };
    forEachEdge(sweep.mesh, run, body);
}

//- Godunov's step for a vector of cells
struct GodunovStep
{
    V u;

    //- The room that it leaves up to the cells' bounds, and down to them
    V above;
    V below;

    template<class Cells>
    HWY_INLINE GodunovStep(const Cells& cells, const Sweep& sweep, Tally& tally)
    {
        const auto self = cells.self();
        V outflow = all(0);
        V speeds = all(0);
        SPHERE_FOR_SIDES(k, cells)
        {
            const auto edge = cells.edge(k).window;
            outflow = outflow + fused(cells.outward(k)) * edge.read(sweep.godunov());
            speeds = speeds + fused(hn::Abs(cells.outward(k))) * edge.read(sweep.speed);
        }
        u = self.whole.read(sweep.amount) - fused(all(sweep.dt) * cells.inverseArea()) * outflow;

        above = self.window.read(sweep.highest) - u;
        below = u - self.window.read(sweep.lowest);
        tally.noteGodunov(cells, speeds, hn::Min(above, below));
    }
};

} // namespace sphereNumerics
