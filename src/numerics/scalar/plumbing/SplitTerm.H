// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/core/Stretches.H"
#include "numerics/scalar/plumbing/ScalarBoundary.H"
#include "numerics/scalar/plumbing/totals.H"

#include <optional>

namespace sphereNumerics
{

//- A field, while the terms beside its transport act on it
struct SplitField
{
    //- A value that a cell is to keep
    struct Held
    {
        int cell;
        double value;
    };

    //- The halo's values are stale
    double* u = nullptr;

    //- The next transport's bounds. A term that cannot predict them empties them, on all ranks.
    Interval bounds;

    //- The field's greatest magnitude, before these terms
    double scale = 0;

    //- What it is a mixing ratio of, if it is one
    std::optional<const double*> density;

    const ScalarBoundary* rim = nullptr;

    //- What has left through this rank's part of the rim
    double outflow = 0;

    std::vector<Held> held;

    double densityAt(int cell) const { return density ? (*density)[cell] : 1; }

    FieldTotals totals(const PackedMesh& mesh) const
    {
        return density ? totalsOf(mesh, u, *density) : totalsOf(mesh, u);
    }
};

//- A term of the equations that is followed on its own, for half a step before the transport and
//  half a step after it (Strang, SIAM J. Numer. Anal. 5, 1968). It remembers nothing between calls.
class SplitTerm
{
public:
    virtual ~SplitTerm() = default;

    //- Sets of fields that it turns into each other
    virtual std::vector<std::vector<int>> families() const { return {}; }

    //- From t: see System
    virtual double longestStep(double /*t*/) const { return HUGE_VAL; }

    //- Collective
    virtual void advance(std::vector<SplitField>& fields, double from, double to) = 0;

    //- The greatest rate at which it evens out a cell with its neighbours. Collective.
    virtual double mixingRate(double /*t*/) { return 0; }

    //- Whether it feeds single cells
    virtual bool hasReleases() const { return false; }

    //- Its name, if it needs all cells to take the same step; else nothing
    virtual std::string obstacle() const { return ""; }

    //- Once for each whole step that is kept, after all else. Collective.
    virtual void endStep(std::vector<SplitField>& /*fields*/, double /*from*/, double /*to*/) {}
};

//- A term that acts on each cell alone. With local steps, it is followed round each cell's own step.
class CellTerm : public SplitTerm
{
    Stretches all_;

public:
    explicit CellTerm(int nCells) : all_(nCells) {}

    virtual void advanceCells(const Stretches& cells, std::vector<SplitField>& fields, double from,
                              double to) = 0;

    void advance(std::vector<SplitField>& fields, double from, double to) final
    {
        advanceCells(all_, fields, from, to);
    }
};

//- Before the transport they act in their order, and after it in reverse
struct SplitTerms : std::vector<std::unique_ptr<SplitTerm>>
{
    double longestStep(double t) const;

    //- Follow them for the first half of a step, or for the second. Collective.
    void follow(std::vector<SplitField>& fields, double from, double to, bool firstHalf,
                bool withCellTerms = true) const;

    std::vector<CellTerm*> cellTerms() const;
};

} // namespace sphereNumerics
