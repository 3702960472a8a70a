// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "sphereFoam/earthquake/Headings.H"

namespace Foam::sphere
{

//- The entries beside `table`
struct TableEntries
{
    //- Empty if none is given
    std::string reference;

    Units units;

    //- Unless it is empty: the names of the rows to keep, and the factors of their slips
    std::map<std::string, double> unitSources;
};

struct SlipModel
{
    std::vector<GivenFault> given;
    std::vector<sphereNumerics::shallowWater::Fault> faults;

    //- The quantities whose units are no mere default
    std::set<std::string> withUnits;

    std::optional<double> statedMagnitude;

    //- For the log
    std::vector<std::string> notes;
    std::vector<std::string> warnings;
};

//- A table of subfaults, as a spreadsheet saves it or as an agency publishes it
SlipModel readSlipModel(const std::string& path, const TableEntries& entries);

} // namespace Foam::sphere
