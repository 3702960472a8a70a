// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/meshGenerators/selecting.H"
#include "sphereFoam/input/entries.H"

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

} // namespace

const wordList& sideNames()
{
    static const wordList names{"west", "east", "south", "north"};
    return names;
}

nm::Selection readSelection(const dictionary& dict)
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
        checkKeywords(box, {"lon", "lat", "levels"});
        selection.refinements.push_back(
            {readBox(box), static_cast<int>(readCount(box, "levels", 0, mostLevels))});
        if (!selection.region.overlaps(selection.refinements.back().box))
            warn(box, "This box of refine lies outside the region.");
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
