// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/localSteps/ClassCells.H"

#include <string>

namespace sphereNumerics
{

//- One step of one class
struct ClassStep
{
    ClassCells& cells;
    double from;
    double to;

    //- For the first field
    ClassSweep sweep;

    //- For a sweep of the fields from one on
    Scope scope(const PacketSet& active, int field = 0) const
    {
        ClassSweep own = sweep;
        own.mismatch += field;
        own.afresh = sweep.afresh && field == 0;
        return {active, own};
    }
};

//- What local steps need of a set of equations. Calls are collective, but for `settle`.
class ClassEquations
{
public:
    virtual ~ClassEquations() = default;

    //- What keeps all cells to one step, such as "highOrder"; or nothing
    virtual std::string obstacle() const = 0;

    //- Whether something that happens between two times needs one step for all
    virtual bool interrupts(double /*from*/, double /*to*/) const { return false; }

    //- The rate of the longest step that they allow from t, whatever the waves
    virtual double leastRate(double t) = 0;

    //- Each own cell's Courant number over the step at t, which is 0 in the halo; and what it is
    //  not expected to pass soon
    virtual void findRates(double t, Array& present, Array& expected) = 0;

    //- The conserved fields, which the classes advance in place
    virtual std::vector<double*> classFields() = 0;

    //- What a field must stay within
    virtual Interval boundsOf(std::size_t field) const = 0;

    //- Advance the members. The cells round them have their values for the step's start.
    virtual void stepClass(const ClassStep& step) = 0;

    //- Whether there are terms that act on each cell alone, such as sources
    virtual bool hasCellTerms() const = 0;

    //- Follow those in some cells, for the half of a step before stepClass, or for the half after
    virtual void followCellTerms(const Stretches& cells, double from, double to, bool before) = 0;

    //- A cell's fields have been corrected, from these values. Mend what that may have broken.
    virtual void settle(int /*cell*/, const double* /*before*/) {}

    //- The members have their final values for t
    virtual void endClassStep(ClassCells& /*cells*/, double /*t*/) {}
};

} // namespace sphereNumerics
