// SPDX-License-Identifier: GPL-3.0-or-later
// The solvers' own steps as C functions, without a case. bare.py calls them, and describes them.
#include "numerics/core/FloatingPoint.H"
#include "numerics/expressions/parse.H"
#include "numerics/generators/generators.H"
#include "numerics/scalar/ScalarSystem.H"
#include "numerics/shallowWater/WaterSystem.H"
#include "numerics/shallowWater/steppers.H"
#include "numerics/shallowWater/plumbing/totals.H"

using namespace sphereNumerics;
using namespace sphereNumerics::shallowWater;

struct BareMesh
{
    double radius;
    OrderedMesh ordered;
    Ranks ranks;
    PackedMesh packed;

    std::unique_ptr<WaterSystem> sea;
    WaterStepper* waterStepper = nullptr;

    //- The same sea, with other water
    std::function<std::unique_ptr<WaterSystem>(const Water&)> newSea;

    std::unique_ptr<PreparedFlux> wind;
    std::unique_ptr<Stepper> tracerStepper;

    BareMesh(const Polygons& polygons, double r)
        : radius(r), ordered(polygons), packed(ordered, areas(), ranks)
    {
    }

    std::vector<double> areas() const
    {
        std::vector<double> result(ordered.nCells());
        for (int cell = 0; cell < ordered.nCells(); ++cell)
            result[cell] = radius * radius * ordered.area(cell);
        return result;
    }

    Water waterOf(const double* rows) const
    {
        Water water(packed.nCells());
        for (std::ptrdiff_t i = 0; i < 4; ++i)
            std::copy_n(rows + i * ordered.nCells(), ordered.nCells(), water.fields()[i]);
        return water;
    }

    void putRows(Water water, double* rows) const
    {
        for (std::ptrdiff_t i = 0; i < 4; ++i)
            std::copy_n(water.fields()[i], ordered.nCells(), rows + i * ordered.nCells());
    }

    Array padded(const double* values) const
    {
        Array result(values, values + ordered.nCells());
        result.resize(packed.nCells(), 0);
        return result;
    }
};

