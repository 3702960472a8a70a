// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/reconstruction/EdgeStates.H"

#include <array>

namespace sphereNumerics
{

//- Reconstruction by least squares, for cells of any shape: matrices from a stencil's averages to
//  the terms of the edge states. Cells that are alike, as round a web's ring or on an icosahedron,
//  share theirs. Towards a rim the degree falls to `rimDegree`, since a stencil that is far from
//  centred is unstable.
class FittedWeights
{
public:
    //- Columns come in groups of this many
    static constexpr int group = 4;

    //- Spare blocks at the end
    static constexpr int lookAhead = 4;

    //- Up to a packet of a cell's rows
    struct Block
    {
        //- The weights of the cell itself, which make up for the others' single precision
        std::array<double, packet> own;

        int cell;
        int nRows;
        int nColumns;

        //- Offsets into `weights`, a column at a time; and into `indices`: the rows' places in an
        //  EdgeStates, filled up to a packet, and then the columns' cells
        std::size_t weights;
        std::size_t indices;
    };

    std::vector<Block> blocks;

    //- The first block of each packet of cells that starts a run, and their end. Within a run,
    //  blocks that share weights lie together.
    std::vector<int> firstBlocks;

    std::vector<float> weights;
    std::vector<int> indices;

    FittedWeights(const PackedMesh& mesh, const std::vector<bool>& wanted, int degree,
                  int rimDegree, Bent bent);
};

} // namespace sphereNumerics
