// SPDX-License-Identifier: GPL-3.0-or-later
// The order in which a sweep visits the runs.
#include "numerics/sweep/PackedMesh.H"

#include <array>
#include <functional>

namespace sphereNumerics
{

//- Each stage goes just far enough for the next, and the windows hold what is live at any moment
void PackedMesh::plan()
{
    struct Reach
    {
        Interval cells;
        Interval edges;
    };
    const auto reachOf = [&](const Run& run)
    {
        const bool ofCells = run.nSides > 0;
        Reach reach;
        (ofCells ? reach.cells : reach.edges) = {double(run.first), run.first + run.count - 1.0};
        const int width = run.regular ? 1 : packet;
        const int nLinks = (ofCells ? nLinkRows * run.nSides : 2) * (run.regular ? 1 : run.count);
        for (int i = 0; i < nLinks; ++i)
        {
            const int row = ofCells ? i / width % nLinkRows : neighbour;
            const double index = links_[run.links + i];
            if (row == state) continue;
            (row == edge ? reach.edges : reach.cells)
                .include({index, index + (run.regular ? run.count - 1 : 0)});
        }
        reach.cells.high = padded(static_cast<int>(reach.cells.high)) - 1;
        return reach;
    };
    std::vector<Reach> cellReach;
    std::vector<Reach> edgeReach;
    for (const Run& run : cellRuns_)
        cellReach.push_back(reachOf(run));
    for (const Run& run : edgeRuns_)
        edgeReach.push_back(reachOf(run));

    std::vector<Reach> reaches;
    std::array<std::size_t, 5> next{};
    int prepared = 0;
    const std::function<void(Stage, double)> advance = [&](Stage stage, double to)
    {
        const std::vector<Run>& runs = stage == Stage::solve ? edgeRuns_ : cellRuns_;
        for (std::size_t& i = next[static_cast<int>(stage)]; i < runs.size() && runs[i].first <= to;
             ++i)
        {
            const Reach& reach = (stage == Stage::solve ? edgeReach : cellReach)[i];
            if (stage == Stage::solve) advance(Stage::reconstruct, reach.cells.high);
            if (stage == Stage::collect)
            {
                advance(Stage::solve, reach.edges.high);
                advance(Stage::reconstruct, runs[i].first);
            }
            if (stage == Stage::update) advance(Stage::collect, reach.cells.high);
            if (const int end = static_cast<int>(reach.cells.high) + 1; end > prepared)
            {
                schedule_.push_back({Stage::prepare, {prepared, end - prepared, 1, true, 0, 0}});
                prepared = end;
            }
            schedule_.push_back({stage, runs[i]});
            reaches.push_back(reach);
        }
    };
    advance(Stage::update, nCells_);

    for (std::size_t i = 1, j = reaches.size() - 2; i < reaches.size(); ++i, --j)
    {
        for (const auto member : {&Reach::cells, &Reach::edges})
        {
            Interval& written = reaches[i].*member;
            Interval& needed = reaches[j].*member;
            written.high = std::max(written.high, (reaches[i - 1].*member).high);
            needed.low = std::min(needed.low, (reaches[j + 1].*member).low);
        }
    }
    cellWindow_.size = edgeWindow_.size = smallestWindow;
    for (const Reach& live : reaches)
    {
        while (cellWindow_.size <= live.cells.width())
            cellWindow_.size *= 2;
        while (edgeWindow_.size <= live.edges.width())
            edgeWindow_.size *= 2;
    }
}

} // namespace sphereNumerics
