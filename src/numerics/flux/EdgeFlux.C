// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/flux/EdgeFlux.H"
#include "numerics/core/Error.H"
#include "numerics/core/FloatingPoint.H"
#include "numerics/core/gaussRule.H"
#include "numerics/expressions/sampling.H"
#include "numerics/flux/velocities.H"

namespace sphereNumerics
{
namespace
{

//- Shares an edge's flux among its Gauss points. Along the edge r is taken as the polynomial
//  through its ends and Lobatto's interior points, and each Gauss point gets its weight times the
//  slope there.
struct EdgeRule
{
    std::vector<double> interior;

    //- From the excess of r over a straight line at the interior points
    Matrix bulge;

    explicit EdgeRule(int nGaussPoints)
    {
        if (nGaussPoints == 0) return;
        if (nGaussPoints != 2 && nGaussPoints != 3) throw Error("An edge has 2 or 3 Gauss points.");
        const double lobatto = 1 / std::sqrt(5.0);
        interior = nGaussPoints == 2 ? std::vector<double>{0} : std::vector{-lobatto, lobatto};

        const GaussRule& gauss = gaussRule(nGaussPoints);
        bulge = Matrix(nGaussPoints, nGaussPoints - 1);
        for (int q = 0; q < bulge.nRows; ++q)
        {
            for (int m = 0; m < bulge.nColumns; ++m)
            {
                // The slope of (1 - s^2) times 1, or times (1 + s/p)/2, which is 1 at s = p
                const double s = gauss.nodes[q];
                const double p = interior[m];
                const double slope = p == 0 ? -2 * s : (1 - 3 * s * s) / (2 * p) - s;
                bulge(q, m) = 2 * gauss.weights[q] * slope / (1 - p * p);
            }
        }
    }
};

class PotentialEdgeFlux final : public ComputedEdgeFlux
{
    struct Source
    {
        StreamFunction::Sampler sample;
        bool steady;
        std::string name;
        Array values;
    };

    const Potential& potential_;
    const Basis& basis_;
    const OrderedMesh& mesh_;
    const Ranks& ranks_;
    EdgeRule rule_;

    //- The ends of each edge, packed closer than the mesh keeps them
    std::vector<std::array<int, 2>> ends_;

    std::vector<Source> sources_;
    Array mixed_;

    //- The vertices, then the interior points of the edges
    std::vector<Vec3> points() const
    {
        std::vector<Vec3> result = mesh_.polygons().vertices;
        for (const double s : rule_.interior)
        {
            for (const auto& [from, to] : ends_)
            {
                result.push_back(mesh_.shapes().edgePoint(from, to, s, 0));
            }
        }
        return result;
    }

    void bindSources()
    {
        const std::vector<Vec3> at = points();
        mixed_.resize(at.size());
        if (potential_.inseparable)
        {
            const auto h = std::make_shared<SampledExpression>(*potential_.inseparable, at);
            for (const double u : chebyshevPoints(basis_.range, basis_.size))
            {
                const auto sample = [h, u](double t, double* values) { h->evaluate(t, u, values); };
                sources_.push_back({sample, steady(), potential_.name, {}});
            }
        }
        for (const Term& term : potential_.terms)
        {
            sources_.push_back({term.r.at(at), term.r.steady, term.rName, {}});
        }
    }

    void sampleSources(double t)
    {
        for (Source& source : sources_)
        {
            if (source.steady && !source.values.empty()) continue;
            source.values.resize(mixed_.size());
            source.sample(t, source.values.data());
        }
    }

    [[noreturn]] void reportNotFinite(double t) const
    {
        for (const Source& source : sources_)
        {
            for (std::size_t i = 0; i < source.values.size(); ++i)
            {
                if (std::abs(source.values[i]) < 1e150) continue;
                throw Error(text(source.name, " is not finite at t = ", t, ", ",
                                 describe(points()[i]), ". Guard that place with c ? a : b."));
            }
        }
        throw Error(text("The flux overflows at t = ", t, ". Scale it down."));
    }

