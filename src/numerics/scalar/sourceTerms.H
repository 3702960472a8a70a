// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/scalar/plumbing/SplitTerm.H"
#include "numerics/sources/Rate.H"

namespace sphereNumerics
{

//- A source at a point
struct Release
{
    int field;

    //- -1 if another rank has it
    int cell;

    double from;
    double to;

    //- The rate of change of the field's integral, over the cell's area
    double rate;

    //- Not on another rank, nor where there is nothing to mix with, as on dry ground
    bool actsOn(const SplitField& u) const { return cell >= 0 && u.densityAt(cell) > 0; }

    //- What is left at `end` of all that it has added since `start`, if the field grows at a rate
    double gain(double start, double end, double growth = 0) const;
};

//- Remove the releases of a field from a list, and return them. A term that changes the field takes
//  them, since a release that is split from a fast decay would lose much of its mass.
std::vector<Release> takeReleases(std::vector<Release>& list, int field);

//- Add to a field what the releases in some cells give in a time; growth(cell) is the rate at which it grows there
void addReleases(const Stretches& cells, const std::vector<Release>& list, SplitField& field,
                 double from, double to, const std::function<double(int cell)>& growth);

//- The rates' fields are the system's nFields, followed by `maps`, which never change
std::unique_ptr<SplitTerm> sources(const OrderedMesh& mesh, const std::vector<Rate>& rates,
                                   int nFields, std::vector<Release>& releases,
                                   std::vector<std::vector<double>> maps = {});

//- The releases that no other term has taken
std::unique_ptr<SplitTerm> releases(const OrderedMesh& mesh, std::vector<Release> list,
                                    int nFields);

} // namespace sphereNumerics
