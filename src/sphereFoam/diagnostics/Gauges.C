// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereGeometry.H"
#include "numerics/mesh/Probe.H"
#include "sphereFoam/diagnostics/Diagnostic.H"
#include "sphereFoam/diagnostics/LiveFields.H"
#include "sphereFoam/input/entries.H"
#include "sphereFoam/output/writing.H"

#include "Time.H"
#include "addToRunTimeSelectionTable.H"

#include <iomanip>
#include <optional>
#include <utility>

namespace Foam::sphere
{

//- A field's value at some places, at every step
class Gauges : public Diagnostic
{
    const fvMesh& mesh_;
    const LiveFields* live_;
    const Domain& domain_;
    word field_;
    std::vector<nm::Probe> probes_;
    std::optional<Table> table_;

    bool wet(int cell) const { return !live_ || live_->wet(cell); }

    void warnIfAshore(const dictionary& places, const word& name, const nm::Probe& probe) const
    {
        const int own = probe.cells().front();
        if (!returnReduce(own >= 0 && !wet(own), orOp<bool>())) return;
        const nm::OrderedMesh& ordered = domain_.ordered();
        scalar nearest = nm::pi;
        nm::Vec3 there = probe.place();
        for (int cell = 0; cell < ordered.nCells(); ++cell)
        {
            const scalar angle = nm::angleBetween(ordered.centroid(cell), probe.place());
            if (!wet(cell) || angle >= nearest) continue;
            nearest = angle;
            there = ordered.centroid(cell);
        }
        const scalar ownNearest = std::exchange(nearest, returnReduce(nearest, minOp<scalar>()));
        const label finder = returnReduce(
            ownNearest == nearest ? label(Pstream::myProcNo()) : labelMax, minOp<label>());
        const auto degrees = [&](scalar angle) {
            return returnReduce(finder == Pstream::myProcNo() ? angle * 180 / nm::pi : 0,
                                sumOp<scalar>());
        };
        const scalar lon = std::remainder(degrees(nm::longitude(there)), 360);
        const scalar lat = degrees(nm::latitude(there));
        warn(places, nm::text(std::setprecision(3), "Gauge ", name.c_str(),
                              " is on land. The nearest wet cell's centre is ",
                              nearest * Geometry::New(mesh_).radius() / 1000, " km away, at (",
                              std::setprecision(7), lon, ' ', lat,
                              "). To follow the sea, move it there or refine the mesh."));
    }

public:
    TypeName("gauges");

    Gauges(const fvMesh& mesh, const word& owner, const dictionary& dict)
        : mesh_(mesh), live_(LiveFields::of(mesh)),
          domain_(live_ ? live_->domain : Geometry::New(mesh).domain())
    {
        checkKeywords(dict, {"field", "places"});
        field_ = readFieldName(mesh, dict, "field");
        const dictionary& places = readSubDictionary(dict, "places");
        for (const word& name : places.toc())
        {
            const nm::Probe& probe =
                probes_.emplace_back(domain_.ordered(), domain_.ranks(), readPlace(places, name));
            if (probe.beyondMesh() > 0)
            {
                warn(places, nm::text("Gauge ", name, " is off the mesh, by about ",
                                      probe.beyondMesh() * 180 / nm::pi,
                                      " degrees. It follows the nearest cell."));
            }
            warnIfAshore(places, name, probe);
        }
        table_.emplace(mesh.time(), owner, "gauges", places.toc());
    }

    bool everyStep() const override { return true; }
    bool readsFields() const override { return !live_ || live_->values.count(field_) == 0; }

    void write() override
    {
        const tmp<scalarField> stored =
            readsFields() ? presentValues(mesh_, field_) : tmp<scalarField>();
        const auto value = [&](int cell)
        {
            return stored.valid() ? stored()[domain_.ordered().source(cell)]
                                  : live_->values.at(field_)(cell);
        };
        std::vector<double> samples;
        for (const nm::Probe& probe : probes_)
        {
            for (const int cell : probe.cells())
                samples.insert(samples.end(),
                               {cell < 0 ? 0 : value(cell), cell >= 0 && wet(cell) ? 1.0 : 0.0});
        }
        domain_.ranks().sum(samples);

        std::vector<scalar> row;
        const double* sample = samples.data();
        for (const nm::Probe& probe : probes_)
        {
            std::vector<double> values;
            std::vector<bool> usable;
            for (std::size_t i = 0; i < probe.cells().size(); ++i, sample += 2)
            {
                values.push_back(sample[0]);
                usable.push_back(sample[1] > 0);
            }

            // The sea's level goes on under a dry cell; its depth does not.
            row.push_back(usable[0] || field_ == "hTotal" ? probe.interpolate(values, usable)
                                                          : values[0]);
        }
        table_->add(mesh_.time().value(), row);
        table_->flush();
    }
};

defineTypeNameAndDebug(Gauges, 0);
addToRunTimeSelectionTable(Diagnostic, Gauges, dictionary);

} // namespace Foam::sphere
