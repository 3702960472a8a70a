// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/grids/Grid.H"
#include "numerics/mesh/OrderedMesh.H"

namespace sphereNumerics
{

//- Some of a grid's columns or rows: from `first` up to `end`
struct Span
{
    int first;
    int end;

    int size() const { return end - first; }
    bool empty() const { return end <= first; }
    Span within(const Span& other) const
    {
        return {std::max(first, other.first), std::min(end, other.end)};
    }
};

//- A rectangle of a grid's boxes
struct Tile
{
    Span columns;
    Span rows;
};

//- The exact areas that a mesh's cells share with a grid's boxes.
//  Remapping with them keeps the integral, constants and the range.
class Overlaps
{
public:
    struct Overlap
    {
        int column;
        int row;
        double area;
    };

    //- Both must outlive this
    Overlaps(const OrderedMesh& mesh, const Grid& grid);

    //- The boxes that a cell may reach. Its columns may run on past the last, into the next turn.
    Tile reach(int cell) const;

    //- Replace `found` by the boxes of a tile that share more than rounding with a cell
    void find(int cell, const Tile& tile, std::vector<Overlap>& found) const;

private:
    const OrderedMesh& mesh_;
    const Grid& grid_;

    //- The sines of the rows' edges
    std::vector<double> heights_;

    //- The last ring of a graticule that was asked for: its latitudes, their sines and its rows
    struct Ring
    {
        Interval lats;
        Interval heights;
        Span rows;
    };
    mutable Ring ring_{};

    const Ring& ringOf(const GraticuleShapes::Box& box) const;
    Span columnsOf(const Interval& lons) const;
    Span rowsOf(const Interval& lats) const;
    void findInBox(int cell, const Tile& tile, std::vector<Overlap>& found) const;
    void findInPolygon(int cell, const Tile& tile, std::vector<Overlap>& found) const;
    void keep(int cell, const Overlap& overlap, std::vector<Overlap>& found) const;
};

} // namespace sphereNumerics
