// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/core/highwayTargets.H"
#include "numerics/shallowWater/cellMeans.H"
#include "numerics/sweep/traversal.H"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "numerics/shallowWater/cellMeans.C"
#include <hwy/foreach_target.h>

#include "numerics/shallowWater/polynomialStates-inl.H"

HWY_BEFORE_NAMESPACE();
namespace sphereNumerics::HWY_NAMESPACE
{

HWY_FLATTEN void liftVectors(const PolynomialWater& polynomials, const Vectors& tangent,
                             Vectors& result)
{
    const ConstRows3 from = rowsOf(tangent);
    const Rows3 to = rowsOf(result);
    const auto body = [&](const auto& cells) HWY_ATTR
    {
        const auto self = cells.self().whole;
        const V normal = (all(1) - self.read(polynomials.trouble()))
                         * Moments(polynomials, self).normalMean(cells, from);
        write(self,
              read(self, from)
                  + fused(normal) * RecordRows(polynomials.basin.axes, self).vector(CellAxes::up),
              to);
    };
    forAllCells(polynomials.basin.mesh, body);
}

HWY_FLATTEN void findMeanVelocity(const PolynomialWater& polynomials, const Water& water,
                                  Vectors& covariance, Vectors& velocity)
{
    const V dry = all(polynomials.basin.planet.dryDepth);
    const auto body = [&](const auto& cells) HWY_ATTR
    {
        const auto self = cells.self().whole;
        const Moments moments(polynomials, self);
        const Slope depth = slopeOfField(cells, water.depth.data());
        const auto along = [&](V V3::*part) HWY_ATTR
        {
            return moments.covariance(depth,
                                      slopeOf(cells, [&](const auto& at) HWY_ATTR
                                              { return velocityOf(water, at.whole, dry).*part; }));
        };

        // Where the depth is far from linear, its slope says little.
        const V range = depth.highest - depth.lowest;
        const V trust =
            (all(1) - self.read(polynomials.trouble())) * ramp(depth.centre - range, range);
        const V3 excess =
            trust
            * tangential({along(&V3::x), along(&V3::y), along(&V3::z)},
                         RecordRows(polynomials.basin.axes, self).vector(CellAxes::up));
        write(self, excess, rowsOf(covariance));
        write(self, perDepth(depth.centre, dry) * (read(self, rowsOf(water.momentum)) - excess),
              rowsOf(velocity));
    };
    forAllCells(polynomials.basin.mesh, body);
}

class CirculationPass final : public Pass
{
    PolynomialWater& water_;
    const PackedMesh& mesh_;
    const Vectors& velocity_;
    Array& vorticity_;
    Array alongEdges_;

public:
    CirculationPass(PolynomialWater& water, const Vectors& velocity, Array& vorticity)
        : water_(water), mesh_(water.basin.mesh), velocity_(velocity), vorticity_(vorticity),
          alongEdges_(mesh_.edgeWindow())
    {
    }

    void reconstruct(const Run& cells) override
    {
        for (int i = 0; i < 3; ++i)
            water_.reconstruction.evaluate(cells, velocity_[i].data(), water_.states[i + 1]);
    }

    HWY_FLATTEN void solve(const Run& run) override
    {
        for (const OnRim& at : mesh_.rimOf(run))
        {
            const int e = at.edge & (mesh_.edgeWindow() - 1);
            for (EdgeStates& states : water_.states)
            {
                for (const int term : {EdgeStates::mean, EdgeStates::slope})
                    states.right(term)[e] = states.left(term)[e];
            }
        }
        for (int i = 0; i < run.count; i += lanes)
        {
            const GaussPoints points(water_, linkTo(run.first, mesh_.edgeWindow(), i));
            V sum = all(0);
            for (int q = 0; q < points.count; ++q)
            {
                const RecordRows axes(water_.points[q], points.edges.whole);
                const V3 twice =
                    points.vector(water_.states, 0, q) + points.vector(water_.states, 1, q);
                sum = sum
                      + all(0.5) * axes.number(EdgeAxes::share)
                            * dot(twice, axes.vector(EdgeAxes::tangent));
            }
            points.edges.window.write(sum, alongEdges_.data());
        }
    }

    HWY_FLATTEN void collect(const Run& run) override
    {
        const auto body = [&](const auto& cells) HWY_ATTR
        {
            const auto self = cells.self().whole;
            const V sharp = cells.inverseArea()
                            * netOutflow(cells, [&](const auto& edge) HWY_ATTR
                                         { return edge.window.read(alongEdges_.data()); });
            self.write(
                sharp + fused(self.read(water_.trouble())) * (self.read(vorticity_.data()) - sharp),
                vorticity_.data());
        };
        forEachCell(mesh_, run, body);
    }
};

void findCirculation(PolynomialWater& polynomials, const Vectors& velocity, Array& vorticity)
{
    CirculationPass pass(polynomials, velocity, vorticity);
    traverse(polynomials.basin.mesh, pass);
}

} // namespace sphereNumerics::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sphereNumerics
{

HWY_EXPORT(liftVectors);
HWY_EXPORT(findMeanVelocity);
HWY_EXPORT(findCirculation);

void shallowWater::addNormalParts(const PolynomialWater& polynomials, const Vectors& momentum,
                                  Vectors& result)
{
    HWY_DYNAMIC_DISPATCH(liftVectors)(polynomials, momentum, result);
    polynomials.basin.mesh.ranks().exchange({result[0].data(), result[1].data(), result[2].data()});
}

void shallowWater::sharpen(PolynomialWater& polynomials, const Water& water, const Totals& totals,
                           Flow& flow)
{
    Array surface(water.depth.size());
    polynomials.survey(water, totals, surface);
    Vectors tangent{surface, surface, surface};
    Vectors velocity = tangent;
    flow.covariance = tangent;
    HWY_DYNAMIC_DISPATCH(findMeanVelocity)(polynomials, water, flow.covariance, tangent);
    addNormalParts(polynomials, tangent, velocity);
    HWY_DYNAMIC_DISPATCH(findCirculation)(polynomials, velocity, flow.vorticity);
}

} // namespace sphereNumerics
#endif
