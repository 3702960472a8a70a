// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereGeometry.H"
#include "sphereFoam/diagnostics/Diagnostic.H"
#include "sphereFoam/geometry/Domain.H"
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

    //- The angle from the circle round a cell to a place outside it; 0 unless the mesh has a rim
    scalar distanceBeyond(label celli, const nm::Vec3& place) const
    {
        const Domain& domain = Geometry::New(mesh_).domain();
        scalar beyond = 0;
        if (celli >= 0 && domain.rim().exists())
        {
            const nm::Polygons& polygons = domain.ordered().polygons();
            const int cell = domain.ordered().cellOf(static_cast<int>(celli));
            const nm::Vec3 centre = domain.ordered().centroid(cell);
            scalar radius = 0;
            for (int k = 0; k < polygons.nSides(cell); ++k)
                radius = max(radius,
                             nm::angleBetween(centre, polygons.vertices[polygons.corner(cell, k)]));
            const scalar distance = nm::angleBetween(centre, place);
            beyond = distance > 1.5 * radius ? distance - radius : 0;
        }
        return returnReduce(beyond, maxOp<scalar>());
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
            const nm::Vec3 place = readPlace(places, name);
            cells_.append(nearestCell(toVector(place)));
            const scalar beyond = distanceBeyond(cells_.last(), place);
            if (beyond > 0)
            {
                warn(places,
                     nm::text("Gauge ", name, " is off the mesh, by about ", beyond * 180 / nm::pi,
                              " degrees. It follows the nearest cell."));
            }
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
