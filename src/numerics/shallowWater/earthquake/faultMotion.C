// SPDX-License-Identifier: GPL-3.0-or-later
// A fault's uplift is smooth over its distance from the fault's outline. So each fault goes down the
// far field's quadtree, and is sampled on the first boxes that are small beside that distance. Only
// cells that are larger than such boxes need a quadrature of the fault itself. A fault then costs
// some dozens of boxes on each level, and a cell one polynomial, however many faults there are.
#include "numerics/shallowWater/earthquake/faultMotion.H"
#include "numerics/core/FloatingPoint.H"

#include <map>

namespace sphereNumerics::shallowWater
{
namespace
{

double checksumOf(const Fault& f)
{
    const double phase = dot(f.place, {311, 571, 733}) + std::sin(f.strike + 1) + 1.3 * f.dip
                         + 1.7 * std::sin(f.rake + 2) + 1.9 * std::log(f.length)
                         + 2.3 * std::log(f.width) + f.depthOfTop / f.width + 2.9 * f.upDip;
    return std::abs(f.slip) * (2 + std::sin(f.slip > 0 ? phase : phase + 1));
}

class Averaging
{
    struct Source
    {
        Uplift uplift;
        int shift;

        //- A source that is over only shapes the tree, which a restart must not change
        bool over;

        //- The angle that resolves the step where a fault breaks the surface
        double finest;
    };

    struct Cell
    {
        int index;
        Vec3 centre;
        double radius;

        //- How far its corners are from its centre, in the coordinates of the cube's face
        double reach;
    };

    using Sources = std::vector<const Source*>;

    //- Parts of a cell or of a fault's width, to which a step in the uplift is resolved
    static constexpr double nParts = 32;

    const OrderedMesh& mesh_;
    FaultMotion& result_;
    std::vector<Source> sources_;
    Vec3 middle_;
    double size_ = 0;

    //- In radii of a box: from how far away a fault is sampled on it
    double separation_;

    double fade(const Vec3& point) const
    {
        const double x = std::clamp((5 - angleBetween(middle_, point) / size_) / 2, 0.0, 1.0);
        return x * x * (3 - 2 * x);
    }

    //- Its weights give the share of a cell's mean, fading included
    std::vector<WeightedPoint> rule(const Cell& cell, int n, const Square& part) const
    {
        std::vector<WeightedPoint> points;
        mesh_.shapes().quadrature(cell.index, n, part, 0, points);
        for (WeightedPoint& point : points)
            point.weight *= fade(point.point) / mesh_.area(cell.index);
        return points;
    }

    void addMean(const Source& source, const Cell& cell, const std::vector<WeightedPoint>& points)
    {
        auto& cells = result_.motion.shifts[source.shift].cells;
        if (cells.empty() || cells.back().first != cell.index) cells.emplace_back(cell.index, 0);
        for (const auto& [point, weight] : points)
            cells.back().second += weight * source.uplift(point);
        result_.nEvaluations += double(points.size());
    }

    //- Gauss rules on parts of a cell, which are halved until they are small beside their distance
    void integrate(const Cell& cell, const Square& part, const Sources& sources)
    {
        // A polygon of many sides has several pieces, each with this part.
        const std::vector<WeightedPoint> centres = rule(cell, 1, part);
        const auto least = [&](const auto& distance)
        {
            double found = HUGE_VAL;
            for (const WeightedPoint& centre : centres)
                found = std::min(found, distance(centre.point));
            return found;
        };
        const double radius = cell.radius * part.a.width();
        if (least([&](const Vec3& p) { return angleBetween(middle_, p); }) > 5 * size_ + 2 * radius)
            return;

        std::array<std::vector<WeightedPoint>, 2> rules;
        Sources close;
        for (const Source* source : sources)
        {
            if (source->over) continue;
            const double distance =
                least([&](const Vec3& p) { return source->uplift.distance(p); });
            const bool divisible = radius > std::min(cell.radius / nParts, source->finest);
            if (part.a.width() > 1e-6 && divisible && (distance < 1.3 * radius || radius > size_))
            {
                close.push_back(source);
                continue;
            }
            const int more = distance < 2 * separation_ * radius ? 1 : 0;
            if (rules[more].empty()) rules[more] = rule(cell, 2 + more, part);
            addMean(*source, cell, rules[more]);
        }
        if (close.empty()) return;
        const auto halves = [](const Interval& whole) {
            return std::array<Interval, 2>{
                {{whole.low, whole.middle()}, {whole.middle(), whole.high}}};
        };
        for (const Interval& a : halves(part.a))
        {
            for (const Interval& b : halves(part.b))
                integrate(cell, {a, b}, close);
        }
    }

