// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/geometry/Domain.H"
#include "sphereFoam/run/TimeLoop.H"
#include "numerics/core/vectorTargets.H"
#include "sphereFoam/diagnostics/Diagnostic.H"
#include "sphereFoam/input/preflight.H"
#include "sphereFoam/input/reading.H"

#include "OSspecific.H"

namespace Foam::sphere
{

TimeLoop::TimeLoop(const argList& args) : clock_(checkedCase(args)), checkpoints_(clock_)
{
    warnOfIgnoredFiles(args);
    Progress::shortenNumbers();
}

void TimeLoop::solve(const fvMesh& mesh, Equations& equations, const word& solver)
{
    PtrList<Diagnostic> diagnostics = Diagnostic::ofCase(mesh, solver);
    bool watched = false;
    for (Diagnostic& diagnostic : diagnostics)
    {
        watched = watched || diagnostic.everyStep();
        if (diagnostic.everyStep()) diagnostic.write();
    }
    clock_.onEdit = [&]
    {
        Progress::shortenNumbers();
        equations.updateFields();
    };

    progress_.start(clock_);
    clock_.start(equations.system().courantLimits());
    for (progress_.beginStep(); clock_.running(); progress_.beginStep())
    {
        clock_.advance(equations.system(), equations.properties());
        progress_.explainStep(clock_, equations.system());
        equations.record();
        if (watched || clock_.writeTime() || !clock_.functionObjects().empty())
            equations.updateFields();
        progress_.report(clock_, [&] { equations.report(); });
        if (clock_.writeTime())
        {
            progress_.endStep();
            checkpoints_.write(equations.state());
        }
        for (Diagnostic& diagnostic : diagnostics)
        {
            if (clock_.writeTime() || diagnostic.everyStep()) diagnostic.write();
        }
    }
    clock_.onEdit = nullptr;
    progress_.finish(clock_);
}

void prepareKernels(const Domain& domain)
{
    try
    {
        nm::selectVectorTarget(getEnv("SPHEREFOAM_VECTORS"));
    }
    catch (const nm::Error& error)
    {
        refuse(nm::text("Environment variable SPHEREFOAM_VECTORS: ", error.what()));
    }
    const scalar regular = returnReduce(domain.packed().regularShare(), minOp<scalar>());
    Info << "Vector instructions: " << nm::selectedVectorTarget().c_str() << nl
         << "Cells in regular runs: " << std::round(100 * regular) << " %" << nl;
    if (!Pstream::parRun()) return;
    const auto [nMessages, nValues] = domain.ranks().traffic();
    Info << "Halo exchange, at most: " << returnReduce(nMessages, maxOp<label>()) << " messages, "
         << returnReduce(nValues, maxOp<label>()) << " values a field" << nl;
}

} // namespace Foam::sphere
