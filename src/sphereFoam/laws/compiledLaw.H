// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/systems/laws/Law.H"

#include "dictionary.H"

#include <memory>

namespace Foam::sphere
{

//- The types of the laws in the libraries that are loaded
wordList compiledLaws();

//- The one that a `flux` dictionary names
std::unique_ptr<sphereNumerics::systems::Law> newCompiledLaw(const dictionary& flux);

} // namespace Foam::sphere
