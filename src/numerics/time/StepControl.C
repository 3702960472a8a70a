// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/time/StepControl.H"
#include "numerics/core/Error.H"

#include <algorithm>
#include <cmath>

namespace sphereNumerics
{
namespace
{

//- Leaves room for the wave speeds to grow from one step to the next
constexpr double aim = 0.99;

constexpr double greatestGrowth = 1.2;
} // namespace

void checkFeasible(double nSteps, double t)
{
    constexpr double mostSteps = 1e10;
    if (nSteps < mostSteps) return;
    throw Error(text(
        "At t = ", t, " the waves are so fast that reaching the next write would take ", nSteps,
        " steps. Check the scale of the flux against the radius and endTime. If the steps have "
        "been shrinking, the solution has broken down: see its table, and try Godunov."));
}

double endOfStep(double from, double dt, double stop)
{
    const double rounding = 1e-9 * dt + 1e-13 * (std::abs(from) + dt);
    const double left = stop - from;
    if (left <= dt + rounding) return stop;
    const double end = from + (left < 2 * dt - rounding ? left / 2 : dt);
    return from < 0 && std::abs(end) < rounding ? 0 : end;
}

double StepControl::limit() const
{
    return std::min(maxCo, memory.ceiling);
}

void StepControl::probe(System& system, double from, double dt)
{
    // A wind may be still at the start and in the middle of a long step, but not throughout.
    memory.rate = system.attempt(from, from).rate;
    const double t = from + 0.382 * dt;
    if (system.forced()) memory.rate = std::max(memory.rate, system.attempt(t, t).rate);
}

bool StepControl::review(System& system, double t, bool again)
{
    const std::optional<double> rate = system.review(t, memory.rate, again);
    memory.rate = rate.value_or(memory.rate);
    return rate.has_value();
}

bool StepControl::tryStep(System& system, double from, double to)
{
    const System::Trial trial = system.attempt(from, to);
    const double co = trial.rate * (to - from);
    memory.rate = trial.rate * trial.growth;
    if (co > limit()) return false;
    if (!trial.monotone && co > 0.5)
    {
        memory.ceiling = 0.5;
        return false;
    }
    system.accept();
    courant = std::max(courant, co);
    ++nSubsteps;
    reached = to;
    return true;
}

void StepControl::divide(System& system, double from, double to)
{
    courant = 0;
    nSubsteps = 0;
    if (memory.rate < 0) probe(system, from, to - from);

    // A wind that has just died down may rise again, so substeps lengthen gradually.
    const double whole = to - from;
    const bool wary = system.forced() && memory.lastStep > 0;
    double needed = wary ? std::ceil(whole / (2 * memory.lastStep) - 1e-9) - 1 : 0;
    if (review(system, from, false)) needed = 0;
    while (from < to)
    {
        const double start = from;
        const double n = std::max({needed + 1, std::ceil(memory.rate * (to - start) / limit()),
                                   std::ceil((to - start) / system.longestStep(start) - 1e-9)});
        checkFeasible(n, from);
        for (needed = n; needed > 0; --needed)
        {
            const double end = to - (to - start) * (needed - 1) / n;
            const bool kept = tryStep(system, from, end);
            if (kept) from = end;

            // With other classes of cells, what is left is divided anew.
            const bool changed = from < to && review(system, from, !kept);
            if (changed) needed = 0;
            if (changed || !kept) break;
        }
    }
    memory.lastStep = nSubsteps > 1 ? whole / static_cast<double>(nSubsteps) : 0;
}

double StepControl::choose(System& system, double from, double stop, double firstStep,
                           double longestStep)
{
    courant = 0;
    nSubsteps = 0;
    const bool first = memory.rate < 0;
    double dt = std::min(longestStep, system.longestStep(from));
    if (system.forced())
    {
        dt = std::min(dt, memory.lastStep > 0 ? greatestGrowth * memory.lastStep : firstStep);
    }
    if (first) probe(system, from, std::min(dt, stop - from));
    for (bool again = false;; again = true)
    {
        review(system, from, again);
        if (memory.rate * dt > aim * limit()) dt = aim * limit() / memory.rate;
        const double to = endOfStep(from, dt, stop);
        if (to <= from) checkFeasible(HUGE_VAL, from);
        memory.lastStep = dt;
        if (tryStep(system, from, to)) return to;
    }
}

} // namespace sphereNumerics
