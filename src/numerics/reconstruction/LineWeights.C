// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/reconstruction/LineWeights.H"

#include <array>
#include <optional>

namespace sphereNumerics
{
namespace
{

constexpr int longest = LineWeights::greatestReach;

//- Weights for each reach, from the farthest cell behind to the farthest ahead; not normalised
constexpr std::array<std::array<double, 2 * longest + 1>, longest> textbookWeights{
    {{0, 0, -1, 5, 2, 0, 0}, {0, 2, -13, 47, 27, -3, 0}, {-3, 25, -101, 319, 214, -38, 4}}};

//- The cells round a quadrilateral
struct Cross
{
    //- For each side, outwards from the cell: the cells, and the sides by which the line leaves
    std::array<std::array<Side, longest + 1>, 4> arms;

    std::array<int, 4> diagonals;

    //- The length of the arms across sides 0 and 2, and across 1 and 3
    std::array<int, 2> reaches;
};

//- The far side of the quadrilateral beyond a side; its cell is negative if there is none
Side onwards(const OrderedMesh& mesh, const Side& side)
{
    const int next = mesh.neighbour(side.cell, side.k % 4);
    if (next < 0 || mesh.nSides(next) != 4) return {-1, 0};
    int k = 0;
    while (mesh.edgeOf(next, k) != mesh.edgeOf(side.cell, side.k % 4))
        ++k;
    return {next, (k + 2) % 4};
}

//- Whether the grid line from side k + 2 to side k, via corner k, has no kink or jump in spacing
bool smooth(const OrderedMesh& mesh, const Cross& cross, int k, int reach)
{
    const Polygons& polygons = mesh.polygons();
    const auto vertex = [&](const Side& side, int end)
    { return polygons.vertices[polygons.corner(side.cell, side.k + end)]; };
    std::array<Vec3, 2 * longest + 2> points;
    for (int j = 0; j <= reach; ++j)
    {
        points[reach + 1 + j] = vertex(cross.arms[k][j], 0);
        points[reach - j] = vertex(cross.arms[(k + 2) % 4][j], 1);
    }
    const double h = length(points[reach + 1] - points[reach]);

    // Near a pole the density changes faster than the series in LineWeights.H allow for.
    const double ahead = mesh.area(cross.arms[k][1].cell);
    if (std::abs(ahead - mesh.area(cross.arms[k][0].cell)) > 8 * h * ahead + 1e-9 * ahead)
        return false;
    for (int n = 2 * reach + 1; n > 0; --n)
    {
        for (int i = 0; i < n; ++i)
            points[i] = points[i + 1] - points[i];
    }
    return length(points[0]) <= h * std::min(0.01, 8 * h * h * (reach > 1 ? h : 1)) + 1e-13;
}

std::optional<Cross> crossRound(const OrderedMesh& mesh, int cell, int reach)
{
    if (cell >= mesh.nCells() || mesh.nSides(cell) != 4) return {};
    Cross cross{{}, {}, {reach, reach}};
    for (int k = 0; k < 4; ++k)
    {
        cross.arms[k].fill({cell, k});
        for (int j = 1; j <= cross.reaches[k % 2]; ++j)
        {
            const Side next = onwards(mesh, cross.arms[k][j - 1]);
            if (next.cell < 0)
                cross.reaches[k % 2] = j - 1;
            else
                cross.arms[k][j] = next;
        }
    }

    // A line of five cells is about as good as a fit, and far cheaper.
    for (int k = 0; k < 2; ++k)
    {
        const int least = std::min(reach, 2);
        int& own = cross.reaches[k];
        while (own >= least && !(smooth(mesh, cross, k, own) && smooth(mesh, cross, k + 2, own)))
            --own;
        if (own < least) return {};
    }
    for (int k = 0; k < 4; ++k)
    {
        const Side& one = cross.arms[k][1];
        const Side& other = cross.arms[(k + 1) % 4][1];
        cross.diagonals[k] = onwards(mesh, {one.cell, one.k + 1}).cell;
        if (cross.diagonals[k] < 0
            || cross.diagonals[k] != mesh.neighbour(other.cell, (other.k + 3) % 4))
            return {};
    }
    return cross;
}

//- Without its rounding errors, so that the cells of a ring agree
float rounded(double weight)
{
    constexpr double grain = 0x1p-32;
    return static_cast<float>(grain * std::rint(weight / grain));
}

//- One lane of those rows, for sides k and k + 2. x counts cells across side k, and y along it.
void findUnevenness(const OrderedMesh& mesh, const Cross& cross, int k, float* rows)
{
    const double own = mesh.area(cross.arms[0][0].cell);
    const auto beside = [&](int turn)
    { return mesh.area(cross.arms[(k + turn) % 4][1].cell) / own; };
    const auto corner = [&](int turn) { return mesh.area(cross.diagonals[(k + turn) % 4]) / own; };
    const double densityX = (beside(0) - beside(2)) / 2;
    const double densityY = (beside(1) - beside(3)) / 2;
    const double densityYY = beside(1) - 2 + beside(3);
    const double densityXY = (corner(0) - corner(1) + corner(2) - corner(3)) / 4;

    // The total length of the sides of a cell that lie along y
    const auto height = [&](const Side& side)
    {
        const auto vertex = [&](int i)
        { return mesh.polygons().vertices[mesh.polygons().corner(side.cell, (side.k + i) % 4)]; };
        return length(vertex(0) - vertex(3)) + length(vertex(1) - vertex(2));
    };
    const double ownHeight = height(cross.arms[k + 1][0]);
    const double ahead = height(cross.arms[k + 1][1]) / ownHeight;
    const double behind = height(cross.arms[(k + 3) % 4][1]) / ownHeight;

    // The length along the edge has the density 1 + a s + b (3 s^2 - 1)/2.
    const double a = (ahead - behind) / 4;
    const double b = (ahead - 2 + behind) / 12;
    const auto put = [&](std::ptrdiff_t row, double weight)
    { rows[row * packet] = rounded(weight); };
    put(LineWeights::ofSlope, (densityY * densityY - densityYY) / 12 + (b - a * a) / 5);
    put(LineWeights::ofCrossSlope, (densityX * densityY - densityXY) / 12);
    put(LineWeights::ofCurve, a / 20 - densityY / 24);
    put(LineWeights::ofTwist, -densityX / 6);
    put(LineWeights::meanOfCurve, (b - densityYY / 12 - a * (a - densityY / 2)) / 60);
}

//- One lane of the rows of side k. The shift makes the mean exact for the position along the edge.
void findWeights(const OrderedMesh& mesh, const std::vector<Vec3>& means, const Cross& cross, int k,
                 double ofCurve, float* rows)
{
    const int reach = cross.reaches[k % 2];
    const int cell = cross.arms[k][0].cell;
    const auto at = [&](int j)
    { return j < 0 ? cross.arms[(k + 2) % 4][-j].cell : cross.arms[k][j].cell; };
    const auto weight = [&](int j)
    { return textbookWeights[reach - 1][longest + j] * mesh.area(at(j)); };
    double total = 0;
    for (int j = -reach; j <= reach; ++j)
        total += weight(j);

    const int from = mesh.polygons().corner(cell, k);
    const int to = mesh.polygons().corner(cell, k + 1);
    Vec3 miss = mesh.shapes().edgeMean(from, to, 0) - means[cell];
    for (const int turn : {1, 3})
        miss = miss - ofCurve * (means[cross.arms[(k + turn) % 4][1].cell] - means[cell]);
    float* row = rows;
    for (int j = 1; j <= reach; ++j)
    {
        for (const int place : {j, -j})
        {
            row += packet;
            *row = static_cast<float>(weight(place) / total);
            miss = miss - weight(place) / total * (means[at(place)] - means[cell]);
        }
    }

    const Vec3 chord = mesh.polygons().vertices[to] - mesh.polygons().vertices[from];
    rows[0] = rounded(2 * dot(miss, chord) / dot(chord, chord));
}

} // namespace

LineWeights::LineWeights(const PackedMesh& mesh, int nCellsAhead, Bent bent)
    : reach(nCellsAhead), packets(mesh.nCells() / packet), serves(mesh.nCells(), false)
{
    const OrderedMesh& ordered = mesh.ordered();
    std::vector<Vec3> means(ordered.nCells());
    for (int cell = 0; cell < ordered.nCells(); ++cell)
        means[cell] = ordered.shapes().cellMean(cell, 0);

    const std::size_t sideWeights = std::size_t{packet} * (2 * reach + 1);
    const std::size_t unevenWeights = std::size_t{packet} * nUnevenRows;
    for (int first = 0; first < mesh.nCells(); first += packet)
    {
        Packet& record = packets[first / packet];
        std::vector<float> weightRows(2 * unevenWeights + 4 * sideWeights, 0);
        std::vector<int> linkRows(std::size_t{4} * (reach + 1) * packet, -1);
        for (int lane = 0, cell = first; lane < packet; ++lane, ++cell)
        {
            const std::optional<Cross> cross = crossRound(ordered, cell, reach);
            serves[cell] = cross.has_value();
            record.used = record.used || cross;
            for (int k = 0; cross && k < 4; ++k)
            {
                for (int j = 0; j <= cross->reaches[k % 2]; ++j)
                    linkRows[(k * (reach + 1) + j) * packet + lane] =
                        j == 0 ? cross->diagonals[k] : cross->arms[k][j].cell;
                float* const uneven = &weightRows[k % 2 * unevenWeights + lane];
                if (k < 2) findUnevenness(ordered, *cross, k, uneven);
                findWeights(ordered, means, *cross, k, uneven[std::ptrdiff_t{packet} * meanOfCurve],
                            &weightRows[2 * unevenWeights + k * sideWeights + lane]);
                record.bent = record.bent || bent(ordered, ordered.edgeOf(cell, k));
            }
        }
        if (!record.used) continue;
        addWeights(record, weightRows);
        addLinks(record, std::move(linkRows), first);
    }
    weights.shrink_to_fit();
    links.shrink_to_fit();
}

void LineWeights::addWeights(Packet& record, const std::vector<float>& rows)
{
    if (weights.empty() || !std::equal(rows.rbegin(), rows.rend(), weights.rbegin()))
        weights.insert(weights.end(), rows.begin(), rows.end());
    record.weights = weights.size() - rows.size();
}

//- Empty unless the links fit placeOf. Those that are negative have no weight, and so fit anything.
std::vector<int> LineWeights::rowOffsets(const std::vector<int>& rows, int first) const
{
    std::vector<int> offsets(2 * reach + 1, 0);
    for (int i = 0; i < static_cast<int>(rows.size()); ++i)
    {
        const auto [row, column] = placeOf(i / packet / (reach + 1), i / packet % (reach + 1));
        const int offset = rows[i] - (first + i % packet + column);
        if (rows[i] < 0) continue;
        if (row != 0 && offsets[reach + row] == 0) offsets[reach + row] = offset;
        if (offset != offsets[reach + row]) return {};
    }
    const auto [least, greatest] = std::minmax_element(offsets.begin(), offsets.end());
    const bool inside = first + *least >= reach
                        && first + *greatest + packet + reach <= static_cast<int>(serves.size());
    return inside ? offsets : std::vector<int>();
}

void LineWeights::addLinks(Packet& record, std::vector<int> rows, int first)
{
    const std::vector<int> offsets = rowOffsets(rows, first);
    record.inRows = !offsets.empty();
    record.links = links.size();
    links.insert(links.end(), offsets.begin(), offsets.end());
    for (auto row = rows.begin(); row != rows.end() && !record.inRows; row += packet)
    {
        std::replace(row, row + packet, -1, first);
        const bool inLine =
            std::adjacent_find(row, row + packet, [](int a, int b) { return b != a + 1; })
            == row + packet;
        for (int lane = 0; lane < packet; ++lane)
            links.push_back(static_cast<int>(row[lane] | (inLine ? consecutive : 0)));
    }
}

} // namespace sphereNumerics
