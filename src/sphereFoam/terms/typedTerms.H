// SPDX-License-Identifier: GPL-3.0-or-later
// The terms that scalars have beside their transport. Each is null without its entry.
// `fields` are those of the system, in its order. All are collective.
#pragma once

#include "numerics/scalar/sourceTerms.H"
#include "sphereFoam/geometry/Domain.H"

#include <optional>

namespace Foam::sphere
{

using TermPointer = std::unique_ptr<sphereNumerics::SplitTerm>;

//- For tracers in water
struct SourceContext
{
    //- Fields that change, and that sources may read; they follow the tracers in the system
    wordList otherFields;

    //- The entries of `sources` that are read elsewhere
    wordList otherEntries;
};

//- Takes from the list the releases of the fields that have sources
TermPointer readSources(const dictionary& properties, const Domain& domain, const wordList& fields,
                        std::vector<sphereNumerics::Release>& releases,
                        const SourceContext& context = {});

//- With `density`, the first field is one
TermPointer readDiffusion(const dictionary& properties, const Domain& domain,
                          const wordList& fields, bool density);

std::vector<sphereNumerics::Release> readReleases(const dictionary& properties,
                                                  const Domain& domain, const wordList& fields,
                                                  const std::optional<std::vector<bool>>& land);

} // namespace Foam::sphere
