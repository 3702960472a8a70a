// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/meshGenerators/selecting.H"
#include "numerics/grids/ValueRanges.H"
#include "sphereFoam/input/entries.H"
#include "sphereFoam/rasters/opening.H"

namespace Foam::sphere
{
namespace
{

nm::LonLatBox readBox(const dictionary& dict)
{
    constexpr scalar degree = nm::pi / 180;
    nm::LonLatBox box;
    if (dict.found("lon"))
    {
        const scalarList lon =
            readNumbers(dict, "lon", 2, "west and east in degrees, as in (-120 -60)");
        const scalar width = lon[1] - lon[0] + (lon[1] < lon[0] ? 360 : 0);
        if (width <= 0 || width > 360 || max(mag(lon[0]), mag(lon[1])) > 720)
        {
            refuse(dict, describeEntry(dict, "lon")
                             + (width <= 0 ? ": the box is empty."
                                           : ": the box is over a turn wide, or far round.")
                             + " Give west and east in degrees, as in (170 -170), or leave it out "
                               "for all longitudes.");
        }
        box.west = lon[0] * degree;
        box.width = width / 180 * nm::pi;
    }
    if (dict.found("lat"))
    {
        const scalarList lat =
            readNumbers(dict, "lat", 2, "south and north in degrees, as in (-60 0)");
        if (max(mag(lat[0]), mag(lat[1])) > 90)
            refuse(dict, describeEntry(dict, "lat")
                             + ": the box reaches beyond a pole. Give latitudes from -90 to 90.");
        if (lat[0] >= lat[1])
            refuse(dict, describeEntry(dict, "lat")
                             + ": the box is empty. Give the southern latitude first.");
        box.south = lat[0] / 180 * nm::pi;
        box.north = lat[1] / 180 * nm::pi;
    }
    return box;
}

void readDistance(const dictionary& dict, scalar radius, nm::Refinement& refinement)
{
    const nm::Vec3 centre = readPlace(dict, "near");
    const scalar within = readNumber(dict, "within", 0, 1e30);
    if (within == 0)
        refuse(dict, "Entry within is 0. Give a distance in metres, as in within 5000;");
    if (within > 2 * nm::pi * radius)
        refuse(dict, nm::text("Entry within takes in the whole sphere, whose radius is ", radius,
                              " m. For the Earth, give radius 6371220;"));
    const double angle = within / radius;
    const bool alone = !dict.found("lon") && !dict.found("lat");
    if (alone) refinement.box = nm::LonLatBox::round(centre, std::min(angle, nm::pi));
    refinement.leastShare = alone ? 0.25 : 0;
    refinement.conditions.emplace_back([=](const nm::LonLatBox& cell)
                                       { return cell.distanceTo(centre) < angle; });
}

void readRelief(const Time& runTime, const dictionary& dict, nm::Refinement& refinement)
{
    const scalarList ends = readNumbers(
        dict, "between", 2, "the lowest and the highest ground in metres, as in (-200 20)");
    if (ends[0] > ends[1])
        refuse(dict, describeEntry(dict, "between")
                         + ": give the lower height first. The sea floor is negative.");
    const dictionary& relief = readSubDictionary(dict, "relief");
    const auto layers = std::make_shared<std::vector<nm::ValueRanges>>();
    for (nm::TiledValues& values : guarded(relief, [&] { return openRelief(runTime, relief); }))
        layers->emplace_back(std::move(values));
    const std::optional<double> fill =
        relief.found("fillValue") ? std::optional(readNumber(relief, "fillValue", -1e100, 1e100))
                                  : std::nullopt;

    const auto hasGround = [=, wanted = nm::Interval{ends[0], ends[1]}](const nm::LonLatBox& cell)
    {
        for (std::size_t i = layers->size(); i-- > 0;)
        {
            auto [range, whole] = (*layers)[i].in(cell, wanted);
            if (i == 0 && fill && !whole) range.include(*fill);
            if (range.low <= wanted.high && range.high >= wanted.low) return true;
            if (whole) break;
        }
        return false;
    };
    refinement.conditions.emplace_back(hasGround);
    refinement.leastShare = 0;
}

} // namespace

scalar readRadius(const dictionary& dict)
{
    return dict.found("radius") ? readNumber(dict, "radius", 1e-10, 1e20) : 1;
}

const wordList& sideNames()
{
    static const wordList names{"west", "east", "south", "north"};
    return names;
}

nm::Selection readSelection(const Time& runTime, const dictionary& dict)
{
    constexpr label mostLevels = 12;
    nm::Selection selection;
    if (dict.found("region"))
    {
        const dictionary& region = readSubDictionary(dict, "region");
        checkKeywords(region, {"lon", "lat", "walls"});
        selection.region = readBox(region);
    }
    if (!dict.found("refine")) return selection;
    const auto read = [&](const dictionary& box)
    {
        checkKeywords(box, {"lon", "lat", "levels", "near", "within", "relief", "between"});
        nm::Refinement refinement{readBox(box),
                                  static_cast<int>(readCount(box, "levels", 0, mostLevels))};
        if (box.found("near") || box.found("within"))
            readDistance(box, readRadius(dict), refinement);
        const nm::LonLatBox& region = selection.region;
        const bool inside = refinement.asksFor(region);
        if (!inside)
            warn(box, "This box of refine lies outside the region. A place is a longitude, and "
                      "then a latitude.");
        if (box.found("relief") || box.found("between")) readRelief(runTime, box, refinement);
        if (inside
            && !guarded(box,
                        [&] {
                            return refinement.asksFor(
                                region.area() < refinement.box.area() ? region : refinement.box);
                        }))
            warn(box, "The relief has no ground between those heights there, so this entry of "
                      "refine does nothing. Check the file's place, its sign and its units.");
        selection.refinements.push_back(std::move(refinement));
    };
    forEachDictionary(dict, "refine", "( { lon (-77 -67); lat (-40 -30); levels 2; } )", read);
    return selection;
}

wordList readWalls(const dictionary& dict)
{
    const dictionary* const region = findDict(dict, "region");
    if (!region || !region->found("walls")) return {};
    const nm::LonLatBox box = readBox(*region);
    wordList sides;
    if (!box.wholeTurn()) sides.append(wordList{"west", "east"});
    if (box.south > -nm::pi / 2) sides.append("south");
    if (box.north < nm::pi / 2) sides.append("north");
    auto walls = entryOf<wordList>(*region, "walls");
    for (const word& wall : walls)
    {
        if (contains(sides, wall)) continue;
        refuse(*region,
               "Entry walls names '" + wall
                   + "', which is no side of this region. Valid choices: " + joined(sides));
    }
    return walls;
}

} // namespace Foam::sphere
