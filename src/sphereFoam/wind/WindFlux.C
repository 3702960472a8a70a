// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereGeometry.H"
#include "numerics/core/FloatingPoint.H"
#include "numerics/flux/Coasts.H"
#include "numerics/flux/velocities.H"
#include "numerics/time/LackOfData.H"
#include "sphereFluxModel.H"
#include "sphereFoam/fields/fieldFiles.H"
#include "sphereFoam/calendar/RunDates.H"
#include "sphereFoam/wind/analyses.H"
#include "sphereFoam/series/timing.H"

#include "addToRunTimeSelectionTable.H"

namespace Foam::sphere
{

//- The flux of a wind or a current that is given by its values, times f(u)
class WindFlux : public FluxModel
{
    const Domain& domain_;
    bool backward_;
    bool keepsDivergence_;

    //- The radius, and negative for a run against the wind
    double scale_;

    nm::RecordTimes records_;
    std::function<Wind(std::size_t record)> read_;
    std::optional<WindReader> reader_;
    double greatestLoss_ = -1;

    static bool chosen(const dictionary& dict, const word& key, const word& usual,
                       const word& other)
    {
        return dict.found(key) && readChoice(dict, key, {usual, other}) == other;
    }

    //- A record's place in the files, from its place in the run
    std::size_t stored(std::size_t record) const
    {
        return backward_ ? records_.times.size() - 1 - record : record;
    }

    Series readComponent(const dictionary& flux, const word& key, bool missingIsLand) const
    {
        const dictionary& dict = readSubDictionary(flux, key);
        checkKeywords(dict, {"file", "variable", "select", "fillValue", "scale", "offset", "units",
                             "timeBounds", "noData"});
        auto requests = readRequests(domain_.mesh().time(), dict, flux);
        for (auto& request : requests)
        {
            if (missingIsLand && request.fillValue)
                refuse(flux, "Entries fillValue and 'missing land;' both say what a missing value "
                             "is. Keep one.");
            if (missingIsLand) request.fillValue = std::nan("");
            request.ofVector = true;
        }
        return {"the wind", dict, requests, "m/s"};
    }

    void openFiles(const dictionary& dict)
    {
        checkKeywords(dict, {"type", "east", "north", "select", "fillValue", "scale", "offset",
                             "outOfRange", "period", "gaps", "timeBounds", "missing", "divergence",
                             "direction", "f", "components"});
        const Time& runTime = domain_.mesh().time();
        const bool land = chosen(dict, "missing", "error", "land");
        Series east = readComponent(dict, "east", land);
        Series north = readComponent(dict, "north", land);
        if (east.description() == north.description() && !dict.subDict("east").found("select"))
            warn(dict,
                 "Both east and north are the " + east.description() + ". Correct one of them.");
        requireSameDates(dict, east, north);
        Series::pairUp(dict, east, north);
        const bool dated = !east.moments().empty() && east.moments()[0].calendar;
        records_ = timeRecords(runTime, dict, dated || north.moments().empty() ? east : north,
                               std::min(east.margins(), north.margins()));
        read_ = [this, description = east.description()](std::size_t record)
        {
            const MemoryUse use("to read " + description, "Coarsen the wind");
            try
            {
                return reader_->read(stored(record));
            }
            catch (const nm::Error& error)
            {
                throw nm::LackOfData(error.what());
            }
        };
        reader_.emplace(domain_, std::move(east), std::move(north), !land && !keepsDivergence_);

        // A restart must find the land that the first run did.
        const scalar from =
            land ? min(runTime.value(), max(0.0, -records_.start)) : runTime.value();
        std::vector<std::size_t> used = recordsOfRun(runTime, records_, from);
        for (std::size_t& record : used)
            record = stored(record);
        const WindReader::Findings findings = reader_->check(used);
        if (land)
        {
            potential().land = findings.land;
            Info << "Land: "
                 << returnReduce(
                        label(std::count(findings.land.begin(), findings.land.end(), true)),
                        sumOp<label>())
                 << " of " << returnReduce(domain_.mesh().nCells(), sumOp<label>()) << " cells"
                 << nl;
        }
        else if (findings.filled)
        {
            warn(dict, "Where fillValue stands in, the flow does not stay at that value, and "
                       "tracers enter. If those places are land, "
                       "give 'missing land;' instead.");
        }
    }

    void openField(const dictionary& dict)
    {
        checkKeywords(dict, {"type", "field", "divergence", "direction", "f", "east", "north"});
        const fvMesh& mesh = domain_.mesh();
        const word name = dict.found("field") ? word(readText(dict, "field")) : word("U");
        const vectorField U(
            readField<vector>(mesh, name, firstTime(mesh.time()))->primitiveField());
        read_ = [wind = windOfField(domain_, U, keepsDivergence_)](std::size_t /*record*/)
        { return wind; };
    }

