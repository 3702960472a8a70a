// SPDX-License-Identifier: GPL-3.0-or-later
// The entry `case` of setSphereFieldsDict: a field from another case, on any mesh.
#include "numerics/core/FloatingPoint.H"
#include "numerics/expressions/sampling.H"
#include "numerics/grids/MeshMap.H"
#include "numerics/grids/waterLevels.H"
#include "sphereFoam/calendar/RunDates.H"
#include "sphereFoam/fields/FieldSource.H"
#include "sphereFoam/fields/fieldFiles.H"
#include "sphereFoam/geometry/Domain.H"
#include "sphereFoam/input/dictionaries.H"
#include "sphereFoam/input/entries.H"
#include "sphereFoam/output/storedState.H"
#include "sphereGeometry.H"

#include "addToRunTimeSelectionTable.H"

#include <filesystem>
#include <iomanip>

namespace Foam::sphere
{
namespace
{

using CellValues = nm::MeshMap::Values;

//- Another case's mesh, and the map from it. Ours keeps it for the next field.
class OtherCase : public regIOobject
{
    OtherCase(const IOobject& name, const fvMesh& ours, const fileName& path)
        : regIOobject(name), clock(path.path(), path.name()), mesh(readMesh(clock)),
          domain(Geometry::New(*mesh).domain()),
          map(domain.ordered(), Geometry::New(ours).domain().ordered())
    {
    }

public:
    Time clock;
    const std::unique_ptr<fvMesh> mesh;
    const Domain& domain;
    const nm::MeshMap map;

    static const OtherCase& at(const fileName& path, const fvMesh& ours)
    {
        const word name("otherCase" + std::to_string(std::hash<std::string>()(path)));
        if (const auto* const known = findObject<regIOobject>(ours, name))
            return dynamic_cast<const OtherCase&>(*known);
        const nm::QuietFloatingPoint quiet;
        Info << "Reading the mesh of " << path.c_str() << nl;
        return regIOobject::store(
            new OtherCase(IOobject(name, ours.time().constant(), ours), ours, path));
    }

    bool writeData(Ostream& /*os*/) const override { return true; }

    //- Empty if there is no such file
    dictionary properties(const char* name) const
    {
        const fileName file = clock.path() / "constant" / name;
        return isFile(file) ? readDictionary(file) : dictionary();
    }
};

fileName pathOfCase(const fvMesh& mesh, const dictionary& dict)
{
    if (Pstream::parRun())
        refuse(dict,
               "Entry case does not work with -parallel. Run setSphereFields before decomposePar.");
    fileName path(readText(dict, "case"));
    if (!path.isAbsolute()) path = casePath(mesh.time()) / path;
    if (!isDir(path / "constant/polyMesh"))
        refuse(dict,
               describeEntry(dict, "case") + ": " + path
                   + " is no case with a mesh. Give its directory, as seen from this case's.");
    return std::filesystem::canonical(path.c_str()).string();
}

word timeOfCase(const fileName& path, const dictionary& dict)
{
    const instantList times = timesIn(path);
    wordList names;
    for (const instant& time : times)
    {
        if (time.name() == "constant") continue;
        names.append(time.name());
        if (dict.found("time")
            && mag(readNumber(dict, "time", -1e300, 1e300) - time.value())
                   <= 1e-9 * mag(time.value()))
            return time.name();
    }
    const instantList parts = timesIn(path / "processor0");
    const bool unjoined = !parts.empty() && !contains(names, parts.last().name())
                          && parts.last().name() != "constant";
    if (unjoined || dict.found("time") || names.empty())
        refuse(dict, "Case " + path + " lacks "
                         + (dict.found("time")
                                ? nm::text("time ", readNumber(dict, "time", -1e300, 1e300))
                                : "its latest time")
                         + (unjoined ? ". Run reconstructPar there" : "")
                         + ". Valid choices for time: " + joined(names));
    return names.last();
}

} // namespace

class CaseSource : public FieldSource
{
    const fvMesh& mesh_;
    const dictionary& dict_;
    const fileName path_;
    const word time_;
    const OtherCase& other_;
    const word field_;
    const bool linear_;
    const bool water_;

