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
#include "numerics/shallowWater/steppers.H"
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
                    return parse(source, uses::position, {"r", "a", "b"});
                };
                system.add(sources(s.ordered, {{1, rate("-a*b"), "a"}, {2, rate("a*b"), "b"}}, 3,
                                   releases));
                system.add(diffusion(s.packed, 1, {{2, rate("1e-3*(1 + z)"), "k"}}));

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

            const int nCells = s.ordered.nCells();
            const auto uniform = [&](double value)
            {
                const auto fill = [=](double /*t*/, double* at) { std::fill_n(at, nCells, value); };
                return std::optional(Quantity({fill}, s.ordered.centroids(), {0, 1}, "", ""));
            };
            Forcing forcing{
                std::vector(Coefficient::all().size(), uniform(0.01)),
                faultMotion(
                    s.ordered, 1,
                    {{fromAngles(0.2, 0.4), 1, 0.02, 0.5, 0.4, 1.5, 0.1, 0.05, 1e-3, 0, 0.2}}, 0)
                    .motion,
                {}};
            forcing.viscosity = uniform(1e-4);
            forcing.loads.weather.push_back({[=](double t, const Basin& basin, Air& air)
                                             {
                                                 for (int cell = 0; cell < nCells; ++cell)
                                                     air.pressure[cell] = air.east[cell] =
                                                         t * basin.axes.get(cell, CellAxes::up).y;
                                             }});
            WaterSystem sea(
                s.packed, [&](const Basin& basin) { return makeStepper(basin, scheme); },
                {1, 1, {0, 0, 0.1}, 1e-8}, bottom, rim, water, forcing);
            const Array zeros(bottom.size(), 0);
            sea.track({zeros, zeros, zeros, Array(zeros.size(), Maxima::never), zeros, 1e-6}, 0);

            const auto before = static_cast<double>(sea.totals().mass);
            s.control.divide(sea, 0, 2);
            CHECK(sea.totals().depth.low == 0);
            CHECK(std::abs(sea.budget().outflow) > 1e-9 * before);
            CHECK_THAT(static_cast<double>(sea.totals().mass) + sea.budget().outflow,
                       near(before, 1e-14 * before));
            CHECK(*std::max_element(sea.maxima().surface.begin(), sea.maxima().surface.end()) > 0);
            CHECK(sea.flow().vorticity != zeros);
        }
    }
}
