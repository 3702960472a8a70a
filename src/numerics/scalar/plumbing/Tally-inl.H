// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/scalar/plumbing/Stepper.H"
#include "numerics/sweep/runs-inl.H"

namespace sphereNumerics
{

//- A StepReport in the making, a lane at a time. A kernel works on a copy, and then adds that.
struct Tally
{
    V rate;
    V room;
    V lowest;
    V highest;
    V massOfRun;
    long double mass = 0;

    HWY_INLINE Tally()
        : rate(all(0)), room(all(0)), lowest(all(Interval().low)), highest(all(Interval().high)),
          massOfRun(all(0))
    {
    }

    //- Note the summed wave speeds round the cells, and how far Godunov's step kept within bounds
    template<class Cells>
    HWY_INLINE void noteGodunov(const Cells& cells, V speeds, V margin)
    {
        rate = hn::Max(rate, hn::IfThenElseZero(cells.owned(), speeds * cells.inverseArea()));
        room = hn::Min(room, hn::IfThenElseZero(cells.owned(), margin));
    }

    template<class Cells>
    HWY_INLINE void noteResult(const Cells& cells, V u)
    {
        noteResult(cells, u, u);
    }

    template<class Cells>
    HWY_INLINE void noteResult(const Cells& cells, V u, V amount)
    {
        massOfRun = massOfRun + hn::IfThenElseZero(cells.owned(), cells.ownedArea() * amount);
        lowest = hn::IfThenElse(cells.owned(), hn::Min(lowest, u), lowest);
        highest = hn::IfThenElse(cells.owned(), hn::Max(highest, u), highest);
    }

    HWY_INLINE void keepGodunov(const Tally& copy)
    {
        rate = copy.rate;
        room = copy.room;
    }

    HWY_INLINE void keepResults(const Tally& copy)
    {
        mass += sumOf(copy.massOfRun);
        lowest = copy.lowest;
        highest = copy.highest;
    }

    HWY_INLINE StepReport report() const
    {
        const Interval range{-greatestOf(hn::Neg(lowest)), greatestOf(highest)};
        return {greatestOf(rate) / 2, greatestOf(hn::Neg(room)), static_cast<double>(mass), range};
    }
};

} // namespace sphereNumerics
