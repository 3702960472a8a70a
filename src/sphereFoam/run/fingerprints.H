// SPDX-License-Identifier: GPL-3.0-or-later
// Whether a field is still what the solver wrote.
#pragma once

#include "sphereCompatibility.H"

#include "vectorField.H"

namespace Foam::sphere
{

//- Changes with any digit of any value, but not with their order or the ranks
scalar fingerprint(const scalarField& values);
scalar fingerprint(const vectorField& values);

template<class Type>
void noteFingerprint(const CellField<Type>& field, dictionary& state)
{
    addDict(state, "fingerprints").add(field.name(), fingerprint(field.primitiveField()));
}

template<class Type>
bool unchanged(const Field<Type>& values, const word& name, const dictionary& restored)
{
    const dictionary* const fingerprints = findDict(restored, "fingerprints");
    return fingerprints && entryOr<scalar>(*fingerprints, name, -1) == fingerprint(values);
}

} // namespace Foam::sphere
