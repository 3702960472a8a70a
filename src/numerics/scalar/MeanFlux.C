// SPDX-License-Identifier: GPL-3.0-or-later
// An edge's flux is a sum of Riemann problems at its Gauss points q, between polynomials
// (reconstruction/PolynomialReconstruction.H). The classical Runge-Kutta method gives its mean over the step:
//
//     flux_i = sum over q of G_q(u*),  with the polynomials of stage i,
//     u_(i+1) = u - c_(i+1) (dt/A) sum over the edges of flux_i,
//     mean = sum over i of b_i flux_i.
//
// Each stage is one sweep.
#include "numerics/core/highwayTargets.H"
#include "numerics/scalar/MeanFlux.H"
#include "numerics/sweep/traversal.H"
#include "numerics/time/rungeKutta.H"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "numerics/scalar/MeanFlux.C"
#include <hwy/foreach_target.h>

#include "numerics/flux/StatePairs-inl.H"
#include "numerics/sweep/runs-inl.H"

HWY_BEFORE_NAMESPACE();
namespace sphereNumerics::HWY_NAMESPACE
{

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
    const auto G = [&](int q, int i) HWY_ATTR
    { return rows(p.c.row(q + 1) + p.first, p.c.stride, Contiguous{i}); };
    const auto add = [&](const auto& flux) HWY_ATTR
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
        add([&](int q, int i) HWY_ATTR { return load(p.room + count * q + i); });
    }
    else
    {
        const Rows<Contiguous> points[] = {G(0, 0), G(1, 0), G(nPoints - 1, 0)};
        const Rows<Contiguous> none{};
        add(
            [&](int q, int i) HWY_ATTR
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
    withForm(problems.basis, [&](const auto& form) HWY_ATTR
             { nPoints == 2 ? solveWith<2>(form, problems) : solveWith<3>(form, problems); });
}

//- result = u - dt div(flux)
HWY_FLATTEN void eulerStep(const PackedMesh& mesh, const Run& run, const double* u,
                           const double* fluxes, double dt, double* result)
{
    const auto body = [&](const auto& cells) HWY_ATTR
    {
        const V outflow =
            netOutflow(cells, [&](const auto& edge) HWY_ATTR { return edge.window.read(fluxes); });
        const auto self = cells.self().whole;
        prefetchAhead(u + self.first, 2048);
        prefetchAhead(result + self.first, 2048);
        self.write(self.read(u) - fused(all(dt) * cells.inverseArea()) * outflow, result);
    };
    forEachCell(mesh, run, body);
}

} // namespace sphereNumerics::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sphereNumerics
{

HWY_EXPORT(solveGaussPoints);
HWY_EXPORT(eulerStep);

class MeanFlux::Stage final : public Pass
{
    MeanFlux& all_;
    const PackedMesh& mesh_;
    const Step& step_;
    const RungeKuttaStage& stage_;
    const Basis& basis_;
    const Coefficients& c_;
    const double* u_;

    int placeOf(int edge) const { return edge & (mesh_.edgeWindow() - 1); }
    bool measuring() const { return all_.bounded_ && stage_.time == 0; }

    void putConstant(int edge, bool left, double value)
    {
        for (int term = 0; term < EdgeStates::nTerms; ++term)
            (left ? all_.states_.left(term) : all_.states_.right(term))[placeOf(edge)] =
                term == EdgeStates::mean ? value : 0;
    }

    //- For a mixing ratio, the states are those of the amount
    double outerState(const OnRim& at) const
    {
        const auto outer = [&](const ScalarRim& rim, const double* inner)
        {
            return rim.meeting(at.place).enters
                       ? rim.value(at.place, static_cast<int>(2 * stage_.time))
                       : inner[at.cell];
        };
        const Carriage::Density* const density = step_.density();
        const bool product =
            density
            && (step_.rim.meeting(at.place).enters || density->rim.meeting(at.place).enters);
        return product ? outer(step_.rim, step_.u) * outer(density->rim, density->values)
                       : outer(step_.rim, u_);
    }

public:
    //- Of each place of the rim: whether its cell is kept flat
    const std::vector<bool>* flat = nullptr;

    //- The next stage's values, unless this is the last, and how far ahead of the start they are
    double* next = nullptr;
    double ahead = 0;

    Stage(MeanFlux& all, const Step& step, const RungeKuttaStage& stage, EdgeFlux& flux,
          const double* u)
        : all_(all), mesh_(all.mesh_), step_(step), stage_(stage), basis_(flux.basis()),
          c_(flux.at(stage.time == 0 ? step.from : (stage.time == 1 ? step.to : step.middle()))),
          u_(u)
    {
    }

    void reconstruct(const Run& cells) override
    {
        all_.reconstruction_.evaluate(cells, u_, all_.states_);
        const OrderedMesh& ordered = mesh_.ordered();
        for (const OnRim& at : mesh_.rimOf(cells))
        {
            putConstant(at.edge, false, outerState(at));
            for (int k = 0; (*flat)[at.place] && k < ordered.nSides(at.cell); ++k)
            {
                const int e = ordered.edgeOf(at.cell, k);
                putConstant(e, ordered.edge(e).left == at.cell, u_[at.cell]);
            }
        }
    }

    void solve(const Run& edges) override
    {
        if (measuring()) all_.smoothness_.findJumps(edges, all_.states_);
        const int place = placeOf(edges.first);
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
        HWY_DYNAMIC_DISPATCH(solveGaussPoints)(problems, all_.nGaussPoints());
        for (const OnRim& at : mesh_.rimOf(edges))
        {
            if (step_.rim.wall(at.place)) all_.fluxes_[placeOf(at.edge)] = 0;
        }
    }

    void collect(const Run& cells) override
    {
        if (measuring()) all_.smoothness_.compare(cells, step_.u);
        if (next) HWY_DYNAMIC_DISPATCH(eulerStep)
        (mesh_, cells, step_.amount(), all_.fluxes_.data(), ahead, next);
    }

    void update(const Run& cells) override
    {
        if (measuring()) all_.smoothness_.agree(cells);
    }
};

MeanFlux::MeanFlux(const PackedMesh& mesh, const HighOrderOptions& options)
    : mesh_(mesh), bounded_(options.bounded),
      reconstruction_(mesh, options.degree(),
                      nGaussPoints() == 3 ? +[](const OrderedMesh&, int) { return true; }
                                          : nullptr),
      states_(mesh), smoothness_(mesh), between_{Array(mesh.nCells()), Array(mesh.nCells())},
      mean_(mesh.nEdges()), fluxes_(mesh.edgeWindow())
{
}

std::shared_ptr<MeanFlux> MeanFlux::shared(const PackedMesh& mesh, const HighOrderOptions& options)
{
    static std::map<std::tuple<const PackedMesh*, int, bool>, std::weak_ptr<MeanFlux>> inUse;
    auto& entry = inUse[{&mesh, options.order, options.bounded}];
    auto result = entry.lock();
    if (!result) entry = result = std::make_shared<MeanFlux>(mesh, options);
    return result;
}

Array& MeanFlux::integrate(EdgeFlux& flux, const Step& step)
{
    room_.resize(std::size_t{PackedMesh::longestRun}
                 * (nGaussPoints() + 2 + 4 * flux.basis().size));
    std::vector<bool> flat(mesh_.ordered().rim().size(), false);
    for (int i = 0; !bounded_ && i < static_cast<int>(flat.size()); ++i)
    {
        const Coefficients& c = flux.at(step.middle());
        flat[i] = step.rim.selfFed(i, flux.basis(), c.row(0), c.stride, step.u);
    }

    const RungeKuttaTable table = step.length() > 0 ? rungeKutta4() : forwardEuler();
    const double* u = step.amount();
    for (std::size_t i = 0; i < table.size(); ++i)
    {
        Stage stage(*this, step, table[i], flux, u);
        stage.flat = &flat;
        if (i + 1 < table.size())
        {
            u = stage.next = between_[i % 2].data();
            stage.ahead = table[i + 1].time * step.length();
        }
        traverse(mesh_, stage);
        if (stage.next) mesh_.ranks().exchange({stage.next});
    }
    return mean_;
}

} // namespace sphereNumerics
#endif
