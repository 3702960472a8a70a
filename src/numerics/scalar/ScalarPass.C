// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/scalar/ScalarPass.H"

namespace sphereNumerics
{

class ScalarPass::Rim : public Pass
{
protected:
    ScalarPass& pass_;
    const Sweep& sweep_;

    //- Calls visit(i, edge, cell) for the edges of the rim that a run has or touches
    template<class Visit>
    void forEachOnRim(const Run& run, const Visit& visit) const
    {
        const OrderedMesh& mesh = sweep_.mesh.ordered();
        for (const int i : sweep_.mesh.rimOf(run))
            visit(i, mesh.rim()[i], mesh.edge(mesh.rim()[i]).left);
    }

    int edgePlace(int edge) const { return edge & (sweep_.mesh.edgeWindow() - 1); }

public:
    //- Through the edges of this rank's own cells, a unit of time
    long double outflow = 0;

    explicit Rim(ScalarPass& pass) : pass_(pass), sweep_(pass.sweep_) {}

    void reconstruct(const Run& cells) override
    {
        pass_.reconstruct(cells);
        const auto putOuterState = [&](int i, int edge, int cell)
        {
            const double state = sweep_.rim.meeting(i).state;
            const int at = cell & (sweep_.mesh.cellWindow() - 1);
            sweep_.right[edgePlace(edge)] = state;
            sweep_.lowest[at] = std::min(sweep_.lowest[at], state);
            sweep_.highest[at] = std::max(sweep_.highest[at], state);
        };
        forEachOnRim(cells, putOuterState);
    }

    void solve(const Run& edges) override
    {
        pass_.solve(edges);
        const auto putFlux = [&](int i, int edge, int /*cell*/)
        {
            const ScalarRim::Meeting& meeting = sweep_.rim.meeting(i);
            double& godunov = sweep_.godunov()[edgePlace(edge)];
            double& correction = sweep_.correction()[edgePlace(edge)];
            if (sweep_.rim.wall(i)) godunov = correction = 0;
            if (!meeting.enters) return;
            correction += godunov - meeting.flux;
            godunov = meeting.flux;
            sweep_.speed[edgePlace(edge)] = meeting.speed;
        };
        forEachOnRim(edges, putFlux);
    }

    void collect(const Run& cells) override { pass_.collect(cells); }

    void update(const Run& cells) override
    {
        pass_.update(cells);
        const auto count = [&](int /*i*/, int edge, int cell)
        {
            if (!sweep_.mesh.ordered().owned(cell)) return;
            outflow += sweep_.godunov()[edgePlace(edge)] + pass_.appliedOnRim(edge, cell);
        };
        forEachOnRim(cells, count);
    }
};

//- Also copies out of the windows what the pass leaves in them
class ScalarPass::Tracer final : public Rim
{
public:
    EdgeRecord record;

    explicit Tracer(ScalarPass& pass) : Rim(pass), record(sweep_.mesh) {}

    void solve(const Run& edges) override
    {
        const auto copy = [&](const double* window, Array& whole)
        { std::copy_n(window + sweep_.placeOfEdges(edges), edges.count, &whole[edges.first]); };
        copy(sweep_.left, record.left);
        copy(sweep_.right, record.right);
        Rim::solve(edges);
        copy(sweep_.godunov(), record.godunov);
    }

    void update(const Run& cells) override
    {
        Rim::update(cells);
        pass_.recordApplied(cells, record.correction.data());
    }
};

StepReport ScalarPass::advance()
{
    Rim rim(*this);
    traverse(sweep_.mesh, rim);
    StepReport result = report();
    result.outflow = static_cast<double>(sweep_.dt * rim.outflow);
    return result;
}

EdgeRecord ScalarPass::trace()
{
    Tracer tracer(*this);
    traverse(sweep_.mesh, tracer);
    return std::move(tracer.record);
}

} // namespace sphereNumerics
