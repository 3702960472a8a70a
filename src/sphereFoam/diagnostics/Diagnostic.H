// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "PtrList.H"
#include "dictionary.H"
#include "runTimeSelectionTables.H"
#include "scalarField.H"
#include "typeInfo.H"

#include <vector>

namespace Foam
{
class fvMesh;
}

namespace Foam::sphere
{

//- A measurement of registered fields, made at write times. Each keyword of
//  system/sphereDiagnosticsDict selects the one with that type name.
class Diagnostic
{
public:
    TypeName("diagnostic");

    //- `dict` is the keyword's dictionary; tables go under postProcessing/<owner>
    declareRunTimeSelectionTable(autoPtr, Diagnostic, dictionary,
                                 (const fvMesh& mesh, const word& owner, const dictionary& dict),
                                 (mesh, owner, dict));

    //- The diagnostics that the case asks for; none if it has no such file
    static PtrList<Diagnostic> ofCase(const fvMesh& mesh, const word& owner);

    virtual ~Diagnostic() = default;

    //- Whether it is made at the start and after every step instead
    virtual bool everyStep() const { return false; }

    //- Whether it then needs the registered fields
    virtual bool readsFields() const { return everyStep(); }

    //- Before a time is written: bring any fields of its own up to date
    virtual void updateFields() {}

    //- With local steps: the cells of the solver's domain that it reads at their own steps
    virtual std::vector<int> watchedCells() const { return {}; }

    //- Before `write`: those cells have their values for a time within the last step
    virtual void sample(scalar /*t*/) {}

    virtual void write() = 0;
};

//- The values of a registered field; read from the present time if it is not registered
tmp<scalarField> presentValues(const fvMesh& mesh, const word& field);

//- The field that an entry names. One that is not there is refused now, not after the run.
word readFieldName(const fvMesh& mesh, const dictionary& dict, const word& key);

} // namespace Foam::sphere
