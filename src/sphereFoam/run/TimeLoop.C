// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/geometry/Domain.H"
#include "sphereFoam/run/TimeLoop.H"
#include "numerics/core/vectorTargets.H"
#include "sphereFoam/diagnostics/Diagnostic.H"
#include "sphereFoam/diagnostics/LiveFields.H"
#include "sphereFoam/run/LocalStepping.H"
#include "sphereFoam/messages/messages.H"
#include "sphereFoam/output/origins.H"
#include "sphereFoam/output/writing.H"
#include "sphereFoam/program/memory.H"
#include "sphereGeometry.H"

#include "surfaceFields.H"

#include <regex>
#include <utility>

namespace Foam::sphere
{
namespace
{

//- The field phi costs several steps, so it is made only for function objects that may read it
bool functionsWantFlux(const Time& runTime)
{
    OStringStream text;
    text << runTime.controlDict().subOrEmptyDict("functions");
    return std::regex_search(
        text.str(), std::regex(R"(\b(phi|CourantNo|PecletNo|scalarTransport|writeObjects)\b)"));
}

//- The mean of the cells' centroids, on the unit sphere. Neither their order nor the ranks change it.
vector middleOfCells(const fvMesh& mesh)
{
    const nm::OrderedMesh& ordered = Geometry::New(mesh).domain().ordered();
    vector sum = Zero;
    for (int cell = 0; cell < ordered.nCells(); ++cell)
    {
        if (ordered.owned(cell)) sum += toVector(ordered.centroid(cell));
    }
    return returnReduce(sum, sumOp<vector>()) / returnReduce(mesh.nCells(), sumOp<label>());
}

} // namespace

void TimeLoop::addOptions()
{
    argList::addBoolOption(
        "balance",
        "Do not run, but write constant/cellRanks, with which decomposePar shares the work evenly");
}

TimeLoop::TimeLoop(const argList& args)
    : clock_(args), checkpoints_(clock_), balancing_(hasOption(args, "balance"))
{
    if (balancing_ && Pstream::parRun())
        refuse("Option -balance comes before decomposePar. Run it without -parallel.");
    Table::discardAll = balancing_;
    keepFreedMemory();
    Progress::shortenNumbers();
    warnIfMeshOutdated(args);
    if (restored().empty()) warnIfFieldsOutdated(args);
}

void TimeLoop::solve(const fvMesh& mesh, Equations& equations, const word& solver)
{
    const vector middle = middleOfCells(mesh);
    if (mag(entryOr(restored(), "middleOfCells", middle) - middle) > 1e-8)
        refuse("Time " + nameOfTime(clock_)
               + " was written on another mesh. Make that mesh again; or map the fields into a new "
                 "case, by the entry case of setSphereFieldsDict.");

    PtrList<Diagnostic> diagnostics = Diagnostic::ofCase(mesh, solver);
    bool watched = false;
    for (Diagnostic& diagnostic : diagnostics)
    {
        watched = watched || diagnostic.readsFields();
        if (diagnostic.everyStep()) diagnostic.write();
        equations.localSteps().watch(diagnostic.watchedCells());
    }
    std::optional<LocalStepping> localSteps;

    // Several may ask for the same time to be written.
    label updated = clock_.timeIndex();
    label summarised = updated;
    const auto updateFields = [&]
    {
        if (std::exchange(updated, clock_.timeIndex()) != clock_.timeIndex())
            equations.updateFields();
    };
    std::unique_ptr<surfaceScalarField> phi;
    bool offersFlux = functionsWantFlux(clock_);
    const auto edited = [&]
    {
        offersFlux = functionsWantFlux(clock_);
        Progress::shortenNumbers();
        localSteps->readControls();
        updateFields();
    };
    const auto write = [&]
    {
        progress_.endStep();

        // A step that failed may have used the registered fields.
        equations.updateFields();
        for (Diagnostic& diagnostic : diagnostics)
            diagnostic.updateFields();
        dictionary state = equations.state();
        {
            const FullPrecision everyDigit;
            state.add("middleOfCells", middle);
        }
        localSteps->store(state);
        checkpoints_.write(state);
        if (std::exchange(summarised, clock_.timeIndex()) == clock_.timeIndex()) return;
        equations.summarise();
        for (Diagnostic& diagnostic : diagnostics)
        {
            if (!diagnostic.everyStep()) diagnostic.write();
        }
    };

    clock_.start(equations.system().courantLimits(), {edited, write});
    localSteps.emplace(clock_, LiveFields::of(mesh)->domain, equations.localSteps(), restored());
    if (balancing_)
        return guarded(equations.properties(), [&] { localSteps->writeRanks(equations.system()); });
    progress_.start(clock_);
    while (clock_.goesOn())
    {
        progress_.beginStep();
        clock_.advance(equations.system(), equations.properties());
        progress_.explainStep(clock_, equations.system());
        localSteps->report();
        equations.record();
        const auto sample = [&](double t)
        {
            for (Diagnostic& diagnostic : diagnostics)
                diagnostic.sample(t);
        };
        equations.localSteps().replay(clock_.value(), sample);
        if (watched || !clock_.functionObjects().empty()) updateFields();
        if (offersFlux && (phi || !mesh.thisDb().found("phi")))
        {
            phi.reset();
            if (const auto flux = equations.volumeFlux(); flux.valid())
                phi = std::make_unique<surfaceScalarField>(
                    IOobject("phi", nameOfTime(clock_), mesh), flux());
        }
        for (Diagnostic& diagnostic : diagnostics)
        {
            if (diagnostic.everyStep()) diagnostic.write();
        }
        progress_.report(clock_, [&] { equations.report(); });
        clock_.write();
    }
    progress_.endStep();
    if (summarised != clock_.timeIndex()) equations.summarise();
    checkpoints_.warnOfSuperseded();
    progress_.finish(clock_, equations.system());
}

void describeKernels(const Domain& domain)
{
    const scalar regular = returnReduce(domain.packed().regularShare(), minOp<scalar>());
    Info << "Vector instructions: " << nm::vectorTarget().c_str() << nl
         << "Cells in regular runs: " << std::round(100 * regular) << " %" << nl;
    if (!Pstream::parRun()) return;
    const auto [nMessages, nValues] = domain.ranks().traffic();
    Info << "Halo exchange, at most: " << returnReduce(nMessages, maxOp<label>()) << " messages, "
         << returnReduce(nValues, maxOp<label>()) << " values a field" << nl;
}

} // namespace Foam::sphere
