// SPDX-License-Identifier: GPL-3.0-or-later
// OpenFOAM's options add to a matrix, which is not solved but read, for two values of the field, as
// du/dt = a u + b in each cell. That is followed exactly. A constraint shows in the values it sets.
#include "sphereFoam/terms/fvOptionsTerm.H"
#include "numerics/core/FloatingPoint.H"
#include "numerics/expressions/sampling.H"
#include "numerics/sources/Rate.H"
#include "sphereFoam/input/entries.H"
#include "sphereFoam/input/dictionaries.H"
#include "sphereFoam/fields/conditions.H"

#include "OSspecific.H"
#include "Time.H"
#include "fvMatrices.H"

#include <set>
#include <utility>

namespace Foam::sphere
{
namespace
{

//- While it lives, the options see another time and time step
class Pretending
{
    Time& time_;
    scalar realTime_;
    scalar realStep_;

public:
    Pretending(const Time& runTime, scalar t, scalar step)
        : time_(const_cast<Time&>(runTime)),
          realTime_(std::exchange(static_cast<TimeState&>(time_).value(), t)),
          realStep_(exchangeTimeStep(time_, step))
    {
    }

    ~Pretending()
    {
        static_cast<TimeState&>(time_).value() = realTime_;
        exchangeTimeStep(time_, realStep_);
    }

    Pretending(const Pretending&) = delete;
    Pretending& operator=(const Pretending&) = delete;
};

class FvOptionsTerm final : public nm::SplitTerm
{
    const Domain& domain_;
    const fvMesh& mesh_;
    wordList fields_;
    fileName path_;
    FvOptions options_;

    //- The fields that any option is for
    wordHashSet served_;

    std::vector<std::vector<nm::Release>> releases_;

    //- When an option starts or ends
    std::set<scalar> switches_;

    //- Whether no option is the user's own code, which may be nonlinear or correct the field
    bool linear_ = true;

    volScalarField& registered(const word& name) const
    {
        return mesh_.lookupObjectRef<volScalarField>(name);
    }

    //- Where the field has these values
    tmp<scalarField> ratesAt(volScalarField& u, const scalarField& values)
    {
        u.primitiveFieldRef() = values;
        const HeldConditions held(u);
        fvScalarMatrix matrix(options_.source(u));
        if (matrix.hasUpper() || matrix.hasLower())
            refuse("An option of " + path_
                   + " couples neighbouring cells, which this solver cannot honour. Use the entry "
                     "diffusivity instead.");
        return (matrix.diag() * values - matrix.source()) / mesh_.V();
    }

    //- Returns the rate at which u grows in each cell
    scalarField follow(volScalarField& u, scalar scale, scalar dt)
    {
        scalarField values(u.primitiveField());
        const scalarField base(linear_ ? scalarField(values.size(), 0) : values);
        const scalar nudge = linear_ ? 0x1p200 : 1e-7 * (scale > 0 ? scale : 1);
        const scalarField rates(ratesAt(u, base));
        scalarField slopes((ratesAt(u, base + nudge) - rates) / nudge);
        forAll(values, celli)
        {
            const scalar z = slopes[celli] * dt;
            const scalar b = rates[celli] - slopes[celli] * base[celli];
            values[celli] = z == 0 ? values[celli] + dt * b
                                   : std::exp(z) * values[celli] + dt * b * (std::expm1(z) / z);
        }
        u.primitiveFieldRef() = values;
        return slopes;
    }

    //- A constraint shows in the source of an equation that has none
    std::vector<nm::SplitField::Held> constrain(volScalarField& u)
    {
        const HeldConditions conditions(u);
        fvScalarMatrix matrix(u, u.dimensions() * dimVolume / dimTime);
        matrix.diag() = 1;
        matrix.source() = VGREAT;
        options_.constrain(matrix);
        std::vector<nm::SplitField::Held> held;
        forAll(u, celli)
        {
            if (matrix.diag()[celli] != 1)
                refuse("An option of " + path_
                       + " changes the matrix, which this solver does not have. Constrain cells by "
                         "setValues.");
            if (matrix.source()[celli] == VGREAT) continue;
            u[celli] = matrix.source()[celli];
            held.push_back({domain_.ordered().cellOf(static_cast<int>(celli)), u[celli]});
        }
        return held;
    }

    void show(const std::vector<nm::SplitField>& fields) const
    {
        forAll(fields_, i) domain_.toCells(fields[i].u, registered(fields_[i]).primitiveFieldRef());
    }

