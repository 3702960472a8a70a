// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/core/Array.H"
#include "numerics/mesh/OrderedMesh.H"

#include <array>

namespace sphereNumerics
{

//- A field's values either side of each Gauss point of each edge
struct EdgeStates
{
    int nGaussPoints = 0;
    std::ptrdiff_t stride = 0;

    //- With a spare packet at the end, for padding to write to
    Array values;

    EdgeStates() = default;

    EdgeStates(int nEdges, int nPoints)
        : nGaussPoints(nPoints), stride(padded(nEdges)), values(2 * stride * nPoints + packet, 0)
    {
    }

    const double* left(int q) const { return &values[q * stride]; }
    const double* right(int q) const { return &values[(nGaussPoints + q) * stride]; }
    double* left(int q) { return &values[q * stride]; }
    double* right(int q) { return &values[(nGaussPoints + q) * stride]; }
};

//- Unlimited high-order reconstruction, as one matrix a cell from averages to edge states.
//  Cells that are alike, as round a web's ring, share their matrix. Towards a rim the degree falls
//  to 2, since a stencil that is far from centred is unstable. The states beyond it are left alone.
class PolynomialReconstruction
{
public:
    //- Cells that are evaluated together: enough to keep the multipliers busy
    static constexpr int blockSize = 8;

    struct Block
    {
        int stencilSize;

        //- Rows of the matrices, in whole packets. A matrix is stored a packet of rows at a time.
        int nPoints;

        //- Whether all have the first one's matrix, and its stencil shifted by one cell each
        bool regular;

        std::array<const double*, blockSize> weights;

        //- Into `indices`: the cells' places in an EdgeStates, then their stencils
        std::size_t indices;
    };

    //- The layers of halo that it needs, to serve the cells within `reach` sides of an owned one
    static int haloLayers(int degree, int reach) { return (degree + 1) / 2 + 1 + reach; }

    PolynomialReconstruction(const OrderedMesh& mesh, int degree, int nGaussPoints, int reach);

    //- The same, or one with these arguments that is already in use
    static std::shared_ptr<const PolynomialReconstruction>
    shared(const OrderedMesh& mesh, int degree, int nGaussPoints, int reach);

    //- Fields share one pass over the matrices
    void evaluate(const std::vector<const double*>& fields,
                  const std::vector<EdgeStates*>& states) const;

    const std::vector<Block>& blocks() const { return blocks_; }
    const int* indices() const { return indices_.data(); }

private:
    struct Member;

    std::vector<Array> matrices_;
    std::vector<Block> blocks_;
    std::vector<int> indices_;

    void addBlock(const std::vector<Member>& members, bool regular);
};

} // namespace sphereNumerics
