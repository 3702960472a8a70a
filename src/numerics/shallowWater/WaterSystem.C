// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/shallowWater/WaterSystem.H"
#include "numerics/core/Error.H"
#include "numerics/core/FloatingPoint.H"
#include "numerics/core/gaussRule.H"
#include "numerics/shallowWater/measure.H"

namespace sphereNumerics::shallowWater
{

WaterSystem::WaterSystem(const PackedMesh& mesh, const StepperMaker& newStepper,
                         const Planet& planet, Array bottom, std::vector<RimEdge> rim, Water water)
    : basin_{mesh, planet, CellAxes(mesh.ordered()), std::move(bottom), std::move(rim)},
      water_(std::move(water)), next_(water_)
{
    const QuietFloatingPoint quiet;
    const OrderedMesh& ordered = mesh.ordered();
    const std::array<double, 3> points{0, gaussRule(2).nodes[0], gaussRule(2).nodes[1]};
    for (std::size_t i = 0; i < basin_.rim.size(); ++i)
    {
        const OrderedMesh::Edge& edge = ordered.edge(ordered.rim()[i]);
        for (std::size_t q = 0; q < points.size(); ++q)
        {
            basin_.rim[i].normals[q] =
                cross(ordered.shapes().edgeTangent(edge.from, edge.to, points[q], 0),
                      ordered.shapes().edgePoint(edge.from, edge.to, points[q], 0));
        }
    }
    stepper_ = newStepper(basin_);
    Totals own;
    for (const Run& run : mesh.cellRuns())
        measure(basin_, water_, run, own);
    takeStock(own, 0);
}

void WaterSystem::takeStock(const Totals& own, double outflow)
{
    std::vector<double> sums{static_cast<double>(own.mass), static_cast<double>(own.energy),
                             outflow};
    std::vector<double> extremes{-own.depth.low, own.depth.high, -own.surface.low, own.surface.high,
                                 own.greatestSpeed};
    basin_.mesh.ranks().sum(sums);
    basin_.mesh.ranks().maximise(extremes);
    outflow_ += sums[2];
    totals_ = {
        sums[0], sums[1], {-extremes[0], extremes[1]}, {-extremes[2], extremes[3]}, extremes[4]};
    if (totals_.surface.low > totals_.surface.high) totals_.surface = {0, 0};
    if (!std::isfinite(totals_.energy))
        throw Error(text("The solution is not finite at t = ", end_,
                         ". Use a limited scheme, or lower maxCo."));
}

System::Trial WaterSystem::attempt(double from, double to)
{
    const QuietFloatingPoint quiet;
    end_ = to;
    attempted_ = stepper_->advance({water_, totals_, next_, to - from});

    // Inertial oscillations must be resolved too, however slow the waves.
    return {
        std::max(basin_.mesh.ranks().maximum(attempted_.rate), 2 * length(basin_.planet.rotation)),
        true};
}

void WaterSystem::accept()
{
    const QuietFloatingPoint quiet;
    std::swap(water_, next_);
    basin_.mesh.ranks().exchange(water_.fields());
    takeStock(attempted_.totals, attempted_.outflow);
}

Array WaterSystem::vorticity() const
{
    const QuietFloatingPoint quiet;
    Array result(water_.depth.size());
    findVorticity(basin_, water_, result);
    return result;
}

double WaterSystem::potentialEnstrophy() const
{
    const Array relative = vorticity();
    const Planet& planet = basin_.planet;
    std::vector<double> sum{0};
    for (int cell = 0; cell < basin_.mesh.ordered().nCells(); ++cell)
    {
        if (!basin_.mesh.ordered().owned(cell) || water_.depth[cell] <= planet.dryDepth) continue;
        const double absolute =
            relative[cell] + 2 * dot(planet.rotation, basin_.axes.get(cell, CellAxes::up));
        sum[0] += basin_.mesh.ordered().area(cell) * absolute * absolute / (2 * water_.depth[cell]);
    }
    basin_.mesh.ranks().sum(sum);
    return planet.radius * planet.radius * sum[0];
}

} // namespace sphereNumerics::shallowWater
