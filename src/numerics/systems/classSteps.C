// SPDX-License-Identifier: GPL-3.0-or-later
// A system's part in local steps.
#include "numerics/systems/LawSystem.H"

namespace sphereNumerics::systems
{

std::optional<double> LawSystem::review(double t, double rate, bool again)
{
    return localSteps.review(*this, t, rate, again);
}

//- Nothing is known of where the fastest waves will go, so any cell must expect most of their speed
void LawSystem::findRates(double t, Array& present, Array& expected)
{
    const OrderedMesh& mesh = on_.mesh.ordered();
    RateSurvey survey(on_.mesh);
    rim_.prepare(t, t);
    sweepLaw(sweepOf(state_, fed_, t, t), rim_, survey.scope());
    present = std::move(survey.rates);

    double speed = 0;
    for (int cell = 0; cell < mesh.nCells(); ++cell)
        speed = std::max(speed, present[cell] * std::sqrt(mesh.area(cell)));
    speed = 0.75 * on_.mesh.ranks().maximum(speed);
    expected = present;
    for (int cell = 0; cell < mesh.nCells(); ++cell)
        expected[cell] = std::max(present[cell], speed / std::sqrt(mesh.area(cell)));
}

System::Trial LawSystem::attemptClasses()
{
    next_ = state_;
    Trial trial = localSteps.attempt(from_, to_, state_.rows());

    Inspection inspection(on_, next_, to_);
    inspection.addAll();
    failed_ = on_.mesh.ranks().maximum(failed_ || !inspection.unsound.empty() ? 1 : 0) > 0;
    if (failed_)
        trial.rate = std::max(trial.rate, 1.01 * courantLimits().greatest / (to_ - from_));
    else
        totalsNext_ = inspection.totals();
    return trial;
}

void LawSystem::stepClass(const ClassStep& step)
{
    if (failed_) return;
    if (step.cells.nearRim) rim_.prepare(step.from, step.to);
    const auto inspectMembers = [&](Inspection& inspection)
    {
        step.cells.forUpdated(allPackets, [&](const Run& run) { inspection.add(run); });
        std::vector<int>& cells = inspection.unsound;
        cells.erase(std::remove_if(cells.begin(), cells.end(),
                                   [&](int cell) { return !step.cells.has(cell); }),
                    cells.end());
    };
    sweepSoundly(sweepOf(next_, fed_, step.from, step.to), step.scope(allPackets), inspectMembers);
    cellSteps += step.cells.keep(allPackets, fed_.rows(), next_.rows());
}

} // namespace sphereNumerics::systems
