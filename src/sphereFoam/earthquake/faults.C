// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/earthquake/faults.H"
#include "numerics/core/Error.H"
#include "sphereFoam/input/TextFile.H"

#include <algorithm>

namespace Foam::sphere
{

using sphereNumerics::Error;
using sphereNumerics::text;

std::string letters(std::string_view given)
{
    std::string result = inLowerCase(given);
    result.erase(
        std::remove_if(result.begin(), result.end(), [](char c) { return c < 'a' || c > 'z'; }),
        result.end());
    return result;
}

ReferencePoint referenceOf(const std::string& name)
{
    static const std::map<std::string, ReferencePoint> references{
        {"topcentre", {1, 1}},    {"topcenter", {1, 1}},    {"centroid", {0.5, 0.5}},
        {"bottomcentre", {0, 0}}, {"bottomcenter", {0, 0}}, {"sift", {0, 1}},
        {"noaasift", {0, 1}}};
    const auto found = references.find(letters(name));
    if (found != references.end()) return found->second;
    throw Error("The reference '" + name
                + "' is unknown. Valid choices: topCentre centroid bottomCentre sift");
}

double GivenFault::number(const std::string& keyword) const
{
    return numbers.count(keyword) > 0 ? numbers.at(keyword) : 0;
}

sphereNumerics::shallowWater::Fault GivenFault::checked(bool cutAtGround) const
{
    const auto within = [&](const char* keyword, double least, double greatest)
    {
        const double value = number(keyword);
        if (value >= least && value <= greatest) return value;
        throw Error(
            text("The ", keyword, " is ", value, ". Give one from ", least, " to ", greatest, '.'));
    };
    constexpr double degree = sphereNumerics::pi / 180;
    sphereNumerics::shallowWater::Fault fault;
    fault.place = sphereNumerics::fromAngles(degree * within("longitude", -360, 360),
                                             degree * within("latitude", -90, 90));
    fault.strike = degree * within("strike", -720, 720);
    fault.dip = degree * within("dip", 0, 90);
    fault.rake = degree * within("rake", -720, 720);
    fault.length = within("length", 1e-9, 1e9);
    fault.width = within("width", 1e-9, 1e9);
    fault.slip = within("slip", -1e9, 1e9);
    fault.time = within("time", 0, 1e12);
    fault.riseTime = within("riseTime", 0, 1e12);
    within("moment", -1e40, 1e40);
    within("rigidity", 0, 1e40);

    const auto [ofPlace, ofDepth] = referenceOf(reference);
    fault.upDip = ofPlace;
    const double height = fault.width * std::sin(fault.dip);
    const double top = within("depth", 0, 1e9) - (1 - ofDepth) * height;
    fault.depthOfTop = std::max(top, 0.0);
    if (top >= -0.01 * fault.width) return fault;
    if (!cutAtGround || top <= -height)
        throw Error(text("The fault's upper edge is ", -top,
                         " m above the ground. Check its reference, and the units of its depth "
                         "and its width."));
    const double kept = 1 + top / height;
    fault.width *= kept;
    fault.upDip /= kept;
    return fault;
}

} // namespace Foam::sphere
