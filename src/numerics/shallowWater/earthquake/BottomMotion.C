// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/shallowWater/earthquake/BottomMotion.H"

namespace sphereNumerics::shallowWater
{

double Slip::shareBy(double t) const
{
    if (t <= start) return 0;
    return t >= start + duration ? 1 : (t - start) / duration;
}

Interval BottomMotion::times() const
{
    Interval span;
    for (const Shift& shift : shifts)
        span.include({shift.start, shift.start + shift.duration});
    return span;
}

bool BottomMotion::movesBetween(double from, double to) const
{
    return std::any_of(shifts.begin(), shifts.end(),
                       [&](const Shift& shift)
                       { return shift.shareBy(to) != shift.shareBy(from); });
}

Array BottomMotion::moved(Array bottom, double from, double to) const
{
    if (!movesBetween(from, to)) return bottom;
    std::vector<FarField::Values> polynomials(farField.nBoxes());
    for (const Shift& shift : shifts)
    {
        const double share = shift.shareBy(to) - shift.shareBy(from);
        if (share == 0) continue;
        for (const auto& [cell, height] : shift.cells)
            bottom[cell] += share * height;
        for (const auto& [box, values] : shift.boxes)
        {
            for (int k = 0; k < FarField::nNodes; ++k)
                polynomials[box][k] += share * values[k];
        }
    }
    farField.addTo(bottom, std::move(polynomials));
    return bottom;
}

} // namespace sphereNumerics::shallowWater
