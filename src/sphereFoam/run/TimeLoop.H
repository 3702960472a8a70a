// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "sphereFoam/run/Checkpoints.H"
#include "sphereFoam/run/Equations.H"
#include "sphereFoam/run/Progress.H"

namespace Foam::sphere
{

//- A solver's run: its clock, its restarts and writes, its log and the case's diagnostics
class TimeLoop
{
    Progress progress_;
    Clock clock_;
    Checkpoints checkpoints_;
    bool balancing_;

public:
    //- Before the arguments are read
    static void addOptions();

    explicit TimeLoop(const argList& args);

    const Clock& clock() const { return clock_; }

    //- What Equations::state gave when the start time was written; empty on a first run
    const dictionary& restored() const { return checkpoints_.restored(); }

    //- The diagnostics' tables go under postProcessing/<solver>
    void solve(const fvMesh& mesh, Equations& equations, const word& solver);
};

//- Say in the log how the kernels will run on a domain
void describeKernels(const Domain& domain);

} // namespace Foam::sphere
