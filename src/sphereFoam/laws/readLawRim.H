// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/systems/LawRim.H"
#include "sphereFoam/geometry/Domain.H"

#include "sphereCompatibility.H"

namespace Foam::sphere
{

//- One of a system's fields, as it is stored
struct StoredField
{
    std::unique_ptr<volScalarField> scalars;
    std::unique_ptr<volVectorField> vectors;
};

//- From the entry `boundaries`, and elsewhere from the fields' own conditions. Collective.
sphereNumerics::systems::RimConditions readLawRim(const dictionary& properties,
                                                  const Domain& domain,
                                                  const sphereNumerics::systems::Law& law,
                                                  const std::vector<StoredField>& fields);

} // namespace Foam::sphere
