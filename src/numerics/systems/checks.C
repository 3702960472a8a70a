// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/systems/checks.H"

#include "numerics/core/Error.H"
#include "numerics/expressions/sampling.H"

#include <Eigen/Eigenvalues>

#include <algorithm>
#include <set>

namespace sphereNumerics::systems
{

namespace
{

//- A state at a place. Its vectors are in the axes that start with `axis`.
struct Sample
{
    std::vector<double> state;
    Vec3 point;
    Vec3 axis;
    int cell;
    bool given = false;
};

//- Cells spread over the mesh, and those at which a component or a map is least or greatest
std::set<int> sampleCells(const OrderedMesh& mesh, const std::vector<const double*>& arrays)
{
    const std::vector<int> own = mesh.ownedCells();
    std::set<int> cells;
    constexpr std::size_t nSpread = 400;
    for (std::size_t i = 0; i < nSpread && !own.empty(); ++i)
        cells.insert(own[static_cast<std::size_t>(std::fmod(0.6180339887 * double(i), 1)
                                                  * double(own.size()))]);
    for (const double* values : own.empty() ? std::vector<const double*>() : arrays)
    {
        const auto [least, greatest] = std::minmax_element(
            own.begin(), own.end(), [&](int a, int b) { return values[a] < values[b]; });
        cells.insert({*least, *greatest});
    }
    return cells;
}

//- Scale rows and columns to like sizes, which the fields' units may be far from. The eigenvalues stay.
void balance(Eigen::MatrixXd& matrix)
{
    for (int round = 0; round < 8; ++round)
    {
        for (Eigen::Index i = 0; i < matrix.rows(); ++i)
        {
            const double diagonal = std::exchange(matrix(i, i), 0);
            const double factor = std::sqrt(matrix.row(i).norm() / matrix.col(i).norm());
            if (std::isnormal(factor))
            {
                matrix.row(i) /= factor;
                matrix.col(i) *= factor;
            }
            matrix(i, i) = diagonal;
        }
    }
}

//- The law at one sample, in eight directions an eighth of a turn apart
class Rose
{
    const Law& law_;
    const int n_;
    const std::vector<std::string> names_;
    BlockRows states_;
    BlockRows waves_;
    BlockRows jacobians_;
    BlockRows contacts_{1};
    SiteValues sites_;
    double t_;
    std::string where_;

    static constexpr int nDirections = packet;
    static constexpr const char* rule =
        " Reversing an edge changes the sign of n_east, n_north and both components of a vector.";

    Batch batch(BlockRows& results) const
    {
        return {nDirections, t_, {states_[0]}, sites_.from(0), results[0]};
    }

    double greatestOf(int row) const
    {
        double greatest = 0;
        for (int i = 0; i < nDirections; ++i)
            greatest = std::max(greatest, std::abs(waves_[row][i]));
        return greatest;
    }

    //- For an expression whose terms cancel, its rounding is far above its value
    double toleranceOf(const Law::Field& field) const
    {
        const int last = field.first + (field.isVector ? 1 : 0);
        const double carried = std::abs(states_[field.first][0]) + std::abs(states_[last][0]);
        return 1e-7 * (greatestOf(field.first) + greatestOf(last))
               + 1e-11 * carried * greatestOf(n_ + 1);
    }

    std::string describeState(int direction) const
    {
        std::string words;
        for (int row = 0; row < n_; ++row)
            words += text(row > 0 ? ", " : "", names_[row], " = ", states_[row][direction] + 0.0);
        return words;
    }

    //- The eigenvalues of the Jacobian that was last found; none if they cannot be had
    Eigen::VectorXcd speedsAlong(int direction) const
    {
        Eigen::MatrixXd matrix(n_, n_);
        for (int entry = 0; entry < n_ * n_; ++entry)
            matrix(entry / n_, entry % n_) = jacobians_[entry][direction];
        if (!matrix.allFinite()) return {};
        balance(matrix);
        const Eigen::EigenSolver<Eigen::MatrixXd> solver(matrix, false);
        return solver.info() == Eigen::Success ? solver.eigenvalues() : Eigen::VectorXcd();
    }

public:
    Rose(const Law& law, double t)
        : law_(law), n_(law.size()), names_(componentNames(law.fields)), states_(n_),
          waves_(n_ + 2), jacobians_(static_cast<std::size_t>(n_) * n_), t_(t)
    {
    }