    //- The function of position that multiplies f_k, as an array and a factor
    std::pair<const double*, double> mix(int k)
    {
        std::vector<int> used;
        for (int j = 0; j < basis_.mixing.nColumns; ++j)
        {
            if (basis_.mixing(k, j) != 0) used.push_back(j);
        }
        if (used.size() == 1) return {sources_[used[0]].values.data(), basis_.mixing(k, used[0])};

        constexpr std::size_t block = 1024;
        for (std::size_t first = 0; first < mixed_.size(); first += block)
        {
            const std::size_t count = std::min(block, mixed_.size() - first);
            double* const sum = &mixed_[first];
            std::fill_n(sum, count, 0);
            for (const int j : used)
            {
                const double weight = basis_.mixing(k, j);
                const double* const values = &sources_[j].values[first];
                for (std::size_t i = 0; i < count; ++i)
                    sum[i] += weight * values[i];
            }
        }
        return {mixed_.data(), 1};
    }

    template<int nInterior>
    void share(const double* r, double factor, int k, Coefficients& c) const
    {
        std::array<double*, nInterior + 1> rows{};
        std::array<std::array<double, nInterior + 1>, nInterior + 1> weights{};
        for (int q = 0; q <= nInterior; ++q)
        {
            rows[q] = c.row(q + 1, k);
            weights[q][nInterior] = gaussRule(nInterior + 1).weights[q];
            for (int m = 0; m < nInterior; ++m)
            {
                weights[q][m] = -factor * rule_.bulge(q, m);
                weights[q][nInterior] -= rule_.bulge(q, m) * rule_.interior[m] / 2;
            }
        }
        double* const whole = c.row(0, k);
        const double* const inside = r + mesh_.polygons().vertices.size();
        for (std::size_t e = 0, nEdges = ends_.size(); e < nEdges; ++e)
        {
            const double from = r[ends_[e][0]];
            const double to = r[ends_[e][1]];
            const double all = whole[e] = factor * (from - to);
            std::array<double, nInterior> excess{};
            for (int m = 0; m < nInterior; ++m)
                excess[m] = inside[m * nEdges + e] - (from + to) / 2;
            for (int q = 0; q <= nInterior; ++q)
            {
                double bulge = weights[q][0] * excess[0];
                if constexpr (nInterior == 2) bulge += weights[q][1] * excess[1];
                rows[q][e] = weights[q][nInterior] * all + bulge;
            }
        }
    }

    //- True if every value is finite
    static bool finite(const double* values, std::size_t n)
    {
        std::array<double, packet> zeros{};
        std::size_t i = 0;
        for (; i + packet <= n; i += packet)
        {
            for (int lane = 0; lane < packet; ++lane)
                zeros[lane] += 1e150 * values[i + lane] * 0;
        }
        for (; i < n; ++i)
            zeros[0] += 1e150 * values[i] * 0;
        return std::all_of(zeros.begin(), zeros.end(), [](double zero) { return zero == 0; });
    }

    static double magnitude(const double* values, std::size_t n)
    {
        double greatest = 0;
        for (std::size_t i = 0; i < n; ++i)
            greatest = std::max(greatest, std::abs(values[i]));
        return greatest;
    }

    void checkResolution(std::vector<double> magnitudes) const
    {
        const Array& first = sources_.front().values;
        const Array& last = sources_.back().values;
        magnitudes.push_back(
            std::max(magnitude(first.data(), first.size()), magnitude(last.data(), last.size())));
        ranks_.maximise(magnitudes);
        const double tail =
            chebyshevTail({magnitudes.begin(), magnitudes.end() - 1}, magnitudes.back());
        if (tail > potential_.tolerance) throw Unresolved{tail};
    }

