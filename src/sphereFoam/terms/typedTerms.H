// SPDX-License-Identifier: GPL-3.0-or-later
// The terms that constant/fluxProperties gives beside the flux. Each is null without its entry.
// `fields` are those of the system, in its order. All are collective.
#pragma once

#include "numerics/scalar/sourceTerms.H"
#include "sphereFoam/geometry/Domain.H"

#include <optional>

namespace Foam::sphere
{

using TermPointer = std::unique_ptr<sphereNumerics::SplitTerm>;

//- Takes from the list the releases of the fields that have sources
TermPointer readSources(const dictionary& properties, const Domain& domain, const wordList& fields,
                        std::vector<sphereNumerics::Release>& releases);

//- With `density`, the first field is one
TermPointer readDiffusion(const dictionary& properties, const Domain& domain,
                          const wordList& fields, bool density);

std::vector<sphereNumerics::Release> readReleases(const dictionary& properties,
                                                  const Domain& domain, const wordList& fields,
                                                  const std::optional<std::vector<bool>>& land);

} // namespace Foam::sphere
