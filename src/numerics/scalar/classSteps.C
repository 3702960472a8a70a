// SPDX-License-Identifier: GPL-3.0-or-later
// The scalars' part in local steps. Sources and releases follow each cell's own steps, and diffusion the longest.
#include "numerics/scalar/ScalarSystem.H"

namespace sphereNumerics
{

std::string ScalarSystem::obstacle() const
{
    const auto oneSweep = [](const Scalar& scalar) { return scalar.stepper->keepsRest(); };
    if (!std::all_of(scalars_.begin(), scalars_.end(), oneSweep)) return "highOrder";
    if (compression_) return "a flow that diverges";
    if (!families_.empty()) return "sources that turn fields into each other";
    for (const auto& term : terms_)
    {
        if (!term->obstacle().empty()) return term->obstacle();
    }
    return "";
}

void ScalarSystem::followCellTerms(const Stretches& cells, double from, double to, bool before)
{
    std::vector<SplitField> fields;
    for (std::size_t i = 0; i < scalars_.size(); ++i)
        fields.push_back({scalars_[i].next.data(),
                          {},
                          accounts_[i].bounds.magnitude(),
                          std::nullopt,
                          &scalars_[i].rim,
                          0,
                          {}});

    // Rounding may leave a trace below 0, which a source would make grow.
    for (std::size_t i = 0; i < fields.size(); ++i)
    {
        if (boundsOf(i).low >= 0)
            cells.forEach([u = fields[i].u](int cell) { u[cell] = std::max(u[cell], 0.0); });
    }
    for (std::size_t i = 0; i < cellTerms_.size(); ++i)
        cellTerms_[before ? i : cellTerms_.size() - 1 - i]->advanceCells(cells, fields, from, to);

    std::vector<double> ends;
    for (std::size_t i = 0; i < fields.size(); ++i)
    {
        Interval range = accounts_[i].bounds;
        cells.forEach(
            [&](int cell)
            {
                if (mesh_.ordered().owned(cell)) range.include(fields[i].u[cell]);
            });
        ends.insert(ends.end(), {-range.low, range.high});
    }
    mesh_.ranks().maximise(ends);
    for (std::size_t i = 0; i < fields.size(); ++i)
        accounts_[i].bounds = {-ends[2 * i], ends[2 * i + 1]};
}

std::optional<double> ScalarSystem::review(double t, double rate, bool again)
{
    return localSteps.review(*this, t, rate, again);
}

//- A release piles up between the diffusion's turns, so those must come before it would have spread
double ScalarSystem::leastRate(double t)
{
    double rate = 0;
    const bool fed = std::any_of(terms_.begin(), terms_.end(),
                                 [](const auto& term) { return term->hasReleases(); });
    for (std::size_t i = 0; fed && i < terms_.size(); ++i)
        rate += terms_[i]->mixingRate(t);
    return rate;
}

//- Any value of a field's range may come to any cell, and a flux that changes may quicken anywhere
void ScalarSystem::findRates(double t, Array& present, Array& expected)
{
    RateSurvey survey(mesh_);
    Interval range;
    for (const Scalar& scalar : scalars_)
        range.include(scalar.bounds);
    const Interval covered = flux_.expansion().range;
    const auto find = [&](EdgeFlux& flux)
    {
        if (flux.basis().form == Basis::Form::linear)
            return raiseToLinearRates(mesh_, flux.at(t).row(0), survey.rates.data());
        const ScalarBoundary continued(mesh_.ordered(), mesh_.ranks());
        Array unused(mesh_.nCells());
        for (const double share : {0.0, 0.25, 0.5, 0.75, 1.0})
        {
            const Array u(mesh_.nCells(), std::clamp(range.at(share), covered.low, covered.high));
            godunovStepper(mesh_)->advance(
                flux, {u.data(), unused.data(), t, t, range, continued, {}, survey.scope()});
        }
    };
    flux_.use(mesh_.ordered(), 0, find);
    present = expected = survey.rates;
    if (flux_.potential().steady()) return;

    const auto perWidth = [&](int cell) { return 1 / std::sqrt(mesh_.ordered().area(cell)); };
    double fastest = 0;
    for (int cell = 0; cell < mesh_.ordered().nCells(); ++cell)
        fastest = std::max(fastest, present[cell] / perWidth(cell));
    fastest = mesh_.ranks().maximum(fastest);
    for (int cell = 0; cell < mesh_.ordered().nCells(); ++cell)
        expected[cell] += fastest / 8 * perWidth(cell);
}

Interval ScalarSystem::boundsOf(std::size_t field) const
{
    if (!scalars_[field].stepper->bounded()) return {-HUGE_VAL, HUGE_VAL};
    Interval bounds = accounts_[field].bounds;
    bounds.include(entering_[field]);
    return bounds;
}

std::vector<StepReport> ScalarSystem::carryByClasses(Values values, Trial& trial)
{
    const bool steady = flux_.potential().steady();
    if (!steady && (!changingFlux_ || changingFlux_->plan != localSteps.nPlans))
        changingFlux_.emplace(localSteps.nPlans);
    const auto prepare = [&](EdgeFlux& flux)
    {
        if (!steady) changingFlux_->span(flux, from_, to_);
        classFlux_ = steady ? &flux : &*changingFlux_;
        classFlux_->at(from_);
    };
    flux_.use(mesh_.ordered(), 0, prepare);

    swept_.resize(mesh_.nCells());
    classReports_.assign(scalars_.size(), {});
    for (std::size_t i = 0; i < scalars_.size(); ++i)
    {
        Scalar& scalar = scalars_[i];
        scalar.next = scalar.*values;
        accounts_[i].bounds.include(
            scalar.rim.solveRiemannProblems(*classFlux_, scalar.next.data()));
        for (ClassCells& cells : localSteps.classes().classes())
        {
            if (skips(i))
                watchArrivals(mesh_, scalar.next.data(), cells.activity(static_cast<int>(i)));
        }
    }
    trial = localSteps.attempt(from_, to_, arraysOf(&Scalar::u));

    // A wind that changes limits the step in the cells that are skipped too.
    if (!steady && flux_.basis().form == Basis::Form::linear)
    {
        Array rates(mesh_.nCells(), 0);
        for (const int end : {0, 1})
            raiseToLinearRates(mesh_, changingFlux_->end(end).row(0), rates.data());
        trial.rate = localSteps.replaceRates(std::move(rates));
    }

    for (std::size_t i = 0; i < scalars_.size(); ++i)
    {
        const FieldTotals totals = totalsOf(mesh_, scalars_[i].next.data());
        const Interval bounds = boundsOf(i);
        StepReport& report = classReports_[i];
        report.mass = totals.mass;
        report.range = totals.range;
        report.overshoot =
            std::max({0.0, totals.range.high - bounds.high, bounds.low - totals.range.low});

        // What has entered since the start of the step counts from now on.
        if (!scalars_[i].rim.hasValues()) continue;
        const Interval range = mesh_.ranks().unite(totals.range);
        accounts_[i].bounds.include(
            {std::max(range.low, bounds.low), std::min(range.high, bounds.high)});
    }
    return classReports_;
}

void ScalarSystem::stepClass(const ClassStep& step)
{
    if (!flux_.potential().steady())
        changingFlux_->moveTo(mesh_.ordered(), step.cells, (step.from + step.to) / 2);
    for (std::size_t i = 0; i < scalars_.size(); ++i)
    {
        Scalar& scalar = scalars_[i];
        double* const u = scalar.next.data();
        const int field = static_cast<int>(i);
        if (step.cells.nearRim && scalar.rim.hasValues())
        {
            scalar.rim.narrowTo(step.from, step.to);
            scalar.rim.solveRiemannProblems(*classFlux_, u);
        }
        if (skips(i) && hasCellTerms())
        {
            Activity& activity = step.cells.activity(field);
            step.cells.withinReach.forEach(
                [&](int cell)
                {
                    if (u[cell] != 0) activity.watch(cell);
                });
        }
        if (skips(i)) spreadTracer(mesh_.ordered(), u, scalar.rim, step.cells.activity(field));
        const PacketSet& active = skips(i) ? step.cells.activity(field).cells() : allPackets;
        const Step own{u,
                       swept_.data(),
                       step.from,
                       step.to,
                       accounts_[i].bounds,
                       scalar.rim,
                       {},
                       step.scope(active, field)};
        classReports_[i].outflow += scalar.stepper->advance(*classFlux_, own).outflow;
        cellSteps += step.cells.keep(active, {swept_.data()}, {u});
    }
}

} // namespace sphereNumerics
