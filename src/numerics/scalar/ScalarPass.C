// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/scalar/ScalarPass.H"

namespace sphereNumerics
{

class ScalarPass::Rim : public Pass
{
protected:
    ScalarPass& pass_;
    const Sweep& sweep_;

    int edgePlace(int edge) const { return edge & (sweep_.mesh.edgeWindow() - 1); }

public:
    //- Through the edges of this rank's own cells, a unit of time
    long double outflow = 0;

    explicit Rim(ScalarPass& pass) : pass_(pass), sweep_(pass.sweep_) {}

    void reconstruct(const Run& cells) override
    {
        pass_.reconstruct(cells);
        for (const OnRim& at : sweep_.mesh.rimOf(cells))
        {
            const ScalarRim::Meeting& meeting = sweep_.rim.meeting(at.place);
            sweep_.right[edgePlace(at.edge)] = sweep_.rim.outerState(at.place, sweep_.u[at.cell]);
            if (!meeting.enters) continue;
            const int place = at.cell & (sweep_.mesh.cellWindow() - 1);
            sweep_.lowest[place] = std::min(sweep_.lowest[place], meeting.state);
            sweep_.highest[place] = std::max(sweep_.highest[place], meeting.state);
        }
        if (!sweep_.carriage) return;
        const int place = sweep_.placeOfCells(cells);
        sweep_.carriage->scale(cells.first, cells.count, sweep_.lowest + place,
                               sweep_.highest + place);
    }

    void solve(const Run& edges) override
    {
        pass_.solve(edges);
        for (const OnRim& at : sweep_.mesh.rimOf(edges))
        {
            const ScalarRim::Meeting& meeting = sweep_.rim.meeting(at.place);
            double& godunov = sweep_.godunov()[edgePlace(at.edge)];
            double& correction = sweep_.correction()[edgePlace(at.edge)];
            if (sweep_.rim.wall(at.place)) godunov = correction = 0;
            if (!meeting.enters) continue;
            correction += godunov - meeting.flux;
            godunov = meeting.flux;
            sweep_.speed[edgePlace(at.edge)] = meeting.speed;
        }
    }

    void collect(const Run& cells) override { pass_.collect(cells); }

    void update(const Run& cells) override
    {
        pass_.update(cells);
        for (const OnRim& at : sweep_.mesh.rimOf(cells))
        {
            if (at.owned)
                outflow +=
                    sweep_.godunov()[edgePlace(at.edge)] + pass_.appliedOnRim(at.edge, at.cell);
        }
    }
};

//- Also copies out of the windows what the pass leaves in them
class ScalarPass::Tracer final : public Rim
{
    EdgeRecord& record_;

public:
    Tracer(ScalarPass& pass, EdgeRecord& record) : Rim(pass), record_(record) {}

    void solve(const Run& edges) override
    {
        const auto copy = [&](const double* window, Array& whole)
        { std::copy_n(window + sweep_.placeOfEdges(edges), edges.count, &whole[edges.first]); };
        copy(sweep_.left, record_.left);
        copy(sweep_.right, record_.right);
        Rim::solve(edges);
        copy(sweep_.godunov(), record_.godunov);
    }

    void update(const Run& cells) override
    {
        Rim::update(cells);
        pass_.recordApplied(cells, record_.correction.data());
    }
};

StepReport ScalarPass::advance(const Activity* activity)
{
    const auto through = [&](Rim&& rim)
    {
        traverse(sweep_.mesh, rim, activity);
        StepReport result = report();
        result.outflow = static_cast<double>(sweep_.dt * rim.outflow);
        return result;
    };
    EdgeRecord* const record = sweep_.carriage ? sweep_.carriage->record : nullptr;
    return record ? through(Tracer(*this, *record)) : through(Rim(*this));
}

EdgeRecord ScalarPass::trace()
{
    EdgeRecord record(sweep_.mesh);
    Tracer tracer(*this, record);
    traverse(sweep_.mesh, tracer);
    return record;
}

} // namespace sphereNumerics
