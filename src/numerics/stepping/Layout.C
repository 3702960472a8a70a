// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/stepping/Layout.H"
#include "numerics/reconstruction/linear.H"

#include <array>
#include <functional>

namespace sphereNumerics
{
namespace
{

//- No regular run reaches across a multiple of this, so none wraps round a window
constexpr int smallestWindow = 4096;

bool sameTurn(int a, int b)
{
    return a / smallestWindow == b / smallestWindow;
}

bool continues(int first, int other, int distance)
{
    return other == first + distance && sameTurn(first, other);
}

//- A run's packets share a turn of the window, and their number is limited
bool hasRoom(const Layout::Run& run, int next)
{
    return run.count < Layout::longestRun && sameTurn(run.first, next);
}

//- Which side of its edge a cell is on. The placeholders in the `state` row until placeStates.
enum Hand
{
    leftHand,
    rightHand,
    noHand
};

//- The cells of a surface, with padding sides and padding cells that change nothing
struct CellView
{
    const Surface& surface;
    const std::vector<double>& areas;
    int spareEdge;

    bool real(int cell, int k = 0) const
    {
        return cell < surface.nCells() && k < surface.nSides(cell);
    }
    int nSides(int cell) const { return real(cell) ? surface.nSides(cell) : 1; }
    int edge(int cell, int k) const
    {
        return real(cell) ? surface.edgeOf(cell, real(cell, k) ? k : 0) : spareEdge;
    }

    int neighbour(int cell, int k) const
    {
        const int other = real(cell, k) ? surface.neighbour(cell, k) : -1;
        return other < 0 ? cell : other;
    }

    Hand hand(int cell, int k) const
    {
        if (!real(cell, k)) return noHand;
        return surface.edge(edge(cell, k)).left == cell ? leftHand : rightHand;
    }

    //- Whether the packet from `first` could be in a regular run that starts at `model`
    bool follows(int model, int first) const
    {
        if (!real(first + packet - 1) || nSides(model) != 4) return false;
        for (int cell = first; cell < first + packet; ++cell)
        {
            if (areas[cell] != areas[model] || surface.owned(cell) != surface.owned(model)
                || !sameLinearReconstruction(surface, model, cell))
            {
                return false;
            }
            for (int k = 0; k < 4; ++k)
            {
                if (!continues(neighbour(model, k), neighbour(cell, k), cell - model)
                    || !continues(edge(model, k), edge(cell, k), cell - model)
                    || hand(model, k) != hand(cell, k))
                {
                    return false;
                }
            }
        }
        return true;
    }

