// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "sphereScheme.H"

namespace Foam::sphere
{

//- Those of OpenFOAM's schemes that are a sphere::Scheme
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

//- Of entries of divSchemes that look as if they were for a solver's fields, or for others that
//  follow their scheme, but are not read
void warnOfUnusedSchemes(const fvMesh& mesh, const wordList& fields,
                         const wordList& followers = wordList());

} // namespace Foam::sphere
