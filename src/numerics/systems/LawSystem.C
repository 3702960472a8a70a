// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/systems/LawSystem.H"

#include "numerics/core/Error.H"
#include "numerics/core/FloatingPoint.H"

namespace sphereNumerics::systems
{

namespace
{

const char* const afterSources =
    "The sources have done that: weaken them, or guard them with c ? a : b.";

} // namespace

LawSystem::LawSystem(const LawMesh& on, const Method& method, State state, double t,
                     RimConditions rim, LawSources sources)
    : localSteps(on.mesh, *this), on_(on), method_(method), rim_(on, std::move(rim)), windows_(on),
      maps_(std::move(sources.maps)), state_(std::move(state)), budgets_(on.law.fields.size()),
      alwaysFlat_(on.mesh.nCells(), 0), fed_(state_), next_(state_)
{
    const QuietFloatingPoint quiet;
    if (!sources.rates.empty())
        sources_.emplace(on.mesh.ordered(), std::move(sources.rates),
                         on.law.size() + static_cast<int>(maps_.size()));
    totals_ = requireSound(state_, t, "Correct the fields of that time.");

    // Without a limiter, such a cell would take its slope from downstream, and that would grow.
    rim_.prepare(t, t);
    for (const int cell : method.bounded() ? std::vector<int>() : rim_.selfFedCells())
        alwaysFlat_[cell] = 1;
    flat_ = alwaysFlat_;
}

std::vector<FieldTotals> LawSystem::requireSound(const State& state, double t,
                                                 const std::string& advice) const
{
    Inspection inspection(on_, state, t);
    inspection.addAll();
    if (!inspection.unsound.empty())
        throw Error("The state is unsound: " + inspection.describe(inspection.unsound[0]) + ". "
                    + advice);
    return inspection.totals();
}

LawSweep LawSystem::sweepOf(const State& start, State& result, double from, double to)
{
    std::vector<double> spreads;
    for (std::size_t i = 0; i < totals_.size(); ++i)
    {
        const Interval& range = totals_[i].range;
        if (on_.law.fields[i].isVector)
            spreads.insert(spreads.end(), 2, 2 * range.high);
        else
            spreads.push_back(range.width());
    }
    return {on_,  method_,  windows_, start, result, flat_.data(), std::move(spreads),
            from, to - from};
}

void LawSystem::followSources(const Stretches& cells, State& state, double from, double to)
{
    std::vector<double> scales;
    for (const Rate& rate : sources_->rates())
    {
        std::size_t i = 0;
        while (i + 1 < totals_.size() && on_.law.fields[i + 1].first <= rate.field)
            ++i;
        scales.push_back(totals_[i].range.magnitude());
    }
    std::vector<double*> arrays = state.rows();
    for (std::vector<double>& map : maps_)
        arrays.push_back(map.data());
    sources_->advance(cells, arrays, scales, from, to);
}

//- Returns whether that changes any cell of any rank
bool LawSystem::flattenRound(const std::vector<int>& cells)
{
    const OrderedMesh& mesh = on_.mesh.ordered();
    Array marks(flat_.size(), 0);
    for (const int cell : cells)
        marks[cell] = 1;
    on_.mesh.ranks().exchange({marks.data()});

    bool changed = false;
    for (int cell = 0; cell < mesh.nCells(); ++cell)
    {
        for (int k = -1; marks[cell] > 0 && k < mesh.nSides(cell); ++k)
        {
            const int other = k < 0 ? cell : mesh.neighbour(cell, k);
            if (other >= 0 && std::exchange(flat_[other], 1) == 0) changed = true;
        }
    }
    return on_.mesh.ranks().maximum(changed ? 1 : 0) > 0;
}

double LawSystem::sweepSoundly(const LawSweep& sweep, const Scope& scope,
                               const std::function<void(Inspection&)>& inspect)
{
    const std::optional<ClassSweep>& part = scope.ofClass;
    const auto forMismatches = [&](const auto& visit)
    {
        for (std::size_t i = 0; part && i < part->cells->links.size(); ++i)
            std::for_each_n(part->mismatch + part->cells->links[i].place * part->stride,
                            part->stride, visit);
    };
    std::vector<double> before;
    forMismatches([&](double value) { before.push_back(value); });

    for (bool again = false;; again = true, ++nRepeats)
    {
        const SweepReport report = sweepLaw(sweep, rim_, scope);
        Inspection inspection(on_, sweep.result, sweep.from + sweep.dt);
        inspect(inspection);
        std::vector<double> found{report.rate, inspection.unsound.empty() ? 0.0 : 1.0};
        on_.mesh.ranks().maximise(found);

        failed_ = found[1] > 0;
        const bool tooLong = !part && found[0] * sweep.dt > courantLimits().greatest;
        if (failed_ && !tooLong && flattenRound(inspection.unsound))
        {
            auto saved = before.begin();
            forMismatches([&](double& value) { value = *saved++; });
            continue;
        }

        if (again) flat_ = alwaysFlat_;
        failure_ = inspection.unsound.empty() ? "" : inspection.describe(inspection.unsound[0]);
        if (!part && !failed_) totalsNext_ = inspection.totals();
        std::transform(outflow_.begin(), outflow_.end(), report.outflow.begin(), outflow_.begin(),
                       std::plus<>());
        return found[0];
    }
}

System::Trial LawSystem::attempt(double from, double to)
{
    const QuietFloatingPoint quiet;
    from_ = from;
    to_ = to;
    failed_ = false;
    outflow_.assign(on_.law.size(), 0);
    totalsFed_ = totals_;
    rim_.prepare(from, to);
    if (localSteps.active() && to > from) return attemptClasses();

    const bool split = fed() && to > from;
    if (split)
    {
        fed_ = state_;
        followSources(Stretches(on_.mesh.ordered().nCells()), fed_, from, (from + to) / 2);
        on_.mesh.ranks().exchange(fed_.rows());
        totalsFed_ = requireSound(fed_, (from + to) / 2, afterSources);
    }
    const double rate = sweepSoundly(sweepOf(split ? fed_ : state_, next_, from, to), {},
                                     [](Inspection& inspection) { inspection.addAll(); });
    if (to > from) cellSteps += on_.mesh.ordered().nOwned();
    return {rate, !failed_};
}

void LawSystem::accept()
{
    const QuietFloatingPoint quiet;
    if (!failure_.empty())
        throw Error("The state is unsound: " + failure_
                    + ", even with order 1 and a short step. Check the flux, the wave speeds and "
                      "the values at the "
                      "boundaries; and list in positive what they divide by, or take a root of.");

    std::swap(state_, next_);
    on_.mesh.ranks().sum(outflow_);
    const std::vector<FieldTotals> before = totals_;
    if (fed() && !localSteps.active())
    {
        followSources(Stretches(on_.mesh.ordered().nCells()), state_, (from_ + to_) / 2, to_);
        totals_ = requireSound(state_, to_, afterSources);
    }
    else
        totals_ = totalsNext_;

    for (std::size_t i = 0; i < budgets_.size(); ++i)
    {
        const int row = on_.law.fields[i].first;
        budgets_[i].outflow += outflow_[row];
        budgets_[i].added += localSteps.active() ? localSteps.classes().added()[row]
                                                 : (totalsFed_[i].mass - before[i].mass)
                                                       + (totals_[i].mass - totalsNext_[i].mass);
    }
    on_.mesh.ranks().exchange(state_.rows());
    localSteps.accept(state_.rows());
}

} // namespace sphereNumerics::systems
