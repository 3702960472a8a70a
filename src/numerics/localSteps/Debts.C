// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/localSteps/Debts.H"

#include <boost/container/small_vector.hpp>

#include <utility>

namespace sphereNumerics
{

Debts::Debts(const PackedMesh& mesh) : mesh_(mesh), areas(mesh.nCells(), 0)
{
    for (const Run& run : mesh.cellRuns())
    {
        for (int cell = run.first; cell < std::min(run.first + run.count, mesh.ordered().nCells());
             ++cell)
            areas[cell] = 1 / mesh.inverseAreaOf(run, cell);
    }
}

void Debts::add(ClassEquations& equations, const std::vector<double*>& fields, int cell,
                const double* amounts)
{
    if (std::all_of(amounts, amounts + fields.size(), [](double amount) { return amount == 0; }))
        return;
    boost::container::small_vector<double, 8> before(fields.size());
    owed_.resize(fields.size());
    for (std::size_t i = 0; i < fields.size(); ++i)
    {
        before[i] = fields[i][cell];
        const Interval bounds = equations.boundsOf(i);
        const double wanted = before[i] + amounts[i] / areas[cell];
        fields[i][cell] = std::min(std::max(wanted, bounds.low), bounds.high);

        // An excess that is only rounding is dropped.
        const double excess = wanted - fields[i][cell];
        const double scale =
            std::isfinite(bounds.width()) ? bounds.magnitude() : std::abs(before[i]);
        if (!(std::abs(excess) > 4e-15 * scale)) continue;
        owed_[i].resize(mesh_.nCells(), 0);
        owed_[i][cell] += excess * areas[cell];
        any_ = true;
    }
    equations.settle(cell, before.data());
}

void Debts::pass(ClassEquations& equations, std::size_t field, std::vector<int>& changed)
{
    const OrderedMesh& mesh = mesh_.ordered();
    const std::vector<double*> fields = equations.classFields();
    const Interval bounds = equations.boundsOf(field);
    Array& owed = owed_[field];
    owed.resize(mesh_.nCells(), 0);
    mesh_.ranks().exchange({owed.data(), fields[field]});

    const auto forRound = [&](int cell, const auto& visit)
    {
        visit(cell);
        for (int k = 0; k < mesh.nSides(cell); ++k)
        {
            const int other = mesh.neighbour(cell, k);
            if (other >= 0 && (k == 0 || other != mesh.neighbour(cell, k - 1))) visit(other);
        }
    };

    // What a debtor passes to itself, or to a neighbour
    const auto share = [&](int debtor, int taker)
    {
        const auto room = [&](int cell)
        {
            return areas[cell]
                   * (owed[debtor] > 0 ? bounds.high - fields[field][cell]
                                       : fields[field][cell] - bounds.low);
        };
        double total = 0;
        double count = 0;
        forRound(debtor,
                 [&](int cell)
                 {
                     total += room(cell);
                     ++count;
                 });

        // What finds no room is spread evenly, to look further.
        const double paid = std::copysign(std::min(total, std::abs(owed[debtor])), owed[debtor]);
        return (total > 0 ? paid * (room(taker) / total) : 0) + (owed[debtor] - paid) / count;
    };
    std::map<int, double> received;
    std::vector<int> debtors;
    for (int cell = 0; cell < mesh.nCells(); ++cell)
    {
        if (owed[cell] == 0) continue;
        debtors.push_back(cell);
        forRound(cell,
                 [&](int taker)
                 {
                     if (mesh.owned(taker)) received[taker] = 0;
                 });
    }
    for (auto& [taker, sum] : received)
        forRound(taker, [&, &taker = taker, &sum = sum](int debtor)
                 { sum += owed[debtor] == 0 ? 0 : share(debtor, taker); });
    for (const int cell : debtors)
        owed[cell] = 0;

    std::vector<double> amounts(fields.size(), 0);
    for (const auto& [taker, sum] : received)
    {
        amounts[field] = sum;
        add(equations, fields, taker, amounts.data());
        changed.push_back(taker);
    }
}

bool Debts::pay(ClassEquations& equations, std::vector<int>& changed)
{
    const std::vector<double*> fields = equations.classFields();
    owed_.resize(fields.size());
    for (int round = 0; round < 400; ++round)
    {
        if (mesh_.ranks().maximum(std::exchange(any_, false) ? 1 : 0) == 0)
        {
            if (round > 0) mesh_.ranks().exchange(fields);
            return true;
        }
        for (std::size_t field = 0; field < fields.size(); ++field)
        {
            if (std::isfinite(equations.boundsOf(field).low)) pass(equations, field, changed);
        }
    }
    owed_.clear();
    any_ = false;
    mesh_.ranks().exchange(fields);
    return false;
}

} // namespace sphereNumerics
