// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/terms/constituents.H"
#include "sphereFoam/calendar/RunDates.H"
#include "sphereFoam/input/entries.H"

#include <set>

namespace Foam::sphere
{

using nm::shallowWater::Constituent;

std::vector<Constituent> readConstituents(const dictionary& dict)
{
    wordList names;
    for (const Constituent& one : Constituent::all())
        names.append(one.name);
    const std::string choices = "Valid choices, as in constituents (M2 K1), are: " + joined(names);
    if (!dict.found("constituents")) refuse(dict, "Entry constituents is missing. " + choices);

    std::vector<Constituent> chosen;
    std::set<std::string> seen;
    for (const string& name : readTexts(dict, "constituents"))
    {
        const auto place = std::find(names.begin(), names.end(), name);
        if (place == names.end())
            refuse(dict, nm::text("Constituent ", name.c_str(), " is unknown. ", choices));
        if (!seen.insert(name).second)
            refuse(dict, nm::text("Entry constituents has ", name.c_str(), " twice. Remove one."));
        chosen.push_back(Constituent::all()[place - names.begin()]);
    }
    return chosen;
}

std::optional<double> tidalEpoch(const Time& runTime)
{
    const RunDates& dates = RunDates::of(runTime);
    return dates.start ? dates.start->secondsAfter(sphereDates::Moment::parse("2000-01-01").value())
                       : std::nullopt;
}

} // namespace Foam::sphere
