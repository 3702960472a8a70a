// SPDX-License-Identifier: GPL-3.0-or-later
#include "Simulation.H"
#include "numerics/generators/generators.H"
#include "support/catch.H"

#include <numeric>

using namespace sphereNumerics;
using namespace sphereNumerics::testing;

TEST_CASE("Every mesh is closed, and its areas and first moments are the sphere's")
{
    for (const Polygons& polygons :
         {Web{48, 20}.polygons(), Web{90, 7}.polygons(), Web{14, 2}.polygons(), cubedSphere(7),
          icosahedralSphere(0), icosahedralSphere(3)})
    {
        const OrderedMesh ordered(shuffled(polygons, 1));
        CHECK(static_cast<int>(polygons.vertices.size()) - ordered.nEdges() + ordered.nCells()
              == 2);
        double area = 0;
        Vec3 moment;
        for (int cell = 0; cell < ordered.nCells(); ++cell)
        {
            area += ordered.area(cell);
            moment = moment + ordered.area(cell) * ordered.shapes().cellMean(cell, 0);

            // Quadrature knows nothing of the closed formulas.
            std::vector<WeightedPoint> rule;
            ordered.shapes().quadrature(cell, 14, {}, 0, rule);
            Vec3 mean;
            for (const WeightedPoint& node : rule)
                mean = mean + node.weight / ordered.area(cell) * node.point;
            REQUIRE(length(mean - ordered.shapes().cellMean(cell, 0)) < 1e-10);
        }
        CHECK_THAT(area, near(4 * pi, 1e-12));
        CHECK(length(moment) < 1e-13);
    }
}

TEST_CASE("Meshes have the cell counts that their names promise")
{
    CHECK(cubedSphere(5).size() == 150);
    CHECK(icosahedralSphere(3).size() == 642);
    CHECK(Web{256, 60}.polygons().size() == 12000);

    const Polygons icosahedral = icosahedralSphere(2);
    int pentagons = 0;
    for (int cell = 0; cell < icosahedral.size(); ++cell)
        pentagons += icosahedral.nSides(cell) == 5 ? 1 : 0;
    CHECK(pentagons == 12);
}

TEST_CASE("Rings merge by 2, 3 or 5, and a count that cannot is noticed")
{
    std::vector<int> sizes = Web{360, 180}.ringSizes();
    sizes.resize(90);
    sizes.erase(std::unique(sizes.begin(), sizes.end()), sizes.end());
    CHECK(sizes == std::vector{5, 15, 45, 90, 180, 360});
    CHECK_FALSE(Web{360, 180}.leavesSlivers());

    const Web prime{101, 50};
    CHECK(prime.leavesSlivers());
    CHECK(prime.betterLongitudeCount() == 100);
    CHECK(Web{64, 32, 0}.ringSizes().front() == 64);
}

TEST_CASE("A web's edges are parallels until it is tilted")
{
    Polygons web = Web{32, 16}.polygons();
    const OrderedMesh upright(web);
    REQUIRE(upright.graticule() != nullptr);
    CHECK_THAT(upright.area(0),
               near(2 * pi * (1 - std::cos(pi / 16)) / Web{32, 16}.ringSizes()[0], 1e-15));

    for (Vec3& p : web.vertices)
        p = {p.x, 0.8 * p.y - 0.6 * p.z, 0.6 * p.y + 0.8 * p.z};
    CHECK(OrderedMesh(web).graticule() == nullptr);
}

TEST_CASE("A web stored with few digits gets its exact geometry back")
{
    Polygons rounded = Web{64, 32}.polygons();
    for (Vec3& p : rounded.vertices)
    {
        p = unit({std::round(p.x * 1e10), std::round(p.y * 1e10), std::round(p.z * 1e10)});
    }
    CHECK(Simulation(rounded, "x*u", "y", grp()).runTo(0.3).u()
          == Simulation(Web{64, 32}.polygons(), "x*u", "y", grp()).runTo(0.3).u());
}

TEST_CASE("Cell averages are averages, not values at a point")
{
    for (const char* type : {"web", "cubed", "icosahedral"})
    {
        const Simulation s(mesh(type, 24), "x*u");
        CHECK_THAT(s.integral(s.averages("x^2*y^2")), near(4 * pi / 15, 1e-9));
        CHECK_THAT(s.integral(s.averages(tilted + " > 0.3")), near(2 * pi * 0.7, 2e-3));
        for (const double value : s.averages("0.1"))
            REQUIRE(value == 0.1);
    }
}

TEST_CASE("Merged in pairs, a web of any count allows nearly the best count's step", "[slow]")
{
    // For waves that go all ways, in units of an equatorial cell
    const auto rate = [](const Web& web)
    {
        const OrderedMesh ordered(web.polygons());
        REQUIRE(ordered.graticule());
        REQUIRE(ordered.rim().empty());
        double area = 0;
        double greatest = 0;
        for (int cell = 0; cell < ordered.nCells(); ++cell)
        {
            double perimeter = 0;
            for (int k = 0; k < ordered.nSides(cell); ++k)
            {
                REQUIRE(ordered.neighbour(cell, k) >= 0);
                perimeter += ordered.shapes().edgeLength(ordered.polygons().corner(cell, k),
                                                         ordered.polygons().corner(cell, k + 1));
            }
            area += ordered.area(cell);
            greatest = std::max(greatest, perimeter / ordered.area(cell));
        }
        CHECK_THAT(area, near(4 * pi, 1e-11));
        return greatest * 2 * pi / web.nLongitude;
    };
    const double best = rate({64, 32});
    for (int n = 33; n < 130; n += n < 66 ? 1 : 7)
    {
        CAPTURE(n);
        CHECK(rate({n, (n + 1) / 2, 0.5, true}) < 1.3 * best);
    }
    CHECK(rate({62, 31}) > 3 * best);
    CHECK(Web{96, 48, 0.5, true}.polygons().corners == Web{96, 48}.polygons().corners);
}

TEST_CASE("A cube's cells are numbered in rings, whatever their order in the file", "[slow]")
{
    CHECK(Simulation(shuffled(mesh("cubed", 512), 3), "x*u").packed.regularShare() > 0.85);
}
