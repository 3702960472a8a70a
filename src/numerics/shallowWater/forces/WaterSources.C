// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/shallowWater/forces/WaterSources.H"
#include "numerics/sweep/vectors3-inl.H"

namespace sphereNumerics::shallowWater
{

WaterSources::WaterSources(const OrderedMesh& mesh, const std::vector<Rate>& rates)
    : equations_(mesh, rates, nFields), east_(padded(mesh.nCells())), north_(east_), bottom_(east_)
{
}

HWY_FLATTEN void WaterSources::advance(const Stretches& cells, const Basin& basin,
                                       const Totals& totals, Water& water, double from, double to)
{
    // Calls body(cells, which of them are wanted, east, north)
    const auto forVectors = [&](const auto& body)
    {
        for (const auto& [first, end] : cells)
        {
            for (int cell = first - first % lanes; cell < end; cell += lanes)
            {
                const RecordRows axes(basin.axes, Contiguous{cell});
                const V index = hn::Iota(Tag(), cell);
                body(Contiguous{cell}, hn::And(index >= all(first), index < all(end)),
                     axes.vector(CellAxes::east), axes.vector(CellAxes::north));
            }
        }
    };
    const auto findVelocity =
        [&](const Contiguous& at, Mask /*wanted*/, const V3& eastward, const V3& northward)
    {
        const V h = at.read(water.depth.data());
        const V3 U = hn::IfThenElseZero(h > all(0), all(1) / h) * read(at, rowsOf(water.momentum));
        at.write(dot(U, eastward), east_.data());
        at.write(dot(U, northward), north_.data());
        at.write(at.read(basin.bottom.data()), bottom_.data());
    };
    forVectors(findVelocity);

    std::vector<double> scales;
    for (const Rate& rate : equations_.rates())
        scales.push_back(rate.field == depth ? totals.depth.high
                                             : std::sqrt(basin.planet.gravity * totals.depth.high));
    equations_.advance(cells, {water.depth.data(), east_.data(), north_.data(), bottom_.data()},
                       scales, from, to);

    const auto findMomentum =
        [&](const Contiguous& at, Mask wanted, const V3& eastward, const V3& northward)
    {
        const V h = positivePart(at.read(water.depth.data()));
        const V3 m =
            fused(h * at.read(east_.data())) * eastward + h * at.read(north_.data()) * northward;
        const V3 kept = read(at, rowsOf(water.momentum));
        at.write(hn::IfThenElse(wanted, h, at.read(water.depth.data())), water.depth.data());
        write(at,
              {hn::IfThenElse(wanted, m.x, kept.x), hn::IfThenElse(wanted, m.y, kept.y),
               hn::IfThenElse(wanted, m.z, kept.z)},
              rowsOf(water.momentum));
    };
    forVectors(findMomentum);
}

} // namespace sphereNumerics::shallowWater
