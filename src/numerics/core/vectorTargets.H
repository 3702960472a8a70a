// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <string>
#include <vector>

namespace sphereNumerics
{

//- The instruction sets that both this build and this processor have, widest first
std::vector<std::string> vectorTargets();

//- Run the kernels with the named set from now on; the widest if the name is empty
void selectVectorTarget(const std::string& name);

std::string selectedVectorTarget();

} // namespace sphereNumerics
