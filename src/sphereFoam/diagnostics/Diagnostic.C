// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/fields/fieldFiles.H"
#include "sphereFoam/diagnostics/Diagnostic.H"
#include "sphereFoam/diagnostics/LiveFields.H"
#include "sphereFoam/input/entries.H"
#include "sphereFoam/input/dictionaries.H"

#include "OSspecific.H"
#include "Time.H"

namespace Foam::sphere
{

defineTypeNameAndDebug(LiveFields, 0);
defineTypeNameAndDebug(Diagnostic, 0);
defineRunTimeSelectionTable(Diagnostic, dictionary);

PtrList<Diagnostic> Diagnostic::ofCase(const fvMesh& mesh, const word& owner)
{
    PtrList<Diagnostic> diagnostics;
    const fileName file = "system/sphereDiagnosticsDict";
    const fileName path = caseFile(mesh.time(), file);
    if (!isFile(path))
    {
        warnIfMisnamed(mesh.time(), file);
        return diagnostics;
    }

    const dictionary dict = readDictionary(path);
    const auto& table = *dictionaryConstructorTablePtr_;
    checkKeywords(dict, table.sortedToc());
    for (const word& type : table.sortedToc())
    {
        if (dict.found(type))
            diagnostics.append(table[type](mesh, owner, readSubDictionary(dict, type)).ptr());
    }
    return diagnostics;
}

tmp<scalarField> presentValues(const fvMesh& mesh, const word& field)
{
    const auto* const registered = findObject<volScalarField>(mesh, field);
    if (registered) return {registered->primitiveField()};
    return makeTmp<scalarField>(readField<scalar>(mesh, field)->primitiveField());
}

word readFieldName(const fvMesh& mesh, const dictionary& dict, const word& key)
{
    word name(readText(dict, key));
    presentValues(mesh, name);
    return name;
}

} // namespace Foam::sphere
