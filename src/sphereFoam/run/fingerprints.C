// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/run/fingerprints.H"

#include <cstring>

namespace Foam::sphere
{

scalar fingerprint(const scalarField& values)
{
    std::uint32_t sum = 0;
    for (const scalar given : values)
    {
        // OpenFOAM reads smaller numbers as zero.
        const scalar value = mag(given) > VSMALL ? given : 0;
        std::uint64_t bits = 0;
        std::memcpy(&bits, &value, sizeof bits);
        sum += static_cast<std::uint32_t>(((bits ^ (bits >> 31U)) * 0x9E3779B97F4A7C15ULL) >> 32U);
    }
    return std::fmod(returnReduce(scalar(sum), sumOp<scalar>()), 4294967296.0);
}

scalar fingerprint(const vectorField& values)
{
    return fingerprint(values.component(0)()) + 3 * fingerprint(values.component(1)())
           + 5 * fingerprint(values.component(2)());
}

} // namespace Foam::sphere