    void evaluate(const Sample& sample, const std::vector<std::vector<double>>& maps)
    {
        Sites sites{std::vector(nDirections, sample.point), {}, {}};
        for (const std::vector<double>& map : maps)
            sites.maps.emplace_back(nDirections, map[sample.cell]);
        for (int i = 0; i < nDirections; ++i)
        {
            // The second half is the exact reverse of the first.
            const double angle = 0.3 + sample.cell + pi / 4 * (i % 4);
            const double c = (i < 4 ? 1 : -1) * std::cos(angle);
            const double s = (i < 4 ? 1 : -1) * std::sin(angle);
            sites.normals.push_back(c * sample.axis + s * cross(sample.point, sample.axis));
            for (const Law::Field& field : law_.fields)
            {
                const double* const q = &sample.state[field.first];
                states_[field.first][i] = field.isVector ? c * q[0] + s * q[1] : q[0];
                if (field.isVector) states_[field.first + 1][i] = c * q[1] - s * q[0];
            }
        }
        if (law_.readsSites) sites_ = law_.describe(sites);
        law_.evaluate(Law::waves, batch(waves_));
        if (law_.hasContact) law_.evaluate(Law::contact, batch(contacts_));
        where_ = text(" at t = ", t_, ", ", describe(sample.point),
                      sample.given ? ", in the values that are given at the boundary" : "");
    }

    std::string whatIsNotFinite() const
    {
        for (int row = 0; row < n_ + 2; ++row)
        {
            for (int i = 0; i < nDirections; ++i)
            {
                if (std::isfinite(waves_[row][i])) continue;
                return text(row < n_ ? "The flux of " + names_[row] + " in across"
                                     : "A speed in waveSpeeds",
                            " is not finite", where_, ", where ", describeState(i),
                            ". Correct the fields, or guard it with c ? a : b.");
            }
        }
        return "";
    }

    std::string whatChangesIfReversed() const
    {
        for (int i = 0; i < nDirections / 2; ++i)
        {
            for (const Law::Field& field : law_.fields)
            {
                for (int row = field.first; row <= field.first + (field.isVector ? 1 : 0); ++row)
                {
                    const double reversed = waves_[row][i + nDirections / 2];
                    if (std::abs(waves_[row][i] - (field.isVector ? reversed : -reversed))
                        <= toleranceOf(field))
                        continue;
                    return text("The flux of ", names_[row],
                                " in across changes when the edge is reversed: it is ",
                                waves_[row][i], " and then ", reversed, ", for ", describeState(i),
                                '.', rule,
                                field.isVector ? " A vector's flux must then keep its sign"
                                               : " A scalar's flux must then change its sign",
                                ": correct the term that does not.");
                }
            }
        }
        return "";
    }

    std::string whatSpeedsChangeIfReversed() const
    {
        for (int i = 0; i < nDirections; ++i)
        {
            const int back = (i + nDirections / 2) % nDirections;
            if (std::abs(waves_[n_][i] + waves_[n_ + 1][back])
                <= 1e-6 * (greatestOf(n_) + greatestOf(n_ + 1)))
                continue;
            return text("Entry waveSpeeds changes when the edge is reversed: it gives ",
                        waves_[n_][i], " to ", waves_[n_ + 1][i], ", and then ", waves_[n_][back],
                        " to ", waves_[n_ + 1][back], ", for ", describeState(i), '.', rule,
                        R"( Give the speeds along the normal, as in ("v - c" "v + c").)");
        }
        return "";
    }

    //- Through the diagonal of a square flows what does through two of its sides
    std::string whatHasNoDivergence() const
    {
        const double r = std::sqrt(0.5);
        for (const Law::Field& field : law_.fields)
        {
            const double* const x = waves_[field.first];
            const double* const y = waves_[field.first + (field.isVector ? 1 : 0)];
            const double miss = field.isVector ? std::hypot(x[1] - (x[0] + y[0] + x[2] - y[2]) / 2,
                                                            y[1] - (y[0] - x[0] + x[2] + y[2]) / 2)
                                               : std::abs(x[1] - r * (x[0] + x[2]));
            if (miss > 10 * toleranceOf(field))
                return "The flux of " + field.name
                       + " in across is not that of one flow in two dimensions, so the results "
                         "will "
                         "follow the mesh's lines. Check that nothing is missing, such as the flux "
                         "of a vector's _t component.";
        }
        return "";
    }

    std::string whatIsWrongWithSpeeds()
    {
        law_.findJacobian(batch(jacobians_));
        for (int i = 0; i < nDirections / 2; ++i)
        {
            const Eigen::VectorXcd values = speedsAlong(i);
            if (values.size() == 0) continue;

            // Rounding splits a multiple eigenvalue by far more than itself.
            const double slack = 2e-3 * values.cwiseAbs().maxCoeff() + 1e-6 * greatestOf(n_ + 1);
            const double imaginary = values.imag().maxCoeff();
            if (imaginary > slack)
                return text("The Jacobian of across has complex eigenvalues", where_, ", where ",
                            describeState(i), ": one has the imaginary part ", imaginary,
                            ". The law is not hyperbolic there, and short waves would grow without "
                            "bound. Check its signs, and the fields.");

            const Interval found{values.real().minCoeff(), values.real().maxCoeff()};
            const Interval given{waves_[n_][i], waves_[n_ + 1][i]};
            if (given.low > given.high + slack || found.low < std::min(given.low, 0.0) - slack
                || found.high > std::max(given.high, 0.0) + slack)
                return text(
                    "Entry waveSpeeds does not enclose the speeds of the Jacobian", where_,
                    ", where ", describeState(i), ". It gives ", given.low, " to ", given.high,
                    ", and the waves have ", found.low, " to ", found.high,
                    ". Give the least speed and then the greatest, or leave the entry out.");
        }
        return "";
    }