    //- Where the other case has a field that may not change, such as h0; empty if nowhere
    word timeWith(const word& name) const
    {
        for (const word& time : {time_, firstTime(other_.clock), word("constant")})
        {
            if (isStored(*other_.mesh, name, time) && (time == time_ || name == "h0")) return time;
        }
        return "";
    }

    CellValues read(const word& name) const
    {
        if (timeWith(name).empty()) return CellValues(other_.domain.ordered().nCells(), 0);
        return other_.domain.fromCells(*readField<scalar>(*other_.mesh, name, timeWith(name)));
    }

    CellValues depth() const
    {
        if (!timeWith("h").empty()) return read("h");
        CellValues values = read("hTotal");
        const CellValues bottom = read("h0");
        for (std::size_t cell = 0; cell < values.size(); ++cell)
            values[cell] = std::max(values[cell] - bottom[cell], 0.0);
        return values;
    }

    //- What the field is an amount per unit of, if that is not the area
    CellValues density() const
    {
        if (water_)
        {
            const dictionary planet = other_.properties("planetProperties");
            const bool carried =
                field_ == "U"
                || (planet.found("tracers") && contains(readTexts(planet, "tracers"), field_));
            return carried ? depth() : CellValues();
        }
        const dictionary flux = other_.properties("fluxProperties");
        const word name(flux.found("density") ? readText(flux, "density") : string(), false);
        const bool ratio =
            !name.empty() && name != field_
            && (!flux.found("fields") || contains(readTexts(flux, "fields"), field_));
        return ratio && !timeWith(name).empty() ? read(name) : CellValues();
    }

    //- In the order of our fields, with fillValue for what the other mesh does not cover
    scalarField filled(CellValues values) const
    {
        const Domain& domain = Geometry::New(mesh_).domain();
        const bool fills = dict_.found("fillValue");
        const scalar fill = fills ? readNumber(dict_, "fillValue", -1e100, 1e100) : 0;
        for (int cell = 0; cell < domain.ordered().nCells(); ++cell)
        {
            const double cover = other_.map.cover(cell);
            if (cover == 0 && !fills)
                refuse(dict_, "The mesh of " + path_ + " does not reach "
                                  + nm::describe(domain.ordered().centroid(cell))
                                  + ". Give a value to use beyond it, as in fillValue 0;");
            if (fills && cover < 1 - 1e-8)
                values[cell] = cover == 0 ? fill : fill + cover * (values[cell] - fill);
        }
        scalarField result(mesh_.nCells());
        domain.toCells(values.data(), result);
        return result;
    }

    scalarField ourBottom() const
    {
        if (const auto* const set = findObject<volScalarField>(mesh_, "h0"))
            return set->primitiveField();
        for (const word& time :
             {nameOfTime(mesh_.time()), firstTime(mesh_.time()), word("constant")})
        {
            if (isStored(mesh_, "h0", time))
                return readField<scalar>(mesh_, "h0", time)->primitiveField();
        }
        if (!timeWith("h0").empty())
            refuse(dict_, "The water of " + path_
                              + " lies on a bottom h0, but this case has none. Set h0 too, from a "
                                "file or from that case.");
        return scalarField(mesh_.nCells(), 0);
    }

    //- It is the surface that is mapped, so a lake stays level over any ground
    void mapWater()
    {
        const CellValues h = depth();
        const TimeDictionary state(storedState(other_.clock, time_));
        const nm::WaterLevels old(
            other_.domain.ordered(), h, read("h0"),
            entryOr(state, "dryDepth", 1e-6 * *std::max_element(h.begin(), h.end())));
        const scalarField bottom(ourBottom());
        const Domain& domain = Geometry::New(mesh_).domain();
        const CellValues surface =
            surfaceOver(domain.ordered(), domain.fromCells(bottom),
                        domain.fromCells(filled(other_.map(old.levels, linear_))),
                        other_.map(old.wet, false), other_.map(old.low, false));
        scalarField level(mesh_.nCells());
        domain.toCells(surface.data(), level);
        components.append(new scalarField(field_ == "h" ? level - bottom : 1 * level));
    }

