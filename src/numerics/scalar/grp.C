// SPDX-License-Identifier: GPL-3.0-or-later
// The generalised Riemann problem (GRP): section 5 of the paper. u is linear in each cell. The
// state at each of its edges is advanced by half a step,
//
//     uL = u + dx . grad u + (dt/2) du/dt,    du/dt = -dF/du . grad u,
//
// and the edge carries the flux of the Riemann problem between the two advanced states. The scheme
// is of order 2 in space and time. grad u is limited, and so is the difference from Godunov's flux
// (correction.C). docs/method.md says where this departs from the paper, and why.
#include "numerics/core/FloatingPoint.H"
#include "numerics/scalar/steppers.H"
#include "numerics/reconstruction/Slope-inl.H"
#include "numerics/scalar/correction-inl.H"
#include "numerics/scalar/grp-inl.H"

namespace sphereNumerics
{

//- The integral of dF/du . grad u over the cells: the sum round them of G'(u) (dx . grad u)
template<class Form, class Cells>
HWY_INLINE V advection(const Form& form, const Sweep& sweep, const Cells& cells, const Slope& u)
{
    const auto roundTheCell = [&](int term)
    {
        const double* const c = sweep.velocities + term * sweep.coefficientStride;
        V sum = all(0);
        SPHERE_FOR_SIDES(k, cells)
        {
            sum = sum + fused(cells.outward(k) * u.rise(cells, k)) * cells.edge(k).whole.read(c);
        }
        return sum;
    };
    return form.slope(roundTheCell, state(u.centre, rows(sweep.cellTable, sweep.cellStride,
                                                         cells.self().window)));
}

//- For a square on the unit sphere, 1 over its width
template<class Cells>
HWY_INLINE V finenessOf(const Cells& cells)
{
    V sum = all(0);
    SPHERE_FOR_SIDES(k, cells)
    {
        for (const int row : {PackedMesh::wx, PackedMesh::wy})
            sum = sum + fused(cells(k, row)) * cells(k, row);
    }
    return hn::Sqrt(sum);
}

template<class Form>
HWY_NOINLINE HWY_FLATTEN void findGrpStatesWith(const Form form, const Sweep sweep, const Run run,
                                                const Limiter limiter, double spread)
{
    const V halfStep = all(sweep.dt / 2);
    const auto body = [&](const auto& cells) __attribute__((always_inline))
    {
        const auto self = cells.self();
        const Slope u = slopeOfField(cells, sweep.u);
        prefetchAhead(sweep.next + self.whole.first);
        cells.prefetchRecords();
        cells.prefetchNeighbours(sweep.u);
        cells.prefetchEdges(sweep.coefficients);
        self.window.write(u.lowest, sweep.lowest);
        self.window.write(u.highest, sweep.highest);

        const V fall = halfStep * cells.inverseArea() * advection(form, sweep, cells, u);
        const Fused limited = fused(u.factor(
            cells, limiter, form.slopeShare(u.lowest, u.highest, all(spread), finenessOf(cells))));
        SPHERE_FOR_SIDES(k, cells)
        {
            cells.state(k).write(u.centre + limited * (u.rise(cells, k) - fall), sweep.left);
        }
    };
    forEachCell(sweep.mesh, run, body);
}

void findGrpStates(const Sweep& sweep, const Run& cells, Limiter limiter, double spread)
{
    withForm(sweep.basis,
             [&](const auto& form) { findGrpStatesWith(form, sweep, cells, limiter, spread); });
}

//- In one loop with Godunov's flux, which shares the edge's coefficients
template<class Form>
HWY_NOINLINE HWY_FLATTEN void solveGrpWith(const Form form, const Sweep sweep, const Run run)
{
    const auto grp = grpProblems(form, sweep, run);
    double* const correction = sweep.correction() + run.slot;
    solveGodunovAnd(form, sweep, run,
                    [&](int i, V godunov) { store(grp.flux(i) - godunov, correction + i); });
}

class GrpPass final : public CorrectedPass
{
    Limiter limiter_;
    double spread_;

    void flattenSelfFed(const Run& cells) const
    {
        const OrderedMesh& mesh = sweep_.mesh.ordered();
        for (const OnRim& at : sweep_.mesh.rimOf(cells))
        {
            if (!sweep_.rim.selfFed(at.place, sweep_.basis, sweep_.coefficients,
                                    sweep_.coefficientStride, sweep_.u))
                continue;
            const int cell = at.cell;
            for (int k = 0; k < mesh.nSides(cell); ++k)
            {
                const int e = mesh.edgeOf(cell, k);
                double* const states = mesh.edge(e).left == cell ? sweep_.left : sweep_.right;
                states[sweep_.mesh.edgeWindow().slot(e)] = sweep_.u[cell];
            }
        }
    }

public:
    GrpPass(const Sweep& sweep, double duration, Limiter limiter, const Interval& bounds)
        : CorrectedPass(sweep, duration, keepsBounds(limiter)), limiter_(limiter),
          spread_(bounds.width())
    {
    }

    void reconstruct(const Run& cells) override
    {
        tabulateBasis(sweep_, cells);
        findGrpStates(sweep_, cells, limiter_, spread_);
        if (!keepsBounds(limiter_)) flattenSelfFed(cells);
    }

    void solve(const Run& edges) override
    {
        withForm(sweep_.basis, [&](const auto& form) { solveGrpWith(form, sweep_, edges); });
    }
};

class GrpStepper final : public Stepper
{
    const PackedMesh& mesh_;
    Limiter limiter_;
    Array scratch_;

public:
    GrpStepper(const PackedMesh& mesh, Limiter limiter) : mesh_(mesh), limiter_(limiter) {}

    bool bounded() const override { return keepsBounds(limiter_); }

    bool keepsRest() const override { return true; }

    StepReport advance(EdgeFlux& flux, const Step& step) override
    {
        const QuietFloatingPoint quiet;
        return GrpPass({mesh_, flux, step, scratch_}, step.length(), limiter_, step.bounds)
            .advance(step.scope);
    }

    EdgeRecord trace(EdgeFlux& flux, const Step& step, double duration) override
    {
        const QuietFloatingPoint quiet;
        return GrpPass({mesh_, flux, step, scratch_}, duration, limiter_, step.bounds).trace();
    }
};

std::unique_ptr<Stepper> grpStepper(const PackedMesh& mesh, Limiter limiter)
{
    return std::make_unique<GrpStepper>(mesh, limiter);
}

} // namespace sphereNumerics
