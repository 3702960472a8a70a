// SPDX-License-Identifier: GPL-3.0-or-later
// Local time steps, after Berger and Colella, J. Comput. Phys. 82 (1989), but on one mesh. A step of a
// class is the scheme's own sweep, over its members and a few cells round them:
//
//   1. The class steps. The classes with shorter steps are at its start, so it sees them as they are.
//   2. The next class takes its steps, in the same way. It sees the cells of longer steps as linear in
//      time between their start and their end, which keeps the order 2.
//   3. Through an edge between the two, the short steps have moved a little more or less than the long
//      one. The cell of the long step gets the difference, so nothing is lost.
#pragma once

#include "numerics/localSteps/Debts.H"

#include <deque>

namespace sphereNumerics
{

class StepClasses
{
public:
    //- Some cells' fields at one time: a cell's values, then the next one's
    struct Sample
    {
        double time;
        std::vector<double> values;
    };

    //- For each cell, the halo's too: its steps to the longest step
    const Array substeps;

    //- The `watched` cells, which are this rank's own, are sampled after each step of the fastest
    //  class that has any. Collective.
    StepClasses(const PackedMesh& mesh, Array steps, std::vector<int> watched);

    //- From the longest steps to the shortest
    std::deque<ClassCells>& classes() { return classes_; }

    //- One longest step. `rates` gets the greatest of each cell that was swept. False if the bounds
    //  could not be kept. Collective.
    bool advance(ClassEquations& equations, double from, double to, Array& rates);

    //- For each field: what the terms of the cells added to its integral in the last `advance`, on all ranks
    const std::vector<double>& added() const { return added_; }

    //- The samples of the last `advance`
    const std::vector<Sample>& samples() const { return samples_; }

private:
    //- A class's members that shorter steps read, with their fields before and after its step
    struct Border
    {
        std::vector<int> cells;
        std::vector<double> before;
        std::vector<double> after;
        double from = 0;
        double to = 0;

        void save(const std::vector<double*>& fields, std::vector<double>& values) const;
        void put(const std::vector<double*>& fields, const std::vector<int>& places,
                 double t) const;
    };

    const PackedMesh& mesh_;
    std::deque<ClassCells> classes_;
    std::vector<Border> borders_;

    //- For each class, and each before it: the places in that one's border that it reads
    std::vector<std::vector<std::vector<int>>> reads_;

    std::size_t nLinks_ = 0;
    std::vector<double> mismatch_;
    Debts debts_;

    std::vector<int> watched_;
    double sampledSubsteps_ = 0;
    std::vector<Sample> samples_;

    std::vector<double> added_;
    std::vector<double> saved_;

    void stepWithCellTerms(ClassEquations& equations, const std::vector<double*>& fields,
                           const ClassStep& step);
    std::vector<ClassLink> findLinks();
    void findBorders();
    void advance(ClassEquations& equations, const std::vector<double*>& fields, std::size_t i,
                 double from, double to, const ClassSweep& sweep);
    void correct(ClassEquations& equations, const std::vector<double*>& fields, std::size_t i);
};

} // namespace sphereNumerics
