// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/core/Interval.H"
#include "sphereFoam/rasters/Reader.H"

namespace Foam::sphere
{

//- A file's longitudes or latitudes in ascending order, without repeats, and continued round the
//  globe or from pole to pole by places that the file does not have. Angles are in radians.
class GlobalAxis
{
public:
    //- The position in the file of what is not in it
    static constexpr std::ptrdiff_t beyond = -1;

    struct Places
    {
        std::vector<double> angles;
        std::vector<std::ptrdiff_t> positions;
    };

    //- Where the values are taken to lie, for interpolation
    Places points;

    //- Over what they are taken to be constant. The angles are edges, and one more than the boxes.
    Places boxes;

    //- What is wrong with the file's bounds, if they had to be left out
    std::string faultOfBounds;

    //- An Error, which names the file, if they are no angles or too few
    GlobalAxis(const FileAxis& axis, bool ofLongitudes, const std::string& path);

    bool coversAll() const;

    //- The file's points in a span, and up to three more at each end. False if it has a gap there,
    //  or ends more than two steps short.
    bool pointsRound(const sphereNumerics::Interval& span, std::vector<double>& angles,
                     std::vector<std::ptrdiff_t>& positions) const;

private:
    struct Box
    {
        double low;
        double high;
        std::ptrdiff_t position;
    };

    bool periodic_;

    //- The median distance between points
    double step_ = 0;

    void sortPoints(const std::vector<double>& angles);

    //- From point i - 1 to point i, round the globe; from and to the poles at the ends
    std::vector<double> gaps() const;

    std::vector<Box> boxesRoundPoints() const;
    std::vector<Box> boxesFromBounds(const FileAxis& axis) const;
    bool join(std::vector<Box> given);
    void continuePoints();
};

} // namespace Foam::sphere
