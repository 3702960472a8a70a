// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereGeometry.H"
#include "sphereFoam/diagnostics/Diagnostic.H"
#include "sphereFoam/geometry/Shell.H"
#include "sphereFoam/input/reading.H"
#include "sphereFoam/output/writing.H"

#include "Time.H"
#include "addToRunTimeSelectionTable.H"

#include <optional>

namespace Foam::sphere
{

//- A field's value at every step, in the cells whose centroids are nearest to some places
class Gauges : public Diagnostic
{
    const fvMesh& mesh_;
    word field_;

    //- -1 where another rank has the cell
    labelList cells_;

    std::optional<Table> table_;

    label nearestCell(const vector& direction) const
    {
        const scalarField closeness(Geometry::New(mesh_).centroids() & direction);
        const label celli = closeness.find(gMax(closeness));
        const label rank =
            returnReduce(celli < 0 ? labelMax : label(Pstream::myProcNo()), minOp<label>());
        return rank == Pstream::myProcNo() ? celli : -1;
    }

public:
    TypeName("gauges");

    Gauges(const fvMesh& mesh, const word& owner, const dictionary& dict) : mesh_(mesh)
    {
        checkKeywords(dict, {"field", "places"});
        field_ = readFieldName(mesh, dict, "field");
        const dictionary& places = readSubDictionary(dict, "places");
        for (const word& name : places.toc())
        {
            const scalarList at = readNumbers(
                places, name, 2, "a longitude and a latitude in degrees, as in (205 19.7)");
            if (mag(at[1]) > 90)
                refuse(places, describeEntry(places, name)
                                   + ": the latitude, from -90 to 90, comes second.");
            cells_.append(
                nearestCell(toVector(nm::fromAngles(at[0] * nm::pi / 180, at[1] * nm::pi / 180))));
        }
        table_.emplace(mesh.time(), owner, "gauges", places.toc());
    }

    bool everyStep() const override { return true; }

    void write() override
    {
        const tmp<scalarField> values = presentValues(mesh_, field_);
        std::vector<scalar> row;
        for (const label celli : cells_)
            row.push_back(returnReduce(celli < 0 ? 0 : values()[celli], sumOp<scalar>()));
        table_->add(mesh_.time().value(), row);
        table_->flush();
    }
};

defineTypeNameAndDebug(Gauges, 0);
addToRunTimeSelectionTable(Diagnostic, Gauges, dictionary);

} // namespace Foam::sphere
