// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "sphereFoam/rasters/Reader.H"

namespace Foam::sphere
{

//- By the file's content, whatever its name. An Error if the request has an entry that its format lacks.
std::unique_ptr<Reader> openReader(const RasterRequest& request);

} // namespace Foam::sphere