    std::string whatContactChangesIfReversed() const
    {
        for (int i = 0; law_.hasContact && i < nDirections / 2; ++i)
        {
            const double reversed = contacts_[0][i + nDirections / 2];
            if (std::abs(contacts_[0][i] + reversed) > 1e-6 * greatestOf(n_ + 1))
                return text("Entry contactSpeed changes when the edge is reversed: it gives ",
                            contacts_[0][i], " and then ", reversed, ", for ", describeState(i),
                            '.', rule, R"( Give the speed along the normal, as "v".)");
        }
        return "";
    }

    std::string whatContactIsNoWave()
    {
        if (!law_.hasContact) return "";
        law_.findJacobian(batch(jacobians_));
        const Eigen::VectorXcd values = speedsAlong(0);
        if (values.size() == 0
            || !((values.array() - contacts_[0][0]).abs().minCoeff()
                 > 5e-3 * values.cwiseAbs().maxCoeff() + 1e-6 * greatestOf(n_ + 1)))
            return "";
        return text(
            "Entry contactSpeed gives ", contacts_[0][0], " for ", describeState(0),
            R"(, but no wave has that speed. Give the flow's own along the normal, as "v".)");
    }
};

//- The same state in motion, so that slips show which a state of rest hides
Sample stirred(Sample sample, const Law& law, double size)
{
    for (const Law::Field& field : law.fields)
    {
        double* const q = &sample.state[field.first];
        if (!field.isVector && q[0] == 0) q[0] = size;
        if (!field.isVector || q[0] != 0 || q[1] != 0) continue;
        q[0] = size * std::cos(field.first);
        q[1] = size * std::sin(field.first);
    }
    return sample;
}

} // namespace

Findings checkLaw(const LawMesh& on, const State& state, const LawRim& rim,
                  const std::vector<std::vector<double>>& maps, double t)
{
    const OrderedMesh& mesh = on.mesh.ordered();
    std::vector<const double*> arrays;
    arrays.reserve(on.law.size() + maps.size());
    for (int row = 0; row < on.law.size(); ++row)
        arrays.push_back(state[row]);
    for (const std::vector<double>& map : maps)
        arrays.push_back(map.data());

    std::vector<Sample> samples;
    for (const int cell : sampleCells(mesh, arrays))
    {
        const Frame frame(mesh.centroid(cell));
        samples.push_back({{}, frame.up, frame.east, cell});
        for (int row = 0; row < on.law.size(); ++row)
            samples.back().state.push_back(state[row][cell]);
    }
    const int nPlaces = static_cast<int>(mesh.rim().size());
    for (int place = 0; place < nPlaces; place += 1 + nPlaces / 100)
    {
        const auto [point, normal] = on.middleOf(mesh.rim()[place]);
        samples.push_back(
            {rim.givenState(place), point, normal, mesh.edge(mesh.rim()[place]).left, true});
        if (samples.back().state.empty()) samples.pop_back();
    }

    Findings findings;
    const auto keepFirst = [](std::string& kept, const std::string& found)
    {
        if (kept.empty()) kept = found;
    };
    Rose rose(on.law, t);
    for (std::size_t i = 0; i < samples.size(); ++i)
    {
        for (const double size : {0.0, std::pow(10.0, double(i % 9) - 4)})
        {
            rose.evaluate(stirred(samples[i], on.law, size), maps);
            const std::string notFinite = rose.whatIsNotFinite();
            if (!notFinite.empty() && size == 0) return {notFinite, ""};
            if (!notFinite.empty()) continue;

            // A slip in the flux would show in the speeds too, but is the one to name.
            if (const std::string found = rose.whatChangesIfReversed(); !found.empty())
                return {found, ""};
            keepFirst(findings.doubt, rose.whatHasNoDivergence());
            if (size == 0) keepFirst(findings.fault, rose.whatIsWrongWithSpeeds());
            keepFirst(findings.fault, rose.whatContactChangesIfReversed());
            keepFirst(findings.doubt, rose.whatContactIsNoWave());
            keepFirst(findings.fault, rose.whatSpeedsChangeIfReversed());
        }
    }
    return findings;
}

} // namespace sphereNumerics::systems
