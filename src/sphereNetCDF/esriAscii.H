// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/mesh/OrderedMesh.H"

#include <string>

namespace Foam::sphere
{

//- Whether a file starts as an ESRI ASCII grid does
bool isEsriAscii(const std::string& path);

//- The means of its values over a mesh's owned cells, and the share of each cell that has values
std::vector<double> averageEsriAscii(const std::string& path,
                                     const sphereNumerics::OrderedMesh& mesh,
                                     std::vector<double>& shares);

} // namespace Foam::sphere
