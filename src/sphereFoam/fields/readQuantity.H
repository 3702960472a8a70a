// SPDX-License-Identifier: GPL-3.0-or-later
// Entries that may vary in place and time: a number, an expression, files or a table.
#pragma once

#include "numerics/expressions/Quantity.H"
#include "sphereFoam/geometry/Domain.H"

namespace Foam::sphere
{

//- What an entry stands for
struct QuantityKind
{
    //- In UDUNITS' spelling. A file's values are converted to these, unless this is empty.
    std::string units;

    sphereNumerics::Interval valid;

    //- For a value that is not valid: what to give instead
    std::string advice;

    //- Whether an expression of position alone gives cell averages, as in setSphereFields, rather
    //  than the values at the centroids
    bool averaged = false;
};

//- For a domain's cells, the halo's too. Collective.
sphereNumerics::Quantity readQuantity(const dictionary& dict, const word& key, const Domain& domain,
                                      const QuantityKind& kind);

//- For the middles of the edges that have these places in the domain's rim. Collective.
sphereNumerics::Quantity readQuantity(const dictionary& dict, const word& key, const Domain& domain,
                                      const QuantityKind& kind, const std::vector<int>& places);

} // namespace Foam::sphere
