// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/shallowWater/WaterSystem.H"
#include "numerics/core/FloatingPoint.H"
#include "numerics/shallowWater/boundaries.H"
#include "numerics/shallowWater/diagnostics/vorticity.H"
#include "numerics/shallowWater/forces/Coefficient.H"
#include "numerics/shallowWater/plumbing/totals.H"

#include <utility>

namespace sphereNumerics::shallowWater
{

WaterSystem::WaterSystem(const PackedMesh& mesh, const StepperMaker& newStepper,
                         const Planet& planet, Array bottom, std::vector<BoundaryEdge> rim,
                         Water water, Forcing forcing)
    : localSteps(mesh, *this), basin_{mesh,
                                      planet,
                                      CellAxes(mesh.ordered()),
                                      std::move(bottom),
                                      std::move(rim),
                                      std::vector<Array>(Coefficient::all().size())},
      motion_(std::move(forcing.motion)), coefficients_(std::move(forcing.coefficients)),
      loads_(std::move(forcing.loads)), patches_(std::move(forcing.patches)),
      water_(std::move(water)), next_(water_)
{
    const QuietFloatingPoint quiet;
    basin_.planet.gravity *= 1 - planet.loading;
    for (std::size_t i = 0; i < coefficients_.size(); ++i)
        driven_ =
            driven_ || (coefficients_[i] && Coefficient::all()[i]->effect == Coefficient::drives);
    if (forcing.viscosity) viscosity_.emplace(mesh.ordered(), std::move(*forcing.viscosity));
    for (const GivenPatch& patch : patches_)
    {
        for (const int place : patch.places)
            basin_.rim[place].wall = patch.kind == GivenAtEdge::river;
    }
    measureBoundary(basin_);
    stepper_ = newStepper(basin_);
    if (!forcing.sources.empty()) sources_.emplace(mesh.ordered(), forcing.sources);
    setRestLevel(findRestLevel(basin_, water_));
}

void WaterSystem::setRestLevel(double level)
{
    const QuietFloatingPoint quiet;
    basin_.restLevel = level;
    totals_ = measureAll(basin_, water_, to_);
}

void WaterSystem::track(Maxima start, double t)
{
    const QuietFloatingPoint quiet;
    maxima_.emplace(std::move(start)).note(basin_, water_, t, 0, basin_.mesh.nCells());
}

void WaterSystem::replaceBottom(Array bottom)
{
    moveOutside(basin_, bottom, levelOutside(basin_).has_value());
    basin_.bottom = std::move(bottom);
    basin_.updateEffectiveBottom();
}

void WaterSystem::findForces(double from, double to, const Water& water)
{
    for (std::size_t i = 0; i < coefficients_.size(); ++i)
    {
        std::optional<Quantity>& given = coefficients_[i];
        if (given && (!given->steady() || basin_.coefficients[i].empty()))
            basin_.coefficients[i] = given->over(from, to);
    }
    loads_.apply(from, to, basin_);
    for (GivenPatch& patch : patches_)
    {
        patch.divide(water, basin_);
        patch.apply(from, to, basin_);
    }
    if (viscosity_) viscosity_->apply((from + to) / 2, water, basin_);
}

void WaterSystem::startForces(double t, bool first)
{
    const QuietFloatingPoint quiet;
    findForces(t, t, water_);
    const OrderedMesh& mesh = basin_.mesh.ordered();
    for (std::size_t i = 0; first && i < basin_.rim.size(); ++i)
    {
        BoundaryEdge& edge = basin_.rim[i];
        if (edge.surface != basin_.bottom[mesh.edge(mesh.rim()[i]).left])
            edge.surface += edge.airHead;
    }
}

void WaterSystem::recordCrossings()
{
    crossing_ = {Array(basin_.mesh.nEdges(), 0), Array(basin_.mesh.nCells(), 1)};
}

bool WaterSystem::forced() const
{
    return sources_ || driven_ || !loads_.steady() || loads_.blow() || !patches_.empty();
}

double WaterSystem::longestStep(double t) const
{
    double longest = loads_.longestStep(t);
    for (const std::optional<Quantity>& given : coefficients_)
        longest = given ? std::min(longest, given->longestStep(t)) : longest;
    for (const GivenPatch& patch : patches_)
    {
        for (const Quantity& given : patch.quantities)
            longest = std::min(longest, given.longestStep(t));
    }
    return viscosity_ ? std::min(longest, viscosity_->quantity().longestStep(t)) : longest;
}

System::Trial WaterSystem::attempt(double from, double to)
{
    const QuietFloatingPoint quiet;
    from_ = from;
    to_ = to;
    if (!unmoved_.empty())
    {
        replaceBottom(std::exchange(unmoved_, {}));
        basin_.rim = unmovedRim_;
    }

    const double middle = (from + to) / 2;
    const bool moving = motion_.movesBetween(from, to);
    if (moving)
    {
        unmoved_ = basin_.bottom;
        unmovedRim_ = basin_.rim;
        replaceBottom(motion_.moved(basin_.bottom, from, middle));
    }
    const bool fed = splitsSources() && to > from;
    if (fed)
    {
        fed_ = water_;
        sources_->advance(Stretches(basin_.mesh.ordered().nCells()), basin_, totals_, fed_, from,
                          middle);
        basin_.mesh.ranks().exchange(fed_.fields());
    }
    const Water& start = fed ? fed_ : water_;
    totalsFed_ = moving || fed ? measureAll(basin_, start, to_) : totals_;
    findForces(from, to, start);

    if (moving || localSteps.active()) stillWater_.reset();
    if (localSteps.active() && to > from) return attemptClasses(start);
    if (!stillWater_ && !moving && to > from && maySkip()) stillWater_.emplace(basin_, start);
    const WaterStep step{start, totalsFed_, next_, crossing_, to - from};
    attempted_ = stillWater_ ? stillWater_->advance(*stepper_, step) : stepper_->advance(step);
    if (to > from) cellSteps += active().nOwned(basin_.mesh.ordered());

    // Inertial oscillations must be resolved too, however slow the waves.
    std::vector<double> rates{attempted_.rate, viscosity_ ? viscosity_->greatestRate() : 0};
    basin_.mesh.ranks().maximise(rates);
    return {std::max(rates[0] + rates[1], 2 * length(basin_.planet.rotation)), true};
}

void WaterSystem::accept()
{
    const QuietFloatingPoint quiet;
    const double middle = (from_ + to_) / 2;
    const bool moved = !std::exchange(unmoved_, {}).empty();

    if (localSteps.active()) maxima_.swap(nextMaxima_);

    // After a sudden slip the sea is highest before the step.
    if (maxima_ && moved && !motion_.movesBetween(middle, to_))
        maxima_->note(basin_, water_, to_, 0, basin_.mesh.nCells());

    std::swap(water_, next_);
    const long double massBefore = totals_.mass;
    const WaterReport step = overAllRanks(basin_.mesh.ranks(), attempted_, to_);
    totals_ = step.totals;
    budget_.outflow += step.rim.outflow;
    if (sources_ && localSteps.active())
        budget_.added += localSteps.classes().added()[0];
    else if (!driven_ && !loads_.exist())
        watch.count(totalsFed_, totals_, step.rim);

    if (splitsSources())
        sources_->advance(Stretches(basin_.mesh.ordered().nCells()), basin_, totals_, water_,
                          middle, to_);
    if (moved) replaceBottom(motion_.moved(basin_.bottom, middle, to_));
    if (moved || splitsSources())
    {
        totals_ = measureAll(basin_, water_, to_);
        if (splitsSources())
            budget_.added += static_cast<double>(totalsFed_.mass - massBefore)
                             + static_cast<double>(totals_.mass - step.totals.mass);
    }
    basin_.mesh.ranks().exchange(water_.fields());

    localSteps.accept(water_.fields());

    if (!maxima_) return;
    const auto note = [&](int first, int count)
    { maxima_->note(basin_, water_, to_, first, count); };
    active().forCells(0, basin_.mesh.nCells(), PacketSet::update, note);
}

Flow WaterSystem::flow() const
{
    const QuietFloatingPoint quiet;
    Flow result{Array(water_.depth.size()), {}};
    findVorticity(basin_, water_, result.vorticity);
    stepper_->findHighOrderOutput(water_, totals_, result);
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
    totals_ = measureAll(basin_, water_, to_);
}

} // namespace sphereNumerics::shallowWater
