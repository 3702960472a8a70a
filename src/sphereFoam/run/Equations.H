// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "sphereFoam/run/Clock.H"

namespace Foam
{
class fvMesh;
}

namespace Foam::sphere
{

class Domain;

//- What a solver advances: fields that are held in the layout of the kernels
class Equations
{
public:
    virtual ~Equations() = default;

    virtual sphereNumerics::System& system() = 0;

    //- The dictionary in whose name a failed step is reported
    virtual const dictionary& properties() const = 0;

    //- Copy the solution to the registered fields
    virtual void updateFields() = 0;

    //- Add a row to the tables, after a step
    virtual void record() = 0;

    //- Lines for the log
    virtual void report() const = 0;

    //- What a restart needs besides the fields; it comes back as Clock::restored
    virtual dictionary state() const = 0;
};

//- The time loop, with the case's diagnostics, whose tables go under postProcessing/<solver>
void solve(Clock& runTime, const fvMesh& mesh, Equations& equations, const word& solver);

//- Obey SPHEREFOAM_VECTORS, and say how the kernels will run on a domain
void prepareKernels(const Domain& domain);

} // namespace Foam::sphere
