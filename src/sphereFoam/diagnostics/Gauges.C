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

    nm::Interval column(int cell) const { return live_ ? live_->column(cell) : nm::Interval{0, 1}; }

    void warnIfAshore(const dictionary& places, const word& name,
                      const nm::CellFinder& finder) const
    {
        const nm::Probe& probe = probes_.back();
        const auto wet = [this](int cell) { return column(cell).width() > 0; };
        const int own = probe.cells().front();
        if (!returnReduce(own >= 0 && !wet(own), orOp<bool>())) return;
        const nm::Vec3 there = finder.nearest(probe.place(), wet).value_or(probe.place());
        warn(places,
             nm::text(std::setprecision(3), "Gauge ", name.c_str(),
                      " is on land. The nearest wet cell's centre is ",
                      nm::angleBetween(there, probe.place()) * Geometry::New(mesh_).radius() / 1000,
                      " km away, at (", std::setprecision(7),
                      std::remainder(nm::longitude(there) * 180 / nm::pi, 360), ' ',
                      nm::latitude(there) * 180 / nm::pi,
                      "). To follow the sea, move it there or refine the mesh."));
    }

    //- `samples` has a value, a ground and a surface for each of the probe's cells
    scalar interpolate(const nm::Probe& probe, const double* samples) const
    {
        std::vector<double> values;
        std::vector<nm::Interval> columns;
        for (std::size_t i = 0; i < probe.cells().size(); ++i, samples += 3)
        {
            values.push_back(samples[0]);
            columns.push_back({samples[1], samples[2]});
        }

        // Only water that joins the gauge's counts, and no film on the land above it. The sea's
        // level goes on under a dry cell, but other fields do not.
        nm::Interval own = columns[0];
        if (own.width() <= 0 && !(live_ && field_ == live_->level)) return values[0];
        for (const nm::Interval& other : columns)
            own = columns[0].width() <= 0 && other.width() > own.width() ? other : own;
        std::vector<bool> usable(columns.size());
        for (std::size_t i = 0; i < columns.size(); ++i)
            usable[i] = std::min(own.high, columns[i].high) > std::max(own.low, columns[i].low);
        return probe.interpolate(values, usable);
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
        const nm::CellFinder finder(domain_.ordered(), domain_.ranks());
        for (const word& name : places.toc())
        {
            const nm::Probe& probe = probes_.emplace_back(finder, readPlace(places, name));
            if (probe.beyondMesh() > 0)
            {
                warn(places, nm::text("Gauge ", name, " is off the mesh, by about ",
                                      probe.beyondMesh() * 180 / nm::pi,
                                      " degrees. It follows the nearest cell."));
            }
            warnIfAshore(places, name, finder);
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
            {
                const nm::Interval water = cell < 0 ? nm::Interval{0, 0} : column(cell);
                samples.insert(samples.end(), {cell < 0 ? 0 : value(cell), water.low, water.high});
            }
        }
        domain_.ranks().sum(samples);

        std::vector<scalar> row;
        const double* sample = samples.data();
        for (const nm::Probe& probe : probes_)
        {
            row.push_back(interpolate(probe, sample));
            sample += 3 * probe.cells().size();
        }
        table_->add(mesh_.time().value(), row);
        table_->flush();
    }
};

defineTypeNameAndDebug(Gauges, 0);
addToRunTimeSelectionTable(Diagnostic, Gauges, dictionary);

} // namespace Foam::sphere
