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
    stored_.append(storedFields<scalar>(domain.mesh(), domain.mesh().time().constant()));
}

nm::Expression Maps::read(const dictionary& dict, const word& key, unsigned allowed)
{
    wordList all = names;
    for (const word& name : stored_)
    {
        if (!contains(all, name)) all.append(name);
    }
    const nm::Expression tried = readExpression(dict, key, allowed, all);
    for (label i = names.size(); i < all.size(); ++i)
    {
        if (!nm::mentions(tried, nm::variable::nNamed + static_cast<int>(i))) continue;
        const fvMesh& mesh = domain_.mesh();
        const word time = isStored(mesh, all[i], time_) ? time_ : word(mesh.time().constant());
        Info << "Entry " << key << " reads " << all[i] << " from time " << time
             << ", as a field that does not change" << nl;
        names.append(all[i]);
        values.push_back(domain_.fromCells(*readField<scalar>(mesh, all[i], time)));
    }
    return readExpression(dict, key, allowed, names);
}

} // namespace Foam::sphere
