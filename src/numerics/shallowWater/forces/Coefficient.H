// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/shallowWater/plumbing/Water.H"

namespace sphereNumerics::shallowWater
{

//- A number for each cell, which a force takes from the quantity of its name in planetProperties.
//  To define one beside its force is all that is needed for that entry to be read.
class Coefficient
{
    std::size_t index_ = all().size();

public:
    //- A force that drives can set still water moving, and give it energy
    enum Effect
    {
        damps,
        drives
    };

    const char* const name;
    const char* const units;
    const Effect effect;
    const Interval range;

    //- For a value outside the range: what to give instead
    const char* const advice;

    Coefficient(const char* entry, const char* unit, Effect kind, Interval valid,
                const char* remedy)
        : name(entry), units(unit), effect(kind), range(valid), advice(remedy)
    {
        all().push_back(this);
    }

    //- In the order of a basin's coefficients
    static std::vector<const Coefficient*>& all();

    //- Empty if the entry is not given, or is 0
    const Array& in(const Basin& basin) const { return basin.coefficients[index_]; }
};

} // namespace sphereNumerics::shallowWater
