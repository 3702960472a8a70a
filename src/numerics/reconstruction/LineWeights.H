// SPDX-License-Identifier: GPL-3.0-or-later
// Reconstruction along grid lines, for quadrilaterals where a grid is smooth. Their averages are
// those of u times the area's density over equal squares, so a line's textbook weights w_j give
//
//     mean = sum of w_j A_j u_j / sum of w_j A_j  +  shift slope
//            +  a multiple of the second difference along the edge.
//
// The first term weights the edge by that density; the others turn that into its length. The slope
// along an edge needs fewer digits: constant weights, and h^3 terms for the grid's unevenness.
#pragma once

#include "numerics/reconstruction/EdgeStates.H"

namespace sphereNumerics
{

class LineWeights
{
public:
    static constexpr int greatestReach = 3;

    //- The first rows of weights, for sides 0 and 2, then 1 and 3: the slope's multiples of the
    //  cell's half slopes along and across the edge, its second difference along it, and its twist
    enum Unevenness
    {
        ofSlope,
        ofCrossSlope,
        ofCurve,
        ofTwist,
        meanOfCurve,
        nUnevenRows
    };

    //- Where the rows of a packet of cells start. Each row has a value a lane.
    struct Packet
    {
        //- Whether it has any cell that these weights serve, and any edge that is bent
        bool used = false;
        bool bent = false;

        //- Whether the cells round it lie in rows of consecutive cells, as placeOf says
        bool inRows = false;

        //- Later rows, for each side: the shift, then each distance's weights ahead and behind.
        //  They act on differences from the cell's value, to keep constants exact in floats.
        std::size_t weights = 0;

        //- For each side: the cell across its second corner, then those ahead. Or if they are in
        //  rows: how far each row is from the packet, from the south.
        std::size_t links = 0;
    };

    //- The row and column of the cell j beyond side k, or for j = 0 across its second corner, if
    //  the sides face south, east, north and west
    static constexpr std::pair<int, int> placeOf(int k, int j)
    {
        if (j == 0) return {k == 1 || k == 2 ? 1 : -1, k < 2 ? 1 : -1};
        return {k == 0 ? -j : (k == 2 ? j : 0), k == 1 ? j : (k == 3 ? -j : 0)};
    }

    //- The cells on either side of its own that a line has
    const int reach;

    std::vector<Packet> packets;
    std::vector<float> weights;
    std::vector<int> links;

    //- Whether these weights serve each cell
    std::vector<bool> serves;

    LineWeights(const PackedMesh& mesh, int nCellsAhead, Bent bent);

private:
    void addWeights(Packet& record, const std::vector<float>& rows);
    void addLinks(Packet& record, std::vector<int> rows, int first);
    std::vector<int> rowOffsets(const std::vector<int>& rows, int first) const;
};

} // namespace sphereNumerics
