// SPDX-License-Identifier: GPL-3.0-or-later
// A stencil is drawn on its cell's tangent plane, in axes that the cell's own shape chooses, and with
// whole numbers. The fit is made for that drawing. So it does not matter which image comes first, and
// the ranks change no bit.
#include "numerics/reconstruction/SharedFits.H"
#include "numerics/reconstruction/EdgeStates.H"

#include <boost/container/static_vector.hpp>

#include <map>

namespace sphereNumerics
{
namespace
{

constexpr int mostCorners = 8;
using Dot = std::pair<std::int64_t, std::int64_t>;

//- Anticlockwise in the drawing, from the least corner on
struct DrawnCell
{
    boost::container::static_vector<Dot, mostCorners> dots;

    //- Its place in the stencil, and the cell's corner that comes first
    int column;
    int firstCorner;
};

class Drawing
{
    const Polygons& polygons_;
    Vec3 up_;
    Vec3 across_;
    Vec3 aside_;

    const Vec3& corner(int cell, int k) const
    {
        return polygons_.vertices[polygons_.corner(cell, k)];
    }

public:
    bool mirrored;

    //- A unit is 2 to this power, which is about 1e-8 of the cell's width
    int exponent;

    std::vector<DrawnCell> outlines;

    //- The first axis points to the furthest corner, and the second to the further of those beside it
    Drawing(const OrderedMesh& mesh, int cell) : polygons_(mesh.polygons())
    {
        const int n = mesh.nSides(cell);
        for (int k = 0; k < n; ++k)
            up_ = up_ + corner(cell, k);
        up_ = unit(up_);
        const auto reach = [&](int k)
        { return dot(corner(cell, k % n) - up_, corner(cell, k % n) - up_); };
        int furthest = 0;
        for (int k = 1; k < n; ++k)
            furthest = reach(k) > reach(furthest) ? k : furthest;
        mirrored = reach(furthest + 1) < reach(furthest + n - 1);
        exponent = std::ilogb(reach(furthest)) / 2 - 26;
        aside_ = unit(cross(up_, corner(cell, furthest) - up_));
        across_ = std::ldexp(1.0, -exponent) * cross(aside_, up_);
        aside_ = std::ldexp(mirrored ? -1.0 : 1.0, -exponent) * aside_;
    }

    //- False if it cannot be drawn
    bool add(int cell)
    {
        const int n = polygons_.nSides(cell);
        if (n < 5 || n > mostCorners) return false;
        DrawnCell& outline =
            outlines.emplace_back(DrawnCell{{}, static_cast<int>(outlines.size()), 0});
        for (int k = 0; k < n; ++k)
        {
            const Vec3& p = corner(cell, mirrored ? n - k : k);
            if (dot(p, up_) < 0.8) return false;
            const double stretch = 1 / dot(p, up_);

            // Rounded, by way of a positive number. Corners on an axis must not straddle two.
            const auto whole = [&](const Vec3& axis)
            {
                return static_cast<std::int64_t>(stretch * dot(p - up_, axis) + (0x1p44 + 0.5))
                       - (std::int64_t{1} << 44);
            };
            outline.dots.emplace_back(whole(across_), whole(aside_));
        }
        const auto least = std::min_element(outline.dots.begin(), outline.dots.end());
        const auto place = static_cast<int>(least - outline.dots.begin());
        outline.firstCorner = mirrored ? (n - place) % n : place;
        std::rotate(outline.dots.begin(), least, outline.dots.end());
        return true;
    }

    //- Columns are in the order of the outlines, and sides in that of the own outline's dots
    Matrix fit(int own, int degree) const
    {
        Polygons drawn;
        std::map<Dot, int> numbers;
        for (const DrawnCell& outline : outlines)
        {
            for (const Dot& at : outline.dots)
            {
                const auto [entry, fresh] = numbers.emplace(at, static_cast<int>(numbers.size()));
                if (fresh)
                    drawn.vertices.push_back(unit({1, std::ldexp(double(at.first), exponent),
                                                   std::ldexp(double(at.second), exponent)}));
                drawn.corners.push_back(entry->second);
            }
            drawn.closeCell();
        }
        const OrderedMesh mesh(drawn, {}, drawn.size());
        std::vector<int> stencil(drawn.size());
        for (int j = 0; j < drawn.size(); ++j)
            stencil[j] = mesh.cellOf(j);
        Matrix found = PolynomialFit(mesh).weights(stencil[own], stencil, degree);

        // The mesh starts each cell at a corner of its own choice.
        const int n = drawn.nSides(own);
        int first = 0;
        while (length(mesh.polygons().vertices[mesh.polygons().corner(stencil[own], first)]
                      - drawn.vertices[drawn.corner(own, 0)])
               > 0)
            ++first;
        for (int term = 0; term < EdgeStates::nTerms; ++term)
        {
            double* const rows = &found(term * n, 0);
            std::rotate(rows, rows + std::ptrdiff_t{first} * found.nColumns,
                        rows + std::ptrdiff_t{n} * found.nColumns);
        }
        return found;
    }
};

} // namespace

std::optional<Matrix> SharedFits::weights(int cell, const std::vector<int>& stencil, int degree)
{
    Drawing drawing(mesh_, cell);
    std::vector<DrawnCell>& outlines = drawing.outlines;
    outlines.reserve(stencil.size());
    if (!std::all_of(stencil.begin(), stencil.end(), [&](int other) { return drawing.add(other); }))
        return std::nullopt;
    std::sort(outlines.begin(), outlines.end(),
              [](const DrawnCell& a, const DrawnCell& b)
              { return std::tie(a.dots[0], a.dots[1]) < std::tie(b.dots[0], b.dots[1]); });

    std::vector<std::int64_t> key{degree, drawing.exponent};
    key.reserve(2 * outlines.size() * mostCorners);
    int own = 0;
    for (std::size_t j = 0; j < outlines.size(); ++j)
    {
        own = stencil[outlines[j].column] == cell ? static_cast<int>(j) : own;
        key.push_back(static_cast<std::int64_t>(outlines[j].dots.size()));
        for (const auto& [x, y] : outlines[j].dots)
            key.insert(key.end(), {x, y});
    }

    // A mesh without symmetry must not fill the memory.
    if (known_.size() > std::size_t(1000) + mesh_.nCells() / 12) known_.clear();
    const auto [entry, fresh] = known_.try_emplace(std::move(key));
    if (fresh) entry->second = drawing.fit(own, degree);

    const Matrix& drawn = entry->second;
    const int n = mesh_.nSides(cell);
    const int first = outlines[own].firstCorner;
    Matrix result(drawn.nRows, drawn.nColumns);
    for (int row = 0; row < drawn.nRows; ++row)
    {
        const int term = row / n;
        const int side = (drawing.mirrored ? first + 2 * n - 1 - row % n : first + row) % n;
        const double sign = drawing.mirrored && term == EdgeStates::slope ? -1 : 1;
        for (int j = 0; j < drawn.nColumns; ++j)
            result(term * n + side, outlines[j].column) = sign * drawn(row, j);
    }
    return result;
}

} // namespace sphereNumerics
