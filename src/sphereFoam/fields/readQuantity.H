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

//- Where a quantity is wanted: in all of a domain's cells, or at some places of its rim
struct QuantitySites
{
    const Domain& domain;
    std::vector<sphereNumerics::Vec3> points;

    //- The cell of each point
    std::vector<int> cells;

    bool onRim;

    //- On the rim: its name, for messages
    word patch;

    //- The centroids, the halo's too
    explicit QuantitySites(const Domain& where);

    //- The middles of the edges
    QuantitySites(const Domain& where, const std::vector<int>& places,
                  const word& name = "of the rim");

    //- From a value for each cell, the halo's too
    std::vector<double> pick(const std::vector<double>& cellValues) const;
};

//- For an entry whose dictionary has `file` or `layers`
sphereNumerics::Quantity::Source readFileQuantity(const dictionary& owner, const word& key,
                                                  const QuantityKind& kind,
                                                  const QuantitySites& sites);

//- Collective
sphereNumerics::Quantity readQuantity(const dictionary& dict, const word& key,
                                      const QuantityKind& kind, const QuantitySites& sites);

} // namespace Foam::sphere
