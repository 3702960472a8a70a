// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/systems/LawRim.H"

#include <algorithm>

namespace sphereNumerics::systems
{

LawRim::LawRim(const LawMesh& on, RimConditions conditions)
    : on_(on), conditions_(std::move(conditions)),
      outer_(conditions_.walls.size() * on.law.size(), NAN)
{
    const OrderedMesh& mesh = on.mesh.ordered();
    for (const int edge : mesh.rim())
    {
        inCells_.push_back(on.frames.normalOf(mesh, mesh.edge(edge).left, edge));
        const auto [point, normal] = on.middleOf(edge);
        const Frame frame(point);
        atEdges_.push_back({dot(normal, frame.east), dot(normal, frame.north)});
    }
}

bool LawRim::steady() const
{
    return std::all_of(conditions_.given.begin(), conditions_.given.end(),
                       [](const RimConditions::Given& given) { return given.values.steady(); });
}

double LawRim::longestStep(double t) const
{
    double longest = HUGE_VAL;
    for (const RimConditions::Given& given : conditions_.given)
        longest = std::min(longest, given.values.longestStep(t));
    return longest;
}

void LawRim::prepare(double from, double to)
{
    for (RimConditions::Given& given : conditions_.given)
    {
        const double* value = given.values.over(from, to).data();
        for (const int place : given.places)
            outer_[place * on_.law.size() + given.component] = *value++;
    }
}

std::vector<int> LawRim::selfFedCells() const
{
    const OrderedMesh& mesh = on_.mesh.ordered();
    std::vector<int> cells;
    for (int place = 0; place < static_cast<int>(mesh.rim().size()); ++place)
    {
        if (!conditions_.walls[place] && givenState(place).empty())
            cells.push_back(mesh.edge(mesh.rim()[place]).left);
    }
    return cells;
}

template<class Own, class Put>
void LawRim::findOuterState(int place, const Own& own, const Put& put) const
{
    const double* const given = &outer_[static_cast<std::size_t>(place) * on_.law.size()];
    for (const Law::Field& field : on_.law.fields)
    {
        const int row = field.first;
        const bool continued = std::isnan(given[row]);
        const double x = continued ? own(row) : given[row];
        if (!field.isVector)
        {
            put(row, x);
            continue;
        }
        const double y = continued ? own(row + 1) : given[row + 1];
        const auto [east, north] = (continued ? inCells_ : atEdges_)[place];
        put(row, x * east + y * north);
        put(row + 1, y * east - x * north);
    }
}

std::vector<double> LawRim::givenState(int place) const
{
    std::vector<double> state(on_.law.size());
    findOuterState(
        place, [](int /*row*/) { return double{NAN}; },
        [&](int row, double value) { state[row] = value; });
    if (std::any_of(state.begin(), state.end(), [](double value) { return std::isnan(value); }))
        state.clear();
    return state;
}

void LawRim::Sweeping::putOuterState(const OnRim& at)
{
    LawWindows& w = sweep_.windows;
    const auto put = [&](int row, double value) { w.sides(row)[w.toRight + at.edgeSlot] = value; };
    if (!rim_.conditions_.walls[at.place])
        return rim_.findOuterState(
            at.place, [&](int row) { return sweep_.start[row][at.cell]; }, put);

    for (const Law::Field& field : sweep_.on.law.fields)
    {
        put(field.first, (field.isVector ? -1 : 1) * w.sides(field.first)[at.edgeSlot]);
        if (field.isVector) put(field.first + 1, w.sides(field.first + 1)[at.edgeSlot]);
    }
}

void LawRim::Sweeping::constrainFlux(const OnRim& at)
{
    for (const Law::Field& field : sweep_.on.law.fields)
    {
        if (rim_.conditions_.walls[at.place] && !field.isVector)
            sweep_.windows.fluxes(field.first)[at.edgeSlot] = 0;
    }
}

void LawRim::Sweeping::countOutflow(const OnRim& at)
{
    for (const Law::Field& field : sweep_.on.law.fields)
        outflow[field.first] += sweep_.windows.fluxes(field.first)[at.edgeSlot];
}

} // namespace sphereNumerics::systems
