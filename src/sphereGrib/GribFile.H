// SPDX-License-Identifier: GPL-3.0-or-later
// ecCodes. Whatever fails throws an Error that names the file.
#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <vector>

struct grib_handle;

namespace sphereGrib
{

//- One map of a file. NCEP packs several in one message.
struct Entry
{
    long offset;
    int inMessage;
    std::string shortName;
};

//- Each file is read through only once
const std::vector<Entry>& entriesOf(const std::string& path);

class GribField
{
    std::string path_;
    std::shared_ptr<grib_handle> handle_;

public:
    GribField(std::string path, const Entry& entry);

    //- Empty, or nothing, if it has no such key
    std::string text(const std::string& key) const;
    std::optional<double> number(const std::string& key) const;
    std::vector<long> list(const std::string& key) const;

    //- In the order in which they are stored, with NaN for what is missing
    std::vector<double> values() const;

    //- Longitudes, latitudes and values. For some projections ecCodes puts these in an order of its own.
    std::array<std::vector<double>, 3> points() const;
};

} // namespace sphereGrib
