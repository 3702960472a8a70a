// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/laws/readLawRim.H"

#include "sphereFoam/fields/conditions.H"
#include "sphereFoam/fields/readQuantity.H"
#include "sphereFoam/input/entries.H"
#include "sphereFoam/input/keywords.H"

#include "volFields.H"

namespace Foam::sphere
{

namespace
{

using nm::systems::RimConditions;

//- Add what a field's own conditions give
template<class Type>
void addConditions(RimConditions& result, const Domain& domain, const CellField<Type>& field,
                   int first)
{
    const Rim& rim = domain.rim();
    requireConditions(rim, field, {"zeroGradient", "slip"},
                      {"zeroGradient", "fixedValue", "uniformFixedValue", "inletOutlet"});
    std::vector<int> places;
    for (int place = 0; place < rim.size(); ++place)
    {
        if (!result.walls[place]
            && field.boundaryField()[rim.patch(place).index()].type() != "zeroGradient")
            places.push_back(place);
    }
    if (!returnReduce(!places.empty(), orOp<bool>())) return;

    const std::vector<nm::Vec3> points = QuantitySites(domain, places).points;
    const GivenValues given = givenValuesOf(rim, field);
    constexpr bool isVector = std::is_same_v<Type, vector>;
    for (int axis = 0; axis < (isVector ? 2 : 1); ++axis)
    {
        const auto evaluate = [=](double from, double to, double* values)
        {
            const std::vector<std::vector<double>> all = given.at((from + to) / 2);
            for (std::size_t i = 0; i < places.size(); ++i)
            {
                const nm::Frame frame(points[i]);
                const int place = places[i];
                values[i] = isVector ? dot({all[0][place], all[1][place], all[2][place]},
                                           axis == 0 ? frame.east : frame.north)
                                     : all[0][place];
            }
        };
        result.given.push_back({first + axis,
                                places,
                                {{evaluate, given.steady},
                                 points,
                                 {-1e100, 1e100},
                                 "The value of " + field.name(),
                                 "Correct its condition."}});
    }
}

//- Add a patch's entry of `boundaries`
void addEntry(RimConditions& result, const Domain& domain, const dictionary& dict,
              const word& patch, const nm::systems::Law& law,
              const std::vector<StoredField>& fields)
{
    wordList names;
    for (const std::string& name : nm::systems::componentNames(law.fields, "_east", "_north"))
        names.append(word(name));
    checkKeywords(dict, names);

    const std::vector<int> places = domain.rim().placesOf(patch);
    const QuantitySites sites(domain, places, patch);
    for (std::size_t i = 0; i < fields.size(); ++i)
    {
        const nm::systems::Law::Field& field = law.fields[i];
        const int last = field.first + (field.isVector ? 1 : 0);
        if (!dict.found(names[field.first]) && !dict.found(names[last])) continue;

        const label patchi = domain.mesh().boundary()[patch].index();
        if ((field.isVector ? fields[i].vectors->boundaryField()[patchi].type()
                            : fields[i].scalars->boundaryField()[patchi].type())
            != "zeroGradient")
            refuse(dict, "Field " + field.name + " has a value on patch " + patch
                             + " both here and in its own boundaryField. Remove one.");
        for (int row = field.first; row <= last; ++row)
        {
            if (!dict.found(names[row]))
                refuse(dict, "Patch " + patch + " lacks " + names[row]
                                 + ". Give both components of a vector, or neither.");
            result.given.push_back(
                {row, places,
                 readQuantity(dict, names[row], {"", {-1e100, 1e100}, "Correct it."}, sites)});
        }
    }
}

} // namespace

RimConditions readLawRim(const dictionary& properties, const Domain& domain,
                         const nm::systems::Law& law, const std::vector<StoredField>& fields)
{
    RimConditions result;
    for (int place = 0; place < domain.rim().size(); ++place)
        result.walls.push_back(Rim::isWall(domain.rim().patch(place)));
    for (std::size_t i = 0; i < fields.size(); ++i)
    {
        fields[i].vectors ? addConditions(result, domain, *fields[i].vectors, law.fields[i].first)
                          : addConditions(result, domain, *fields[i].scalars, law.fields[i].first);
    }
    if (hasEntry(properties, "boundaries"))
        forOpenPatches(readSubDictionary(properties, "boundaries"), domain.rim(),
                       "{ rho 1;  m_east 0;  m_north 0; }",
                       [&](const dictionary& dict, const word& patch)
                       { addEntry(result, domain, dict, patch, law, fields); });
    return result;
}

} // namespace Foam::sphere
