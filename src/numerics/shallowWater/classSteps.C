// SPDX-License-Identifier: GPL-3.0-or-later
// Shallow water's part in local steps. The loads and the coefficients are those of the
// longest step. The rim's values, the sources and the viscous force are found for each step of a class.
#include "numerics/shallowWater/WaterSystem.H"
#include "numerics/shallowWater/plumbing/totals.H"

#include <utility>

namespace sphereNumerics::shallowWater
{

std::string WaterSystem::obstacle() const
{
    if (!stepper_->keepsRest()) return "highOrder";
    return crossing_.mass.empty() ? "" : "tracers";
}

std::optional<double> WaterSystem::review(double t, double rate, bool again)
{
    return localSteps.review(*this, t, rate, again);
}

//- Water can come to any cell, even a dry one, as fast as it would fall from the highest surface to
//  the lowest. Nor is it worth a class of its own to be far slower than the deepest sea.
void WaterSystem::findRates(double t, Array& present, Array& expected)
{
    const OrderedMesh& mesh = basin_.mesh.ordered();
    findForces(t, t, water_);
    present = stepper_->findRates(basin_.mesh, water_);
    double lowest = totals_.surface.low;
    for (int cell = 0; cell < mesh.nCells(); ++cell)
        lowest = std::min(lowest, water_.depth[cell] + basin_.bottom[cell]);
    const double g = basin_.planet.gravity;
    const double fall = totals_.surface.high + basin_.mesh.ranks().maximum(-lowest);
    const double speed =
        std::max(2 * std::sqrt(g * std::max(fall, 0.0)), std::sqrt(g * totals_.depth.high) / 16);

    expected.assign(present.size(), 0);
    for (int cell = 0; cell < mesh.nCells(); ++cell)
    {
        const double viscous = viscosity_ ? viscosity_->rate(cell) : 0;
        expected[cell] =
            std::max(present[cell], 2 * speed / (basin_.planet.radius * std::sqrt(mesh.area(cell))))
            + viscous;
        present[cell] += viscous;
    }
}

const PacketSet& WaterSystem::activeIn(ClassCells& cells)
{
    return maySkip() && !viscosity_ ? cells.activity(0).cells() : allPackets;
}

System::Trial WaterSystem::attemptClasses(const Water& start)
{
    next_ = start;
    if (swept_.depth.empty()) swept_ = start;
    nextMaxima_ = maxima_;
    attempted_ = {};
    if (maySkip() && !viscosity_)
    {
        if (std::exchange(unforcedPlan_, localSteps.nPlans) != localSteps.nPlans)
            unforced_.emplace(basin_, start);
        const std::vector<int> forced = unforced_->takeForced();
        for (ClassCells& cells : localSteps.classes().classes())
        {
            Activity& activity = cells.activity(0);
            for (const int cell : forced)
                activity.wake(cell);
        }
    }
    Trial trial = localSteps.attempt(from_, to_, water_.fields());
    for (const Run& run : basin_.mesh.cellRuns())
        measure(basin_, next_, run, attempted_.totals);

    double viscousRate = 0;
    for (int cell = 0; viscosity_ && cell < basin_.mesh.ordered().nCells(); ++cell)
        viscousRate = std::max(viscousRate, (localSteps.rates()[cell] + viscosity_->rate(cell))
                                                / localSteps.classes().substeps[cell]);
    if (viscosity_)
        trial.rate = std::min(basin_.mesh.ranks().maximum(viscousRate), 3 / (to_ - from_));
    trial.rate = std::max(trial.rate, 2 * length(basin_.planet.rotation));
    return trial;
}

void WaterSystem::stepClass(const ClassStep& step)
{
    for (GivenPatch& patch : patches_)
    {
        if (step.cells.nearRim) patch.apply(step.from, step.to, basin_);
    }
    if (viscosity_) viscosity_->apply(step.cells, next_, basin_);
    const PacketSet& active = activeIn(step.cells);
    if (&active != &allPackets)
    {
        Activity& activity = step.cells.activity(0);
        if (step.cells.nearRim && !patches_.empty()) wakeDrivenRim(basin_, activity);
        activity.spread([&](const OrderedMesh::Edge& edge, int place)
                        { return isCalm(basin_, next_, edge, place); });
    }
    const BoundaryFlow rim = stepper_
                                 ->advance({next_, totalsFed_, swept_, crossing_,
                                            step.to - step.from, step.scope(active)})
                                 .rim;
    attempted_.rim.outflow += rim.outflow;
    attempted_.rim.energyInflow += rim.energyInflow;
    cellSteps += step.cells.keep(active, swept_.fields(), next_.fields());
}

//- The momentum must stay tangent, and what is left in a cell that drains can be no faster than its waves allow
void WaterSystem::settle(int cell, const double* before)
{
    auto& [x, y, z] = next_.momentum;
    const Vec3 up = basin_.axes.get(cell, CellAxes::up);
    Vec3 m{x[cell], y[cell], z[cell]};
    m = m - dot(m, up) * up;

    const double h = next_.depth[cell];
    const double dry = basin_.planet.dryDepth;
    const double fastest = length({before[1], before[2], before[3]}) / std::max(before[0], dry)
                           + 2 * std::sqrt(basin_.planet.gravity * std::max(before[0], h));
    const double allowed = h * fastest * std::min(h / dry, 1.0);
    if (dot(m, m) >= allowed * allowed) m = (dot(m, m) > 0 ? allowed / length(m) : 0) * m;
    x[cell] = m.x;
    y[cell] = m.y;
    z[cell] = m.z;
}

void WaterSystem::endClassStep(ClassCells& cells, double t)
{
    if (!nextMaxima_ || t == to_) return;
    cells.forUpdated(activeIn(cells),
                     [&](const Run& run) { nextMaxima_->note(basin_, next_, t, run, cells); });
}

} // namespace sphereNumerics::shallowWater
