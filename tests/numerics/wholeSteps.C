// SPDX-License-Identifier: GPL-3.0-or-later
// Whole steps of both sets of equations, with boundaries and terms. They are short enough for the
// sanitizers.
#include "Simulation.H"

#include "numerics/expressions/parse.H"
#include "numerics/generators/generators.H"
#include "numerics/scalar/diffusion.H"
#include "numerics/scalar/sourceTerms.H"
#include "numerics/shallowWater/WaterSystem.H"
#include "numerics/shallowWater/earthquake/faultMotion.H"
#include "numerics/shallowWater/forces/Coefficient.H"
#include "numerics/shallowWater/forces/storm.H"
#include "numerics/shallowWater/forces/tides.H"
#include "numerics/shallowWater/steppers.H"
#include "numerics/tracers/WaterWithTracers.H"
#include "support/catch.H"

using namespace sphereNumerics;
using namespace sphereNumerics::testing;

namespace
{

std::vector<Polygons> regions()
{
    const Selection patch{{0, 1.4, 0.2, 1.3}, {{{0.5, 0.2, 0.5, 0.7}, 1}}};
    return {Web{96, 48}.polygons(patch), cubedSphere(16, patch),
            icosahedralSphere(3, patch.region)};
}

Quantity quantity(const std::string& source, const std::vector<Vec3>& points)
{
    return {Quantity::sample(parse(source, uses::position | uses::time), points),
            points,
            {-9, 9},
            "",
            ""};
}

} // namespace

TEST_CASE("Scalars keep their budgets through steps with a density, a boundary and terms")
{
    for (const Polygons& polygons : regions())
    {
        for (const Scheme& scheme : {godunov(), grp(), highOrder(3)})
        {
            for (const bool density : {false, true})
            {
                Simulation s(polygons, tilted + "*u");
                ScalarSystem system(s.packed, s.flux, density);
                const std::size_t nRim = s.ordered.rim().size();
                const auto outside = [nRim](double t) { return std::vector<double>(nRim, 1 + t); };
                for (const char* start : {"2 + x", "z > 0.7", "y"})
                    system.add(scheme,
                               {s.ordered, s.ranks, std::vector(nRim, ScalarBoundary::Kind::given),
                                outside, false},
                               s.averages(start));
                std::vector<Release> releases{{1, 5, 0.01, 0.03, 2}};
                const auto rate = [](const char* source) {
                    return parse(source, {uses::position, {"r", "a", "b"}});
                };
                system.add(sources(s.ordered, {{1, rate("-a*b"), "a"}, {2, rate("a*b"), "b"}}, 3,
                                   releases));
                system.add(
                    diffusion(s.packed, 1, {{2, quantity("1e-3*(1 + z)", s.ordered.centroids())}}));

                const std::array<double, 3> before{system[0].mass, system[1].mass, system[2].mass};
                s.control.divide(system, 0, 0.05);
                for (std::size_t i = 0; i < before.size(); ++i)
                {
                    const Budget& budget = system[i].budget;
                    CHECK(std::abs(budget.outflow) > 1e-4);
                    CHECK_THAT(system[i].mass + budget.outflow - budget.added,
                               near(before[i], 1e-13));
                }
            }
        }
    }
}

TEST_CASE("Water keeps its budget through steps with shores, forces, a boundary and a fault")
{
    using namespace shallowWater;
    for (const Polygons& polygons : regions())
    {
        for (const Scheme& scheme : {godunov(), grp(), highOrder(5)})
        {
            Simulation s(polygons, "u");
            const std::vector<double> heights = s.averages("0.012*sin(9*x)*cos(7*z) - 0.01");
            Array bottom(heights.begin(), heights.end());
            bottom.resize(s.packed.nCells(), 0);
            Water water(s.packed.nCells());
            for (std::size_t cell = 0; cell < heights.size(); ++cell)
                water.depth[cell] = std::max(-bottom[cell], 0.0);
            std::vector<BoundaryEdge> rim;
            for (const int e : s.ordered.rim())
                rim.push_back({e % 2 == 0, std::max(bottom[s.ordered.edge(e).left], 0.0), {}});

            const std::vector<Vec3> centroids = s.ordered.centroids();
            Forcing forcing{
                std::vector(Coefficient::all().size(), std::optional(quantity("0.01", centroids))),
                faultMotion(
                    s.ordered, 1,
                    {{fromAngles(0.2, 0.4), 1, 0.02, 0.5, 0.4, 1.5, 0.1, 0.05, 1e-3, 0, 0.2}}, 0)
                    .motion,
                {}};
            forcing.viscosity = quantity("1e-4", centroids);
            Constituent weakTide = Constituent::all()[0];
            weakTide.amplitude = 1e-4;
            forcing.loads.list = {
                givenLoad(quantity("t*y", centroids), &LoadedCells::pressure),
                givenLoad(quantity("t*y", centroids), &LoadedCells::east),
                hollandStorm(
                    {{0, 0.3, 0.6, 1, 101299, 0.1, 0.2}, {2, 0.5, 0.7, 1, 101299, 0.1, 0.2}}, 1),
                equilibriumTide({weakTide}, 0)};
            for (const auto kind : {GivenAtEdge::wave, GivenAtEdge::level, GivenAtEdge::river})
            {
                const std::vector<int> places{3 * kind, 3 * kind + 1};
                forcing.patches.push_back(
                    {kind, places, {quantity("1e-5*t", {centroids[0], centroids[1]})}});
            }
            WaterSystem sea(
                s.packed, [&](const Basin& basin) { return makeStepper(basin, scheme); },
                {1, 1, {0, 0, 0.1}, 1e-8}, bottom, rim, water, forcing);
            const Array zeros(bottom.size(), 0);
            sea.track({zeros, zeros, zeros, Array(zeros.size(), Maxima::never), zeros, 1e-6}, 0);

            const auto before = static_cast<double>(sea.totals().mass);
            const std::vector<double> dye = s.averages("z > 0.7");
            std::vector<WaterWithTracers::Tracer> dyes;
            dyes.push_back({scheme, {s.ordered, s.ranks}, {dye.begin(), dye.end()}});
            dyes[0].q.resize(bottom.size(), 0);
            WaterWithTracers dyed(sea, std::move(dyes));
            const double dyeBefore = dyed[0].totals.mass;
            s.control.divide(dyed, 0, 2);
            CHECK_THAT(dyed[0].totals.mass + dyed[0].budget.outflow,
                       near(dyeBefore, 1e-13 * dyeBefore));
            CHECK(sea.totals().depth.low == 0);
            CHECK(std::abs(sea.budget().outflow) > 1e-9 * before);
            CHECK_THAT(static_cast<double>(sea.totals().mass) + sea.budget().outflow,
                       near(before, 1e-14 * before));
            CHECK(*std::max_element(sea.maxima().surface.begin(), sea.maxima().surface.end()) > 0);
            CHECK(sea.flow().vorticity != zeros);
        }
    }
}
