// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/localSteps/LocalSteps.H"

#include "dictionary.H"
#include "surfaceFieldsFwd.H"
#include "tmp.H"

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
    virtual sphereNumerics::LocalSteps& localSteps() = 0;

    //- The dictionary in whose name a failed step is reported
    virtual const dictionary& properties() const = 0;

    //- Copy the solution to the registered fields
    virtual void updateFields() = 0;

    //- OpenFOAM's phi, after updateFields: the volume that crosses each face in unit time. For a
    //  nonlinear flux it is that of the first field's waves. A system has none.
    virtual tmp<surfaceScalarField> volumeFlux() const = 0;

    //- Add a row to the tables, after a step
    virtual void record() = 0;

    //- At a write, and at the end: add the rows that go with those, and flush the tables
    virtual void summarise() = 0;

    //- Lines for the log
    virtual void report() const = 0;

    //- What a restart needs besides the fields; it comes back as TimeLoop::restored
    virtual dictionary state() const = 0;
};

} // namespace Foam::sphere
