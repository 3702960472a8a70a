// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereGrib/choosing.H"

#include "numerics/core/Error.H"

#include <algorithm>
#include <iomanip>
#include <set>

namespace sphereGrib
{

namespace
{

using sphereNumerics::Error;
using sphereNumerics::text;

//- The keys that tell maps of one name apart, the most usual first. Those of one series agree in the first few.
const std::vector<std::string> tellingKeys{"typeOfLevel",
                                           "level",
                                           "bottomLevel",
                                           "parameterCategory",
                                           "parameterNumber",
                                           "number",
                                           "gridType",
                                           "numberOfPoints",
                                           "longitudeOfFirstGridPointInDegrees",
                                           "latitudeOfFirstGridPointInDegrees",
                                           "scaledValueOfFirstFixedSurface",
                                           "stepType",
                                           "validityDate",
                                           "validityTime",
                                           "dataDate",
                                           "dataTime",
                                           "stepRange",
                                           "message"};
constexpr std::size_t nSeriesKeys = 11;

struct Candidate
{
    ChosenField field;
    std::map<std::string, std::string> keys;
};

std::string listed(const std::vector<std::string>& words)
{
    std::string result;
    std::set<std::string> seen;
    for (const std::string& word : words)
    {
        if (seen.insert(word).second && seen.size() <= 400) result += ' ' + word;
    }
    return result + (seen.size() > 400 ? " ..." : "");
}

std::vector<std::string> valuesOf(const std::vector<Candidate>& candidates, const std::string& key)
{
    std::vector<std::string> values;
    values.reserve(candidates.size());
    for (const Candidate& candidate : candidates)
        values.push_back(candidate.keys.at(key));
    return values;
}

bool differ(const std::vector<Candidate>& candidates, const std::string& key)
{
    const std::vector<std::string> values = valuesOf(candidates, key);
    return std::adjacent_find(values.begin(), values.end(), std::not_equal_to<>()) != values.end();
}

[[noreturn]] void refuseAmbiguous(const std::vector<Candidate>& candidates,
                                  const std::string& subject)
{
    std::string choices;
    std::string example;
    int nKeys = 0;
    bool ofSeries = false;
    for (const std::string& key : tellingKeys)
    {
        if (!differ(candidates, key) || ++nKeys > 2) continue;
        choices += "\n    " + key + ':' + listed(valuesOf(candidates, key));
        const bool ofTime = std::find(tellingKeys.begin() + nSeriesKeys, tellingKeys.end(), key)
                            != tellingKeys.end();
        ofSeries = ofSeries || !ofTime;
        if (!ofTime || !ofSeries) example += ' ' + key + ' ' + candidates[0].keys.at(key) + ';';
    }
    throw Error(text("The ", subject, " has ", candidates.size(),
                     " maps that could be meant. Choose by ecCodes' keys, as in select {", example,
                     " }. Valid choices:", choices));
}

sphereDates::Moment validTimeOf(const GribField& field)
{
    // A satellite's picture has only the time at which it was made.
    const bool forecast = field.number("validityDate").has_value();
    const auto day =
        static_cast<int>(field.number(forecast ? "validityDate" : "dataDate").value_or(20000101));
    const auto time =
        static_cast<int>(field.number(forecast ? "validityTime" : "dataTime").value_or(0));
    const int minutes = time / 100 * 60 + time % 100;
    const sphereDates::Calendar calendar("proleptic_gregorian");
    return {calendar.seconds({day / 10000, std::clamp(day / 100 % 100, 1, 12),
                              std::max(day % 100, 1), 60.0 * minutes}),
            calendar};
}

} // namespace

std::vector<ChosenField> chooseFields(const Foam::sphere::RasterRequest& request)
{
    std::map<std::string, std::string> wanted = request.selectWords;
    for (const auto& [key, value] : request.select)
        wanted[key] = text(std::setprecision(12), value);

    std::vector<Candidate> candidates;
    std::vector<std::string> names;
    for (const Entry& entry : entriesOf(request.file))
    {
        names.push_back(entry.shortName);
        if (entry.shortName != request.variable) continue;
        const GribField field(request.file, entry);
        Candidate& own = candidates.emplace_back(
            Candidate{{entry, names.size(), validTimeOf(field), field.text("md5GridSection")}, {}});
        for (const std::string& key : tellingKeys)
            own.keys[key] = field.text(key);
        for (const auto& [key, value] : wanted)
            own.keys[key] = field.text(key);
        own.keys["message"] = std::to_string(names.size());
    }
    if (candidates.empty())
        throw Error((request.variable.empty() ? "Entry variable is missing for "
                                              : "There is no variable " + request.variable + " in ")
                    + request.file + ". Valid choices:" + listed(names));

    const std::string subject = "variable " + request.variable + " of " + request.file;
    for (const auto& choice : wanted)
    {
        const auto& [key, value] = choice;
        const std::string present = listed(valuesOf(candidates, key));
        if (present == " ")
            throw Error("Entry select names " + key + ", which is no key of " + subject
                        + ". Valid choices include:" + listed(tellingKeys));

        // ecCodes writes a time such as 0600 with its zero.
        const auto other = [&](const Candidate& candidate)
        {
            const std::string& own = candidate.keys.at(choice.first);
            char* end = nullptr;
            const double number = std::strtod(own.c_str(), &end);
            return own != choice.second
                   && (own.empty() || *end != 0
                       || text(std::setprecision(12), number) != choice.second);
        };
        candidates.erase(std::remove_if(candidates.begin(), candidates.end(), other),
                         candidates.end());
        if (candidates.empty())
            throw Error("The " + subject + " has no map with " + key + ' ' + value
                        + ". Valid choices:" + present);
    }

    if (std::any_of(tellingKeys.begin(), tellingKeys.begin() + nSeriesKeys,
                    [&](const std::string& key) { return differ(candidates, key); })
        || (candidates.size() > 1 && !request.allowRecords))
        refuseAmbiguous(candidates, subject);

    std::stable_sort(candidates.begin(), candidates.end(),
                     [](const Candidate& a, const Candidate& b)
                     { return a.field.valid.seconds < b.field.valid.seconds; });
    std::vector<ChosenField> chosen;
    for (const Candidate& candidate : candidates)
    {
        if (!chosen.empty() && chosen.back().valid.seconds == candidate.field.valid.seconds)
            refuseAmbiguous({(&candidate)[-1], candidate},
                            subject + ", for " + candidate.field.valid.text() + ',');
        if (!chosen.empty() && chosen[0].grid != candidate.field.grid)
            throw Error("The " + subject + " changes its grid at " + candidate.field.valid.text()
                        + ". Put each grid's messages in a file of their own, by grib_copy.");
        chosen.push_back(candidate.field);
    }
    return chosen;
}

} // namespace sphereGrib
