// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/time/LackOfData.H"
#include "numerics/time/System.H"

namespace sphereNumerics
{

//- Keeps every step within a Courant number.
//  A step measures its own Courant number, which costs far less than a pass beforehand. It is
//  sized from the step before, and taken again, shorter, in the rare case that it was too long.
class StepControl
{
public:
    //- All that one step hands to the next, and so to a restart
    struct Memory
    {
        //- Negative before the first step
        double rate = -1;

        //- The last step, before any cut to meet a stop; for fixed steps, the last substep or 0
        double lastStep = 0;

        //- Falls to 1/2, at which any flux is monotone, if a longer step proves not to be
        double ceiling = 2;
    };

    Memory memory;
    double maxCo = CourantLimits().usual;

    //- The last call's greatest Courant number, its number of steps, and the end of its last step
    double courant = 0;
    long nSubsteps = 0;
    double reached = 0;

    //- Reach `to` in as few equal steps as the Courant number and the system allow
    void divide(System& system, double from, double to);

    //- Take one step, as long as is allowed, but not beyond `stop`. Returns the time reached.
    //  A forced system starts with at most `firstStep`, and its steps grow gradually.
    double choose(System& system, double from, double stop, double firstStep, double longestStep);

private:
    double limit() const;
    void probe(System& system, double from, double dt);
    bool review(System& system, double t, bool again);
    bool tryStep(System& system, double from, double to);
};

//- The end of a step of dt: `stop` if that is within reach, and halfway to it rather than just
//  short. What would be 0 but for rounding is 0.
double endOfStep(double from, double dt, double stop);

//- An Error if no run could take so many steps from t to its next write
void checkFeasible(double nSteps, double t);

} // namespace sphereNumerics
