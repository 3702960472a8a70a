// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "dictionary.H"
#include "runTimeSelectionTables.H"
#include "scalarField.H"
#include "typeInfo.H"

namespace Foam
{
class fvMesh;
}

namespace Foam::sphere
{

//- An exact solution, to measure a field's error against
class Reference
{
public:
    TypeName("reference");

    declareRunTimeSelectionTable(autoPtr, Reference, dictionary,
                                 (const fvMesh& mesh, const word& field, const dictionary& dict),
                                 (mesh, field, dict));

    static autoPtr<Reference> New(const fvMesh& mesh, const word& field, const dictionary& dict);

    virtual ~Reference() = default;

    virtual tmp<scalarField> averages(scalar t) const = 0;
};

//- A field as it is stored in the case's first time directory
tmp<scalarField> initialValues(const fvMesh& mesh, const word& field);

} // namespace Foam::sphere
