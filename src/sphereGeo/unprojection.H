// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "sphereFoam/rasters/Reader.H"

namespace sphereGeo
{

//- As Foam::sphere::newUnprojection. The points are those of WGS 84, if PROJ knows a way there. An Error gives
//  only the reason.
Foam::sphere::Unprojection unprojectionOf(const std::string& system, bool inMetres);

//- Of the vertical system that has an EPSG code: CF's attributes positive and units, as far as they are known
std::map<std::string, std::string> describeHeights(int code);

} // namespace sphereGeo
