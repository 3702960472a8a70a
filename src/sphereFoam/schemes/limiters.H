// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/reconstruction/linear.H"

#include "HashTable.H"

namespace Foam::sphere
{

//- The slope limiters, by the names that users type
inline const HashTable<sphereNumerics::Limiter>& limiters()
{
    using sphereNumerics::Limiter;
    static const HashTable<Limiter> table{{"BarthJespersen", Limiter::BarthJespersen},
                                          {"minmod", Limiter::minmod},
                                          {"Venkatakrishnan", Limiter::Venkatakrishnan},
                                          {"none", Limiter::none}};
    return table;
}

} // namespace Foam::sphere
