// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereGeometry.H"
#include "numerics/mesh/Probe.H"
#include "sphereFoam/diagnostics/Diagnostic.H"
#include "sphereFoam/diagnostics/LiveFields.H"
#include "sphereFoam/diagnostics/gaugePlaces.H"
#include "sphereFoam/fields/fieldFiles.H"
#include "sphereFoam/input/entries.H"
#include "sphereFoam/output/writing.H"

#include "Time.H"
#include "addToRunTimeSelectionTable.H"

#include <chrono>
#include <iomanip>
#include <optional>
#include <utility>

namespace Foam::sphere
{

//- The values of fields at some places, at every step
class Gauges : public Diagnostic
{
    //- A scalar field, or a vector's east or north component
    struct Reading
    {
        word field;
        std::optional<nm::Vec3 nm::Frame::*> axis;
        Table table;
    };

    const fvMesh& mesh_;
    const LiveFields* live_;
    const Domain& domain_;
    std::vector<nm::Probe> probes_;
    std::vector<Reading> readings_;
    std::chrono::steady_clock::time_point flushed_;

    //- The times that have not been written yet, and this rank's part of what `interpolate` takes for them
    std::vector<scalar> times_;
    std::vector<double> samples_;

    bool isLive(const Reading& reading) const
    {
        return live_
               && (reading.axis ? live_->vectors.count(reading.field)
                                : live_->values.count(reading.field))
                      > 0;
    }

    bool isVector(const word& field) const
    {
        if (findObject<volScalarField>(mesh_, field)) return false;
        return findObject<volVectorField>(mesh_, field)
               || contains(storedFields<vector>(mesh_, nameOfTime(mesh_.time())), field);
    }

    //- A vector has a table for each component, and a component may be asked for alone, as in Ueast
    void addReadings(const dictionary& dict, const word& name, bool alone, const word& owner,
                     const wordList& columns)
    {
        const std::size_t before = readings_.size();
        for (const auto& [suffix, axis] :
             {std::pair<std::string, nm::Vec3 nm::Frame::*>{"east", &nm::Frame::east},
              {"north", &nm::Frame::north}})
        {
            const word stem(name.substr(0, name.rfind(suffix)));
            const bool component = stem + suffix == name && isVector(stem);
            if (component || isVector(name))
                readings_.push_back(
                    {component ? stem : name,
                     axis,
                     {mesh_.time(), owner,
                      alone && component ? word("gauges")
                                         : word("gauges_" + (component ? stem : name) + suffix),
                      columns}});
        }
        if (readings_.size() > before) return;
        if (!findObject<volScalarField>(mesh_, name)
            && !isStored(mesh_, name, nameOfTime(mesh_.time())))
        {
            wordHashSet known(mesh_.lookupClass<volScalarField>().toc());
            known.insert(mesh_.lookupClass<volVectorField>().toc());
            refuse(dict, "There is no field " + name
                             + " for the gauges. Run setSphereFields to make it, or choose one of: "
                             + joined(known.sortedToc()));
        }
        readings_.push_back(
            {name,
             std::nullopt,
             {mesh_.time(), owner, alone ? word("gauges") : word("gauges_" + name), columns}});
    }

