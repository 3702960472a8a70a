// SPDX-License-Identifier: GPL-3.0-or-later
// Each cell of a chart is the root of a quadtree. Only the branches near the region are grown, so
// the cost follows the cells that are kept.
#include "numerics/core/Error.H"
#include "numerics/generators/Charts.H"

#include <boost/functional/hash.hpp>

#include <algorithm>
#include <tuple>
#include <unordered_map>

namespace sphereNumerics
{
namespace
{

using Cell = Charts::Cell;

template<class Value>
using NodeMap = std::unordered_map<Charts::Node, Value, boost::hash<Charts::Node>>;

class Forest
{
    //- Cells this many times their size from the region can still make one in it split
    static constexpr int margin = 3;

    const Charts& charts_;
    const Selection& selection_;

    //- For each level, the cells that are split
    std::vector<NodeMap<Cell>> split_;

    long nSplit_ = 0;

    static Charts::Node keyOf(const Cell& cell) { return {cell.chart, cell.x, cell.y}; }

    bool near(const Cell& cell) const
    {
        return charts_.bounds(cell).widened(margin).overlaps(selection_.region);
    }

    std::array<Cell, 4> quarters(const Cell& c) const
    {
        const long w = c.width / 2;
        const long h = charts_.height(c) / 2;
        const int level = c.level + 1;
        return {{{c.chart, level, c.x, c.y, w},
                 {c.chart, level, c.x + w, c.y, w},
                 {c.chart, level, c.x, c.y + h, w},
                 {c.chart, level, c.x + w, c.y + h, w}}};
    }

    void splitAsAsked(const Cell& cell)
    {
        const auto asks = [&](const Refinement& r)
        { return r.levels > cell.level && r.asksFor(charts_.bounds(cell)); };
        const std::vector<Refinement>& all = selection_.refinements;
        if (cell.level == int(split_.size()) || !near(cell)
            || std::none_of(all.begin(), all.end(), asks))
            return;
        if (3 * double(++nSplit_) > selection_.mostCells)
            throw Error(text("The mesh would have over ", selection_.mostCells,
                             " cells, which is all that memory or the range of labels allows. "
                             "Lower the levels of refine."));
        split_[cell.level].emplace(keyOf(cell), cell);
        for (const Cell& quarter : quarters(cell))
            splitAsAsked(quarter);
    }

    //- Whatever touches a split cell must be of that cell's level at least
    void gradeRound(const Cell& cell)
    {
        const auto h = double(charts_.height(cell));
        const auto splitAt = [&](double dx, double dy)
        {
            const Cell above = charts_.cellAt(cell.chart, double(cell.x) + dx, double(cell.y) + dy,
                                              cell.level - 1);
            NodeMap<Cell>& split = split_[above.level];
            if (split.count(keyOf(above)) == 0 && near(above)) split.emplace(keyOf(above), above);
        };
        for (const double dy : {-h / 10, h / 2, h + h / 10})
        {
            splitAt(-h / 10, dy);
            splitAt(double(cell.width) + h / 10, dy);
            for (long x = 0; x < cell.width; x += charts_.height(cell))
                splitAt(double(x) + h / 2, dy);
        }
    }

    void gather(const Cell& cell)
    {
        if (cell.level == int(split_.size()) || split_[cell.level].count(keyOf(cell)) == 0)
            return leaves.push_back(cell);
        for (const Cell& quarter : quarters(cell))
            gather(quarter);
    }

public:
    //- In the region, and round it
    std::vector<Cell> leaves;

    Forest(const Charts& charts, const Selection& selection)
        : charts_(charts), selection_(selection), split_(deepestLevel(selection.refinements))
    {
        const std::vector<Cell> roots = charts.cellsNear(selection.region, margin);
        for (const Cell& root : roots)
            splitAsAsked(root);
        for (int level = int(split_.size()) - 1; level > 0; --level)
        {
            for (const auto& [key, cell] : split_[level])
                gradeRound(cell);
        }
        for (const Cell& root : roots)
            gather(root);
        std::sort(leaves.begin(), leaves.end(),
                  [](const Cell& a, const Cell& b)
                  { return std::tie(a.chart, a.y, a.x) < std::tie(b.chart, b.y, b.x); });
    }
};

//- Add a cell with every vertex on its sides. `vertices` has their numbers, or -1 until used.
void addPolygon(const Charts& charts, const Cell& cell, NodeMap<int>& vertices, Polygons& result)
{
    const long step = std::max(1L, charts.height(cell) / 2);
    const std::size_t first = result.corners.size();
    long x = cell.x;
    long y = cell.y;
    for (const auto& [dx, dy] : {std::pair(1, 0), {0, 1}, {-1, 0}, {0, -1}})
    {
        for (long left = dx != 0 ? cell.width : charts.height(cell); left > 0; left -= step)
        {
            const auto found = vertices.find(charts.node(cell.chart, x, y));
            x += dx * step;
            y += dy * step;
            if (found == vertices.end()) continue;
            int& index = found->second;
            if (index < 0)
            {
                index = static_cast<int>(result.vertices.size());
                result.vertices.push_back(charts.position(found->first));
            }

            // A side at a pole has no length.
            if (result.corners.size() == first || result.corners.back() != index)
                result.corners.push_back(index);
        }
    }
    result.closeCell();
}

} // namespace

int deepestLevel(const std::vector<Refinement>& refinements)
{
    int deepest = 0;
    for (const Refinement& refinement : refinements)
        deepest = std::max(deepest, refinement.levels);
    return deepest;
}

Polygons selectCells(const Charts& charts, const Selection& selection)
{
    const std::vector<Cell> leaves = Forest(charts, selection).leaves;
    NodeMap<int> vertices(2 * leaves.size());
    for (const Cell& cell : leaves)
    {
        for (const long y : {cell.y, cell.y + charts.height(cell)})
        {
            for (const long x : {cell.x, cell.x + cell.width})
                vertices.try_emplace(charts.node(cell.chart, x, y), -1);
        }
    }
    Polygons result;
    for (const Cell& cell : leaves)
    {
        if (!selection.region.contains(charts.centre(cell))) continue;
        addPolygon(charts, cell, vertices, result);
        result.levels.push_back(cell.level);
    }
    nameRim(result, selection.region);
    return result;
}

} // namespace sphereNumerics
