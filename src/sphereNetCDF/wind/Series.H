// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "sphereNetCDF/request.H"

#include <list>

namespace Foam::sphere
{

//- The records of one component of a wind, in the order of time, from any number of files.
//  Each file is looked into once, and then opened again only when its values are needed.
class Series
{
public:
    struct Record
    {
        std::shared_ptr<const sphereNetCDF::GriddedVariable> variable;
        std::size_t index;
        double toMetresPerSecond;
    };

    //- Where records seem to be missing
    struct Gap
    {
        std::size_t lastBefore;
        bool betweenFiles;
        std::string description;
    };

    //- From the entry `key` of a flux. If missing values are land, they are read as NaN.
    Series(const Time& runTime, const dictionary& flux, const word& key, bool missingIsLand);

    bool missingIsLand() const { return missingIsLand_; }

    //- Whether a fillValue stands in for missing values
    bool fills() const { return files_[0].request.fillValue.has_value(); }

    //- The seconds before the first record and after the last that their bounds still cover
    std::pair<double, double> margins() const
    {
        return {files_[0].margins.first, files_.back().margins.second};
    }

    //- Seconds from the first record
    const std::vector<double>& times() const { return times_; }

    //- None if a lone file does not say
    const std::vector<sphereNetCDF::Moment>& moments() const { return moments_; }

    std::vector<Gap> gaps() const;

    //- "variable U of uv.nc"
    std::string description() const;

    //- "2011-03-11 06:00:00 in uv.nc"
    std::string describeRecord(std::size_t record) const;

    Record open(std::size_t record) const;

private:
    struct File
    {
        sphereNetCDF::GriddedVariable::Request request;
        double toMetresPerSecond;
        std::size_t nRecords;
        std::vector<sphereNetCDF::Moment> moments;
        std::pair<double, double> margins;
    };

    bool missingIsLand_;
    std::vector<File> files_;

    //- For each record: its file, and its index there
    std::vector<std::pair<std::size_t, std::size_t>> places_;
    std::vector<double> times_;
    std::vector<sphereNetCDF::Moment> moments_;

    //- The last two
    mutable std::list<std::pair<std::size_t, std::shared_ptr<const sphereNetCDF::GriddedVariable>>>
        opened_;

    void sortFiles(const dictionary& dict);
    void append(const dictionary& dict, std::size_t file);
};

} // namespace Foam::sphere
