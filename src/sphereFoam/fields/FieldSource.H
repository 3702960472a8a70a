// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "PtrList.H"
#include "dictionary.H"
#include "dimensionSet.H"
#include "runTimeSelectionTables.H"
#include "scalarField.H"
#include "typeInfo.H"

#include <optional>
#include <vector>

namespace Foam
{
class fvMesh;
}

namespace Foam::sphere
{

//- Cell averages from one entry of setSphereFieldsDict. A source is selected by a keyword that the
//  entry has, which is its type name.
class FieldSource
{
public:
    //- One for a scalar; x, y and z for a vector
    PtrList<scalarField> components;

    //- Or, if there are none: the flux through each side of each cell, in the order of the
    //  ordered mesh's edges
    std::vector<double> edgeFlux;

    //- If the source knows them
    std::optional<dimensionSet> dimensions;

    TypeName("fieldSource");

    declareRunTimeSelectionTable(autoPtr, FieldSource, dictionary,
                                 (const fvMesh& mesh, const dictionary& dict), (mesh, dict));

    static autoPtr<FieldSource> New(const fvMesh& mesh, const dictionary& dict);

    virtual ~FieldSource() = default;
};

//- Set and write every field of the dictionary, at the present time. Nothing is written unless
//  all of them could be computed.
void setFields(const fvMesh& mesh, const dictionary& dict);

} // namespace Foam::sphere
