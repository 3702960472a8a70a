// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/reconstruction/FittedWeights.H"
#include "numerics/reconstruction/Stencils.H"
#include "numerics/reconstruction/SharedFits.H"

#include <map>
#include <numeric>
#include <string_view>
#include <utility>

namespace sphereNumerics
{
namespace
{

struct Row
{
    int term;
    int side;

    //- Whether the cell is left of the edge; else it runs along it backwards
    bool left;
};

//- Equal for cells whose stencils are the same but for a turn about the poles
std::vector<double> likeness(const GraticuleShapes& graticule, int cell,
                             const std::vector<int>& stencil)
{
    std::vector<double> key{graticule.box(cell).south};
    for (const int other : stencil)
    {
        const GraticuleShapes::Box& box = graticule.box(other);
        key.insert(key.end(), {box.south, box.north, box.width,
                               graticule.offset(other, graticule.meridian(cell))});
    }
    return key;
}

//- Round a matrix of means, and sort its rows and columns by their values. Cells that are images of
//  one another, turned or mirrored, then nearly always have the same.
void putInCommonForm(Matrix& matrix, std::vector<int>& stencil, std::vector<Row>& rows)
{
    constexpr double grain = 0x1p-24;
    for (double& weight : matrix.values)
        weight = grain * std::rint(weight / grain) + 0.0;
    const auto greatest = [&](const Row& row)
    { return *std::max_element(&matrix(row.side, 0), &matrix(row.side, 0) + matrix.nColumns); };
    std::stable_sort(rows.begin(), rows.end(),
                     [&](const Row& a, const Row& b) { return greatest(a) < greatest(b); });

    std::vector<int> order(stencil.size());
    std::iota(order.begin(), order.end(), 0);
    const auto before = [&](int a, int b)
    {
        for (const Row& row : rows)
        {
            if (matrix(row.side, a) != matrix(row.side, b))
                return matrix(row.side, a) < matrix(row.side, b);
        }
        return a < b;
    };
    std::sort(order.begin(), order.end(), before);
    const Matrix unsorted = matrix;
    const std::vector<int> cells = stencil;
    for (int j = 0; j < matrix.nColumns; ++j)
    {
        for (const Row& row : rows)
            matrix(row.side, j) = unsorted(row.side, order[j]);
        stencil[j] = cells[order[j]];
    }
}

class Fitter
{
    const PackedMesh& packed_;
    const OrderedMesh& mesh_;
    FittedWeights& result_;
    Stencils stencils_;
    PolynomialFit fit_;
    SharedFits shared_{mesh_};

    //- The blocks of the present ring, by their likeness
    std::map<std::vector<double>, std::vector<FittedWeights::Block>> known_;

    //- Where matrices in their common form start, by their hash
    std::unordered_map<std::size_t, std::size_t> places_;

    //- Take back the weights just added, if they were there before
    void share(FittedWeights::Block& block)
    {
        std::vector<float>& weights = result_.weights;
        const auto bytesAt = [&](std::size_t place)
        {
            return std::string_view(reinterpret_cast<const char*>(&weights[place]),
                                    sizeof(float) * (weights.size() - block.weights));
        };
        const auto [entry, fresh] =
            places_.emplace(std::hash<std::string_view>()(bytesAt(block.weights)), block.weights);
        if (!fresh && bytesAt(entry->second) == bytesAt(block.weights))
            weights.resize(std::exchange(block.weights, entry->second));
    }

    std::vector<FittedWeights::Block> addWeights(int cell, int degree, std::vector<int>& stencil,
                                                 std::vector<Row>& rows, bool onRim)
    {
        std::optional<Matrix> found =
            onRim || mesh_.graticule() ? std::nullopt : shared_.weights(cell, stencil, degree);
        Matrix matrix = found ? std::move(*found) : fit_.weights(cell, stencil, degree);
        const bool onlyMeans = rows.back().term == EdgeStates::mean;
        if (onlyMeans) putInCommonForm(matrix, stencil, rows);
        const int nColumns = (matrix.nColumns + FittedWeights::group - 2) / FittedWeights::group
                             * FittedWeights::group;
        std::vector<FittedWeights::Block> blocks;
        for (int first = 0; first < static_cast<int>(rows.size()); first += packet)
        {
            const int nRows = std::min(packet, static_cast<int>(rows.size()) - first);
            FittedWeights::Block block{{}, cell, nRows, nColumns, result_.weights.size(), 0};
            for (int i = 0; i < nRows; ++i)
                block.own[i] = rows[first + i].term == EdgeStates::mean ? 1 : 0;
            for (int j = 0; j < matrix.nColumns; ++j)
            {
                for (int i = 0; i < nRows && stencil[j] != cell; ++i)
                {
                    const Row& row = rows[first + i];
                    const double sign = row.term == EdgeStates::slope && !row.left ? -1 : 1;
                    block.own[i] -= result_.weights.emplace_back(static_cast<float>(
                        sign * matrix(row.term * mesh_.nSides(cell) + row.side, j)));
                }
            }
            // No two blocks start at one place, even if they have no columns.
            result_.weights.resize(block.weights + std::max(nRows * nColumns, 1), 0);
            if (onlyMeans) share(block);
            blocks.push_back(block);
        }
        return blocks;
    }

