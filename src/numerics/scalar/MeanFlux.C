// SPDX-License-Identifier: GPL-3.0-or-later
// An edge's flux is a sum of Riemann problems at its Gauss points q, between polynomials
// (reconstruction/PolynomialReconstruction.H). Classical Runge-Kutta gives its mean over the step:
//
//     flux_i = sum over q of G_q(u*),  with the polynomials of stage i,
//     u_(i+1) = u - c_(i+1) (dt/A) sum over the edges of flux_i,
//     mean = sum over i of b_i flux_i.
//
// Each stage is one sweep.
#include "numerics/scalar/MeanFlux.H"
#include "numerics/sweep/traversal.H"
#include "numerics/time/rungeKutta.H"
#include "numerics/flux/StatePairs-inl.H"
#include "numerics/sweep/runs-inl.H"

namespace sphereNumerics
{

//- A stage's Riemann problems on a run of edges
struct GaussProblems
{
    const Basis& basis;
    const Coefficients& c;
    const EdgeStates& states;

    //- The run's start in whole arrays and in the window, and its length
    int first;
    int place;
    int count;

    double* room;

    //- The run's results. The means get `weight` of the fluxes, and start from 0 unless kept.
    double* fluxes;
    double* means;
    bool kept;
    double weight;
};

//- The states at a Gauss point, on one side of some edges
template<int nPoints>
struct PointStates
{
    const double* terms[EdgeStates::nTerms];

    HWY_INLINE PointStates(const EdgeStates& states, bool left, int first)
    {
        for (int term = 0; term < EdgeStates::nTerms; ++term)
            terms[term] = (left ? states.left(term) : states.right(term)) + first;
    }

    HWY_INLINE V operator()(int q, int i) const
    {
        const double node = nPoints == 2 ? 1 / std::sqrt(3.0) : std::sqrt(0.6);
        const double s = q == 0 ? -node : (q == nPoints - 1 ? node : 0);
        const V linear =
            load(terms[EdgeStates::mean] + i) + fused(s) * load(terms[EdgeStates::slope] + i);
        return nPoints == 2 ? linear
                            : linear + fused(1.5 * s * s - 0.5) * load(terms[EdgeStates::bend] + i);
    }
};

template<int nPoints, class Form>
HWY_NOINLINE HWY_FLATTEN void solveWith(const Form form, const GaussProblems p)
{
    const PointStates<nPoints> left(p.states, true, p.place);
    const PointStates<nPoints> right(p.states, false, p.place);
    const auto G = [&](int q, int i)
    { return rows(p.c.row(q + 1) + p.first, p.c.stride, Contiguous{i}); };
    const auto add = [&](const auto& flux)
    {
        for (int i = 0; i < p.count; i += lanes)
        {
            V sum = flux(0, i) + flux(nPoints - 1, i);
            if constexpr (nPoints == 3) sum = sum + flux(1, i);
            prefetchAhead(p.means + i, 2048);
            store(sum, p.fluxes + i);
            store((p.kept ? load(p.means + i) : all(0)) + fused(p.weight) * sum, p.means + i);
        }
    };
    if constexpr (Form::tabulated)
    {
        const std::ptrdiff_t count = p.count;
        for (int q = 0; q < nPoints; ++q)
        {
            double* const states = p.room + count * nPoints;
            for (int i = 0; i < count; i += lanes)
            {
                store(left(q, i), states + i);
                store(right(q, i), states + count + i);
            }
            const StatePairs pairs(form, p.basis, G(q, 0), states, states + count, p.count,
                                   states + 2 * count);
            for (int i = 0; i < count; i += lanes)
                store(pairs.flux(i), p.room + count * q + i);
        }
        add([&](int q, int i) { return load(p.room + count * q + i); });
    }
    else
    {
        const Rows<Contiguous> points[] = {G(0, 0), G(1, 0), G(nPoints - 1, 0)};
        const Rows<Contiguous> none{};
        add(
            [&](int q, int i)
            {
                const auto c = rows(points[q].first, points[q].stride, Contiguous{i});
                prefetchAhead(c.first + i, 2048);
                return form
                    .template solve<false>(c, state(left(q, i), none), state(right(q, i), none))
                    .flux;
            });
    }
}

void solveGaussPoints(const GaussProblems& problems, int nPoints)
{
    withForm(problems.basis, [&](const auto& form)
             { nPoints == 2 ? solveWith<2>(form, problems) : solveWith<3>(form, problems); });
}

//- result = u - dt div(flux)
HWY_FLATTEN void eulerStep(const PackedMesh& mesh, const Run& run, const double* u,
                           const double* fluxes, double dt, double* result)
{
    const auto body = [&](const auto& cells)
    {
        const V outflow =
            netOutflow(cells, [&](const auto& edge) { return edge.window.read(fluxes); });
        const auto self = cells.self().whole;
        prefetchAhead(u + self.first, 2048);
        prefetchAhead(result + self.first, 2048);
        self.write(self.read(u) - fused(all(dt) * cells.inverseArea()) * outflow, result);
    };
    forEachCell(mesh, run, body);
}

class MeanFlux::Stage final : public Pass, public Boundary
{
    MeanFlux& all_;
    const PackedMesh& mesh_;
    const Step& step_;
    const RungeKuttaStage& stage_;
    const Basis& basis_;
    const Coefficients& c_;
    const double* u_;
    double* next_;

