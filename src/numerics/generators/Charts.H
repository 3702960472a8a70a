// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/generators/generators.H"

#include <array>

namespace sphereNumerics
{

//- A mesh whose cells are rectangles in some charts: a web's one, or a cube's six. Coordinates are
//  whole numbers, fine enough for a cell to be halved a given number of times.
class Charts
{
public:
    struct Cell
    {
        int chart;
        int level;
        long x;
        long y;
        long width;
    };

    //- A vertex's key, which is the same in every chart that has it
    using Node = std::array<long, 3>;

    //- The height of an unrefined cell, and the least width of one
    const long unit;

    explicit Charts(int levels) : unit(1L << levels) {}
    virtual ~Charts() = default;

    long height(const Cell& cell) const { return unit >> cell.level; }

    virtual Node node(int chart, long x, long y) const = 0;
    virtual Vec3 position(const Node& node) const = 0;
    virtual Vec3 centre(const Cell& cell) const = 0;
    virtual LonLatBox bounds(const Cell& cell) const = 0;

    //- At least the unrefined cells that come within `margin` times their size of a box
    virtual std::vector<Cell> cellsNear(const LonLatBox& box, int margin) const = 0;

    //- The cell of a level, at a place that may be a little beyond the chart
    virtual Cell cellAt(int chart, double x, double y, int level) const = 0;
};

//- The most levels of any of them
int deepestLevel(const std::vector<Refinement>& refinements);

//- With charts that are fine enough for that
Polygons selectCells(const Charts& charts, const Selection& selection);

} // namespace sphereNumerics
