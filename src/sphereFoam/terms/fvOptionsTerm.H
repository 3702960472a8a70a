// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/scalar/sourceTerms.H"
#include "sphereFoam/geometry/Domain.H"

namespace Foam::sphere
{

//- The sources and constraints of constant/fvOptions or system/fvOptions, for these registered
//  fields. It takes their releases. Null if there are none. Collective.
std::unique_ptr<sphereNumerics::SplitTerm>
readFvOptions(const Domain& domain, const wordList& fields,
              std::vector<sphereNumerics::Release>& releases);

} // namespace Foam::sphere
