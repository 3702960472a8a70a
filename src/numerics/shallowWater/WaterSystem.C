// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/shallowWater/WaterSystem.H"
#include "numerics/core/Error.H"
#include "numerics/core/FloatingPoint.H"
#include "numerics/core/gaussRule.H"
#include "numerics/shallowWater/measure.H"

#include <utility>

namespace sphereNumerics::shallowWater
{

WaterSystem::WaterSystem(const PackedMesh& mesh, const StepperMaker& newStepper,
                         const Planet& planet, Array bottom, std::vector<RimEdge> rim, Water water,
                         Forcing forcing)
    : basin_{mesh,
             planet,
             CellAxes(mesh.ordered()),
             std::move(bottom),
             std::move(rim),
             std::move(forcing.roughness)},
      motion_(std::move(forcing.motion)), water_(std::move(water)), next_(water_)
{
    const QuietFloatingPoint quiet;
    const OrderedMesh& ordered = mesh.ordered();
    const std::array<double, 3> points{0, gaussRule(2).nodes[0], gaussRule(2).nodes[1]};
    for (std::size_t i = 0; i < basin_.rim.size(); ++i)
    {
        const OrderedMesh::Edge& edge = ordered.edge(ordered.rim()[i]);
        basin_.rim[i].length = planet.radius * ordered.shapes().edgeLength(edge.from, edge.to);
        for (std::size_t q = 0; q < points.size(); ++q)
        {
            basin_.rim[i].normals[q] =
                cross(ordered.shapes().edgeTangent(edge.from, edge.to, points[q], 0),
                      ordered.shapes().edgePoint(edge.from, edge.to, points[q], 0));
        }
    }
    stepper_ = newStepper(basin_);
    if (!forcing.sources.empty()) sources_.emplace(ordered, forcing.sources);
    setRestLevel(findRestLevel(basin_, water_));
}

void WaterSystem::setRestLevel(double level)
{
    const QuietFloatingPoint quiet;
    basin_.restLevel = level;
    totals_ = measureAll(water_);
}

Totals WaterSystem::measureAll(const Water& water) const
{
    WaterReport own;
    for (const Run& run : basin_.mesh.cellRuns())
        measure(basin_, water, run, own.totals);
    return overAllRanks(own).totals;
}

WaterReport WaterSystem::overAllRanks(const WaterReport& report) const
{
    const Totals& own = report.totals;
    std::vector<double> sums{static_cast<double>(own.mass),
                             static_cast<double>(own.energy),
                             static_cast<double>(own.waveEnergy),
                             static_cast<double>(own.kineticEnergy),
                             report.rim.outflow,
                             report.rim.energyInflow};
    std::vector<double> extremes{-own.depth.low, own.depth.high, -own.surface.low, own.surface.high,
                                 own.greatestSpeed};
    basin_.mesh.ranks().sum(sums);
    basin_.mesh.ranks().maximise(extremes);
    Totals all{sums[0],
               sums[1],
               sums[2],
               sums[3],
               {-extremes[0], extremes[1]},
               {-extremes[2], extremes[3]},
               extremes[4]};
    if (all.surface.low > all.surface.high) all.surface = {0, 0};
    if (!std::isfinite(all.energy))
        throw Error(text("The solution is not finite at t = ", to_,
                         ". Use a limited scheme, or lower maxCo."));
    return {report.rate, all, {sums[4], sums[5]}};
}

void WaterSystem::track(Maxima& maxima, double t)
{
    const QuietFloatingPoint quiet;
    maxima_ = &maxima;
    maxima.note(basin_, water_, t, 0, basin_.mesh.nCells());
}

void WaterSystem::replaceBottom(Array bottom)
{
    // Land outside the rim moves too. Else it would pour water on to ground that has sunk.
    const OrderedMesh& ordered = basin_.mesh.ordered();
    for (std::size_t i = 0; i < basin_.rim.size(); ++i)
    {
        const int cell = ordered.edge(ordered.rim()[i]).left;
        if (basin_.rim[i].surface == basin_.bottom[cell]) basin_.rim[i].surface = bottom[cell];
    }
    basin_.bottom = std::move(bottom);
    ++basin_.nMoves;
}

System::Trial WaterSystem::attempt(double from, double to)
{
    const QuietFloatingPoint quiet;
    from_ = from;
    to_ = to;
    if (!unmoved_.empty()) replaceBottom(std::exchange(unmoved_, {}));

    const double middle = (from + to) / 2;
    const bool moving = motion_.movesBetween(from, to);
    if (moving)
    {
        unmoved_ = basin_.bottom;
        replaceBottom(motion_.moved(basin_.bottom, from, middle));
    }
    const bool fed = sources_ && to > from;
    if (fed)
    {
        fed_ = water_;
        sources_->advance(basin_, totals_, fed_, from, middle);
        basin_.mesh.ranks().exchange(fed_.fields());
    }
    const Water& start = fed ? fed_ : water_;
    totalsFed_ = moving || fed ? measureAll(start) : totals_;

    if (moving) rest_.reset();
    if (!rest_ && !moving && !sources_ && to > from && skipsRest && stepper_->keepsRest())
        rest_.emplace(basin_);
    const WaterStep step{start, totalsFed_, next_, to - from};
    attempted_ = rest_ ? rest_->advance(*stepper_, step) : stepper_->advance(step);

    // Inertial oscillations must be resolved too, however slow the waves.
    return {
        std::max(basin_.mesh.ranks().maximum(attempted_.rate), 2 * length(basin_.planet.rotation)),
        true};
}

void WaterSystem::accept()
{
    const QuietFloatingPoint quiet;
    const double middle = (from_ + to_) / 2;
    const bool moved = !std::exchange(unmoved_, {}).empty();

    // After a sudden slip the sea is highest before the step.
    if (maxima_ && moved && !motion_.movesBetween(middle, to_))
        maxima_->note(basin_, water_, to_, 0, basin_.mesh.nCells());

    std::swap(water_, next_);
    const long double massBefore = totals_.mass;
    const WaterReport step = overAllRanks(attempted_);
    totals_ = step.totals;
    outflow_ += step.rim.outflow;
    watch.count(totalsFed_, totals_, step.rim);

    if (sources_) sources_->advance(basin_, totals_, water_, middle, to_);
    if (moved) replaceBottom(motion_.moved(basin_.bottom, middle, to_));
    if (moved || sources_)
    {
        totals_ = measureAll(water_);
        if (sources_)
            added_ += static_cast<double>(totalsFed_.mass - massBefore)
                      + static_cast<double>(totals_.mass - step.totals.mass);
    }
    basin_.mesh.ranks().exchange(water_.fields());

    if (!maxima_) return;
    const auto note = [&](int first, int count)
    { maxima_->note(basin_, water_, to_, first, count); };
    const Activity* const activity = rest_ ? rest_->activity() : nullptr;
    activity ? activity->forCells(0, basin_.mesh.nCells(), Activity::update, note)
             : note(0, basin_.mesh.nCells());
}

Flow WaterSystem::flow() const
{
    const QuietFloatingPoint quiet;
    Flow result{Array(water_.depth.size()), {}};
    findVorticity(basin_, water_, result.vorticity);
    stepper_->sharpen(water_, totals_, result);
    return result;
}

void WaterSystem::addCovariance(const Array& share)
{
    const Vectors covariance = flow().covariance;
    const QuietFloatingPoint quiet;
    for (int i = 0; i < 3; ++i)
    {
        for (std::size_t cell = 0; cell < covariance[i].size(); ++cell)
            water_.momentum[i][cell] += share[cell] * covariance[i][cell];
    }
    basin_.mesh.ranks().exchange(water_.fields());
    totals_ = measureAll(water_);
}

double WaterSystem::potentialEnstrophy() const
{
    const Array relative = flow().vorticity;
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
