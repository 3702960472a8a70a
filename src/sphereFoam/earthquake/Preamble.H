// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "sphereFoam/earthquake/Headings.H"

namespace Foam::sphere
{

//- What a slip model's file states outside its table, in the ways of those who publish them:
//  SRCMOD's and the USGS's .fsp, the USGS's and UCSB's .param, NOAA's database and GeoClaw's tables
class Preamble
{
public:
    enum Layout
    {
        plain,
        fsp,
        param,
        noaa
    };

    Layout layout = plain;
    std::string reference;
    Units units;
    std::optional<double> magnitude;

    //- Take note of a line. True if it starts a new plane of faults, with headings of its own.
    bool note(std::string_view line);

    //- The quantities that need no column
    std::set<std::string> supplies() const;

    //- The line of headings, with the layout's own words replaced by ours
    std::string translated(std::string_view line) const;

    int segment() const { return static_cast<int>(segments_.size()) - 1; }

    //- Once the file is read: give the rows of each segment what they lack. An Error if the file
    //  has not as many as it says.
    void complete(std::vector<std::vector<GivenFault*>> segments) const;

private:
    //- By the file's own names, in lower case. The first is for the whole file.
    std::vector<std::map<std::string, double>> segments_{1};

    //- The rigidity below each depth
    std::map<double, double> layers_;
    bool inLayers_ = false;

    void noteNumbers(const std::string& line, const std::vector<std::string>& names);
    void noteFsp(const std::string& line);
    void noteGeoClaw(const std::string& line);
    std::optional<double> stated(int segment, const std::string& name) const;
    std::pair<double, double> sizeOfSubfaults(int segment,
                                              const std::vector<GivenFault*>& rows) const;
};

} // namespace Foam::sphere
