// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/core/Stretches.H"
#include "numerics/sweep/Activity.H"
#include "numerics/sweep/Scope.H"

#include <map>

namespace sphereNumerics
{

//- A class, with the cells round it that its steps read or change. Lists have the halo's cells too.
class ClassCells : public StepClass
{
    const PackedMesh& mesh_;

    //- For an Activity
    std::vector<int> watched_;
    std::vector<bool> exposed_;
    std::map<int, Activity> activities_;

public:
    //- The most layers of cells from a member that any term of its step reads
    static constexpr int reach = 4;

    //- The cells within that reach, by their layers; the members come first
    std::vector<int> cells;

    //- For each layer, where it ends in that list
    std::array<std::size_t, reach + 1> ends{};

    //- The members, and the whole list
    Stretches members;
    Stretches withinReach;

    //- Whether a cell on the rim is within reach, on any rank
    bool nearRim = false;

    //- They exchange the members alone
    std::unique_ptr<Ranks> ranks;

    //- `layers` has each cell's distance from the class, or more than `reach`. Collective.
    ClassCells(const PackedMesh& mesh, StepClass start, const std::vector<int>& layers);

    //- What is not at rest, for each set of fields that is swept on its own
    Activity& activity(int sweep);

    //- Call visit(activity) for each that exists
    template<class Visit>
    void forActivities(const Visit& visit)
    {
        for (auto& [sweep, one] : activities_)
            visit(one);
    }

    //- Call visit(run) for the packets that a sweep updates
    template<class Visit>
    void forUpdated(const PacketSet& active, const Visit& visit) const
    {
        for (const PackedMesh::Task& task : schedule)
        {
            if (task.stage == PackedMesh::Stage::update) active.forParts(mesh_, task, visit);
        }
    }

    //- After a sweep: copy the members' results to the fields. Returns how many of them it updated.
    int keep(const PacketSet& active, const std::vector<double*>& results,
             const std::vector<double*>& fields) const;
};

} // namespace sphereNumerics
