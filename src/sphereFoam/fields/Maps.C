// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/fields/Maps.H"
#include "numerics/expressions/algebra.H"
#include "sphereFoam/fields/fieldFiles.H"

namespace Foam::sphere
{

Maps::Maps(const Domain& domain, const wordList& changing)
    : domain_(domain), time_(firstTime(domain.mesh().time())),
      stored_(storedFields<scalar>(domain.mesh(), time_)), names(changing)
{
}

nm::Expression Maps::read(const dictionary& dict, const word& key)
{
    wordList all = names;
    for (const word& name : stored_)
    {
        if (!contains(all, name)) all.append(name);
    }
    const nm::Expression tried = readExpression(dict, key, placeAndTime(domain_.mesh(), all));
    for (label i = names.size(); i < all.size(); ++i)
    {
        if (!nm::mentions(tried, nm::variable::nNamed + static_cast<int>(i))) continue;
        Info << "Entry " << key << " reads " << all[i] << " from time " << time_
             << ", as a field that does not change" << nl;
        names.append(all[i]);
        values.push_back(domain_.fromCells(*readField<scalar>(domain_.mesh(), all[i], time_)));
        const word now = nameOfTime(domain_.mesh().time());
        if (now != time_ && isStored(domain_.mesh(), all[i], now)
            && returnReduce(domain_.fromCells(*readField<scalar>(domain_.mesh(), all[i], now))
                                != values.back(),
                            orOp<bool>()))
            warn(dict, "Entry " + key + " takes " + all[i] + " from time " + time_
                           + ", and ignores the other values that time " + now
                           + " has. Set it at time " + time_ + " instead.");
    }
    return readExpression(dict, key, placeAndTime(domain_.mesh(), names));
}

} // namespace Foam::sphere
