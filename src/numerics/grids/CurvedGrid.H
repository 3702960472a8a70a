// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/grids/Overlaps.H"
#include "numerics/mesh/LonLatBox.H"

#include <array>
#include <functional>
#include <optional>

namespace sphereNumerics
{

//- Equal boxes of longitude and latitude, row by row from the south-west
struct EvenGrid
{
    LonLatBox frame;
    int nColumns;
    int nRows;

    double lon(int column) const { return frame.west + (column + 0.5) * frame.width / nColumns; }
    double lat(int row) const
    {
        return frame.south + (row + 0.5) * (frame.north - frame.south) / nRows;
    }
};

//- Rows and columns of points that do not follow the parallels and meridians, as a rotated, projected or
//  curvilinear grid has them. It is known by a lattice of its points, and is taken as linear between those.
//  It ends half a step beyond its outer points, unless it closes round the globe or folds onto itself there.
class CurvedGrid
{
public:
    //- Gives some points of a row. One that is not known is NaN.
    using Points = std::function<std::vector<Vec3>(int row, const std::vector<int>& columns)>;

    //- A column and a row, with their fractions. NaN is off the grid.
    using Spot = std::array<float, 2>;

    //- The nodes along an axis that serve for a projection, which is smooth; and for any other grid
    static constexpr int smoothNodes = 257;
    static constexpr int roughNodes = 1025;

    const std::array<int, 2> size;

    //- An Error if its points span no area
    CurvedGrid(std::array<int, 2> counts, int mostNodes, const Points& points);

    //- Whether the first column follows the last
    bool periodic() const { return periodic_; }

    //- One that covers it, with so many boxes to each of its finer steps
    EvenGrid cover(double fineness) const;

    //- Where the middles of some boxes lie. The result is valid until the next call.
    const std::vector<Spot>& locate(const EvenGrid& grid, const Tile& tile) const;

    //- The direction in which the column (0) or the row (1) rises; not of unit length
    Vec3 direction(const Spot& spot, int axis) const;

    //- Whether rows rise to the left of rising columns, seen from outside
    bool rightHanded() const { return rightHanded_; }

private:
    //- The columns and the rows of the nodes
    std::array<std::vector<double>, 2> indices_;
    std::vector<Vec3> nodes_;
    std::vector<std::array<double, 2>> angles_;
    bool periodic_ = false;
    bool rightHanded_ = true;

    //- The lower quartile of the steps, and the longest side of a piece that is believed
    double step_ = 0;
    double longest_ = 0;

    mutable std::vector<double> located_;
    mutable std::vector<Spot> spots_;

    int count(int axis) const { return static_cast<int>(indices_[axis].size()); }
    std::size_t place(int i, int j) const { return static_cast<std::size_t>(j) * count(0) + i; }
    const Vec3& node(int i, int j) const { return nodes_[place(i, j)]; }

    void measure();
    void addBorders();

    //- Round the piece whose first corner is a node; nothing if a corner is unknown or absurd
    std::optional<LonLatBox> boxOfPiece(int i, int j) const;
    void drawPiece(int i, int j, const EvenGrid& grid, const Tile& tile,
                   const std::array<std::vector<Vec3>, 2>& turns) const;
};

} // namespace sphereNumerics
