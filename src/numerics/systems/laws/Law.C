// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/systems/laws/Law.H"

#include "numerics/sources/BlockRows.H"

#include <algorithm>

namespace sphereNumerics::systems
{

std::vector<std::string> componentNames(const std::vector<Law::Field>& fields, const char* first,
                                        const char* second)
{
    std::vector<std::string> names;
    for (const Law::Field& field : fields)
    {
        names.push_back(field.name + (field.isVector ? first : ""));
        if (field.isVector) names.push_back(field.name + second);
    }
    return names;
}

void Law::findJacobian(const Batch& batch) const
{
    const int n = size();
    BlockRows moved(n);
    std::array<BlockRows, 2> fluxes{BlockRows(n), BlockRows(n)};
    for (const Field& field : fields)
    {
        const int last = field.first + (field.isVector ? 1 : 0);
        const auto stepAt = [&](int lane)
        {
            const double scale = std::max(std::abs(batch.state[field.first][lane]),
                                          std::abs(batch.state[last][lane]));
            return 1e-5 * (scale > 0 ? scale : 1e-3);
        };
        for (int j = field.first; j <= last; ++j)
        {
            for (const int side : {0, 1})
            {
                for (int i = 0; i < n; ++i)
                    std::copy_n(batch.state[i], batch.count, moved[i]);
                for (int lane = 0; lane < batch.count; ++lane)
                    moved[j][lane] += (2 * side - 1) * stepAt(lane);
                evaluate(flux, {batch.count, batch.t, {moved[0]}, batch.site, fluxes[side][0]});
            }
            for (int i = 0; i < n; ++i)
            {
                double* const entry = batch.results + std::ptrdiff_t{Program::block} * (i * n + j);
                for (int lane = 0; lane < batch.count; ++lane)
                    entry[lane] = (fluxes[1][i][lane] - fluxes[0][i][lane]) / (2 * stepAt(lane));
            }
        }
    }
}

} // namespace sphereNumerics::systems
