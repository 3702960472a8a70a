// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/sweep/PackedMesh.H"
#include "numerics/mesh/gradientWeights.H"

namespace sphereNumerics
{
namespace
{

bool sameTurn(int a, int b)
{
    return a / PackedMesh::smallestWindow == b / PackedMesh::smallestWindow;
}

bool continues(int first, int other, int distance)
{
    return other == first + distance && sameTurn(first, other);
}

//- A run's packets share a turn of the window, and their number is limited
bool hasRoom(const PackedMesh::Run& run, int next)
{
    return run.count < PackedMesh::longestRun && sameTurn(run.first, next);
}

//- Which side of its edge a cell is on. The placeholders in the `state` row until placeStates.
enum Hand
{
    leftHand,
    rightHand,
    noHand
};

//- The cells of a mesh, with padding sides and padding cells that change nothing
struct CellView
{
    const OrderedMesh& mesh;
    const std::vector<double>& areas;
    int spareEdge;

    bool real(int cell, int k = 0) const { return cell < mesh.nCells() && k < mesh.nSides(cell); }
    int nSides(int cell) const { return real(cell) ? mesh.nSides(cell) : 1; }
    int edge(int cell, int k) const
    {
        return real(cell) ? mesh.edgeOf(cell, real(cell, k) ? k : 0) : spareEdge;
    }

    int neighbour(int cell, int k) const
    {
        const int other = real(cell, k) ? mesh.neighbour(cell, k) : -1;
        return other < 0 ? cell : other;
    }

    Hand hand(int cell, int k) const
    {
        if (!real(cell, k)) return noHand;
        return mesh.edge(edge(cell, k)).left == cell ? leftHand : rightHand;
    }