    void reportLoss(std::size_t record, double share)
    {
        if (share <= 1.1 * greatestLoss_) return;
        greatestLoss_ = share;
        Info << nm::text("Wind, record ", stored(record) + 1,
                         ": keeping its non-divergent part removes ", 100 * share,
                         " % of its kinetic energy, or ", 100 * std::sqrt(share),
                         " % of its r.m.s. speed")
                    .c_str()
             << nl << endl;
    }

    static std::vector<std::pair<double, double>> anglesOf(const std::vector<nm::Vec3>& points)
    {
        std::vector<std::pair<double, double>> angles;
        angles.reserve(points.size());
        for (const nm::Vec3& p : points)
            angles.emplace_back(nm::longitude(p), nm::latitude(p));
        return angles;
    }

    nm::StreamFunction::Sampler streamFunctionAt(const std::vector<nm::Vec3>& points)
    {
        const auto values = [this, places = anglesOf(points)](std::size_t record)
        {
            const nm::AnalysedWind wind = read_(record).analyse();
            reportLoss(record, wind.removedShare);
            std::vector<double> psi;
            psi.reserve(places.size());
            for (const auto& [lon, lat] : places)
                psi.push_back(scale_ * wind.streamFunction(lon, lat));
            return psi;
        };
        return records_.interpolated(values);
    }

    std::optional<nm::Coasts> coastsOf(const nm::OrderedMesh& mesh)
    {
        if (!potential().land) return std::nullopt;
        const auto closed = [&](int cell, int k)
        {
            const nm::OrderedMesh::Edge& edge = mesh.edge(mesh.edgeOf(cell, k));
            return (*potential().land)[mesh.source(cell)]
                   || (edge.onRim()
                       && (edge.patch() == Rim::coastPatch
                           || Rim::isWall(domain_.mesh().boundary()[edge.patch()])));
        };
        return nm::Coasts(mesh, domain_.ranks(), closed);
    }

    nm::Velocity::Sampler velocityAcross(const nm::OrderedMesh& mesh, int nGaussPoints)
    {
        nm::Crossings crossings(mesh, nGaussPoints, scale_);
        auto angles = anglesOf(std::exchange(crossings.points, {}));
        const auto values = [this, nGaussPoints, at = std::move(crossings),
                             places = std::move(angles),
                             coasts = coastsOf(mesh)](std::size_t record)
        {
            const nm::QuietFloatingPoint quiet;
            const auto [east, north] = read_(record).interpolate();
            std::vector<double> fluxes(places.size());
            for (std::size_t i = 0; i < fluxes.size(); ++i)
            {
                const auto [lon, lat] = places[i];
                fluxes[i] = (at.ofEast[i] == 0 ? 0 : at.ofEast[i] * east(lon, lat))
                            + (at.ofNorth[i] == 0 ? 0 : at.ofNorth[i] * north(lon, lat));
            }
            if (coasts && keepsDivergence_) coasts->close(fluxes.data(), nGaussPoints);
            if (coasts && !keepsDivergence_)
                reportLoss(record, coasts->removeDivergence(fluxes.data(), nGaussPoints));
            return fluxes;
        };
        return records_.interpolated(values);
    }

public:
    TypeName("wind");

    WindFlux(const fvMesh& mesh, const dictionary& dict)
        : domain_(Geometry::New(mesh).domain()),
          backward_(chosen(dict, "direction", "forward", "backward")),
          keepsDivergence_(chosen(dict, "divergence", "remove", "keep")),
          scale_((backward_ ? -1 : 1) * Geometry::New(mesh).radius())
    {
        RunDates::of(mesh.time()).setDirection(dict, backward_);
        const bool inFiles = dict.found("east") || dict.found("north");
        if (inFiles) warnIfNoPlanet(dict, mag(scale_));
        inFiles ? openFiles(dict) : openField(dict);

        const nm::Expression f = dict.found("f") ? readExpression(dict, "f", nm::uses::state)
                                                 : nm::Expression::variable(nm::variable::u);
        const nm::StreamFunction psi{
            [this](const std::vector<nm::Vec3>& points) { return streamFunctionAt(points); },
            records_.times.size() == 1, [this](double t) { return records_.longestStep(t); }};
        potential().terms.push_back({psi, f, "The wind", describeEntry(dict, "f")});
        potential().isFlow = true;
        if (keepsDivergence_ && !potential().linear())
            refuse(
                dict,
                describeEntry(dict, "f")
                    + " is not linear in u, as 'divergence keep;' needs. Remove one of the two.");
        if (!keepsDivergence_ && !potential().land) return;
        potential().velocity = nm::Velocity{[this](const nm::OrderedMesh& ordered, int nGaussPoints)
                                            { return velocityAcross(ordered, nGaussPoints); },
                                            keepsDivergence_};
    }
};

defineTypeNameAndDebug(WindFlux, 0);
addToRunTimeSelectionTable(FluxModel, WindFlux, dictionary);

} // namespace Foam::sphere
