// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "sphereFoam/geometry/Domain.H"
#include "sphereFoam/input/entries.H"

namespace Foam::sphere
{

//- The scalar fields of the first time that expressions use, as fields that do not change
class Maps
{
    const Domain& domain_;
    word time_;
    wordList stored_;

public:
    //- Those that change, and then the maps that have been used so far
    wordList names;
    std::vector<std::vector<double>> values;

    Maps(const Domain& domain, const wordList& changing);

    std::vector<const double*> arrays() const
    {
        std::vector<const double*> result(values.size());
        std::transform(values.begin(), values.end(), result.begin(),
                       [](auto& v) { return v.data(); });
        return result;
    }

    //- An entry's expression, in which names[i] is the variable nNamed + i. Collective.
    nm::Expression read(const dictionary& dict, const word& key);
};

} // namespace Foam::sphere
