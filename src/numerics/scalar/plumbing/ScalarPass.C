// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/scalar/plumbing/ScalarPass.H"

namespace sphereNumerics
{

void ScalarPass::putOuterState(const OnRim& at)
{
    const ScalarBoundary::RiemannResult& solution = sweep_.rim.solution(at.place);
    sweep_.right[at.edgeSlot] = sweep_.rim.outerState(at.place, sweep_.u[at.cell]);
    if (!solution.enters) return;
    sweep_.lowest[at.cellSlot] = std::min(sweep_.lowest[at.cellSlot], solution.state);
    sweep_.highest[at.cellSlot] = std::max(sweep_.highest[at.cellSlot], solution.state);
}

void ScalarPass::constrainFlux(const OnRim& at)
{
    const ScalarBoundary::RiemannResult& solution = sweep_.rim.solution(at.place);
    double& godunov = sweep_.godunov()[at.edgeSlot];
    double& correction = sweep_.correction()[at.edgeSlot];
    if (sweep_.rim.wall(at.place)) godunov = correction = 0;
    if (!solution.enters) return;
    correction += godunov - solution.flux;
    godunov = solution.flux;
    sweep_.speed[at.edgeSlot] = solution.speed;
}

void ScalarPass::countOutflow(const OnRim& at)
{
    outflow_ += sweep_.godunov()[at.edgeSlot] + applied(at.edge, at.cell, at.cell);
}

void ScalarPass::addCrossing(const ClassLink& at, double time, double* sums) const
{
    const double correction =
        at.outward > 0 ? applied(at.edge, at.cell, at.other) : applied(at.edge, at.other, at.cell);
    *sums += time * at.outward * (sweep_.godunov()[at.edgeSlot] + correction);
}

//- Copies out of the windows what a pass leaves in them
class ScalarPass::Recorder final : public Pass
{
    ScalarPass& pass_;
    const Sweep& sweep_;
    EdgeRecord& record_;

public:
    Recorder(ScalarPass& pass, EdgeRecord& record)
        : pass_(pass), sweep_(pass.sweep_), record_(record)
    {
    }

    void reconstruct(const Run& cells) override { pass_.reconstruct(cells); }
    void collect(const Run& cells) override { pass_.collect(cells); }

    void solve(const Run& edges) override
    {
        const auto copy = [&](const double* window, Array& whole)
        { std::copy_n(window + edges.slot, edges.count, &whole[edges.first]); };
        if (!record_.left.empty())
        {
            copy(sweep_.left, record_.left);
            copy(sweep_.right, record_.right);
        }
        pass_.solve(edges);
        copy(sweep_.godunov(), record_.godunov);
    }

    void update(const Run& cells) override
    {
        pass_.update(cells);
        pass_.recordApplied(cells, record_.correction.data());
        for (const OnRim& at : sweep_.mesh.rimOf(cells))
            record_.godunov[at.edge] = sweep_.godunov()[at.edgeSlot];
    }
};

StepReport ScalarPass::advance(const Scope& scope)
{
    if (sweep_.role.is<role::Density>())
    {
        Recorder recorder(*this, sweep_.role.as<role::Density>().record);
        traverse(sweep_.mesh, recorder, *this, scope);
    }
    else
    {
        traverse(sweep_.mesh, *this, *this, scope);
    }
    StepReport result = report();
    result.outflow = static_cast<double>(sweep_.dt * outflow_);
    return result;
}

EdgeRecord ScalarPass::trace()
{
    EdgeRecord record(sweep_.mesh);
    record.left = record.right = record.godunov;
    Recorder recorder(*this, record);
    traverse(sweep_.mesh, recorder, *this);
    return record;
}

} // namespace sphereNumerics