    //- Sample the sources that are far from a box, and return the others
    Sources sample(const CubeBox& box, int index, const Sources& sources)
    {
        const Vec3 centre = box.point(0, 0);
        const double far = box.halfWidth < 1 ? separation_ * box.radius() : HUGE_VAL;
        const auto nodes = FarField::nodes(box);
        Sources near;
        std::map<int, FarField::Values> sums;
        for (const Source* source : sources)
        {
            if (source->uplift.distance(centre) < far)
                near.push_back(source);
            else if (!source->over)
            {
                FarField::Values& sum = sums[source->shift];
                for (int k = 0; k < FarField::nNodes; ++k)
                    sum[k] += source->uplift(nodes[k]);
                result_.nEvaluations += FarField::nNodes;
            }
        }
        for (const auto& [shift, sum] : sums)
        {
            auto& added =
                result_.motion.shifts[shift].boxes.emplace_back(index, FarField::Stored{});
            std::copy(sum.begin(), sum.end(), added.second.begin());
        }
        return near;
    }

    void descend(const CubeBox& box, int index, const Sources& sources, std::vector<Cell> cells)
    {
        FarField& farField = result_.motion.farField;
        const Sources near = sample(box, index, sources);
        std::array<std::vector<Cell>, 4> quadrants;
        for (const Cell& cell : cells)
        {
            if (!near.empty() && cell.reach < box.halfWidth / 4)
            {
                const auto [x, y] = box.coordinates(cell.centre);
                quadrants[(x > 0 ? 1 : 0) + (y > 0 ? 2 : 0)].push_back(cell);
                continue;
            }
            const int n = cell.reach < box.halfWidth / 8 ? 2 : 3;
            farField.addCell(cell.index, index, box, rule(cell, n, {}));
            if (!near.empty()) integrate(cell, {}, near);
        }
        cells = std::vector<Cell>();
        for (int k = 0; k < 4; ++k)
        {
            if (!quadrants[k].empty())
                descend(box.child(k), farField.addBox(index, k), near, std::move(quadrants[k]));
        }
    }

    //- The cells that the uplift reaches, by the face of the cube that has their centres
    std::array<std::vector<Cell>, 6> cellsInReach() const
    {
        const Polygons& polygons = mesh_.polygons();
        std::array<std::vector<Cell>, 6> faces;
        for (int index = 0; index < mesh_.nCells(); ++index)
        {
            Cell cell{index, mesh_.centroid(index), 0, 0};
            const CubeBox face{CubeBox::faceOf(cell.centre)};
            const auto [u, v] = face.coordinates(cell.centre);
            for (int k = 0; k < polygons.nSides(index); ++k)
            {
                const Vec3& corner = polygons.vertices[polygons.corner(index, k)];
                const auto [x, y] = face.coordinates(corner);
                cell.radius = std::max(cell.radius, length(corner - cell.centre));
                cell.reach = std::max({cell.reach, std::abs(x - u), std::abs(y - v)});
            }
            if (angleBetween(middle_, cell.centre) < 5 * size_ + cell.radius)
                faces[face.face].push_back(cell);
        }
        return faces;
    }

public:
    Averaging(const OrderedMesh& mesh, double radius, const std::vector<Fault>& faults, double now,
              FaultMotion& result)
        : mesh_(mesh), result_(result),
          // A few faults can afford to be nearly exact.
          separation_(std::max(2.5, 10 / std::sqrt(double(faults.size()))))
    {
        for (const Fault& fault : faults)
            middle_ = middle_ + (fault.length * fault.width) * fault.place;
        middle_ = length(middle_) > 0 ? unit(middle_) : faults.front().place;

        auto& shifts = result.motion.shifts;
        std::map<std::pair<double, double>, int> together;
        for (const Fault& fault : faults)
        {
            const double reach = std::hypot(fault.length / 2, fault.width) + fault.depthOfTop
                                 + fault.width * std::sin(fault.dip);
            size_ = std::max(size_, angleBetween(middle_, fault.place) + reach / radius);
            if (fault.slip == 0) continue;
            const auto [found, added] =
                together.try_emplace({fault.time, fault.riseTime}, int(shifts.size()));
            if (added) shifts.push_back({{fault.time, fault.riseTime}});
            BottomMotion::Shift& shift = shifts[found->second];
            shift.checksum += checksumOf(fault);
            const auto [narrow, wide] = std::minmax(fault.length, fault.width);
            sources_.push_back({Uplift(fault, radius), found->second, shift.shareBy(now) == 1,
                                std::max(narrow, wide / 50) / nParts / radius});
        }
    }

    void run()
    {
        if (std::all_of(sources_.begin(), sources_.end(), [](const Source& s) { return s.over; }))
            return;
        Sources all;
        for (const Source& source : sources_)
            all.push_back(&source);
        std::array<std::vector<Cell>, 6> faces = cellsInReach();
        for (int face = 0; face < 6; ++face)
        {
            if (!faces[face].empty())
                descend({face}, result_.motion.farField.addBox(-1, 0), all, std::move(faces[face]));
        }
        for (BottomMotion::Shift& shift : result_.motion.shifts)
        {
            shift.cells.shrink_to_fit();
            shift.boxes.shrink_to_fit();
        }
    }
};

} // namespace

FaultMotion faultMotion(const OrderedMesh& mesh, double radius, const std::vector<Fault>& faults,
                        double now)
{
    const QuietFloatingPoint quiet;
    FaultMotion result;
    Averaging(mesh, radius, faults, now, result).run();
    return result;
}

} // namespace sphereNumerics::shallowWater
