// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/mesh/OrderedMesh.H"
#include "sphereNetCDF/export/exportFields.H"

namespace Foam::sphere
{

//- What an export covers, and how finely
struct Layout
{
    sphereNumerics::LonLatBox frame;

    //- Those that reach into the frame, in the order of OpenFOAM's fields
    std::vector<int> cells;

    int nColumns = 0;
    int nRows = 0;

    //- Whether the grid is large, and has many boxes to a cell
    bool repeatsCells = false;
};

//- Warns if the grid is not the request's own, and is coarser than some cells
Layout chooseLayout(const sphereNumerics::OrderedMesh& ordered, const ExportRequest& request);

} // namespace Foam::sphere
