// SPDX-License-Identifier: GPL-3.0-or-later
// Loops over a run of a Layout, a vector at a time. The loop's body is compiled twice: with
// plain loads for regular runs, and with gathers for the rest.
#if defined(SPHERE_RUNS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SPHERE_RUNS_INL
#undef SPHERE_RUNS_INL
#else
#define SPHERE_RUNS_INL
#endif

#include "numerics/core/vectors-inl.H"
#include "numerics/stepping/Layout.H"

// NOLINTNEXTLINE(bugprone-macro-parentheses): k is a name
#define SPHERE_FOR_SIDES(k, cells) _Pragma("GCC unroll 4") for (int k = 0; k < (cells).nSides; ++k)

HWY_BEFORE_NAMESPACE();
namespace sphereNumerics::HWY_NAMESPACE
{

//- Some cells or edges: their places in a whole array, and in a window
template<class Places>
struct Link
{
    Places whole;
    Places window;
};

HWY_INLINE Link<Contiguous> linkTo(int first, int window, std::ptrdiff_t shift = 0)
{
    return {{first + shift}, {(first & (window - 1)) + shift}};
}

HWY_INLINE Link<Scattered> linkTo(const int* indices, int window)
{
    return {{indices}, {indices, window - 1U}};
}

struct RegularCells
{
    static constexpr int nSides = 4;
    int first;
    int cellWindow;
    int edgeWindow;
    std::ptrdiff_t shift;
    const double* geometry;
    int links[nSides * Layout::nLinkRows];

    HWY_INLINE int link(int k, int row) const { return links[k * Layout::nLinkRows + row]; }
    HWY_INLINE V operator()(int row) const { return all(geometry[row]); }
    HWY_INLINE V operator()(int k, int row) const
    {
        return (*this)(Layout::nCellRows + k * Layout::nSideRows + row);
    }

    HWY_INLINE auto self() const { return linkTo(first, cellWindow, shift); }
    HWY_INLINE auto neighbour(int k) const
    {
        return linkTo(link(k, Layout::neighbour), cellWindow, shift);
    }
    HWY_INLINE auto edge(int k) const { return linkTo(link(k, Layout::edge), edgeWindow, shift); }
    HWY_INLINE Contiguous state(int k) const { return {link(k, Layout::state) + shift}; }

    HWY_INLINE void prefetchRecords() const {}

    //- Of the sides that lead into memory not seen yet: east and north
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
    int cellWindow;
    int edgeWindow;
    const double* geometry;
    const int* links;

    HWY_INLINE const int* link(int k, int row) const
    {
        return links + std::ptrdiff_t{packet} * (k * Layout::nLinkRows + row);
    }
    HWY_INLINE V operator()(int row) const { return load(geometry + std::ptrdiff_t{packet} * row); }
    HWY_INLINE V operator()(int k, int row) const
    {
        return (*this)(Layout::nCellRows + k * Layout::nSideRows + row);
    }

    HWY_INLINE auto self() const { return linkTo(first, cellWindow); }
    HWY_INLINE auto neighbour(int k) const
    {
        return linkTo(link(k, Layout::neighbour), cellWindow);
    }
    HWY_INLINE auto edge(int k) const { return linkTo(link(k, Layout::edge), edgeWindow); }
    HWY_INLINE Scattered state(int k) const { return {link(k, Layout::state)}; }

    //- For the first stage, which finds them in main memory: those some packets on
    HWY_INLINE void prefetchRecords() const
    {
        constexpr std::uintptr_t bytes = 3072;
        if (first % packet != 0) return;
        for (std::ptrdiff_t row = 0; row < Layout::nCellRows + Layout::nSideRows * nSides; ++row)
            prefetchAhead(geometry + row * packet, bytes);
        for (std::ptrdiff_t row = 0; row < std::ptrdiff_t{Layout::nLinkRows} * nSides; row += 2)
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

//- Calls body(cells)
template<class Body>
HWY_INLINE void forEachCell(const Layout& layout, const Layout::Run run, int cellWindow,
                            int edgeWindow, const Body& body)
{
    const double* const geometry = layout.geometry() + run.geometry;
    const int* const links = layout.links() + run.links;
    if (run.regular)
    {
        RegularCells cells{run.first, cellWindow, edgeWindow, 0, geometry, {}};
        for (int i = 0; i < RegularCells::nSides * Layout::nLinkRows; ++i)
            cells.links[i] = links[i];
        for (; cells.shift < run.count; cells.shift += lanes)
            body(cells);
        return;
    }
    const std::ptrdiff_t nGeometryRows = Layout::nCellRows + Layout::nSideRows * run.nSides;
    const std::ptrdiff_t nLinkRows = std::ptrdiff_t{Layout::nLinkRows} * run.nSides;
    for (int i = 0; i < run.count; i += lanes)
    {
        const int lane = i % packet;
        body(GatheredCells{run.nSides, run.first + i, cellWindow, edgeWindow,
                           geometry + (i - lane) * nGeometryRows + lane,
                           links + (i - lane) * nLinkRows + lane});
    }
}

template<class Body>
HWY_INLINE void forEachCell(const Layout& layout, const Layout::Run run, const Body& body)
{
    forEachCell(layout, run, layout.cellWindow(), layout.edgeWindow(), body);
}

//- Calls body(i, left, right), where i counts from the start of the run
template<class Body>
HWY_INLINE void forEachEdge(const Layout& layout, const Layout::Run run, const Body& body)
{
    const int* const links = layout.links() + run.links;
    const int window = layout.cellWindow();
    if (run.regular)
    {
        const int left = links[0];
        const int right = links[1];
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

} // namespace sphereNumerics::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
