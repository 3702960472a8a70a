// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "argList.H"

#include <functional>

namespace Foam::sphere
{

//- What `main` returns, once it has declared its options: reads the command line, gives the
//  version, and does the work within the machine's memory
int runProgram(int argc, char** argv, const std::function<void(const argList&)>& work);

} // namespace Foam::sphere
