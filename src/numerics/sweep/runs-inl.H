// SPDX-License-Identifier: GPL-3.0-or-later
// Loops over a run of a PackedMesh, a vector at a time. The loop's body is compiled twice: with
// plain loads for regular runs, and with gathers for the rest.
#pragma once

#include "numerics/core/vectors-inl.H"
#include "numerics/sweep/PackedMesh.H"

// NOLINTNEXTLINE(bugprone-macro-parentheses): k is a name
#define SPHERE_FOR_SIDES(k, cells) _Pragma("GCC unroll 4") for (int k = 0; k < (cells).nSides; ++k)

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

struct RegularCells
{
    static constexpr int nSides = 4;
    int first;
    Window cellWindow;
    Window edgeWindow;
    std::ptrdiff_t shift;
    const double* geometry;

    //- The geometry of the run's first packet
    const double* model;
    int links[nSides * PackedMesh::nLinkRows];

    HWY_INLINE int link(int k, int row) const { return links[k * PackedMesh::nLinkRows + row]; }
    HWY_INLINE V operator()(int row) const { return load(geometry + std::ptrdiff_t{packet} * row); }
    HWY_INLINE V operator()(int k, int row) const
    {
        const std::ptrdiff_t place = PackedMesh::nCellRows + k * PackedMesh::nSideRows + row;
        return load((row == PackedMesh::outward ? model : geometry) + packet * place);
    }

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
        constexpr std::ptrdiff_t nRows = PackedMesh::nCellRows + PackedMesh::nSideRows * nSides;
        if (lanes < packet && shift % packet != 0) return;
        if (geometry == model)
        {
            // While one record serves, those of the next runs are fetched a little at a time.
            prefetchAhead(model + 2 * shift, sizeof(double) * packet * nRows);
            prefetchAhead(model + 2 * shift + packet, sizeof(double) * packet * nRows);
            return;
        }
#pragma GCC unroll 22
        for (std::ptrdiff_t row = 0; row < nRows; ++row)
        {
            if ((row - PackedMesh::nCellRows) % PackedMesh::nSideRows != PackedMesh::outward)
                prefetchAhead(geometry + row * packet, sizeof(double) * 3 * packet * nRows);
        }
    }

    //- Prefetch across the sides that lead into memory not seen yet: east and north
    HWY_INLINE void prefetchNeighbours(const double* array) const
    {
        prefetchAhead(array + neighbour(2).whole.first);
    }

    HWY_INLINE void prefetchEdges(const double* array) const
    {
        prefetchAhead(array + edge(1).whole.first);
        prefetchAhead(array + edge(2).whole.first);
    }
};

struct GatheredCells
{
    int nSides;
    int first;
    Window cellWindow;
    Window edgeWindow;
    const double* geometry;
    const int* links;

    HWY_INLINE const int* link(int k, int row) const
    {
        return links + std::ptrdiff_t{packet} * (k * PackedMesh::nLinkRows + row);
    }
    HWY_INLINE V operator()(int row) const { return load(geometry + std::ptrdiff_t{packet} * row); }
    HWY_INLINE V operator()(int k, int row) const
    {
        return (*this)(PackedMesh::nCellRows + k * PackedMesh::nSideRows + row);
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
        for (std::ptrdiff_t row = 0; row < PackedMesh::nCellRows + PackedMesh::nSideRows * nSides;
             ++row)
            prefetchAhead(geometry + row * packet, bytes);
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

//- A vector of cells, from a run of either kind
template<class Kind>
struct Cells : Kind
{
    HWY_INLINE V inverseArea() const { return (*this)(PackedMesh::inverseArea); }

    //- Zero in the halo and the padding
    HWY_INLINE V ownedArea() const { return (*this)(PackedMesh::ownedArea); }
    HWY_INLINE Mask owned() const { return ownedArea() > all(0); }

    //- 1 where the edge of side k points out of the cell, -1 where in, and 0 for padding
    HWY_INLINE V outward(int k) const { return (*this)(k, PackedMesh::outward); }
};

//- What leaves the cells less what enters. flux(edges) gives it out of the edges' left cells.
template<class Kind, class Flux>
HWY_INLINE V netOutflow(const Cells<Kind>& cells, const Flux& flux)
{
    V sum = all(0);
    SPHERE_FOR_SIDES(k, cells) sum = sum + fused(cells.outward(k)) * flux(cells.edge(k));
    return sum;
}

//- Calls body(cells)
template<class Body>
HWY_INLINE void forEachCell(const PackedMesh& mesh, const Run run, Window cellWindow,
                            Window edgeWindow, const Body& body)
{
    const double* const geometry = mesh.geometry() + run.geometry;
    const int* const links = mesh.links() + run.links;
    if (run.regular)
    {
        Cells<RegularCells> cells{
            {run.first - run.shift, cellWindow, edgeWindow, run.shift, geometry, geometry, {}}};
        for (int i = 0; i < RegularCells::nSides * PackedMesh::nLinkRows; ++i)
            cells.links[i] = links[i];
        const std::ptrdiff_t stride = run.geometryStride;
        cells.geometry += run.shift / packet * stride;
        while (cells.shift < run.shift + run.count)
        {
            if (stride > 0)
            {
                __builtin_prefetch(cells.geometry + 6 * stride);
                __builtin_prefetch(cells.geometry + 6 * stride + packet);
            }
            body(cells);
            cells.shift += lanes;
            if (lanes == packet)
                cells.geometry += stride;
            else if (stride > 0)
                cells.geometry += lanes + (cells.shift % packet == 0 ? stride - packet : 0);
        }
        return;
    }
    const std::ptrdiff_t nGeometryRows = run.geometryStride / packet;
    const std::ptrdiff_t nLinkRows = std::ptrdiff_t{PackedMesh::nLinkRows} * run.nSides;
    for (int i = 0; i < run.count; i += lanes)
    {
        const int lane = i % packet;
        body(Cells<GatheredCells>{{run.nSides, run.first + i, cellWindow, edgeWindow,
                                   geometry + (i - lane) * nGeometryRows + lane,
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
