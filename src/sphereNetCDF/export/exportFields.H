// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/mesh/LonLatBox.H"

#include "Time.H"
#include "fvMesh.H"

#include <optional>

namespace Foam::sphere
{

struct ExportRequest
{
    std::string path;
    instantList times;

    //- All scalar and vector cell fields of the last time, if empty
    wordList fields;

    //- The mesh's own cells, rather than a grid
    bool native = false;

    //- Whether shallow water's surfaces, speeds and maxima keep what they hold on dry ground
    bool keepDry = false;

    std::optional<sphereNumerics::LonLatBox> region;

    //- The grid's size; 0 makes it as fine as the mesh
    label nLongitude = 0;
    label nLatitude = 0;

    //- The command that asked for the export, for the file's history
    std::string command;

    //- The date of t = 0; if empty, the run's own
    std::string epoch;
};

void exportFields(Time& runTime, const fvMesh& mesh, const ExportRequest& request);

//- Their tables, as CF time series. Of the request, only the path, the command and the epoch count.
void exportGauges(const Time& runTime, const ExportRequest& request);

} // namespace Foam::sphere