    //- A function of a cell, and of the gauge's frame
    std::function<scalar(int, const nm::Frame&)> valuesOf(const Reading& reading) const
    {
        const nm::OrderedMesh& ordered = domain_.ordered();
        if (!reading.axis)
        {
            if (isLive(reading))
                return
                    [&value = live_->values.at(reading.field)](int cell, const nm::Frame& /*frame*/)
                { return value(cell); };
            return [&ordered, stored = presentValues(mesh_, reading.field)](
                       int cell, const nm::Frame& /*frame*/)
            { return stored()[ordered.source(cell)]; };
        }
        std::function<nm::Vec3(int)> vectorAt;
        if (isLive(reading))
            vectorAt = live_->vectors.at(reading.field);
        else
        {
            const auto* const registered = findObject<volVectorField>(mesh_, reading.field);
            vectorAt = [&ordered,
                        stored = vectorField(
                            registered
                                ? registered->primitiveField()
                                : readField<vector>(mesh_, reading.field)->primitiveField())](
                           int cell) { return toVec3(stored[ordered.source(cell)]); };
        }
        return [vectorAt, axis = *reading.axis](int cell, const nm::Frame& frame)
        { return nm::dot(vectorAt(cell), frame.*axis); };
    }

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
    scalar interpolate(const word& field, const nm::Probe& probe, const double* samples) const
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
        if (own.width() <= 0 && !(live_ && field == live_->level)) return values[0];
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
        checkKeywords(dict, {"field", "fields", "places"});
        if (dict.found("field") && dict.found("fields"))
            refuse(dict, "Give either field or fields, not both.");
        const dictionary& places = dict.isDict("places") ? dict.subDict("places") : dict;
        const nm::CellFinder finder(domain_.ordered(), domain_.ranks());
        wordList columns;
        for (const auto& [name, point] : readGaugePlaces(mesh.time(), dict))
        {
            columns.append(name);
            const nm::Probe& probe = probes_.emplace_back(finder, point);
            if (probe.beyondMesh() > 0)
            {
                warn(places, nm::text("Gauge ", name, " is off the mesh, by about ",
                                      probe.beyondMesh() * 180 / nm::pi,
                                      " degrees. It follows the nearest cell."));
            }
            warnIfAshore(places, name, finder);
        }
        const bool alone = !dict.found("fields");
        for (const string& name :
             alone ? std::vector{readText(dict, "field")} : readTexts(dict, "fields"))
            addReadings(dict, word(name), alone, owner, columns);
    }

    bool everyStep() const override { return true; }

    bool readsFields() const override
    {
        return !std::all_of(readings_.begin(), readings_.end(),
                            [this](const Reading& reading) { return isLive(reading); });
    }

    void updateFields() override
    {
        for (Reading& reading : readings_)
            reading.table.flush();
        flushed_ = std::chrono::steady_clock::now();
    }

    std::vector<int> watchedCells() const override
    {
        std::vector<int> cells;
        for (const nm::Probe& probe : probes_)
            std::copy_if(probe.cells().begin(), probe.cells().end(), std::back_inserter(cells),
                         [](int cell) { return cell >= 0; });
        return readsFields() ? std::vector<int>() : cells;
    }

    void sample(scalar t) override
    {
        times_.push_back(t);
        for (const Reading& reading : readings_)
        {
            const auto value = valuesOf(reading);
            for (const nm::Probe& probe : probes_)
            {
                const nm::Frame frame(probe.place());
                for (const int cell : probe.cells())
                {
                    const nm::Interval water = cell < 0 ? nm::Interval{0, 0} : column(cell);
                    samples_.insert(samples_.end(),
                                    {cell < 0 ? 0 : value(cell, frame), water.low, water.high});
                }
            }
        }
    }

    void write() override
    {
        sample(mesh_.time().value());
        domain_.ranks().sum(samples_);
        const double* next = samples_.data();
        for (const scalar t : times_)
        {
            for (Reading& reading : readings_)
            {
                std::vector<scalar> row;
                for (const nm::Probe& probe : probes_)
                {
                    row.push_back(interpolate(reading.field, probe, next));
                    next += 3 * probe.cells().size();
                }
                reading.table.add(t, row);
            }
        }
        times_.clear();
        samples_.clear();

        // To open the files at every step would cost more than the step of a small mesh.
        if (!live_ || std::chrono::steady_clock::now() > flushed_ + std::chrono::seconds(1))
            updateFields();
    }
};

defineTypeNameAndDebug(Gauges, 0);
addToRunTimeSelectionTable(Diagnostic, Gauges, dictionary);

} // namespace Foam::sphere
