// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/scalar/plumbing/ScalarBoundary.H"
#include "numerics/core/Error.H"
#include "numerics/expressions/sampling.H"

namespace sphereNumerics
{
namespace
{

//- An edge's flux that is below this share of others' is rounding
constexpr double negligible = 1e-10;

double sizeOf(const Coefficients& c, int edge)
{
    double size = 0;
    for (int k = 0; k < c.size; ++k)
        size = std::max(size, std::abs(c.row(0, k)[edge]));
    return size;
}

} // namespace

ScalarBoundary::ScalarBoundary(const OrderedMesh& mesh, const Ranks& ranks, std::vector<Kind> kinds,
                               Values values, bool steady)
    : mesh_(mesh), ranks_(ranks), kinds_(std::move(kinds)), valuesAt_(std::move(values)),
      solutions_(mesh.rim().size())
{
    kinds_.resize(solutions_.size(), Kind::continued);
    double nWalls = 0;
    for (int i = 0; i < static_cast<int>(kinds_.size()); ++i)
    {
        if (fixed(i) || kinds_[i] == Kind::entering) given_.push_back(i);
        nWalls += wall(i) ? 1 : 0;
    }
    hasWalls_ = ranks.maximum(nWalls) > 0;
    hasValues_ = ranks.maximum(double(given_.size())) > 0;
    steady_ = ranks.maximum(steady ? 0 : 1) == 0;
}

Interval ScalarBoundary::prepare(double from, double to)
{
    from_ = from;
    to_ = to;
    whole_ = {from, to};
    middle_.clear();
    if (!hasValues_ || (steady_ && range_.low <= range_.high)) return range_;
    values_[1] = valuesAt_((from + to) / 2);
    values_[0] = steady_ ? values_[1] : valuesAt_(from);
    values_[2] = steady_ ? values_[1] : valuesAt_(to);
    range_ = {};
    for (const std::vector<double>& values : values_)
    {
        for (const int i : given_)
            range_.include(values[i]);
    }
    return range_ = ranks_.unite(range_);
}

void ScalarBoundary::narrowTo(double from, double to)
{
    from_ = from;
    to_ = to;
    if (steady_ || !hasValues_) return;
    if (middle_.empty()) middle_ = values_[1];
    const double s = (from + to - whole_.low - whole_.high) / whole_.width();
    for (const int i : given_)
    {
        const double rise = (values_[2][i] - values_[0][i]) / 2;
        const double bend = (values_[2][i] + values_[0][i]) / 2 - middle_[i];
        values_[1][i] = std::clamp(middle_[i] + s * (rise + s * bend), range_.low, range_.high);
    }
}

void ScalarBoundary::checkWalls(const Coefficients& c)
{
    double worst = 0;
    int where = -1;
    for (std::size_t i = 0; i < kinds_.size(); ++i)
    {
        const int e = mesh_.rim()[i];
        if (!wall(static_cast<int>(i)) || sizeOf(c, e) <= worst) continue;
        worst = sizeOf(c, e);
        where = e;
    }
    const double greatest = ranks_.maximum(worst);
    if (greatest <= negligible * scale_) return;
    for (int e = 0; e < mesh_.nEdges(); ++e)
        scale_ = std::max(scale_, sizeOf(c, e));
    scale_ = ranks_.maximum(scale_);
    if (greatest <= negligible * scale_ || worst < greatest) return;

    const OrderedMesh::Edge& edge = mesh_.edge(where);
    throw Error(text("The flux crosses a wall at ",
                     describe(mesh_.shapes().edgePoint(edge.from, edge.to, 0, 0)),
                     ", at t = ", (from_ + to_) / 2,
                     ". Make h constant along the wall, or give that patch the type patch."));
}

Interval ScalarBoundary::solveRiemannProblems(EdgeFlux& flux, const double* u)
{
    return solveRiemannProblems(flux, flux.over(from_, to_).row(0), u);
}

Interval ScalarBoundary::solveRiemannProblems(EdgeFlux& flux, const double* carrying,
                                              const double* u)
{
    const Coefficients& c = flux.over(from_, to_);
    if (hasWalls_) checkWalls(c);
    Interval entering;
    for (const int i : given_)
    {
        const int e = mesh_.rim()[i];
        const int cell = mesh_.edge(e).left;
        solutions_[i].enters = false;
        if (wall(i) || value(i, 1) == u[cell]) continue;

        double round = 0;
        for (int k = 0; k < mesh_.nSides(cell); ++k)
            round = std::max(round, sizeOf(c, mesh_.edgeOf(cell, k)));
        const EdgeFunction G(flux.basis(), carrying + e, c.stride);
        RiemannSolution solution = solveRiemann(G, u[cell], value(i, 1));
        if (solution.state == u[cell] || sizeOf(c, e) <= negligible * round) continue;

        // Waves beyond that state stay outside, however fast they are.
        if (solution.state != value(i, 1)) solution = solveRiemann(G, u[cell], solution.state);
        solutions_[i] = {true, solution.state, solution.flux, solution.speed};
        if (mesh_.owned(cell)) entering.include(solution.state);
    }
    return hasValues_ ? ranks_.unite(entering) : entering;
}

bool ScalarBoundary::selfFed(int i, const Basis& basis, const double* coefficients,
                             std::ptrdiff_t stride, const double* u) const
{
    if (kinds_[i] != Kind::continued) return false;
    const int cell = mesh_.edge(mesh_.rim()[i]).left;
    const auto speed = [&](int e)
    { return EdgeFunction(basis, coefficients + e, stride).at(u[cell]).slope; };
    double round = 0;
    for (int k = 0; k < mesh_.nSides(cell); ++k)
        round = std::max(round, std::abs(speed(mesh_.edgeOf(cell, k))));
    return speed(mesh_.rim()[i]) < -negligible * round;
}

} // namespace sphereNumerics
