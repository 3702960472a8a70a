// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/reconstruction/PolynomialReconstruction.H"
#include "numerics/reconstruction/Stencils.H"
#include "numerics/sweep/runs-inl.H"

namespace sphereNumerics
{

//- Half of a cell's slope, from the differences across it at each distance
template<int reach>
HWY_INLINE V halfSlope(const V* ahead, const V* behind)
{
    if constexpr (reach == 1)
        return all(0.25) * (ahead[0] - behind[0]);
    else
        return fused(82.0 / 240) * (ahead[0] - behind[0])
               - all(11.0 / 240) * (ahead[1] - behind[1]);
}

//- value(k, j) gives that of the cells j beyond side k; or for j = 0, across its second corner
template<int reach, class Cells, class Values>
HWY_INLINE void alongLines(const Cells& cells, const Values& value, V own, const float* weights,
                           bool bent, double* states, std::ptrdiff_t termStride)
{
    V arms[4][reach];
    V corners[4];
#pragma GCC unroll 4
    for (int k = 0; k < 4; ++k)
    {
        corners[k] = value(k, 0);
#pragma GCC unroll 3
        for (int j = 0; j < reach; ++j)
            arms[k][j] = value(k, j + 1) - own;
    }

    // A slope is carried to its side by the parabola through three lines' slopes.
    const V twist = all(1.0 / 16) * ((corners[0] - corners[1]) + (corners[2] - corners[3]));
    const V halves[2] = {halfSlope<reach>(arms[0], arms[2]), halfSlope<reach>(arms[1], arms[3])};
#pragma GCC unroll 2
    for (int k = 0; k < 2; ++k)
    {
        const auto uneven = [&](int row) {
            return fused(
                widened(weights + std::ptrdiff_t{packet} * (k * LineWeights::nUnevenRows + row)));
        };
        const V ahead = arms[k + 1][0];
        const V behind = arms[(k + 3) % 4][0];
        const V along = k == 0 ? halves[1] : hn::Neg(halves[0]);
        const V turn = k == 0 ? twist : hn::Neg(twist);
        const V curve = ahead + behind;
        const V beside = (corners[k] - corners[(k + 3) % 4]) + (corners[k + 1] - corners[k + 2]);
        V even = along + fused(1.0 / 48) * (beside - fused(2) * (ahead - behind));
        even = (even + uneven(LineWeights::ofSlope) * along)
               + uneven(LineWeights::ofCrossSlope) * halves[k];
        even = (even + uneven(LineWeights::ofCurve) * curve) + uneven(LineWeights::ofTwist) * turn;
        const V curved = uneven(LineWeights::meanOfCurve).value * curve;

#pragma GCC unroll 2
        for (int side = k; side < 4; side += 2)
        {
            const float* const rows =
                weights
                + std::ptrdiff_t{packet} * (2 * LineWeights::nUnevenRows + side * (2 * reach + 1));
            const V slope = side == k ? turn + even : turn - even;
            V rise = curved;
#pragma GCC unroll 3
            for (std::ptrdiff_t j = 0; j < reach; ++j)
            {
                rise = rise + fused(widened(rows + packet * (2 * j + 1))) * arms[side][j];
                rise = rise + fused(widened(rows + packet * (2 * j + 2))) * arms[(side + 2) % 4][j];
            }
            cells.state(side).write(own + (rise + fused(widened(rows)) * slope), states);
            cells.state(side).write(cells.outward(side) * slope, states + termStride);
            if (bent) cells.state(side).write(all(1.0 / 12) * curve, states + 2 * termStride);
        }
    }
}

template<int reach>
HWY_NOINLINE HWY_FLATTEN void evaluateLines(const PolynomialReconstruction& method, const Run run,
                                            const double* u, double* states)
{
    const LineWeights::Packet* const packets = method.lines.packets.data();
    const float* const allWeights = method.lines.weights.data();
    const int* const allLinks = method.lines.links.data();
    const std::ptrdiff_t termStride = EdgeStates::termStride(method.mesh);
    const auto body = [&](const auto& cells) __attribute__((always_inline))
    {
        const std::ptrdiff_t first = cells.self().whole.first;
        const LineWeights::Packet& record = packets[std::size_t(first) / packet];
        if (!record.used) return;
        const int lane = lanes == packet ? 0 : static_cast<int>(first % packet);
        const float* const weights = allWeights + record.weights + lane;
        if (lane == 0 && run.geometryStride > 0)
        {
#pragma GCC unroll 19
            for (std::ptrdiff_t i = 0; i < LineWeights::nUnevenRows + 4 * reach + 2; ++i)
                prefetchAhead(weights + 2 * i * packet, 4096);
        }

        const int* const links = allLinks + record.links;
        if (!record.inRows)
        {
            const auto gathered = [&](int k, int j) {
                return Scattered{links + std::ptrdiff_t{packet} * (k * (reach + 1) + j) + lane}
                    .read(u);
            };
            return alongLines<reach>(cells, gathered, load(u + first), weights, record.bent, states,
                                     termStride);
        }
        const double* const own = u + first;
        const auto inRows = [&](int k, int j)
        {
            const auto [row, column] = LineWeights::placeOf(k, j);
            return load((row == 0 ? own : own + links[reach + row]) + column);
        };
        prefetchAhead(own + links[std::ptrdiff_t{2} * reach], 1024);
        alongLines<reach>(cells, inRows, load(own), weights, record.bent, states, termStride);
    };
    forEachCell(method.mesh, run, body);
}

//- Some blocks that share their weights, times some fields. A vector holds rows of one cell, so no
//  value of the stencil has to be gathered.
template<int nBlocks, int nFields>
HWY_INLINE void multiply(const FittedWeights& fitted, const FittedWeights::Block* blocks,
                         const double* const* fields, EdgeStates* states)
{
    constexpr int n = nBlocks * nFields;
    const int nRows = blocks->nRows;
    const int* places[n];
    const double* u[n];
#pragma GCC unroll 4
    for (int i = 0; i < n; ++i)
    {
        places[i] = &fitted.indices[blocks[i % nBlocks].indices];
        u[i] = fields[i % nFields];
    }
    for (int row = 0; row < nRows; row += lanes)
    {
        // Two sums each keep the multipliers busy.
        V sums[n][2];
#pragma GCC unroll 4
        for (int i = 0; i < n; ++i)
        {
            sums[i][0] = load(&blocks->own[row]) * all(u[i][blocks[i % nBlocks].cell]);
            sums[i][1] = all(0);
        }
        const float* column = &fitted.weights[blocks->weights + row];
        for (std::ptrdiff_t j = packet, end = packet + blocks->nColumns; j < end;
             j += FittedWeights::group)
        {
            if constexpr (nBlocks == 1)
            {
                const std::uintptr_t later =
                    sizeof(float) * (blocks[FittedWeights::lookAhead].weights - blocks->weights);
                prefetchAhead(column, later);
                prefetchAhead(column, later + 64);
                prefetchAhead(places[0] + j, 1024);
            }
#pragma GCC unroll 4
            for (int k = 0; k < FittedWeights::group; ++k, column += nRows)
            {
                const Fused weights = fused(widened(column));
#pragma GCC unroll 4
                for (int i = 0; i < n; ++i)
                    sums[i][k % 2] = sums[i][k % 2] + weights * all(u[i][places[i][j + k]]);
            }
        }
#pragma GCC unroll 4
        for (int i = 0; i < n; ++i)
        {
            const Unpacked results(sums[i][0] + sums[i][1]);
            double* const window = states[i % nFields].left(0);
#pragma GCC unroll 8
            for (int lane = 0; lane < lanes; ++lane)
                window[places[i][row + lane]] = results.lane[lane];
        }
    }
}

//- The fitted cells come last, since a vector of lines overwrites any that are among its lanes
HWY_FLATTEN void evaluateFields(const PolynomialReconstruction& method, const Run& run, int nFields,
                                const double* const* fields, EdgeStates* states)
{
    static constexpr std::array byReach{evaluateLines<1>, evaluateLines<2>, evaluateLines<3>};
    for (int f = 0; f < nFields; ++f)
        byReach[method.lines.reach - 1](method, run, fields[f], states[f].left(0));

    const FittedWeights& fitted = method.fitted;
    const FittedWeights::Block* const first =
        fitted.blocks.data() + fitted.firstBlocks[run.first / packet];
    const FittedWeights::Block* const end =
        fitted.blocks.data() + fitted.firstBlocks[(run.first + run.count) / packet];
    int f = 0;
    for (; f + 4 <= nFields; f += 4)
    {
        for (const auto* block = first; block < end; ++block)
            multiply<1, 4>(fitted, block, fields + f, states + f);
    }
    for (; f < nFields; ++f)
    {
        for (const auto* block = first; block < end;)
        {
            const bool alike = end - block >= 4 && block[3].weights == block->weights;
            alike ? multiply<4, 1>(fitted, block, fields + f, states + f)
                  : multiply<1, 1>(fitted, block, fields + f, states + f);
            block += alike ? 4 : 1;
        }
    }
}

namespace
{

std::vector<bool> leftBy(const LineWeights& lines, const OrderedMesh& mesh)
{
    std::vector<bool> left = nearOwned(mesh, PolynomialReconstruction::reach);
    for (int cell = 0; cell < mesh.nCells(); ++cell)
        left[cell] = left[cell] && !lines.serves[cell];
    return left;
}

} // namespace

PolynomialReconstruction::PolynomialReconstruction(const PackedMesh& packed, int degree, Bent bent,
                                                   int rimDegree)
    : mesh(packed), lines(packed, degree / 2, bent),
      fitted(packed, leftBy(lines, packed.ordered()), degree, rimDegree, bent)
{
}

void PolynomialReconstruction::evaluate(const Run& cells, const double* field,
                                        EdgeStates& states) const
{
    evaluateFields(*this, cells, 1, &field, &states);
}

void PolynomialReconstruction::evaluate(const Run& cells,
                                        const std::array<const double*, 4>& fields,
                                        std::array<EdgeStates, 4>& states) const
{
    evaluateFields(*this, cells, 4, fields.data(), states.data());
}

} // namespace sphereNumerics
