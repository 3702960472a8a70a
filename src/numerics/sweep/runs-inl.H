// SPDX-License-Identifier: GPL-3.0-or-later
// Loops over a run of a PackedMesh, a vector at a time. The loop's body is compiled thrice: with
// plain loads for regular runs of quadrilaterals and of hexagons, and with gathers for the rest.
#pragma once

#include "numerics/core/vectors-inl.H"
#include "numerics/sweep/PackedMesh.H"

// NOLINTNEXTLINE(bugprone-macro-parentheses): k is a name
#define SPHERE_FOR_SIDES(k, cells) _Pragma("GCC unroll 6") for (int k = 0; k < (cells).nSides; ++k)

namespace sphereNumerics
{

//- Some cells or edges: their places in a whole array, and in a window
template<class Places>
struct Link
{
    Places whole;
    Places window;
};

HWY_INLINE Link<Contiguous> linkTo(int first, Window window, std::ptrdiff_t shift = 0)
{
    return {{first + shift}, {window.slot(first) + shift}};
}

HWY_INLINE Link<Scattered> linkTo(const int* indices, Window window)
{
    return {{indices}, {indices, window.size - 1U}};
}

//- Some lanes of a packet's geometry
struct CellGeometry
{
    const float* rows;
    std::ptrdiff_t lane;

    HWY_INLINE V area(std::ptrdiff_t row) const
    {
        V value = all(0);
        std::memcpy(&value.raw, rows + row * packet + 2 * lane, sizeof(double) * lanes);
        return value;
    }

    HWY_INLINE V ofSides(std::ptrdiff_t row) const
    {
        return widened(rows + (PackedMesh::nCellRows + row) * packet + lane);
    }
};

template<int n>
struct RegularCells
{
    static constexpr int nSides = n;
    static constexpr int nWeights = n * PackedMesh::nSideRows;

    int first;
    Window cellWindow;
    Window edgeWindow;
    std::ptrdiff_t shift;
    CellGeometry geometry;

    //- Whether one packet's geometry serves the whole run
    bool shared;

    int links[nSides * PackedMesh::nLinkRows];
    V weights[nWeights];
    V outwards[nSides];

    HWY_INLINE int link(int k, int row) const { return links[k * PackedMesh::nLinkRows + row]; }

    HWY_INLINE V operator()(int k, int row) const
    {
        return weights[k * PackedMesh::nSideRows + row];
    }

    HWY_INLINE V outward(int k) const { return outwards[k]; }

    HWY_INLINE auto self() const { return linkTo(first, cellWindow, shift); }
    HWY_INLINE auto neighbour(int k) const
    {
        return linkTo(link(k, PackedMesh::neighbour), cellWindow, shift);
    }
    HWY_INLINE auto edge(int k) const
    {
        return linkTo(link(k, PackedMesh::edge), edgeWindow, shift);
    }
    HWY_INLINE Contiguous state(int k) const { return {link(k, PackedMesh::state) + shift}; }

    //- 1 where side k has no other cell, and else 0
    HWY_INLINE V alone(int k) const { return all(link(k, PackedMesh::neighbour) == first ? 1 : 0); }

    HWY_INLINE void prefetchRecords() const
    {
        constexpr std::ptrdiff_t nRows = PackedMesh::nCellRows + nWeights;
        constexpr std::uintptr_t bytes = sizeof(float) * packet * nRows;
        if (lanes < packet && shift % packet != 0) return;

        // While one record serves, those of the next runs are fetched a little at a time.
        if (shared) return prefetchAhead(geometry.rows + 2 * shift, bytes);
#pragma GCC unroll 14
        for (std::ptrdiff_t row = 0; row < nRows; row += 2)
            prefetchAhead(geometry.rows + row * packet, 8 * bytes);
    }

    //- Prefetch across the sides that lead into memory not seen yet: east and north
    HWY_INLINE void prefetchNeighbours(const double* array) const
    {
        prefetchAhead(array + neighbour(2).whole.first);
    }

    HWY_INLINE void prefetchEdges(const double* array) const
    {
        for (int k = 1; k <= nSides / 2; ++k)
            prefetchAhead(array + edge(k).whole.first);
    }
};

struct GatheredCells
{
    int nSides;
    int first;
    Window cellWindow;
    Window edgeWindow;
    CellGeometry geometry;
    const int* links;

    HWY_INLINE const int* link(int k, int row) const
    {
        return links + std::ptrdiff_t{packet} * (k * PackedMesh::nLinkRows + row);
    }
    HWY_INLINE V operator()(int k, int row) const
    {
        return geometry.ofSides(k * PackedMesh::nSideRows + row);
    }

    HWY_INLINE V outward(int k) const
    {
        return geometry.ofSides(nSides * PackedMesh::nSideRows + k);
    }

    HWY_INLINE auto self() const { return linkTo(first, cellWindow); }
    HWY_INLINE auto neighbour(int k) const
    {
        return linkTo(link(k, PackedMesh::neighbour), cellWindow);
    }
    HWY_INLINE auto edge(int k) const { return linkTo(link(k, PackedMesh::edge), edgeWindow); }
    HWY_INLINE Scattered state(int k) const { return {link(k, PackedMesh::state)}; }

    HWY_INLINE V alone(int k) const
    {
        Unpacked result(all(0));
        for (int lane = 0; lane < lanes; ++lane)
            result.lane[lane] =
                static_cast<int>(neighbour(k).whole.at(lane)) == first + lane ? 1 : 0;
        return result.packed();
    }

