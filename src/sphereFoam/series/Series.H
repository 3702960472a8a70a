// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "sphereFoam/rasters/request.H"

#include <list>

namespace Foam::sphere
{

//- The records of one variable, in the order of time, from any number of files.
//  Each file is looked into once, and then opened again only when its values are needed.
class Series
{
public:
    struct Record
    {
        std::shared_ptr<const Raster> variable;
        std::size_t index;
        double toUnits;
    };

    //- Where records seem to be missing
    struct Gap
    {
        std::size_t lastBefore;
        bool betweenFiles;
        std::string description;
    };

    //- What messages call it, as in "the wind"
    std::string subject;

    //- `dict` made the requests. Its entry `units`, or else each file's, are converted to `units`,
    //  unless that is empty.
    Series(std::string name, const dictionary& dict, const std::vector<RasterRequest>& requests,
           const std::string& units);

    //- Whether missing values are read as NaN
    bool missingIsLand() const { return std::isnan(files_[0].request.fillValue.value_or(0)); }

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
    const std::vector<sphereDates::Moment>& moments() const { return moments_; }

    std::vector<Gap> gaps() const;

    //- "variable U of uv.nc"
    std::string description() const;

    //- "2011-03-11 06:00:00 in uv.nc"
    std::string describeRecord(std::size_t record) const;

    Record open(std::size_t record) const;

    //- Whether any file's grid is rotated, projected or curvilinear
    bool isCurved() const;

    //- For the two components of a vector, at the same dates: turn them if they lie along their grid. The entry
    //  `components` says so if the files do not.
    static void pairUp(const dictionary& dict, Series& east, Series& north);

private:
    struct File
    {
        RasterRequest request;
        double toUnits;
        std::size_t nRecords;
        std::vector<sphereDates::Moment> moments;
        std::pair<double, double> margins;
        std::string description;

        //- Nothing on a longitude-latitude grid
        std::optional<Reader::Bearing> bearing;
        bool alongGrid = false;
    };

    std::vector<File> files_;

    //- What the files say that they hold; and at which level, if that is no dimension of theirs
    std::string title_;
    std::string layer_;

    //- For each record: its file, and its index there
    std::vector<std::pair<std::size_t, std::size_t>> places_;
    std::vector<double> times_;
    std::vector<sphereDates::Moment> moments_;

    //- The last two
    mutable std::list<std::pair<std::size_t, std::shared_ptr<const Raster>>> opened_;

    //- If any record must be turned: the other component, which one this is, and the last that was made
    std::shared_ptr<const Series> partner_;
    int axis_ = 0;
    mutable std::shared_ptr<const Raster> turned_;
    mutable std::pair<std::size_t, std::size_t> turnedFiles_;

    Record openAsItIs(std::size_t record) const;
    void findBearings(const dictionary& dict, const word& choice);
    void sortFiles(const dictionary& dict);
    void append(const dictionary& dict, std::size_t file);
};

} // namespace Foam::sphere
