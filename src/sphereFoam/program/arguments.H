// SPDX-License-Identifier: GPL-3.0-or-later
// From a program's arguments to its case.
#pragma once

#include "numerics/core/FloatingPoint.H"

#include "Time.H"
#include "argList.H"
#include "dictionary.H"

namespace Foam::sphere
{

//- The arguments for a Time's constructor, during which nothing traps: it divides by writeInterval
struct CheckedCase
{
    const argList& args;
    sphereNumerics::QuietFloatingPoint quiet;

    operator const argList&() const { return args; } // NOLINT(google-explicit-constructor)
};

//- Check the files that OpenFOAM is about to read, whose faults it would report
//  without their cause
CheckedCase checkedCase(const argList& args);

//- The start time, by the name of its directory. Time does not find one whose name has 16 digits.
instant startInstant(const Time& runTime);

//- A dictionary of the case, or the one that the option -dict names
dictionary readCaseDictionary(const argList& args, const fileName& file);

} // namespace Foam::sphere