    void compute(double t, Coefficients& c) override
    {
        const QuietFloatingPoint quiet;
        sampleSources(t);
        std::vector<double> magnitudes;
        for (int k = 0; k < basis_.size; ++k)
        {
            const auto [r, factor] = mix(k);
            if (!finite(r, mixed_.size())) reportNotFinite(t);
            if (potential_.inseparable) magnitudes.push_back(magnitude(r, mixed_.size()));

            double* const whole = c.row(0, k);
            for (std::size_t e = 0, end = rule_.interior.empty() ? ends_.size() : 0; e < end; ++e)
            {
                whole[e] = factor * (r[ends_[e][0]] - r[ends_[e][1]]);
            }
            if (rule_.interior.size() == 1) share<1>(r, factor, k, c);
            if (rule_.interior.size() == 2) share<2>(r, factor, k, c);
        }
        if (potential_.inseparable) checkResolution(magnitudes);
        if (!steady()) return;
        sources_ = {};
        mixed_ = Array();
        ends_ = {};
    }

public:
    PotentialEdgeFlux(const Potential& potential, const Basis& basis, const OrderedMesh& mesh,
                      int nGaussPoints, const Ranks& ranks)
        : ComputedEdgeFlux(basis, mesh.nEdges(), nGaussPoints, potential.steady()),
          potential_(potential), basis_(basis), mesh_(mesh), ranks_(ranks), rule_(nGaussPoints)
    {
        ends_.reserve(mesh.nEdges());
        for (int e = 0; e < mesh.nEdges(); ++e)
        {
            ends_.push_back({mesh.edge(e).from, mesh.edge(e).to});
        }
        bindSources();
    }
};

class LinearEdgeFlux final : public EdgeFlux
{
    Basis basis_;
    Coefficients c_;

public:
    LinearEdgeFlux(const std::vector<double>& phi, int nGaussPoints)
        : c_(1, static_cast<int>(phi.size()), nGaussPoints)
    {
        for (int part = 0; part <= nGaussPoints; ++part)
        {
            const double share = part == 0 ? 1 : gaussRule(nGaussPoints).weights[part - 1];
            for (std::size_t e = 0; e < phi.size(); ++e)
                c_.row(part)[e] = share * phi[e];
        }
    }

    const Basis& basis() const override { return basis_; }
    const Coefficients& at(double /*t*/) override { return c_; }
};

} // namespace

const Coefficients& ComputedEdgeFlux::at(double t)
{
    auto entry = std::find_if(cache_.begin(), cache_.end(),
                              [&](const auto& known) { return steady_ || known.first == t; });
    if (entry == cache_.end())
    {
        // Gauss points go with Runge-Kutta steps, which visit three times.
        if (cache_.size() < (nGaussPoints_ == 0 ? 1U : 3U))
            cache_.emplace_back(t, Coefficients(basis_.size, nEdges_, nGaussPoints_));
        entry = std::prev(cache_.end());
        entry->first = std::numeric_limits<double>::infinity();
        compute(t, entry->second);
        entry->first = t;
    }
    cache_.splice(cache_.begin(), cache_, entry);
    return entry->second;
}

const Coefficients& ComputedEdgeFlux::over(double from, double to)
{
    if (steady_ || nGaussPoints_ == 0 || to == from) return EdgeFlux::over(from, to);
    if (meanOver_ == std::pair(from, to)) return mean_;
    const double* const start = at(from).row(0);
    const double* const middle = at((from + to) / 2).row(0);
    const double* const end = at(to).row(0);
    if (mean_.values.empty()) mean_ = Coefficients(basis_.size, nEdges_, 0);
    for (std::size_t i = 0; i < mean_.values.size(); ++i)
        mean_.values[i] = (1.0 / 6) * (start[i] + end[i]) + (2.0 / 3) * middle[i];
    meanOver_ = {from, to};
    return mean_;
}

std::unique_ptr<EdgeFlux> potentialFlux(const Potential& potential, const Basis& basis,
                                        const OrderedMesh& mesh, int nGaussPoints,
                                        const Ranks& ranks)
{
    if (potential.velocity) return velocityFlux(potential, basis, mesh, nGaussPoints);
    return std::make_unique<PotentialEdgeFlux>(potential, basis, mesh, nGaussPoints, ranks);
}

std::unique_ptr<EdgeFlux> linearFlux(const std::vector<double>& phi, int nGaussPoints)
{
    return std::make_unique<LinearEdgeFlux>(phi, nGaussPoints);
}

} // namespace sphereNumerics
