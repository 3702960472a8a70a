// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/scalar/ScalarRim.H"
#include "numerics/sweep/PackedMesh.H"

namespace sphereNumerics
{

//- A field, while the terms beside its transport act on it
struct SplitField
{
    //- A value that a cell is to keep
    struct Held
    {
        int cell;
        double value;
    };

    //- Of the owned cells; the halo's are stale
    double* u = nullptr;

    //- For the next transport. A term that cannot tell what becomes of them empties them, on all ranks.
    Interval bounds;

    //- Its greatest magnitude, before these terms
    double scale = 0;

    //- If it is a mixing ratio
    const double* density = nullptr;

    const ScalarRim* rim = nullptr;

    //- What has left through this rank's part of the rim
    double outflow = 0;

    std::vector<Held> held;
};

//- A term of the equations that is followed on its own, for half a step before the transport and half
//  a step after it (Strang, SIAM J. Numer. Anal. 5, 1968). It remembers nothing between calls.
class SplitTerm
{
public:
    virtual ~SplitTerm() = default;

    //- Sets of fields that it turns into each other
    virtual std::vector<std::vector<int>> families() const { return {}; }

    //- Collective
    virtual void advance(std::vector<SplitField>& fields, double from, double to) = 0;
};

} // namespace sphereNumerics