    //- For the first stage, which finds them in main memory: those some packets on
    HWY_INLINE void prefetchRecords() const
    {
        constexpr std::uintptr_t bytes = 3072;
        if (first % packet != 0) return;
        for (std::ptrdiff_t row = 0;
             row < PackedMesh::nCellRows + (PackedMesh::nSideRows + 1) * nSides; row += 2)
            prefetchAhead(geometry.rows + row * packet, bytes);
        for (std::ptrdiff_t row = 0; row < std::ptrdiff_t{PackedMesh::nLinkRows} * nSides; row += 2)
            prefetchAhead(links + row * packet, bytes / 2);
    }

    HWY_INLINE void prefetchNeighbours(const double* array) const
    {
        for (int k = 0; k < nSides; ++k)
            prefetchAhead(array + neighbour(k).whole.at(0));
    }

    HWY_INLINE void prefetchEdges(const double* array) const
    {
        for (int k = 0; k < nSides; ++k)
            prefetchAhead(array + edge(k).whole.at(0));
    }
};

//- A vector of cells, from a run of any kind. (*this)(k, row) gives a weight of side k. outward(k) is
//  1 where the edge of side k points out of the cell, -1 where in, and 0 for padding.
template<class Kind>
struct Cells : Kind
{
    HWY_INLINE V inverseArea() const { return this->geometry.area(PackedMesh::inverseArea); }

    //- Zero in the halo and the padding
    HWY_INLINE V ownedArea() const { return this->geometry.area(PackedMesh::ownedArea); }
    HWY_INLINE Mask owned() const { return ownedArea() > all(0); }
};

//- What leaves the cells less what enters. flux(edges) gives it out of the edges' left cells.
template<class Kind, class Flux>
HWY_INLINE V netOutflow(const Cells<Kind>& cells, const Flux& flux)
{
    V sum = all(0);
    SPHERE_FOR_SIDES(k, cells) sum = sum + fused(cells.outward(k)) * flux(cells.edge(k));
    return sum;
}

template<int nSides, class Body>
HWY_INLINE void forRegularCells(const PackedMesh& mesh, const Run run, Window cellWindow,
                                Window edgeWindow, const Body& body)
{
    const std::ptrdiff_t stride = run.geometryStride;
    Cells<RegularCells<nSides>> cells;
    cells.first = run.first - run.shift;
    cells.cellWindow = cellWindow;
    cells.edgeWindow = edgeWindow;
    cells.geometry = {mesh.geometry() + run.geometry + run.shift / packet * stride, 0};
    cells.shared = stride == 0;
    for (int i = 0; i < nSides * PackedMesh::nLinkRows; ++i)
        cells.links[i] = mesh.links()[run.links + i];
    SPHERE_FOR_SIDES(k, cells)
    cells.outwards[k] = all(cells.link(k, PackedMesh::state) < mesh.edgeWindow().stride() ? 1 : -1);

    const auto widen = [&]() __attribute__((always_inline))
    {
#pragma GCC unroll 24
        for (int row = 0; row < cells.nWeights; ++row)
            cells.weights[row] = cells.geometry.ofSides(row);
    };
    widen();
    for (cells.shift = run.shift;;)
    {
        body(cells);
        cells.shift += lanes;
        if (cells.shift >= run.shift + run.count) return;
        if (stride == 0) continue;

        if (lanes < packet) cells.geometry.lane = cells.shift % packet;
        if (cells.geometry.lane == 0) cells.geometry.rows += stride;
        __builtin_prefetch(cells.geometry.rows + 6 * stride);
        __builtin_prefetch(cells.geometry.rows + 6 * stride + 2 * std::ptrdiff_t{packet});
        widen();
    }
}

//- Calls body(cells)
template<class Body>
HWY_INLINE void forEachCell(const PackedMesh& mesh, const Run run, Window cellWindow,
                            Window edgeWindow, const Body& body)
{
    if (run.regular && run.nSides == 4)
        return forRegularCells<4>(mesh, run, cellWindow, edgeWindow, body);
    if (run.regular) return forRegularCells<6>(mesh, run, cellWindow, edgeWindow, body);

    const float* const geometry = mesh.geometry() + run.geometry;
    const int* const links = mesh.links() + run.links;
    const std::ptrdiff_t nGeometryRows = run.geometryStride / packet;
    const std::ptrdiff_t nLinkRows = std::ptrdiff_t{PackedMesh::nLinkRows} * run.nSides;
    for (int i = 0; i < run.count; i += lanes)
    {
        const int lane = i % packet;
        body(Cells<GatheredCells>{{run.nSides,
                                   run.first + i,
                                   cellWindow,
                                   edgeWindow,
                                   {geometry + (i - lane) * nGeometryRows, lane},
                                   links + (i - lane) * nLinkRows + lane}});
    }
}

template<class Body>
HWY_INLINE void forEachCell(const PackedMesh& mesh, const Run run, const Body& body)
{
    forEachCell(mesh, run, mesh.cellWindow(), mesh.edgeWindow(), body);
}

template<class Body>
HWY_INLINE void forAllCells(const PackedMesh& mesh, const Body& body)
{
    for (const Run& run : mesh.cellRuns())
        forEachCell(mesh, run, body);
}

//- Calls body(i, left, right), where i counts from the start of the run
template<class Body>
HWY_INLINE void forEachEdge(const PackedMesh& mesh, const Run run, const Body& body)
{
    const int* const links = mesh.links() + run.links;
    const Window window = mesh.cellWindow();
    if (run.regular)
    {
        const int left = links[0] + run.shift;
        const int right = links[1] + run.shift;
        for (int i = 0; i < run.count; i += lanes)
        {
            body(i, linkTo(left, window, i), linkTo(right, window, i));
        }
        return;
    }
    for (int i = 0; i < run.count; i += lanes)
    {
        const int* const left = links + std::ptrdiff_t{2} * i - i % packet;
        body(i, linkTo(left, window), linkTo(left + packet, window));
    }
}

} // namespace sphereNumerics
