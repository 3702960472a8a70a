// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/run/LocalStepping.H"
#include "sphereFoam/fields/fieldFiles.H"
#include "sphereFoam/input/dictionaries.H"
#include "sphereFoam/input/entries.H"
#include "sphereFoam/output/writing.H"

#include "labelIOList.H"

#include <utility>

namespace Foam::sphere
{
namespace
{

const word substepsName = "nSubsteps";

//- Any power of two, lest a field that was edited or mapped should break the steps
bool areClasses(const scalarField& substeps)
{
    const auto sound = [](scalar n)
    { return n >= 1 && n <= 1 << 14 && std::exp2(std::ilogb(n)) == n; };
    return returnReduce(std::all_of(substeps.begin(), substeps.end(), sound), andOp<bool>())
           && gMin(substeps) == 1;
}

} // namespace

LocalStepping::LocalStepping(const Clock& clock, const Domain& domain, nm::LocalSteps& steps,
                             const dictionary& restored)
    : clock_(clock), domain_(domain), steps_(steps)
{
    readControls();
    if (steps.mode != nm::LocalSteps::never && !steps.obstacle().empty())
        Info << "With " << steps.obstacle().c_str()
             << ", all cells take the same time step: there are no local steps" << nl;

    const dictionary* const stored = findDict(restored, "localSteps");
    if (!stored) return;
    steps.memory = {entryOf<int>(*stored, "countdown"), entryOf<int>(*stored, "interval"),
                    entryOf<scalar>(*stored, "plannedRate")};
    if (!entryOf<bool>(*stored, "active")) return;
    const word now = nameOfTime(clock);
    const scalarField substeps =
        isStored(domain.mesh(), substepsName, now)
            ? readField<scalar>(domain.mesh(), substepsName, now)->primitiveField()
            : scalarField(domain.mesh().nCells(), 0);
    if (!areClasses(substeps))
    {
        Info << "Time " << now << " lacks the field " << substepsName
             << ", so the local steps are chosen anew" << nl;
        steps.memory = {};
        return;
    }
    const std::vector<double> ordered = domain.fromCells(substeps);
    steps.resume({ordered.begin(), ordered.end()}, clock.value());
}

void LocalStepping::readControls()
{
    const dictionary& dict = clock_.controlDict();
    for (const char* slip : {"localTimeSteps", "localTimeStep", "localTimeStepping",
                             "localStepping", "localStep", "LocalSteps", "localsteps"})
    {
        if (hasEntry(dict, slip))
            refuse(dict, nm::text("Entry ", slip, " is unknown. Its name is localSteps."));
    }
    const word choice =
        dict.found("localSteps")
            ? readChoice(dict, "localSteps", {"yes", "no", "always", "on", "off", "true", "false"})
            : word("yes");
    steps_.mode = choice == "always" ? nm::LocalSteps::always
                  : Switch(choice)   ? nm::LocalSteps::wherePaying
                                     : nm::LocalSteps::never;
    steps_.longestStep = clock_.longestStep();
    steps_.maxCo = clock_.steps().maxCo;
}

void LocalStepping::report()
{
    if (std::exchange(reportedPlan_, steps_.nPlans) == steps_.nPlans || ++nReports_ > 3) return;
    if (!steps_.active())
        return void(Info << "All cells take the same time step from t = " << clock_.value() << nl
                         << endl);
    Info << "Local steps at t = " << clock_.value() << ':';
    for (const nm::ClassCells& cells : steps_.classes().classes())
    {
        const auto owned = [&](int cell) { return domain_.ordered().owned(cell); };
        const auto count = std::count_if(
            cells.cells.begin(), cells.cells.begin() + std::ptrdiff_t(cells.ends[0]), owned);
        Info << (cells.nSubsteps > 1 ? ", " : " ") << returnReduce(label(count), sumOp<label>())
             << " cells take " << cells.nSubsteps;
    }
    Info << nl << endl;
}

void LocalStepping::store(dictionary& state)
{
    field_.reset();
    if (steps_.mode == nm::LocalSteps::never) return;
    const FullPrecision everyDigit;
    dictionary& stored = addDict(state, "localSteps");
    stored.add("active", Switch(steps_.active()));
    stored.add("countdown", label(steps_.memory.countdown));
    stored.add("interval", label(steps_.memory.interval));
    stored.add("plannedRate", steps_.memory.plannedRate);
    if (!steps_.active()) return;
    scalarField substeps(domain_.mesh().nCells());
    domain_.toCells(steps_.classes().substeps.data(), substeps);
    field_ = newField<scalar>(domain_.mesh(), substepsName, dimless, substeps);
}

//- The ranks wait for each other after every step of a class. So it is not enough that their sums of
//  work are equal: each class is cut into bands, and so is the ground that no wave reaches.
void LocalStepping::writeRanks(nm::System& system) const
{
    const dictionary dict = readDictionary(caseFile(clock_, "system/decomposeParDict"));
    const label nRanks = readCount(dict, "numberOfSubdomains", 1, 1000000);
    const nm::OrderedMesh& mesh = domain_.ordered();
    steps_.foresee(system, clock_.value());

    const auto groupOf = [&](int cell)
    {
        return std::pair(steps_.active() ? steps_.classes().substeps[cell] : 1,
                         !steps_.rates().empty() && steps_.rates()[cell] == 0);
    };
    std::map<std::pair<double, bool>, std::array<long, 2>> counts;
    for (int cell = 0; cell < mesh.nCells(); ++cell)
        ++counts[groupOf(cell)][0];
    labelIOList ranks(IOobject("cellRanks", clock_.constant(), domain_.mesh()), mesh.nCells());
    for (int cell = 0; cell < mesh.nCells(); ++cell)
    {
        auto& [total, before] = counts[groupOf(cell)];
        ranks[mesh.source(cell)] = static_cast<label>(nRanks * before++ / total);
    }
    if (!succeeds([&] { return ranks.write(); })) refuseWrite(pathOf(ranks));
    Info << nl << "Wrote " << pathOf(ranks) << " for " << nRanks
         << " ranks. Before decomposePar, put in system/decomposeParDict:" << nl
         << "    method manual;  manualCoeffs { dataFile \"cellRanks\"; }" << nl << nl << "End"
         << nl << endl;
}

} // namespace Foam::sphere
