// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/geometry/Domain.H"
#include "sphereFoam/run/Equations.H"
#include "numerics/core/vectorTargets.H"
#include "sphereFoam/diagnostics/Diagnostic.H"
#include "sphereFoam/input/reading.H"

#include "OSspecific.H"

namespace Foam::sphere
{

void solve(Clock& runTime, const fvMesh& mesh, Equations& equations, const word& solver)
{
    PtrList<Diagnostic> diagnostics = Diagnostic::ofCase(mesh, solver);
    bool watched = false;
    runTime.onEdit = [&] { equations.updateFields(); };
    for (Diagnostic& diagnostic : diagnostics)
    {
        watched = watched || diagnostic.everyStep();
        if (diagnostic.everyStep()) diagnostic.write();
    }

    Info << nl << "Starting time loop" << nl << endl;
    while (runTime.running())
    {
        runTime.advance(equations.system(), equations.properties());
        equations.record();
        if (watched || runTime.writeTime() || !runTime.functionObjects().empty())
            equations.updateFields();
        if (runTime.beginReport())
        {
            equations.report();
            runTime.endReport();
        }
        if (runTime.writeTime()) runTime.writeWith(equations.state());
        for (Diagnostic& diagnostic : diagnostics)
        {
            if (runTime.writeTime() || diagnostic.everyStep()) diagnostic.write();
        }
    }
    runTime.onEdit = nullptr;
    Info << "End" << nl << endl;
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
    const scalar regular = returnReduce(domain.region().layout.regularShare(), minOp<scalar>());
    Info << "Vector instructions: " << nm::selectedVectorTarget().c_str() << nl
         << "Cells in regular runs: " << std::round(100 * regular) << " %" << nl;
    if (!Pstream::parRun()) return;
    const auto [nMessages, nValues] = domain.ranks().traffic();
    Info << "Halo exchange, at most: " << returnReduce(nMessages, maxOp<label>()) << " messages, "
         << returnReduce(nValues, maxOp<label>()) << " values a field" << nl;
}

} // namespace Foam::sphere
