// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/generators/generators.H"

#include <array>
#include <map>

namespace sphereNumerics
{

Polygons cubedSphere(int n)
{
    using Node = std::array<int, 3>;
    std::vector<double> coordinate(n + 1);
    for (int i = 0; i <= n; ++i)
        coordinate[i] = std::tan((2 * i - n) * pi / (4 * n));
    coordinate.front() = -1;
    coordinate.back() = 1;

    Polygons result;
    std::map<Node, int> onSeams;
    const auto vertexAt = [&](const Node& node, bool seam)
    {
        const int next = static_cast<int>(result.vertices.size());
        const int index = seam ? onSeams.emplace(node, next).first->second : next;
        if (index == next)
        {
            result.vertices.push_back(
                unit({coordinate[node[0]], coordinate[node[1]], coordinate[node[2]]}));
        }
        return index;
    };

    for (int panel = 0; panel < 6; ++panel)
    {
        const int normal = panel / 2;
        const bool positive = panel % 2 == 0;
        std::vector<int> grid;
        for (int j = 0; j <= n; ++j)
        {
            for (int i = 0; i <= n; ++i)
            {
                Node node{};
                node[normal] = positive ? n : 0;
                node[(normal + 1) % 3] = positive ? i : j;
                node[(normal + 2) % 3] = positive ? j : i;
                grid.push_back(vertexAt(node, i % n == 0 || j % n == 0));
            }
        }
        for (int j = 0; j < n; ++j)
        {
            for (int i = 0; i < n; ++i)
            {
                const int at = j * (n + 1) + i;
                result.corners.insert(result.corners.end(),
                                      {grid[at], grid[at + 1], grid[at + n + 2], grid[at + n + 1]});
                result.closeCell();
            }
        }
    }
    return result;
}

} // namespace sphereNumerics
