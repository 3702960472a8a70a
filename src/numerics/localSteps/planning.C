// SPDX-License-Identifier: GPL-3.0-or-later
// A cell's *slack* is the number of quarter octaves by which its step could exceed the shortest. The
// classes are cuts through the slacks, whole octaves apart. Each cut saves steps on one side, but its
// border costs time, so the cheapest set of cuts is found by dynamic programming.
#include "numerics/localSteps/planning.H"

#include <numeric>

namespace sphereNumerics
{
namespace
{

constexpr int perOctave = 4;
constexpr int nOctaves = 14;
constexpr int nSlacks = perOctave * nOctaves;

//- In steps of one cell
struct Costs
{
    double member = 1.15;
    double borderCell = 5;
    double sweep = 60;

    //- For each cell, once in the longest step
    double gathering = 0.2;

    //- One step for all must cost this many times a plan's members, and no less than all of it
    double leastGain = 1.25;

    //- Of the cells, in the class of the longest step
    double leastShare = 0.1;
};

struct Cost
{
    double members;
    double borders;

    Cost operator+(const Cost& other) const
    {
        return {members + other.members, borders + other.borders};
    }
    Cost operator*(double factor) const { return {factor * members, factor * borders}; }

    //- A border that runs along the flow costs accuracy too, so among plans it counts for more
    bool operator<(const Cost& other) const
    {
        return members + 4 * borders < other.members + 4 * other.borders;
    }
};

//- A cell without waves, such as dry land, is mostly skipped, whatever its class
double weightOf(const StepDemands& demands, int cell)
{
    return demands.present[cell] > 0 ? 1 : 0.125;
}

//- For each slack: the cells that have less, and those of them that border on a cell that has not
struct Census
{
    std::vector<double> below = std::vector<double>(nSlacks + 1, 0);
    std::vector<double> bordering = below;

    Census(const PackedMesh& mesh, const StepDemands& demands, const Array& slacks)
    {
        Array greatest = slacks;
        spreadByALayer(mesh, greatest, [](double a, double b) { return std::max(a, b); });
        for (int cell = 0; cell < mesh.ordered().nCells(); ++cell)
        {
            if (!mesh.ordered().owned(cell)) continue;
            below[static_cast<int>(slacks[cell]) + 1] += weightOf(demands, cell);
            ++bordering[static_cast<int>(slacks[cell]) + 1];
            --bordering[static_cast<int>(greatest[cell]) + 1];
        }
        for (std::vector<double>* counts : {&below, &bordering})
        {
            mesh.ranks().sum(*counts);
            std::partial_sum(counts->begin(), counts->end(), counts->begin());
        }
    }
};

struct Cuts
{
    //- For a unit of time
    Cost cost{HUGE_VAL, 0};

    //- The least slack of each class, from the shortest steps on. The first may be negative.
    std::vector<int> slacks;
};

Cuts cheapestCuts(const Census& census, const StepDemands& demands, const Costs& costs, int first)
{
    const auto slackOf = [&](int octave) { return first + perOctave * octave; };
    const auto rateOf = [&](int octave)
    { return demands.greatestRate * std::exp2(-double(slackOf(octave)) / perOctave); };
    const auto costOf = [&](int octave, int end)
    {
        const int start = std::max(slackOf(octave), 0);
        const double members = census.below[end] - census.below[start];
        const double border = costs.borderCell * (census.bordering[start] + census.bordering[end]);
        const double inner =
            members == 0 && octave > 0 ? HUGE_VAL : costs.member * members + costs.sweep;
        return Cost{inner, border} * rateOf(octave);
    };

    // For each octave: the cheapest classes below it
    std::vector<Cuts> below{{{0, 0}, {}}};
    Cuts best;
    for (int octave = 1; octave < nOctaves; ++octave)
    {
        Cuts cheapest;
        for (int before = 0; before < octave; ++before)
        {
            const Cost cost = below[before].cost + costOf(before, slackOf(octave));
            if (!(cost < cheapest.cost)) continue;
            cheapest = {cost, below[before].slacks};
            cheapest.slacks.push_back(slackOf(before));
        }
        below.push_back(cheapest);

        // A few slow cells must not set the steps at which the run reports and can stop.
        if (census.below[slackOf(octave)] > (1 - costs.leastShare) * census.below.back()) break;

        // If the run does not allow the longest step, all are shortened with it.
        const double gathering = rateOf(octave) * costs.gathering * census.below.back();
        cheapest.cost = (cheapest.cost + costOf(octave, nSlacks) + Cost{gathering, 0})
                        * std::max(1.0, demands.leastRate / rateOf(octave));
        cheapest.slacks.push_back(slackOf(octave));
        if (cheapest.cost < best.cost) best = cheapest;
    }
    return best;
}

} // namespace

Array planSubsteps(const PackedMesh& mesh, const StepDemands& demands)
{
    const OrderedMesh& ordered = mesh.ordered();
    const Costs costs = demands.regardless ? Costs{1, 0, 0, 0, 0, 0} : Costs();
    const double singleRate = std::max(demands.singleRate, demands.leastRate);
    if (!(demands.greatestRate > 0)) return {};

    // Most meshes that gain nothing show that at once.
    std::vector<double> counts{0, 0};
    for (int cell = 0; cell < ordered.nCells(); ++cell)
    {
        const double weight = ordered.owned(cell) ? weightOf(demands, cell) : 0;
        counts[0] +=
            weight
            * std::floor(
                64 * std::min(std::max(demands.rates[cell], demands.leastRate) / singleRate, 1.0));
        counts[1] += weight;
    }
    mesh.ranks().sum(counts);
    if (costs.leastGain * costs.member * counts[0] > 64 * counts[1]) return {};

    // Two layers of slower cells join each class, so that both sides of a border suit the longer step.
    Array slacks(mesh.nCells(), 0);
    for (int cell = 0; cell < ordered.nCells(); ++cell)
        slacks[cell] = std::clamp(
            std::floor(perOctave * std::log2(demands.greatestRate / demands.rates[cell])), 0.0,
            nSlacks - 1.0);
    mesh.ranks().exchange({slacks.data()});
    for (int layer = 0; layer < 2; ++layer)
        spreadByALayer(mesh, slacks, [](double a, double b) { return std::min(a, b); });

    const Census census(mesh, demands, slacks);
    Cuts best;
    for (int first = 0; first > -perOctave; --first)
    {
        const Cuts cuts = cheapestCuts(census, demands, costs, first);
        if (cuts.cost < best.cost) best = cuts;
    }
    const double cost =
        std::max(costs.leastGain * best.cost.members, best.cost.members + best.cost.borders);
    if (best.slacks.size() < 2 || (!demands.regardless && cost > singleRate * census.below.back()))
        return {};

    Array substeps(mesh.nCells(), 0);
    for (int cell = 0; cell < ordered.nCells(); ++cell)
    {
        const int cut =
            *(std::upper_bound(best.slacks.begin(), best.slacks.end(), slacks[cell]) - 1);
        substeps[cell] = std::ldexp(1.0, (best.slacks.back() - cut) / perOctave);
    }
    return substeps;
}

} // namespace sphereNumerics
