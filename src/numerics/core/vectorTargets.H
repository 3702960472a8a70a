// SPDX-License-Identifier: GPL-3.0-or-later
// This library is built once for each instruction set, so that the kernels are plain C++. The
// system's loader takes the widest build that the processor can run, from the directories
// glibc-hwcaps. Only the kernels are compiled more than once.
#pragma once

#include <string>

namespace sphereNumerics
{

//- The instruction set of the build that is running
std::string vectorTarget();

//- For the start of `main`. If another build is running than the named one, or than the widest if
//  the name is empty, start the program again with that. A loader before glibc 2.33 needs this too.
void requireVectorTarget(const std::string& name, char** argv);

} // namespace sphereNumerics
