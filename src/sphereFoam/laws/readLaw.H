// SPDX-License-Identifier: GPL-3.0-or-later
// From constant/fluxProperties to a system of conservation laws.
#pragma once

#include "numerics/systems/LawSystem.H"
#include "numerics/systems/laws/TypedLaw.H"
#include "sphereFoam/geometry/Domain.H"

namespace Foam::sphere
{

//- Whether the flux is of type system, or is a compiled law
bool describesSystem(const dictionary& properties);

struct ReadLaw
{
    std::unique_ptr<sphereNumerics::systems::Law> law;

    //- The fields that it reads, and that do not change
    std::vector<std::vector<double>> maps;

    //- What a typed law says, for its sources: the names of its lets, and then of its maps
    sphereNumerics::systems::Formulas formulas;
    wordList names;
};

//- Collective
ReadLaw readLaw(const dictionary& properties, const Domain& domain);

//- They may use the lets that have no direction. Collective.
sphereNumerics::systems::LawSources readLawSources(const dictionary& properties,
                                                   const Domain& domain, const ReadLaw& read);

} // namespace Foam::sphere
