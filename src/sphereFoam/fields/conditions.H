// SPDX-License-Identifier: GPL-3.0-or-later
// Between OpenFOAM's boundary conditions and those of the numerics.
#pragma once

#include "numerics/scalar/plumbing/ScalarBoundary.H"
#include "sphereFoam/geometry/Domain.H"

#include "volFields.H"

namespace Foam::sphere
{

//- Refuses, by name, a condition on the rim that is not among these
template<class Type>
void requireConditions(const Rim& rim, const CellField<Type>& field, const wordList& onWalls,
                       const wordList& elsewhere);

//- What fixedValue, uniformFixedValue and inletOutlet give the rim
struct GivenValues
{
    //- For each Cartesian component and place; 0 where there is none. Collective.
    std::function<std::vector<std::vector<double>>(double t)> at;
    bool steady = true;
};

template<class Type>
GivenValues givenValuesOf(const Rim& rim, const CellField<Type>& u);

//- Call visit(entry, patch) for each open patch that the entry `boundaries` names, and refuse other names
void forOpenPatches(const dictionary& boundaries, const Rim& rim, const std::string& example,
                    const std::function<void(const dictionary&, const word&)>& visit);

//- From zeroGradient, fixedValue, uniformFixedValue and inletOutlet. Collective.
sphereNumerics::ScalarBoundary readRim(const Domain& domain, const volScalarField& u);

//- From the values that any conditions have now, as a stock solver has evaluated them. Collective.
sphereNumerics::ScalarBoundary presentRim(const Domain& domain, const volScalarField& u);

//- Evaluate u's conditions. An inletOutlet asks the rim, not a field phi, where u enters.
void evaluateConditions(const Domain& domain, const sphereNumerics::ScalarBoundary& rim,
                        volScalarField& u);

//- The same where waves come in and leave at once: an inletOutlet then shows its inletValue
template<class Type>
void evaluateConditions(CellField<Type>& u);

//- While it lives, a field's conditions count as up to date, so that a matrix does not update them.
//  An inletOutlet would ask for a field phi.
class HeldConditions
{
    volScalarField& field_;

public:
    explicit HeldConditions(volScalarField& field);
    ~HeldConditions();
    HeldConditions(const HeldConditions&) = delete;
    HeldConditions& operator=(const HeldConditions&) = delete;
};

//- Give a new field the conditions of its entry's boundaryField, or else those of the file that it
//  is about to replace. Its header notes the open patches that get none.
template<class Type>
void setConditions(CellField<Type>& field, const dictionary& entry);

} // namespace Foam::sphere
