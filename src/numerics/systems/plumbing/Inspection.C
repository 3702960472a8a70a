// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/systems/plumbing/Inspection.H"

#include "numerics/core/Error.H"
#include "numerics/expressions/sampling.H"
#include "numerics/sources/Rate.H"
#include "numerics/sweep/runs-inl.H"
#include "numerics/systems/plumbing/LawSweep.H"

namespace sphereNumerics::systems
{

Inspection::Inspection(const LawMesh& on, const State& state, double t)
    : on_(on), state_(state), t_(t), positives_(on.law.positiveNames.size() + 1),
      masses_(on.law.fields.size(), 0), ranges_(masses_.size())
{
}

HWY_FLATTEN void Inspection::findUnsound(const Run& cells)
{
    const Table state = state_.table().from(cells.first);
    const int n = on_.law.size();
    const std::size_t nPositive = on_.law.positiveNames.size();
    if (nPositive > 0)
        on_.law.evaluate(Law::positives,
                         {cells.count, t_, state, on_.atCells.from(cells.first), positives_[0]});

    const OrderedMesh& mesh = on_.mesh.ordered();
    for (int i = 0; i < cells.count; i += lanes)
    {
        Mask sound = hn::Abs(load(state[0] + i)) < all(largestValue);
        for (int row = 1; row < n; ++row)
            sound = hn::And(sound, hn::Abs(load(state[row] + i)) < all(largestValue));
        for (std::size_t row = 0; row < nPositive; ++row)
            sound = hn::And(sound, load(positives_[row] + i) > all(0));
        if (hn::AllTrue(Tag(), sound)) continue;

        const Unpacked marks(sound);
        for (int lane = 0, cell = cells.first + i; lane < lanes && cell < mesh.nCells();
             ++lane, ++cell)
        {
            if (marks.lane[lane] == 0 && mesh.owned(cell)) unsound.push_back(cell);
        }
    }
}

HWY_FLATTEN void Inspection::measure(const Run& cells)
{
    for (std::size_t i = 0; i < masses_.size(); ++i)
    {
        const Law::Field& field = on_.law.fields[i];
        const double* const first = state_[field.first];
        const double* const second = field.isVector ? state_[field.first + 1] : nullptr;
        V mass = all(0);
        V lowest = all(ranges_[i].low);
        V highest = all(ranges_[i].high);
        const auto body = [&](const auto& some)
        {
            const auto self = some.self().whole;
            V value = self.read(first);
            if (second) value = value * value + self.read(second) * self.read(second);
            mass = mass + hn::IfThenElseZero(some.owned(), some.ownedArea() * value);
            lowest = hn::IfThenElse(some.owned(), hn::Min(lowest, value), lowest);
            highest = hn::IfThenElse(some.owned(), hn::Max(highest, value), highest);
        };
        forEachCell(on_.mesh, cells, body);
        masses_[i] += field.isVector ? 0 : sumOf(mass);
        ranges_[i] = {-greatestOf(hn::Neg(lowest)), greatestOf(highest)};
    }
}

void Inspection::add(const Run& cells)
{
    forBlocks(on_.mesh, cells, [&](const Run& part) { findUnsound(part); });
}

void Inspection::addAll()
{
    for (const Run& run : on_.mesh.cellRuns())
    {
        add(run);
        measure(run);
    }
}

std::vector<FieldTotals> Inspection::totals() const
{
    std::vector<double> sums(masses_.begin(), masses_.end());
    std::vector<double> ends;
    for (const Interval& range : ranges_)
        ends.insert(ends.end(), {-range.low, range.high});
    on_.mesh.ranks().sum(sums);
    on_.mesh.ranks().maximise(ends);

    std::vector<FieldTotals> result;
    for (std::size_t i = 0; i < sums.size(); ++i)
    {
        const auto value = [&](double end)
        { return on_.law.fields[i].isVector ? std::sqrt(end) : end; };
        result.push_back({sums[i], {value(-ends[2 * i]), value(ends[2 * i + 1])}});
    }
    return result;
}

std::string Inspection::describe(int cell)
{
    const std::string where =
        text(" at t = ", t_, ", ", sphereNumerics::describe(on_.mesh.ordered().centroid(cell)));
    for (const Law::Field& field : on_.law.fields)
    {
        for (int row = field.first; row <= field.first + (field.isVector ? 1 : 0); ++row)
        {
            if (!(std::abs(state_[row][cell]) < largestValue))
                return field.name + " is not finite" + where;
        }
    }
    const int first = cell - cell % packet;
    on_.law.evaluate(Law::positives, {packet, t_, state_.table().from(first),
                                      on_.atCells.from(first), positives_[0]});
    std::size_t row = 0;
    while (row + 1 < on_.law.positiveNames.size() && positives_[row][cell - first] > 0)
        ++row;
    return text(on_.law.positiveNames[row], " is ", positives_[row][cell - first],
                ", and so not positive,", where);
}

} // namespace sphereNumerics::systems
