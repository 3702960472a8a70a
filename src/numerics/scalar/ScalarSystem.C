// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/scalar/ScalarSystem.H"
#include "numerics/core/Error.H"
#include "numerics/core/FloatingPoint.H"
#include "numerics/expressions/sampling.H"
#include "numerics/scalar/jointCorrection.H"
#include "numerics/scalar/plumbing/totals.H"

namespace sphereNumerics
{

ScalarSystem::ScalarSystem(const PackedMesh& mesh, PreparedFlux& flux, bool density)
    : localSteps(mesh, *this), mesh_(mesh), steppers_(mesh), flux_(flux), density_(density)
{
    if (density || flux.potential().divergent()) compression_.emplace(mesh);
}

void ScalarSystem::add(const Method& method, ScalarBoundary rim, const std::vector<double>& values,
                       const Interval& bounds)
{
    const QuietFloatingPoint quiet;
    Scalar scalar{
        {}, steppers_.make(method), std::move(rim), Array(values.begin(), values.end()), {}, {},
        {}};
    scalar.u.resize(mesh_.nCells(), 0);
    scalar.next = scalar.u;
    const FieldTotals totals = isRatio(scalars_.size())
                                   ? totalsOf(mesh_, scalar.u.data(), scalars_[0].u.data())
                                   : totalsOf(mesh_, scalar.u.data());
    std::vector<double> mass{totals.mass};
    mesh_.ranks().sum(mass);
    scalar.mass = mass[0];
    scalar.range = mesh_.ranks().unite(totals.range);
    scalar.bounds = bounds.low > bounds.high ? scalar.range : bounds;
    mesh_.ranks().exchange({scalar.u.data()});
    scalars_.push_back(std::move(scalar));
}

void ScalarSystem::add(std::unique_ptr<SplitTerm> term)
{
    for (std::vector<int>& family : term->families())
    {
        if (density_) family.erase(std::remove(family.begin(), family.end(), 0), family.end());
        for (const int i : family)
            scalars_[i].inFamily = true;
        families_.push_back(family);
    }
    terms_.push_back(std::move(term));
    cellTerms_ = terms_.cellTerms();
}

bool ScalarSystem::forced() const
{
    const auto steady = [](const Scalar& scalar) { return scalar.rim.steady(); };
    return !terms_.empty() || !flux_.potential().steady()
           || !std::all_of(scalars_.begin(), scalars_.end(), steady);
}

std::vector<double*> ScalarSystem::arraysOf(Values values)
{
    std::vector<double*> fields;
    for (Scalar& scalar : scalars_)
        fields.push_back((scalar.*values).data());
    return fields;
}

void ScalarSystem::exchange(Values values)
{
    mesh_.ranks().exchange(arraysOf(values));
}

bool ScalarSystem::skips(std::size_t i) const
{
    return skipsRest && !compression_ && scalars_[i].stepper->keepsRest()
           && flux_.basis().form == Basis::Form::linear;
}

void ScalarSystem::followTerms(Values values, bool before)
{
    split_.resize(scalars_.size());
    for (std::size_t i = 0; i < scalars_.size(); ++i)
    {
        SplitField& field = split_[i];
        field = {(scalars_[i].*values).data(),
                 accounts_[i].bounds,
                 accounts_[i].bounds.magnitude(),
                 isRatio(i) ? std::optional<const double*>(split_[0].u) : std::nullopt,
                 &scalars_[i].rim,
                 0,
                 before ? std::vector<SplitField::Held>() : std::move(field.held)};
    }
    terms_.follow(split_, from_, to_, before, !localSteps.active());
    countWhatTermsDid();

    for (int cell = 0; density_ && accounts_[0].range.low < 0 && cell < mesh_.ordered().nCells();
         ++cell)
    {
        if (!mesh_.ordered().owned(cell) || split_[0].u[cell] >= 0) continue;
        throw Error(text("The density turns negative at t = ", before ? (from_ + to_) / 2 : to_,
                         ", ", describe(mesh_.ordered().centroid(cell)), ". Weaken its sinks."));
    }
}

void ScalarSystem::countWhatTermsDid()
{
    std::vector<double> sums;
    std::vector<double> ends;
    for (const SplitField& field : split_)
    {
        const FieldTotals totals = field.totals(mesh_);
        sums.insert(sums.end(), {totals.mass, field.outflow});
        ends.insert(ends.end(), {-totals.range.low, totals.range.high});
    }
    mesh_.ranks().sum(sums);
    mesh_.ranks().maximise(ends);
    for (std::size_t i = 0; i < split_.size(); ++i)
    {
        Account& account = accounts_[i];
        account.budget.added += (sums[2 * i] - account.mass) + sums[2 * i + 1];
        account.budget.outflow += sums[2 * i + 1];
        account.mass = sums[2 * i];
        account.range = {-ends[2 * i], ends[2 * i + 1]};
        account.bounds = split_[i].bounds;
        account.bounds.include(account.range);
    }
}

StepReport ScalarSystem::carry(std::size_t i, EdgeFlux& flux, std::vector<Step>& steps)
{
    Scalar& scalar = scalars_[i];
    Stepper& stepper = *scalar.stepper;
    Step& step = steps[i];
    if (isRatio(i))
        compression_->prepareRatio(flux, step, scalar.rim, steps[0]);
    else if (density_)
        compression_->prepareDensity(flux, step, scalar.rim);
    else if (compression_)
        compression_->prepareAmount(flux, step, scalar.rim);
    else
        step.bounds.include(scalar.rim.solveRiemannProblems(flux, step.u));

    const bool skipping = skips(i);
    if (skipping && !scalar.emptyCells) scalar.emptyCells.emplace(mesh_);
    StepReport report = skipping          ? scalar.emptyCells->advance(stepper, flux, step)
                        : scalar.inFamily ? stepper.advanceUncorrected(flux, step, pending_[i])
                                          : stepper.advance(flux, step);
    if (compression_) compression_->finish(step, report);
    if (to_ > from_)
        cellSteps += (skipping ? scalar.emptyCells->active() : allPackets).nOwned(mesh_.ordered());
    return report;
}

std::vector<StepReport> ScalarSystem::carryAll(Values values)
{
    std::vector<Step> steps;
    for (std::size_t i = 0; i < scalars_.size(); ++i)
    {
        Scalar& scalar = scalars_[i];
        steps.push_back({(scalar.*values).data(), scalar.next.data(), from_, to_,
                         accounts_[i].bounds, scalar.rim});
    }
    pending_.assign(steps.size(), std::nullopt);

    std::vector<StepReport> reports(steps.size());
    if (compression_) compression_->begin();
    for (std::size_t i = 0; i < steps.size(); ++i)
    {
        flux_.use(mesh_.ordered(), scalars_[i].stepper->nGaussPoints(),
                  [&](EdgeFlux& flux) { reports[i] = carry(i, flux, steps); });
        accounts_[i].bounds = steps[i].bounds;
    }
    for (const std::vector<int>& family : families_)
    {
        std::vector<std::pair<PendingCorrection*, StepReport*>> made;
        for (const int i : family)
        {
            if (pending_[i]) made.emplace_back(&*pending_[i], &reports[i]);
        }
        correctTogether(mesh_, made, to_ - from_);
    }
    for (std::size_t i = 1; density_ && i < steps.size(); ++i)
        compression_->finishRatio(steps[i], scalars_[i].stepper->bounded(), reports[i]);
    return reports;
}

System::Trial ScalarSystem::attempt(double from, double to)
{
    const QuietFloatingPoint quiet;
    from_ = from;
    to_ = to;
    accounts_.assign(scalars_.begin(), scalars_.end());
    Interval data;
    entering_.clear();
    for (Scalar& scalar : scalars_)
        data.include(entering_.emplace_back(scalar.rim.prepare(from, to)));

    const bool split = splits() && to > from;
    if (split)
    {
        for (Scalar& scalar : scalars_)
            scalar.start = scalar.u;
        followTerms(&Scalar::start, true);
        exchange(&Scalar::start);
    }

    for (const Account& account : accounts_)
        data.include(account.bounds);
    flux_.cover(data, from);
    const Values values = split ? &Scalar::start : &Scalar::u;
    Trial trial{0, true};
    const std::vector<StepReport> reports =
        localSteps.active() && to > from ? carryByClasses(values, trial) : carryAll(values);

    // Sources may have taken the fields beyond the range that the flux was prepared for.
    for (const Account& account : accounts_)
        data.include(account.bounds);
    if (localSteps.active() && hasCellTerms() && !flux_.expansion().covers(data)
        && trial.rate * (to - from) < 1.5)
    {
        flux_.cover(data, from);
        return attempt(from, to);
    }

    std::vector<double> greatest{0, 0};
    sums_.clear();
    for (std::size_t i = 0; i < reports.size(); ++i)
    {
        const StepReport& report = reports[i];
        greatest[0] = std::max(greatest[0], report.rate);
        greatest[1] =
            std::max(greatest[1], report.overshoot - 1e-13 * accounts_[i].bounds.magnitude());
        greatest.insert(greatest.end(), {-report.range.low, report.range.high});
        sums_.insert(sums_.end(), {report.mass, report.outflow});
    }
    mesh_.ranks().maximise(greatest);
    for (std::size_t i = 0; i < accounts_.size(); ++i)
        accounts_[i].range = {-greatest[2 * i + 2], greatest[2 * i + 3]};
    return {std::max(greatest[0], trial.rate), trial.monotone && greatest[1] <= 0, trial.growth};
}

void ScalarSystem::accept()
{
    const QuietFloatingPoint quiet;
    mesh_.ranks().sum(sums_);
    for (std::size_t i = 0; i < scalars_.size(); ++i)
    {
        Account& account = accounts_[i];
        if (!std::isfinite(sums_[2 * i]) || account.range.magnitude() > 1e150)
        {
            throw Error(text("The solution is not finite at t = ", to_,
                             ". Use a bounded scheme, or lower maxCo."));
        }
        account.mass = sums_[2 * i];
        account.budget.outflow += sums_[2 * i + 1];

        // Rounding may leave a trace below 0, which a source or a compression would make grow. A density
        // that falls for years must not underflow.
        const bool bounded = scalars_[i].stepper->bounded();
        const double least = density_ && i == 0 ? 1e-150 * account.range.high : 0;
        if (bounded && (compression_ || !terms_.empty()) && account.bounds.low >= 0
            && account.range.low < least)
        {
            for (double& value : scalars_[i].next)
                value = std::max(value, least);
            account.range.low = least;
        }
        if (hasCellTerms() && localSteps.active())
        {
            account.budget.added += localSteps.classes().added()[i];
            account.bounds = account.range;
        }
        if (!bounded || (compression_ && !isRatio(i))) account.bounds.include(account.range);
    }
    if (splits() && to_ > from_) followTerms(&Scalar::next, false);

    for (std::size_t i = 0; i < scalars_.size(); ++i)
    {
        static_cast<Account&>(scalars_[i]) = accounts_[i];
        scalars_[i].u.swap(scalars_[i].next);
    }
    exchange(&Scalar::u);
    localSteps.accept(arraysOf(&Scalar::u));
}

} // namespace sphereNumerics