    void warnOfSlips() const
    {
        const scalar radius = Geometry::New(*other_.mesh).radius();
        if (mag(radius / Geometry::New(mesh_).radius() - 1) > 1e-6)
            warn(dict_,
                 nm::text(std::setprecision(10), "The mesh of ", path_, " has the radius ", radius,
                          ", and this one has another. Give that radius in sphereMeshDict, unless "
                          "you mean to change the sphere."));
        if (water_
            && contains(
                wordList({"maxSurface", "maxDepth", "maxSpeed", "arrivalTime", "initialSurface"}),
                dict_.dictName()))
            warn(dict_, "Field " + dict_.dictName()
                            + " has other values on land, which the map mixes with the sea's. "
                              "Leave it out, and the maxima start afresh.");

        RunDates& dates = RunDates::of(mesh_.time());
        dates.resume();
        const scalar now = mesh_.time().value();
        const string then =
            entryOr(TimeDictionary(storedState(other_.clock, time_)), "date", string());
        const bool dated = dates.start && !then.empty();
        const scalar theirs = std::strtod(time_.c_str(), nullptr);
        if (dated ? dates.at(now) != then : mag(theirs - now) > 1e-9 * mag(now))
            warn(dict_,
                 nm::text("Field ", dict_.dictName().c_str(), " is taken from ",
                          dated ? then.c_str() : ("time " + time_).c_str(), ", but is set for ",
                          dated ? dates.at(now) : "time " + nameOfTime(mesh_.time()),
                          ". Earthquakes, releases and winds go by the new clock. To go on with "
                          "that run, give its startDate, startFrom startTime; and startTime ",
                          time_.c_str(), ';'));
    }

    template<class Type>
    void mapField()
    {
        const auto field = readField<Type>(*other_.mesh, field_, timeWith(field_));
        dimensions.emplace(field->dimensions());
        const CellValues weights = density();
        Field<Type> values(mesh_.nCells());
        for (direction i = 0; i < pTraits<Type>::nComponents; ++i)
            values.replace(i, filled(other_.map(
                                  other_.domain.fromCells(field->primitiveField().component(i)()),
                                  linear_, weights)));
        if constexpr (std::is_same_v<Type, vector>)
        {
            if (dict_.found("fillValue")) readNumber(dict_, "fillValue", 0, 0);
            const vectorField up(Geometry::New(mesh_).centroids() / Geometry::New(mesh_).radius());
            values -= (values & up) * up;
        }
        for (direction i = 0; i < pTraits<Type>::nComponents; ++i)
            components.append(values.component(i));
    }

public:
    TypeName("case");

    CaseSource(const fvMesh& mesh, const dictionary& dict)
        : mesh_(mesh), dict_(dict), path_(pathOfCase(mesh, dict)), time_(timeOfCase(path_, dict)),
          other_(OtherCase::at(path_, mesh)),
          field_(dict.found("field") ? word(readText(dict, "field"), false) : dict.dictName()),
          linear_(
              dict.found("interpolation")
                  ? readChoice(dict, "interpolation", {"constant", "linear"}) == "linear"
                  : !other_.properties("fluxProperties").subOrEmptyDict("flux").found("positive")),
          water_(isFile(path_ / "constant/planetProperties") || !timeWith("hTotal").empty())
    {
        checkKeywords(dict, {"case", "time", "field", "interpolation", "fillValue", "dimensions",
                             "boundaryField"});
        warnOfSlips();
        Info << "Mapping " << field_ << " from time " << time_ << " of " << path_.c_str() << nl;

        const nm::QuietFloatingPoint quiet;
        if (water_ && (field_ == "h" || field_ == "hTotal")
            && !(timeWith("h").empty() && timeWith("hTotal").empty()))
            mapWater();
        else if (timeWith(field_).empty())
            refuse(dict, "Time " + time_ + " of " + path_ + " has no field " + field_
                             + ". Choose one by the entry field. Valid choices: "
                             + joined(storedFields<scalar>(*other_.mesh, time_)) + ' '
                             + joined(storedFields<vector>(*other_.mesh, time_)));
        else if (contains(storedFields<vector>(*other_.mesh, time_), field_))
            mapField<vector>();
        else
            mapField<scalar>();
    }
};

defineTypeNameAndDebug(CaseSource, 0);
addToRunTimeSelectionTable(FieldSource, CaseSource, dictionary);

} // namespace Foam::sphere