    //- Whether the packet from `first` could be in a regular run that starts at `model`
    bool follows(int model, int first) const
    {
        const int n = nSides(model);
        if (n != 4 && n != 6) return false;
        for (int cell = first; cell < first + packet; ++cell)
        {
            if (nSides(cell) != n) return false;
            for (int k = 0; k < n; ++k)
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

    //- Whether it could share the model's geometry too
    bool alike(int model, int first) const
    {
        for (int cell = first; cell < first + packet; ++cell)
        {
            if (areas[cell] != areas[model] || mesh.owned(cell) != mesh.owned(model)
                || !sameGradientWeights(mesh, model, cell))
                return false;
        }
        return true;
    }

    void writeGeometry(const Run& run, int cell, float* rows, std::vector<SideWeights>& sides) const
    {
        if (!real(cell)) return;
        const std::ptrdiff_t lane = cell % packet;
        const auto put = [&](std::ptrdiff_t row, double value)
        { rows[(PackedMesh::nCellRows + row) * packet + lane] = static_cast<float>(value); };
        const auto putDouble = [&](std::ptrdiff_t row, double value)
        { std::memcpy(rows + row * packet + 2 * lane, &value, sizeof value); };

        findGradientWeights(mesh, cell, sides);
        putDouble(PackedMesh::inverseArea, 1 / areas[cell]);
        putDouble(PackedMesh::ownedArea, mesh.owned(cell) ? areas[cell] : 0);
        for (int k = 0; k < mesh.nSides(cell); ++k)
        {
            const int first = k * PackedMesh::nSideRows;
            put(first + PackedMesh::wx, sides[k].wx);
            put(first + PackedMesh::wy, sides[k].wy);
            put(first + PackedMesh::dx, sides[k].dx);
            put(first + PackedMesh::dy, sides[k].dy);
            if (!run.regular)
                put(run.nSides * PackedMesh::nSideRows + k, hand(cell, k) == leftHand ? 1 : -1);
        }
    }

    //- Rows are `width` apart
    void writeLinks(int cell, int nRowSides, std::ptrdiff_t width, int* links) const
    {
        for (int k = 0; k < nRowSides; ++k, links += PackedMesh::nLinkRows * width)
        {
            links[PackedMesh::neighbour * width] = neighbour(cell, k);
            links[PackedMesh::edge * width] = edge(cell, k);
            links[PackedMesh::state * width] = hand(cell, k);
        }
    }
};

} // namespace

PackedMesh::PackedMesh(const OrderedMesh& mesh, const std::vector<double>& areas,
                       const Ranks& ranks)
    : ordered_(mesh), ranks_(ranks), nCells_(padded(mesh.nCells())), nEdges_(padded(mesh.nEdges()))
{
    packCells(mesh, areas);
    packEdges(mesh);
    findRim();
    findLeads();
    plan();
    findSlots();
    placeStates();
    markConsecutive();
}

void PackedMesh::packCells(const OrderedMesh& mesh, const std::vector<double>& areas)
{
    const CellView cells{mesh, areas, nEdges_ - 1};
    std::size_t nGeometry = 0;
    std::size_t nLinks = 0;
    for (int first = 0; first < nCells_; first += packet)
    {
        Run* const last =
            cellRuns_.empty() || !hasRoom(cellRuns_.back(), first) ? nullptr : &cellRuns_.back();
        const bool goesOn = last && last->regular && cells.follows(last->first, first);
        if (goesOn && last->geometryStride == 0 && cells.alike(last->first, first))
        {
            last->count += packet;
            continue;
        }
        const bool regular = goesOn || cells.follows(first, first);
        const bool shared = regular && cells.alike(first, first);
        int nSides = 0;
        for (int i = 0; i < packet; ++i)
            nSides = std::max(nSides, cells.nSides(first + i));
        const int size = packet * (nCellRows + (nSideRows + (regular ? 0 : 1)) * nSides);
        const bool joins = regular ? goesOn && !shared && last->geometryStride > 0
                                   : last && !last->regular && last->nSides == nSides;
        if (joins)
            last->count += packet;
        else
            cellRuns_.push_back(
                {first, packet, nSides, regular, nGeometry, nLinks, shared ? 0 : size});
        nGeometry += size;
        if (!joins || !regular) nLinks += std::size_t{nLinkRows} * nSides * (regular ? 1 : packet);
    }

    geometry_.assign(nGeometry, 0);
    links_.reserve(nLinks + (mesh.graticule() ? 0 : 2 * static_cast<std::size_t>(nEdges_)));
    links_.resize(nLinks);
    std::vector<SideWeights> sides;
    for (const Run& run : cellRuns_)
    {
        for (int i = 0; i < (run.geometryStride == 0 ? packet : run.count); ++i)
        {
            const std::size_t before = i / packet;
            cells.writeGeometry(run, run.first + i,
                                &geometry_[run.geometry + before * run.geometryStride], sides);
            if (run.regular && i > 0) continue;
            cells.writeLinks(
                run.first + i, run.nSides, run.regular ? 1 : packet,
                &links_[run.links + before * packet * nLinkRows * run.nSides + i % packet]);
        }
    }
}

void PackedMesh::packEdges(const OrderedMesh& mesh)
{
    const auto cellOn = [&](int hand, int e)
    {
        if (e >= mesh.nEdges()) return nCells_ - 1;
        const OrderedMesh::Edge& ends = mesh.edge(e);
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

void PackedMesh::findRim()
{
    const std::vector<int>& rim = ordered_.rim();
    for (std::vector<Run>* runs : {&edgeRuns_, &cellRuns_})
    {
        std::vector<std::pair<int, int>> items;
        items.reserve(rim.size());
        for (const int e : rim)
            items.emplace_back(runs == &edgeRuns_ ? e : ordered_.edge(e).left, items.size());
        std::sort(items.begin(), items.end());
        auto item = items.begin();
        for (Run& run : *runs)
        {
            run.firstOfRim = static_cast<int>(onRim_.size());
            for (; item != items.end() && item->first < run.first + run.count; ++item)
            {
                const int e = rim[item->second];
                const int cell = ordered_.edge(e).left;
                onRim_.push_back({item->second, e, cell, ordered_.owned(cell)});
            }
            run.endOfRim = static_cast<int>(onRim_.size());
        }
    }
}

void PackedMesh::findLeads()
{
    const auto above = [&](int cell)
    {
        int last = cell;
        for (int k = 0; k < ordered_.nSides(cell); ++k)
            last = std::max(last, ordered_.neighbour(cell, k));
        return last;
    };
    constexpr int least = 8 * packet;
    for (Run& run : cellRuns_)
    {
        const int cell = std::min(run.first, ordered_.nCells() - 1);
        run.ahead = std::max(above(cell) - cell, least);
    }
    for (Run& run : edgeRuns_)
    {
        if (run.first >= ordered_.nEdges()) continue;
        const int cell = ordered_.edge(run.first).left;
        const int next = above(cell);
        int k = 0;
        while (ordered_.edgeOf(cell, k) != run.first)
            ++k;
        run.ahead = std::max(ordered_.edgeOf(next, k % ordered_.nSides(next)) - run.first, least);
    }
}

void PackedMesh::findSlots()
{
    const auto place = [&](Run& run)
    { run.slot = (run.nSides > 0 ? cellWindow_ : edgeWindow_).slot(run.first); };
    std::for_each(cellRuns_.begin(), cellRuns_.end(), place);
    std::for_each(edgeRuns_.begin(), edgeRuns_.end(), place);
    for (Task& task : schedule_)
        place(task.run);
    for (OnRim& at : onRim_)
    {
        at.edgeSlot = edgeWindow_.slot(at.edge);
        at.cellSlot = cellWindow_.slot(at.cell);
    }
}

//- The edge window has an array of left states, one of right states, and one that padding writes to
void PackedMesh::placeStates()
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
            const int place = link == noHand ? 0 : edgeWindow_.slot(e);
            link = link * static_cast<int>(edgeWindow_.stride()) + place;
        }
    }
}

void PackedMesh::markConsecutive()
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

PackedMesh::PartOfRim PackedMesh::rimOfCells(int first, int count) const
{
    const auto from = [&](int cell)
    {
        return std::partition_point(onRim_.data() + onRim_.size() / 2,
                                    onRim_.data() + onRim_.size(),
                                    [=](const OnRim& at) { return at.cell < cell; });
    };
    return {from(first), from(first + count)};
}

Run PackedMesh::partOf(const Run& run, int first, int count) const
{
    const bool ofCells = run.nSides > 0;
    const std::size_t skipped = run.regular ? 0 : first - run.first;
    Run part = run;
    part.first = first;
    part.count = count;
    part.slot += first - run.first;
    part.shift += run.regular ? first - run.first : 0;
    part.geometry += skipped / packet * run.geometryStride;
    part.links += skipped * (ofCells ? nLinkRows * run.nSides : 2);

    const auto item = [&](int i) { return ofCells ? onRim_[i].cell : onRim_[i].edge; };
    while (part.firstOfRim < part.endOfRim && item(part.firstOfRim) < first)
        ++part.firstOfRim;
    while (part.firstOfRim < part.endOfRim && item(part.endOfRim - 1) >= first + count)
        --part.endOfRim;
    return part;
}

double PackedMesh::regularShare() const
{
    double count = 0;
    for (const Run& run : cellRuns_)
        count += run.regular ? run.count : 0;
    return count / nCells_;
}

} // namespace sphereNumerics