    //- Rows are `width` apart
    void write(int cell, int nRowSides, std::ptrdiff_t width, double* geometry, int* links,
               std::vector<LinearSide>& sides) const
    {
        if (real(cell))
        {
            linearReconstruction(surface, cell, sides);
            geometry[Layout::inverseArea * width] = 1 / areas[cell];
            geometry[Layout::ownedArea * width] = surface.owned(cell) ? areas[cell] : 0;
        }
        geometry += Layout::nCellRows * width;
        for (int k = 0; k < nRowSides; ++k)
        {
            links[Layout::neighbour * width] = neighbour(cell, k);
            links[Layout::edge * width] = edge(cell, k);
            links[Layout::state * width] = hand(cell, k);
            if (real(cell, k))
            {
                geometry[Layout::wx * width] = sides[k].wx;
                geometry[Layout::wy * width] = sides[k].wy;
                geometry[Layout::dx * width] = sides[k].dx;
                geometry[Layout::dy * width] = sides[k].dy;
                geometry[Layout::outward * width] = hand(cell, k) == leftHand ? 1 : -1;
            }
            links += Layout::nLinkRows * width;
            geometry += Layout::nSideRows * width;
        }
    }
};

} // namespace

Layout::Layout(const Surface& surface, const std::vector<double>& areas)
    : nCells_(padded(surface.nCells())), nEdges_(padded(surface.nEdges()))
{
    packCells(surface, areas);
    packEdges(surface);
    plan();
    placeStates();
    markConsecutive();
}

void Layout::packCells(const Surface& surface, const std::vector<double>& areas)
{
    const CellView cells{surface, areas, nEdges_ - 1};
    std::size_t nGeometry = 0;
    std::size_t nLinks = 0;
    for (int first = 0; first < nCells_; first += packet)
    {
        Run* const last =
            cellRuns_.empty() || !hasRoom(cellRuns_.back(), first) ? nullptr : &cellRuns_.back();
        if (last && last->regular && cells.follows(last->first, first))
        {
            last->count += packet;
            continue;
        }
        const bool regular = cells.follows(first, first);
        int nSides = 0;
        for (int i = 0; i < packet; ++i)
            nSides = std::max(nSides, cells.nSides(first + i));
        if (last && !regular && !last->regular && last->nSides == nSides)
        {
            last->count += packet;
        }
        else
        {
            cellRuns_.push_back({first, packet, nSides, regular, nGeometry, nLinks});
        }
        const std::size_t width = regular ? 1 : packet;
        nGeometry += (width * (nCellRows + nSideRows * nSides) + packet - 1) / packet * packet;
        nLinks += width * nLinkRows * nSides;
    }

    geometry_.assign(nGeometry, 0);
    links_.reserve(nLinks + (surface.graticule() ? 0 : 2 * static_cast<std::size_t>(nEdges_)));
    links_.resize(nLinks);
    std::vector<LinearSide> sides;
    for (const Run& run : cellRuns_)
    {
        for (int i = 0; i < (run.regular ? 1 : run.count); ++i)
        {
            const std::size_t before = i - i % packet;
            cells.write(run.first + i, run.nSides, run.regular ? 1 : packet,
                        &geometry_[run.geometry + before * (nCellRows + nSideRows * run.nSides)
                                   + i % packet],
                        &links_[run.links + before * nLinkRows * run.nSides + i % packet], sides);
        }
    }
}

void Layout::packEdges(const Surface& surface)
{
    const auto cellOn = [&](int hand, int e)
    {
        if (e >= surface.nEdges()) return nCells_ - 1;
        const Surface::Edge& ends = surface.edge(e);
        return hand == leftHand || ends.right < 0 ? ends.left : ends.right;
    };
    const auto follows = [&](int model, int first)
    {
        for (int e = first; e < first + packet; ++e)
        {
            for (const int hand : {leftHand, rightHand})
            {
                if (!continues(cellOn(hand, model), cellOn(hand, e), e - model)) return false;
            }
        }
        return true;
    };

    for (int first = 0; first < nEdges_; first += packet)
    {
        Run* const last =
            edgeRuns_.empty() || !hasRoom(edgeRuns_.back(), first) ? nullptr : &edgeRuns_.back();
        if (last && last->regular && follows(last->first, first))
        {
            last->count += packet;
            continue;
        }
        const bool regular = follows(first, first);
        if (last && !regular && !last->regular)
        {
            last->count += packet;
        }
        else
        {
            edgeRuns_.push_back({first, packet, 0, regular, 0, links_.size()});
        }
        for (const int hand : {leftHand, rightHand})
        {
            for (int i = 0; i < (regular ? 1 : packet); ++i)
                links_.push_back(cellOn(hand, first + i));
        }
    }
}

//- Each stage goes just far enough for the next, and the windows hold what is live at any moment
void Layout::plan()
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
    std::array<std::size_t, 4> next{};
    const std::function<void(Stage, double)> advance = [&](Stage stage, double to)
    {
        const std::vector<Run>& runs = stage == Stage::solve ? edgeRuns_ : cellRuns_;
        for (std::size_t& i = next[static_cast<int>(stage)]; i < runs.size() && runs[i].first <= to;
             ++i)
        {
            const Reach& reach = (stage == Stage::solve ? edgeReach : cellReach)[i];
            if (stage == Stage::solve) advance(Stage::reconstruct, reach.cells.high);
            if (stage == Stage::limit)
            {
                advance(Stage::solve, reach.edges.high);
                advance(Stage::reconstruct, runs[i].first);
            }
            if (stage == Stage::update) advance(Stage::limit, reach.cells.high);
            schedule_.push_back({stage, runs[i], static_cast<int>(reach.cells.high) + 1});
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
    cellWindow_ = edgeWindow_ = smallestWindow;
    for (const Reach& live : reaches)
    {
        while (cellWindow_ <= live.cells.width())
            cellWindow_ *= 2;
        while (edgeWindow_ <= live.edges.width())
            edgeWindow_ *= 2;
    }
}

//- The edge window has an array of left states, one of right states, and one that padding writes to
void Layout::placeStates()
{
    for (const Run& run : cellRuns_)
    {
        const int width = run.regular ? 1 : packet;
        const int nLinks = nLinkRows * run.nSides * (run.regular ? 1 : run.count);
        for (int i = 0; i < nLinks; ++i)
        {
            if (i / width % nLinkRows != state) continue;
            int& link = links_[run.links + i];
            const int e = links_[run.links + i - static_cast<std::size_t>(state - edge) * width];
            const int place = link == noHand ? 0 : e & (edgeWindow_ - 1);
            link = link * static_cast<int>(stride(edgeWindow_)) + place;
        }
    }
}

void Layout::markConsecutive()
{
    for (const std::vector<Run>* runs : {&cellRuns_, &edgeRuns_})
    {
        for (const Run& run : *runs)
        {
            const int nLinks =
                run.regular ? 0 : run.count * (run.nSides > 0 ? nLinkRows * run.nSides : 2);
            for (int first = 0; first < nLinks; first += packet)
            {
                int* const row = &links_[run.links + first];
                int n = 1;
                while (n < packet && continues(row[0], row[n], n))
                    ++n;
                for (int i = 0; n == packet && i < packet; ++i)
                    row[i] = static_cast<int>(row[i] | consecutive);
            }
        }
    }
}

double Layout::regularShare() const
{
    double count = 0;
    for (const Run& run : cellRuns_)
        count += run.regular ? run.count : 0;
    return count / nCells_;
}

} // namespace sphereNumerics
