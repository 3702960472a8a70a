// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "sphereScheme.H"

namespace Foam::sphere
{

//- The names of OpenFOAM's schemes that are a sphere::Scheme
inline wordList& schemeNames()
{
    static wordList names;
    return names;
}

//- A static object of this class puts a scheme in OpenFOAM's tables
template<class Type>
class RegisterScheme
{
    surfaceInterpolationScheme<scalar>::addMeshConstructorToTable<Type> withoutFlux_;
    surfaceInterpolationScheme<scalar>::addMeshFluxConstructorToTable<Type> withFlux_;

public:
    RegisterScheme()
    {
        schemeNames().append(Type::typeName);
        sort(schemeNames());
    }
};

//- Warn of unread entries of divSchemes that seem meant for a solver's fields or their followers
void warnOfUnusedSchemes(const fvMesh& mesh, const wordList& fields,
                         const wordList& followers = wordList());

} // namespace Foam::sphere
