// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/earthquake/plausibility.H"
#include "numerics/expressions/sampling.H"
#include "numerics/mesh/CellFinder.H"
#include "sphereFoam/input/entries.H"

#include <iomanip>

namespace Foam::sphere
{

using nm::shallowWater::Fault;

void reportMagnitude(const dictionary& dict, const SlipModel& model)
{
    const auto own = [&](const char* keyword)
    { return !dict.found("rigidity") && model.given[0].numbers.count(keyword) > 0; };
    const scalar rigidity = dict.found("rigidity") ? readNumber(dict, "rigidity", 1, 1e15) : 4e10;
    scalar potency = 0;
    scalar moment = 0;
    for (const GivenFault& fault : model.given)
    {
        const scalar part =
            fault.number("length") * fault.number("width") * mag(fault.number("slip"));
        potency += part;
        moment += own("moment") ? mag(fault.number("moment"))
                                : part * (own("rigidity") ? fault.number("rigidity") : rigidity);
    }

    // The USGS, whose files have moments, takes 9.1. SRCMOD and GeoClaw take 9.05.
    const scalar magnitude = (std::log10(moment) - (own("moment") ? 9.1 : 9.05)) / 1.5;
    const auto rounded = [](scalar x) { return nm::text(std::fixed, std::setprecision(2), x); };
    Info << nm::text("Earthquake: ", model.faults.size(),
                     model.faults.size() == 1 ? " fault" : " faults", ", moment ", moment,
                     " N m, magnitude Mw ", rounded(magnitude),
                     own("moment")     ? ", by the file's moments"
                     : own("rigidity") ? ", by the file's rigidity"
                                       : "",
                     model.statedMagnitude ? "; it states " + rounded(*model.statedMagnitude) : "")
                .c_str()
         << nl;
    if (!own("moment") && !own("rigidity")) return;
    if (moment >= 1e9 * potency && moment <= 2e11 * potency) return;
    const std::string column = own("moment") ? "moment" : "rigidity";
    const std::string unit = own("moment") ? "dyne-cm" : "\"dyne/cm2\"";
    warn(dict,
         nm::text("The file's ", column, " makes the rock's rigidity ", moment / potency,
                  " Pa, so the magnitude is doubtful. If a column's unit is wrong, give it as "
                  "in units { ",
                  column, ' ', unit, "; }. If not, give: rigidity 4e10;"));
}

void warnOfDoubtfulUnits(const dictionary& dict, const SlipModel& model, scalar radius)
{
    if (radius <= 1e5) return;
    const std::vector<Fault>& faults = model.faults;
    const bool table = dict.found("table");
    const auto warnOf = [&](const std::string& what, const std::string& unit, const auto& doubtful)
    {
        const auto found = std::find_if(faults.begin(), faults.end(), doubtful);
        if (found == faults.end() || model.withUnits.count(what) > 0) return;
        const bool km = unit == "km";
        warn(dict, nm::text("The ", what, " of fault ", found - faults.begin() + 1, " looks like ",
                            km ? "kilometres" : "centimetres", ", but is taken as metres. ",
                            table ? "Beside the table, give: units { " + what + ' ' + unit + "; }"
                            : km  ? "Multiply it by 1000."
                                  : "Divide it by 100."));
    };
    warnOf("length", "km",
           [](const Fault& fault)
           { return fault.length < 2000 && fault.length < 1000 * mag(fault.slip); });
    warnOf("width", "km",
           [](const Fault& fault)
           { return fault.width < 1000 && fault.width < 500 * mag(fault.slip); });

    // No earthquake has slipped by 100 m, or lain deeper than 700 km.
    warnOf("slip", "cm", [](const Fault& fault) { return mag(fault.slip) > 100; });
    const auto shallow = [&](const Fault& fault) { return fault.depthOfTop < (table ? 700 : 100); };
    if (std::all_of(faults.begin(), faults.end(), shallow))
        warnOf("depth", "km",
               [](const Fault& fault)
               { return fault.depthOfTop > 1 && fault.width > 2 * fault.depthOfTop; });

    for (const char* what : {"length", "width", "depth"})
    {
        const auto found =
            std::find_if(model.given.begin(), model.given.end(),
                         [&](const GivenFault& f) { return f.number(what) > radius; });
        if (found == model.given.end()) continue;
        warn(dict,
             nm::text("The ", what, " of fault ", found - model.given.begin() + 1, " is ",
                      found->number(what), " m, which is more than the planet's radius. ",
                      table ? nm::text("If the table has metres, give: units { ", what, " m; }")
                            : "Give it in metres."));
    }
}

void warnOfFaultsOffMesh(const dictionary& dict, const SlipModel& model, const Domain& domain)
{
    const std::vector<Fault>& faults = model.faults;
    const nm::CellFinder finder(domain.ordered(), domain.ranks());
    std::vector<std::size_t> off;
    for (std::size_t i = 0; i < faults.size(); ++i)
    {
        if (faults[i].slip != 0 && !finder.locate(faults[i].place)) off.push_back(i);
    }
    if (off.empty()) return;
    warn(dict, nm::text("Fault ", off[0] + 1, ", at ", nm::describe(faults[off[0]].place),
                        ", is off the mesh",
                        off.size() > 1 ? nm::text(", like ", off.size() - 1, " more") : "",
                        ". Check that its longitude comes first, or widen the region."));
}

} // namespace Foam::sphere