    void takeBack(const volScalarField& u, nm::SplitField& field, scalar t) const
    {
        field.bounds = {};
        forAll(u, celli)
        {
            const int cell = domain_.ordered().cellOf(static_cast<int>(celli));
            field.u[cell] = u[celli];
            if (mag(u[celli]) < nm::largestValue) continue;
            refuse(nm::text("The options of ", path_.c_str(), " make ", u.name().c_str(),
                            " infinite or no number at t = ", t, ", ",
                            nm::describe(domain_.ordered().centroid(cell)), ". Weaken them."));
        }
    }

public:
    FvOptionsTerm(const Domain& domain, const wordList& fields, const dictionary& dict,
                  std::vector<nm::Release>& releases)
        : domain_(domain), mesh_(domain.mesh()), fields_(fields), path_(dict.name()),
          options_(loadFvOptions(mesh_, dict))
    {
        for (const FvOptions::Option& option : options_.active)
        {
            for (const word& field : option.fields)
            {
                served_.insert(field);
                if (contains(fields, field)) continue;
                refuse(option.settings,
                       nm::text("Option ", option.name.c_str(), " is for ", field.c_str(),
                                ", which is not solved for. Valid choices: ", joined(fields)));
            }
            linear_ = linear_
                      && (option.type == "scalarSemiImplicitSource"
                          || option.type == "scalarFixedValueConstraint");
            const auto start = entryOr<scalar>(option.settings, "timeStart", -1);
            if (start >= 0)
                switches_.insert({start, start + entryOf<scalar>(option.settings, "duration")});
            if (entryOr<word>(option.settings, "volumeMode", "") != "absolute") continue;
            warn(option.settings,
                 "Option " + option.name
                     + " is divided by the volume of its cells, and so depends on the shell's "
                       "thickness. For a rate of the field, use volumeMode specific; for one of "
                       "its area integral, the entry releases.");
        }
        forAll(fields, i)
            releases_.push_back(nm::takeReleases(releases, served_.found(fields[i]) ? int(i) : -1));
    }

    //- It may feed or hold single cells, which a longest step would do in bursts
    std::string obstacle() const override { return "fvOptions"; }

    void advance(std::vector<nm::SplitField>& fields, double from, double to) override
    {
        const nm::QuietFloatingPoint quiet;
        show(fields);
        std::vector<scalar> ends(switches_.upper_bound(from),
                                 switches_.lower_bound(max(to, std::nextafter(from, VGREAT))));
        ends.push_back(to);
        forAll(fields_, i)
        {
            if (!served_.found(fields_[i])) continue;
            volScalarField& u = registered(fields_[i]);
            scalar reached = from;
            for (const scalar end : ends)
            {
                const Pretending midway(mesh_.time(), (reached + end) / 2, 2 * (to - from));
                const scalarField growth(follow(u, fields[i].scale, end - reached));
                if (!releases_[i].empty())
                {
                    takeBack(u, fields[i], end);
                    nm::addReleases(
                        nm::Stretches(domain_.ordered().nCells()), releases_[i], fields[i], reached,
                        end, [&](int cell) { return growth[domain_.ordered().source(cell)]; });
                    domain_.toCells(fields[i].u, u.primitiveFieldRef());
                }
                fields[i].held = constrain(u);
                reached = end;
            }
            takeBack(u, fields[i], to);
        }
    }

    void endStep(std::vector<nm::SplitField>& fields, double from, double to) override
    {
        if (linear_) return;
        const nm::QuietFloatingPoint quiet;
        const Pretending ended(mesh_.time(), to, to - from);
        show(fields);
        forAll(fields_, i)
        {
            if (!served_.found(fields_[i])) continue;
            volScalarField& u = registered(fields_[i]);
            const HeldConditions conditions(u);
            options_.correct(u);
            takeBack(u, fields[i], to);
        }
    }
};

//- Before they are constructed, since most would fail for want of a velocity or a turbulence model
bool checkTypes(const dictionary& dict)
{
    bool any = false;
    for (const entry& option : dict.optionalSubDict("options"))
    {
        if (!option.isDict()) continue;
        any = true;
        const string type = readText(option.dict(), "type");
        if (type.rfind("scalar", 0) == 0 || option.dict().found("libs")) continue;
        refuse(option.dict(),
               nm::text("Option ", option.keyword().c_str(), " is of type ", type.c_str(),
                        ", which this solver cannot honour. "
                        "Valid choices: scalarSemiImplicitSource scalarFixedValueConstraint "
                        "scalarCodedSource"));
    }
    return any;
}

} // namespace

std::unique_ptr<nm::SplitTerm> readFvOptions(const Domain& domain, const wordList& fields,
                                             std::vector<nm::Release>& releases)
{
    const fileName first = caseFile(domain.mesh().time(), "constant/fvOptions");
    const fileName second = caseFile(domain.mesh().time(), "system/fvOptions");
    if (!isFile(first) && !isFile(second)) return nullptr;
    if (isFile(first) && isFile(second))
        warn("system/fvOptions is ignored, as a stock solver would, since there is a "
             "constant/fvOptions.");

    const dictionary dict = readDictionary(isFile(first) ? first : second);
    if (!checkTypes(dict)) return nullptr;
    const nm::QuietFloatingPoint quiet;
    return std::make_unique<FvOptionsTerm>(domain, fields, dict, releases);
}

} // namespace Foam::sphere
