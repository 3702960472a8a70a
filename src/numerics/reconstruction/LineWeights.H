// SPDX-License-Identifier: GPL-3.0-or-later
// Reconstruction along grid lines, for quadrilaterals in a smooth part of a grid. Their averages are those
// of u times the area's density over equal squares, so the textbook weights w_j of a line of cells give
//
//     mean = sum of w_j A_j u_j / sum of w_j A_j  +  shift slope  +  a multiple of the second difference along the edge.
//
// The first term weights the edge by that density, and the others turn that into its length. The slope along
// an edge needs fewer digits. It takes constant weights, and terms of order h^3 for the grid's unevenness.
#pragma once

#include "numerics/reconstruction/EdgeStates.H"

namespace sphereNumerics
{

class LineWeights
{
public:
    static constexpr int greatestReach = 3;

    //- The first rows of weights, for sides 0 and 2 and then for 1 and 3. The slope gets these multiples of the
    //  cell's half slopes along and across the edge, of its second difference along it, and of its twist.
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

        //- After those, for each side: the shift, then for each distance the weights ahead and behind. They act on
        //  differences from the cell's own value, so constants stay exact in single precision.
        std::size_t weights = 0;

        //- For each side: the cell across its second corner, then those ahead. Or if they are in rows: how far
        //  each row is from the packet, from the south.
        std::size_t links = 0;
    };

    //- The row and column of the cell j beyond side k, or for j = 0 across its second corner, if the sides
    //  face south, east, north and west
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

    //- Of each cell
    std::vector<bool> serves;

    LineWeights(const PackedMesh& mesh, int nCellsAhead, Bent bent);

private:
    void addWeights(Packet& record, const std::vector<float>& rows);
    void addLinks(Packet& record, std::vector<int> rows, int first);
    std::vector<int> rowOffsets(const std::vector<int>& rows, int first) const;
};

} // namespace sphereNumerics
