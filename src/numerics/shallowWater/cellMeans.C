// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/shallowWater/cellMeans.H"
#include "numerics/sweep/traversal.H"
#include "numerics/shallowWater/polynomialStates-inl.H"

namespace sphereNumerics::shallowWater
{

HWY_FLATTEN void addNormalParts(const PolynomialWater& polynomials, const Vectors& momentum,
                                Vectors& result)
{
    const ConstRows3 from = rowsOf(momentum);
    const Rows3 to = rowsOf(result);
    const auto body = [&](const auto& cells)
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
    polynomials.basin.mesh.ranks().exchange({to.begin(), to.end()});
}

HWY_FLATTEN void findMeanVelocity(const PolynomialWater& polynomials, const Water& water,
                                  Vectors& covariance, Vectors& velocity)
{
    const V dry = all(polynomials.basin.planet.dryDepth);
    const auto body = [&](const auto& cells)
    {
        const auto self = cells.self().whole;
        const Moments moments(polynomials, self);
        const Slope depth = slopeOfField(cells, water.depth.data());
        const auto along = [&](V V3::*part)
        {
            return moments.covariance(depth,
                                      slopeOf(cells, [&](const auto& at)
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

class CirculationPass final : public Pass, public Boundary
{
    PolynomialWater& water_;
    const PackedMesh& mesh_;
    const Vectors& velocity_;
    Array& vorticity_;
    Array alongEdges_;

public:
    CirculationPass(PolynomialWater& water, const Vectors& velocity, Array& vorticity)
        : water_(water), mesh_(water.basin.mesh), velocity_(velocity), vorticity_(vorticity),
          alongEdges_(mesh_.edgeWindow().size)
    {
    }

    void reconstruct(const Run& cells) override
    {
        for (int i = 0; i < 3; ++i)
            water_.reconstruction.evaluate(cells, velocity_[i].data(), water_.states[i + 1]);
    }

    void putOuterState(const OnRim& at) override
    {
        for (EdgeStates& states : water_.states)
        {
            for (const int term : {EdgeStates::mean, EdgeStates::slope})
                states.right(term)[at.edgeSlot] = states.left(term)[at.edgeSlot];
        }
    }

    HWY_FLATTEN void solve(const Run& run) override
    {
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
        const auto body = [&](const auto& cells)
        {
            const auto self = cells.self().whole;
            const V sharp = cells.inverseArea()
                            * netOutflow(cells, [&](const auto& edge)
                                         { return edge.window.read(alongEdges_.data()); });
            self.write(
                sharp + fused(self.read(water_.trouble())) * (self.read(vorticity_.data()) - sharp),
                vorticity_.data());
        };
        forEachCell(mesh_, run, body);
    }
};

void findHighOrderOutput(PolynomialWater& polynomials, const Water& water, const Totals& totals,
                         Flow& flow)
{
    Array surface(water.depth.size());
    polynomials.survey(water, totals, surface);
    Vectors tangent{surface, surface, surface};
    Vectors velocity = tangent;
    flow.covariance = tangent;
    findMeanVelocity(polynomials, water, flow.covariance, tangent);
    addNormalParts(polynomials, tangent, velocity);
    CirculationPass pass(polynomials, velocity, flow.vorticity);
    traverse(polynomials.basin.mesh, pass, pass);
}

} // namespace sphereNumerics::shallowWater
