// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/exact/frontTracking.H"
#include "numerics/mesh/Vec3.H"

#include <algorithm>
#include <queue>
#include <tuple>

namespace sphereNumerics
{
namespace
{

constexpr double turn = 2 * pi;

class Fronts
{
    struct Front
    {
        //- The front's angle, traced back to time 0
        double origin;
        double speed;
        int left;
        int right;
        int previous;
        int next;

        //- Added to the next front's angle, to put it ahead of this one
        double lap;
        bool alive;

        double at(double t) const { return origin + speed * t; }
    };

    using Collision = std::tuple<double, int, int>;

    const std::vector<double>& g_;
    std::vector<Front> fronts_;
    std::priority_queue<Collision, std::vector<Collision>, std::greater<>> collisions_;
    std::vector<int> hull_;
    int level_;

    int size() const { return static_cast<int>(fronts_.size()); }

    //- Append the waves of a Riemann problem: the envelope of g along which the speeds increase
    void emit(int left, int right, double angle, double t)
    {
        const auto speed = [this](int a, int b) { return (g_[b] - g_[a]) / (b - a); };
        hull_.assign(1, left);
        for (int level = left; level != right;)
        {
            level += right > left ? 1 : -1;
            while (hull_.size() > 1
                   && speed(hull_[hull_.size() - 2], hull_.back()) >= speed(hull_.back(), level))
            {
                hull_.pop_back();
            }
            hull_.push_back(level);
        }
        for (std::size_t i = 1; i < hull_.size(); ++i)
        {
            const double s = speed(hull_[i - 1], hull_[i]);
            fronts_.push_back(
                {angle - s * t, s, hull_[i - 1], hull_[i], size() - 1, size() + 1, 0, true});
        }
    }

    void join(int a, int b, double lap, double now)
    {
        Front& behind = fronts_[a];
        Front& ahead = fronts_[b];
        behind.next = b;
        behind.lap = lap;
        ahead.previous = a;
        if (behind.speed <= ahead.speed) return;
        const double gap = std::max(0.0, ahead.at(now) + lap - behind.at(now));
        collisions_.emplace(now + gap / (behind.speed - ahead.speed), a, b);
    }

    void collide(int a, int b, double t)
    {
        const Front first = fronts_[a];
        const Front second = fronts_[b];
        fronts_[a].alive = fronts_[b].alive = false;
        level_ = first.left;
        if (second.next == a) return;

        const int born = size();
        emit(first.left, second.right, first.at(t), t);
        const double lapBefore = fronts_[first.previous].lap;
        const double lapAfter = first.lap + second.lap;
        if (born == size()) return join(first.previous, second.next, lapBefore + lapAfter, t);
        join(first.previous, born, lapBefore, t);
        join(size() - 1, second.next, lapAfter, t);
    }

public:
    Fronts(const Staircase& initial, const std::vector<double>& g)
        : g_(g), level_(initial.levels.back())
    {
        for (std::size_t i = 0; i < initial.levels.size(); ++i)
        {
            emit(i == 0 ? level_ : initial.levels[i - 1], initial.levels[i], initial.angles[i], 0);
        }
        for (int i = 0; i < size(); ++i)
            join(i, (i + 1) % size(), i + 1 == size() ? turn : 0, 0);
    }

    Staircase at(double t)
    {
        while (!collisions_.empty() && std::get<0>(collisions_.top()) < t)
        {
            const auto [when, a, b] = collisions_.top();
            collisions_.pop();
            if (fronts_[a].alive && fronts_[b].alive) collide(a, b, when);
        }
        const auto alive =
            std::find_if(fronts_.begin(), fronts_.end(), [](const Front& f) { return f.alive; });
        if (alive == fronts_.end()) return {{0}, {level_}};

        Staircase result;
        double laps = 0;
        const Front* front = &*alive;
        do
        {
            const double angle = front->at(t) + laps;
            result.angles.push_back(result.angles.empty() ? angle
                                                          : std::max(angle, result.angles.back()));
            result.levels.push_back(front->right);
            laps += front->lap;
            front = &fronts_[front->next];
        } while (front != &*alive);
        return result;
    }
};

} // namespace

int Staircase::levelAt(double angle) const
{
    angle -= turn * std::floor((angle - angles.front()) / turn);
    const auto after = std::upper_bound(angles.begin() + 1, angles.end(), angle);
    return levels[after - angles.begin() - 1];
}

Staircase trackFronts(const Staircase& initial, const std::vector<double>& g, double t)
{
    return Fronts(initial, g).at(t);
}

} // namespace sphereNumerics