    int placeOf(int cell, const Row& row) const
    {
        const std::ptrdiff_t side = row.left ? 0 : packed_.edgeWindow().stride();
        return static_cast<int>(row.term * EdgeStates::termStride(packed_) + side)
               + packed_.edgeWindow().slot(mesh_.edgeOf(cell, row.side));
    }

public:
    Fitter(const PackedMesh& mesh, FittedWeights& result)
        : packed_(mesh), mesh_(mesh.ordered()), result_(result), stencils_(mesh_), fit_(mesh_)
    {
    }

    const Stencils& stencils() const { return stencils_; }

    void add(int cell, int degree, std::vector<int> stencil, std::vector<Row> rows, bool onRim)
    {
        const GraticuleShapes* const graticule = mesh_.graticule();
        if (!graticule
            || (!known_.empty() && known_.begin()->first[0] != graticule->box(cell).south))
            known_.clear();

        // On the rim, the cells round a cell do not tell where its vertices are.
        std::vector<double> key =
            graticule ? likeness(*graticule, cell, stencil) : std::vector<double>{0};
        key.insert(key.end(), {double(degree), onRim && mesh_.nSides(cell) != 4 ? cell : -1.0});
        for (const Row& row : rows)
            key.push_back(2 * row.side + (row.left ? 1 : 0));
        std::vector<FittedWeights::Block>& blocks = known_[key];
        if (blocks.empty()) blocks = addWeights(cell, degree, stencil, rows, onRim);

        std::vector<int>& indices = result_.indices;
        auto row = rows.begin();
        for (FittedWeights::Block block : blocks)
        {
            block.cell = cell;
            block.indices = indices.size();
            for (int i = 0; i < block.nRows; ++i)
                indices.push_back(placeOf(cell, *row++));
            indices.resize(block.indices + packet,
                           static_cast<int>(EdgeStates::termStride(packed_)) - 1);
            std::remove_copy(stencil.begin(), stencil.end(), std::back_inserter(indices), cell);
            indices.resize(block.indices + packet + block.nColumns, cell);
            result_.blocks.push_back(block);
        }
    }

    std::vector<int> stencil(int cell, int degree, int nWanted)
    {
        return stencils_.round(cell, (degree + 1) / 2, nWanted);
    }
};

std::vector<Row> rowsOf(const OrderedMesh& mesh, int cell, Bent bent)
{
    std::vector<Row> rows;
    for (int term = 0; term < EdgeStates::nTerms; ++term)
    {
        for (int k = 0; k < mesh.nSides(cell); ++k)
        {
            const int e = mesh.edgeOf(cell, k);
            if (term != EdgeStates::bend || bent(mesh, e))
                rows.push_back({term, k, mesh.edge(e).left == cell});
        }
    }
    return rows;
}

} // namespace

FittedWeights::FittedWeights(const PackedMesh& mesh, const std::vector<bool>& wanted, int degree,
                             int rimDegree, Bent bent)
{
    const OrderedMesh& ordered = mesh.ordered();
    Fitter fitter(mesh, *this);
    const std::vector<int> layersToRim = fitter.stencils().layersToRim((degree + 1) / 2);
    if (!ordered.graticule())
    {
        // A list that doubles would briefly take thrice its room. What is never written takes none.
        const std::size_t count = std::count(wanted.begin(), wanted.end(), true);
        const std::size_t side = degree + 1;
        blocks.reserve(2 * count + lookAhead);
        weights.reserve(count * packet * (side * side + 2));
        indices.reserve(count * (side * side + 24));
    }

    for (int cell = 0; cell < mesh.nCells(); ++cell)
    {
        if (cell % packet == 0) firstBlocks.push_back(static_cast<int>(blocks.size()));
        if (cell >= ordered.nCells() || !wanted[cell]) continue;
        const bool onRim = layersToRim[cell] == 0;
        const int own = std::min(degree, std::max(rimDegree, 2 * layersToRim[cell]));
        std::vector<Row> rows = rowsOf(ordered, cell, bent);

        // A hexagon's slopes can do with a parabola, which takes a sixth of the weights.
        if (const int n = ordered.nSides(cell); !ordered.graticule() && n == 6 && own > 2)
        {
            fitter.add(cell, 2, fitter.stencil(cell, 2, n + 1), {rows.begin() + n, rows.end()},
                       onRim);
            rows.resize(n);
        }
        fitter.add(cell, own, fitter.stencil(cell, own, nCoefficients(own) * 13 / 10), rows, onRim);
    }
    firstBlocks.push_back(static_cast<int>(blocks.size()));

    for (const Run& run : mesh.cellRuns())
    {
        std::stable_sort(blocks.begin() + firstBlocks[run.first / packet],
                         blocks.begin() + firstBlocks[(run.first + run.count) / packet],
                         [](const Block& a, const Block& b) { return a.weights < b.weights; });
    }

    // Some blocks ahead are prefetched, and a whole vector is read from the last column.
    blocks.resize(blocks.size() + lookAhead);
    weights.resize(weights.size() + packet, 0);
}

} // namespace sphereNumerics