extern "C"
{

    //- A box is west, width, south, north and levels. The first is the region.
    BareMesh* openMesh(const char* type, int n, bool inPairs, double radius, int nBoxes,
                       const double* boxes)
    {
        const auto boxAt = [](const double* b) { return LonLatBox{b[0], b[1], b[2], b[3]}; };
        Selection selection{boxAt(boxes), {}};
        for (std::ptrdiff_t i = 1; i < nBoxes; ++i)
            selection.refinements.push_back(
                {boxAt(boxes + 5 * i), static_cast<int>(boxes[5 * i + 4])});
        const std::string name = type;
        if (name == "web")
            return new BareMesh(Web{n, n / 2, 0.5, inPairs}.polygons(selection), radius);
        if (name == "cubed") return new BareMesh(cubedSphere(n / 4, selection), radius);
        const int level = static_cast<int>(std::lround(std::log2(n / 4.0)));
        return new BareMesh(icosahedralSphere(level, selection.region), radius);
    }

    void closeMesh(BareMesh* mesh)
    {
        delete mesh;
    }

    int countCells(const BareMesh* mesh)
    {
        return mesh->ordered.nCells();
    }

    //- Four numbers a cell: its centroid and its area
    void describeCells(const BareMesh* mesh, double* rows)
    {
        const std::vector<double> areas = mesh->areas();
        for (int cell = 0; cell < mesh->ordered.nCells(); ++cell)
        {
            const Vec3 p = mesh->ordered.centroid(cell);
            for (const double value : {p.x, p.y, p.z, areas[cell]})
                *rows++ = value;
        }
    }

    //- Order 1 is Godunov's scheme, and 2 is GRP. The sea beyond an open rim is at rest, at height 0.
    void pourWater(BareMesh* mesh, int order, const char* limiterName, const double* bottom,
                   double gravity, double spin, bool walls)
    {
        const Method method{order == 1 ? Method::godunov
                                       : (order == 2 ? Method::grp : Method::highOrder),
                            limitersByName().at(limiterName), order};
        const auto newStepper = [=](const Basin& basin)
        {
            std::unique_ptr<WaterStepper> stepper = makeStepper(basin, method);
            mesh->waterStepper = stepper.get();
            return stepper;
        };
        std::vector<BoundaryEdge> rim;
        for (const int e : mesh->ordered.rim())
            rim.push_back({walls, std::max(bottom[mesh->ordered.edge(e).left], 0.0), {}, {}});
        mesh->newSea = [=, ground = mesh->padded(bottom)](const Water& water)
        {
            return std::make_unique<WaterSystem>(mesh->packed, newStepper,
                                                 Planet{mesh->radius, gravity, {0, 0, spin}, 1e-3},
                                                 ground, rim, water);
        };
        mesh->sea = mesh->newSea(Water(mesh->packed.nCells()));
    }

    //- `rows` has the depths, and then each component of the momenta. Returns the Courant number
    //  of a step of length 1, over the scheme's default.
    double stepWater(BareMesh* mesh, double* rows, double dt, int nSteps)
    {
        const QuietFloatingPoint quiet;
        Water water = mesh->waterOf(rows);
        Water next = water;
        Crossing unrecorded;
        WaterReport report;
        for (const Run& run : mesh->packed.cellRuns())
            measure(mesh->sea->basin(), water, run, report.totals);
        for (int step = 0; step < nSteps; ++step)
        {
            report =
                mesh->waterStepper->advance({water, Totals(report.totals), next, unrecorded, dt});
            std::swap(water, next);
        }
        mesh->putRows(water, rows);
        return std::max(report.rate, 2 * length(mesh->sea->basin().planet.rotation))
               / mesh->waterStepper->courantLimits().usual;
    }

    //- Put each cell's steps to the longest in `substeps`, and return as stepWater does
    double planClasses(BareMesh* mesh, const double* rows, double* substeps)
    {
        mesh->sea = mesh->newSea(mesh->waterOf(rows));
        LocalSteps& steps = mesh->sea->localSteps;
        steps.mode = LocalSteps::always;
        steps.foresee(*mesh->sea, 0);
        if (!steps.active()) return 0;
        std::copy_n(steps.classes().substeps.begin(), mesh->ordered.nCells(), substeps);
        return mesh->sea->attempt(0, 1e-6).rate / steps.maxCo;
    }

    void stepClasses(BareMesh* mesh, double* rows, const double* substeps, double dt, int nSteps)
    {
        mesh->sea = mesh->newSea(mesh->waterOf(rows));
        mesh->sea->localSteps.mode = LocalSteps::always;
        mesh->sea->localSteps.resume(mesh->padded(substeps), 0);
        for (int step = 0; step < nSteps; ++step)
        {
            mesh->sea->attempt(0, dt);
            mesh->sea->accept();
        }
        mesh->putRows(mesh->sea->water(), rows);
    }

    //- For highOrder without a limiter. What enters through a rim is 0.
    void blowWind(BareMesh* mesh, int order, const char* potential)
    {
        mesh->wind = std::make_unique<PreparedFlux>(
            Potential::of(parse(potential, uses::position | uses::state), "h"), mesh->ranks);
        mesh->tracerStepper =
            StepperFactory(mesh->packed).make({Method::highOrder, limiters::None(), order});
    }

    //- As stepWater
    double stepTracer(BareMesh* mesh, double* values, double dt, int nSteps)
    {
        const QuietFloatingPoint quiet;
        const std::size_t nRim = mesh->ordered.rim().size();
        ScalarBoundary rim(mesh->ordered, mesh->ranks,
                           std::vector(nRim, ScalarBoundary::Kind::given),
                           [nRim](double /*t*/) { return std::vector<double>(nRim, 0); });
        rim.prepare(0, dt);
        const Interval range{-1e3, 1e3};
        mesh->wind->cover(range, 0);
        Array u = mesh->padded(values);
        Array next = u;
        double rate = 0;
        const auto advance = [&](EdgeFlux& flux)
        {
            rim.solveRiemannProblems(flux, u.data());
            rate =
                mesh->tracerStepper->advance(flux, {u.data(), next.data(), 0, dt, range, rim}).rate;
            u.swap(next);
        };
        for (int step = 0; step < nSteps; ++step)
            mesh->wind->use(mesh->ordered, mesh->tracerStepper->nGaussPoints(), advance);
        std::copy_n(u.begin(), mesh->ordered.nCells(), values);
        return rate / CourantLimits().usual;
    }
}