    bool measuring() const { return all_.bounded_ && stage_.time == 0; }

    void putConstant(int edge, bool left, double value)
    {
        // GCC 12 miscompiles a temporary in the subscript of a conditional expression.
        const int slot = mesh_.edgeWindow().slot(edge);
        for (int term = 0; term < EdgeStates::nTerms; ++term)
            (left ? all_.states_.left(term) : all_.states_.right(term))[slot] =
                term == EdgeStates::mean ? value : 0;
    }

    //- For a mixing ratio, the states are those of the amount
    double outerState(const OnRim& at) const
    {
        const auto outer = [&](const ScalarBoundary& rim, const double* inner)
        {
            return rim.solution(at.place).enters
                       ? rim.value(at.place, static_cast<int>(2 * stage_.time))
                       : inner[at.cell];
        };
        if (!step_.role.is<role::MixingRatio>()) return outer(step_.rim, u_);
        const auto& ratio = step_.role.as<role::MixingRatio>();
        return step_.rim.solution(at.place).enters
                       || ratio.densityBoundary.solution(at.place).enters
                   ? outer(step_.rim, step_.u) * outer(ratio.densityBoundary, ratio.density)
                   : u_[at.cell];
    }

public:
    Stage(MeanFlux& all, const Step& step, const RungeKuttaStage& stage, EdgeFlux& flux,
          const double* u, double* next)
        : all_(all), mesh_(all.mesh_), step_(step), stage_(stage), basis_(flux.basis()),
          c_(flux.at(stage.time == 0 ? step.from : (stage.time == 1 ? step.to : step.middle()))),
          u_(u), next_(next)
    {
    }

    void reconstruct(const Run& cells) override
    {
        all_.reconstruction_.evaluate(cells, u_, all_.states_);
    }

    void putOuterState(const OnRim& at) override
    {
        putConstant(at.edge, false, outerState(at));
        const OrderedMesh& ordered = mesh_.ordered();
        for (int k = 0; all_.flat_[at.place] && k < ordered.nSides(at.cell); ++k)
        {
            const int e = ordered.edgeOf(at.cell, k);
            putConstant(e, ordered.edge(e).left == at.cell, u_[at.cell]);
        }
    }

    void solve(const Run& edges) override
    {
        if (measuring()) all_.smoothness_.findJumps(edges, all_.states_);
        const int place = edges.slot;
        const GaussProblems problems{basis_,
                                     c_,
                                     all_.states_,
                                     edges.first,
                                     place,
                                     edges.count,
                                     all_.room_.data(),
                                     &all_.fluxes_[place],
                                     &all_.mean_[edges.first],
                                     stage_.time > 0,
                                     stage_.weight};
        solveGaussPoints(problems, all_.nGaussPoints());
    }

    void constrainFlux(const OnRim& at) override
    {
        if (step_.rim.wall(at.place)) all_.fluxes_[at.edgeSlot] = 0;
    }

    void collect(const Run& cells) override
    {
        if (measuring()) all_.smoothness_.compare(cells, step_.u);
        if (stage_.ahead > 0)
            eulerStep(mesh_, cells, step_.amount(), all_.fluxes_.data(),
                      stage_.ahead * step_.length(), next_);
    }

    void update(const Run& cells) override
    {
        if (measuring()) all_.smoothness_.agree(cells);
    }
};

MeanFlux::MeanFlux(const PackedMesh& mesh, const Method& method)
    : mesh_(mesh), bounded_(method.bounded()),
      reconstruction_(mesh, method.degree(),
                      nGaussPoints() == 3 ? +[](const OrderedMesh&, int) { return true; }
                                          : neverBent),
      states_(mesh), smoothness_(mesh), between_{Array(mesh.nCells()), Array(mesh.nCells())},
      mean_(mesh.nEdges()), fluxes_(mesh.edgeWindow().size)
{
}

Array& MeanFlux::integrate(EdgeFlux& flux, const Step& step)
{
    room_.resize(std::size_t{PackedMesh::longestRun}
                 * (nGaussPoints() + 2 + 4 * flux.basis().size));
    flat_.assign(mesh_.ordered().rim().size(), false);
    for (int i = 0; !bounded_ && i < static_cast<int>(flat_.size()); ++i)
    {
        const Coefficients& c = flux.at(step.middle());
        flat_[i] = step.rim.selfFed(i, flux.basis(), c.row(0), c.stride, step.u);
    }

    const double* u = step.amount();
    for (const RungeKuttaStage& stage : step.length() > 0 ? rungeKutta4() : forwardEuler())
    {
        between_[0].swap(between_[1]);
        Stage pass(*this, step, stage, flux, u, between_[0].data());
        traverse(mesh_, pass, pass);
        if (stage.ahead > 0) mesh_.ranks().exchange({between_[0].data()});
        u = between_[0].data();
    }
    return mean_;
}

} // namespace sphereNumerics
