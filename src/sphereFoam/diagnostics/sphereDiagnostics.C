// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereGeometry.H"
#include "sphereFoam/diagnostics/Diagnostic.H"
#include "sphereFoam/input/dictionaries.H"
#include "sphereFoam/input/keywords.H"
#include "sphereFoam/output/writing.H"

#include "OSspecific.H"
#include "Time.H"
#include "addToRunTimeSelectionTable.H"
#include "fvMeshFunctionObject.H"

#include <list>

namespace Foam::sphere
{

//- The solver's diagnostics as a function object, for postProcess and for other solvers
class DiagnosticsFunction : public functionObjects::fvMeshFunctionObject
{
    wordList fields_;
    std::list<Table> tables_;
    PtrList<Diagnostic> diagnostics_;

    void start()
    {
        for (const word& field : fields_)
            tables_.emplace_back(time_, name(), field, wordList({"mass", "min", "max"}));
        diagnostics_ = Diagnostic::ofCase(mesh_, name());
    }

public:
    TypeName("sphereDiagnostics");

    DiagnosticsFunction(const word& name, const Time& runTime, const dictionary& dict)
        : fvMeshFunctionObject(name, runTime, dict)
    {
        fvMeshFunctionObject::read(dict);
        checkSpelling(dict, {"fields"});
        const fileName properties = caseFile(runTime, "constant/fluxProperties");
        const dictionary source =
            dict.found("fields") || !isFile(properties) ? dict : readDictionary(properties);
        fields_ = entryOr(source, "fields", wordList({"u"}));
    }

    //- The fields that postProcess must read first (openfoam.org asks): none, as they load on use
    wordList fields() const { return {}; }

    bool execute() override { return true; }

    bool write() override
    {
        if (tables_.empty()) start();
        auto table = tables_.begin();
        for (const word& field : fields_)
        {
            const tmp<scalarField> values = presentValues(mesh_, field);
            table->add(time_.value(),
                       {Geometry::New(mesh_).integral(values()), gMin(values()), gMax(values())});
            (table++)->flush();
        }
        for (Diagnostic& diagnostic : diagnostics_)
            diagnostic.write();
        return true;
    }
};

defineTypeNameAndDebug(DiagnosticsFunction, 0);
addToRunTimeSelectionTable(functionObject, DiagnosticsFunction, dictionary);

} // namespace Foam::sphere
