// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "sphereCompatibility.H"

#include "IOobjectList.H"
#include "volFields.H"

namespace Foam::sphere
{

// Whoever writes one of these fields, a function object too, writes all of its digits.

//- A registered field of the present time, which is written with it; or a copy from another time.
//  Stops, by name, if it is missing or not finite.
template<class Type>
std::unique_ptr<CellField<Type>> readField(const fvMesh& mesh, const word& name,
                                           const word& time = "");

//- The names of those that a time directory has, in order
template<class Type>
wordList storedFields(const fvMesh& mesh, const word& time)
{
    return IOobjectList(mesh, time).lookupClass(CellField<Type>::typeName).sortedToc();
}

//- A registered field with zero-gradient patches
template<class Type>
std::unique_ptr<CellField<Type>> newField(const fvMesh& mesh, const word& name,
                                          const dimensionSet& dimensions,
                                          const Field<Type>& values);

//- The dimensions from an entry of setSphereFieldsDict, else the file it replaces, else none
template<class Type>
dimensionSet dimensionsFor(const fvMesh& mesh, const word& name, const dictionary& dict);

//- The name of the case's first time directory
word firstTime(const Time& runTime);

//- The case's mesh
std::unique_ptr<fvMesh> readMesh(const Time& runTime);

//- Whether a time has a field, on any rank. Collective.
bool isStored(const fvMesh& mesh, const word& field, const word& time);

} // namespace Foam::sphere
