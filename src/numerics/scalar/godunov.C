// SPDX-License-Identifier: GPL-3.0-or-later
// Godunov's scheme: sections 4.3 and 4.4 of the paper (Ben-Artzi, Falcovitz and LeFloch, 2009).
// u is constant in each cell, of area A, and each edge carries the flux of the Riemann problem
// between its two cells:
//
//     u(t + dt) = u - (dt/A) sum over the edges of G(u*),
//     G(u*) = the least of G between uL and uR if uL <= uR, and else the greatest.
//
// G is the edge's flux function (flux/EdgeFlux.H), and flux/forms-inl.H finds its extremum.
// The scheme is monotone and of order 1.
#include "numerics/core/FloatingPoint.H"
#include "numerics/scalar/plumbing/ScalarPass.H"
#include "numerics/scalar/steppers.H"
#include "numerics/reconstruction/Slope-inl.H"
#include "numerics/scalar/godunov-inl.H"

namespace sphereNumerics
{

void tabulateBasis(const Sweep& sweep, const Run& cells)
{
    withForm(sweep.basis,
             [&](const auto& form)
             {
                 if (!form.tabulated) return;
                 sweep.basis.valuesAndSlopes.run(sweep.u + cells.first, cells.count,
                                                 sweep.cellTable + cells.slot, sweep.cellStride);
             });
}

template<class Form>
HWY_NOINLINE HWY_FLATTEN void solveGodunovWith(const Form form, const Sweep sweep, const Run run)
{
    solveGodunovAnd(form, sweep, run, [](int /*i*/, V /*flux*/) {});
}

void solveGodunov(const Sweep& sweep, const Run& edges)
{
    withForm(sweep.basis, [&](const auto& form) { solveGodunovWith(form, sweep, edges); });
}

class GodunovPass final : public ScalarPass
{
    Tally tally_;

    StepReport report() const override { return tally_.report(); }

public:
    explicit GodunovPass(const Sweep& sweep) : ScalarPass(sweep) {}

    //- The step needs no states but the cells' own. Their range shows if it was too long.
    HWY_FLATTEN void reconstruct(const Run& run) override
    {
        const Sweep sweep = sweep_;
        tabulateBasis(sweep_, run);
        const auto body = [&](const auto& cells)
        {
            const Slope round = slopeOfField(cells, sweep.u);
            cells.self().window.write(round.lowest, sweep.lowest);
            cells.self().window.write(round.highest, sweep.highest);
        };
        forEachCell(sweep.mesh, run, body);
    }

    void solve(const Run& edges) override { solveGodunov(sweep_, edges); }

    HWY_FLATTEN void collect(const Run& run) override
    {
        sweep_.scaleBounds(run);
        const Sweep sweep = sweep_;
        Tally copy = tally_;
        const auto body = [&](const auto& cells)
        {
            const GodunovStep step(cells, sweep, copy);
            cells.self().whole.write(step.u, sweep.next);
            copy.noteResult(cells, step.u);
        };
        forEachCell(sweep.mesh, run, body);
        tally_.keepGodunov(copy);
        tally_.keepResults(copy);
    }
};

class GodunovStepper final : public Stepper
{
    const PackedMesh& mesh_;
    Array scratch_;

public:
    explicit GodunovStepper(const PackedMesh& mesh) : mesh_(mesh) {}

    bool bounded() const override { return true; }

    bool keepsRest() const override { return true; }

    StepReport advance(EdgeFlux& flux, const Step& step) override
    {
        const QuietFloatingPoint quiet;
        return GodunovPass(Sweep(mesh_, flux, step, scratch_)).advance(step.scope);
    }

    EdgeRecord trace(EdgeFlux& flux, const Step& step, double /*duration*/) override
    {
        const QuietFloatingPoint quiet;
        return GodunovPass(Sweep(mesh_, flux, step, scratch_)).trace();
    }
};

std::unique_ptr<Stepper> godunovStepper(const PackedMesh& mesh)
{
    return std::make_unique<GodunovStepper>(mesh);
}

} // namespace sphereNumerics
