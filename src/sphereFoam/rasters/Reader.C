// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/rasters/Reader.H"

#include <algorithm>

namespace Foam::sphere
{

ReaderMaker newNetCDFReader = nullptr;
ReaderMaker newGribReader = nullptr;
ReaderMaker newGeoTiffReader = nullptr;
Unprojection (*newUnprojection)(const std::string&, bool) = nullptr;

bool Reader::hasValues(std::size_t record) const
{
    for (int i = 0; i < size(0); i += tileSize[0])
    {
        // One row is mostly enough.
        for (int j = 0, end = 1; j < size(1); j = end, end += tileSize[1])
        {
            const std::vector<double> values =
                read(record, {{i, std::min(i + tileSize[0], size(0))}, {j, std::min(end, size(1))}},
                     false);
            if (!std::all_of(values.begin(), values.end(), [](double v) { return std::isnan(v); }))
                return true;
        }
    }
    return false;
}

} // namespace Foam::sphere
