// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/core/Error.H"
#include "sphereFoam/rasters/units.H"
#include "sphereNetCDF/cf/Encoding.H"
#include "sphereNetCDF/cf/ReadAhead.H"
#include "sphereNetCDF/cf/Slices.H"
#include "sphereNetCDF/cf/horizontal.H"
#include "sphereNetCDF/cf/units.H"

#include <algorithm>

namespace sphereNetCDF
{

namespace
{

using Foam::sphere::RasterRequest;
using sphereNumerics::Tile;

int findVariable(const InputFile& file, const std::string& name)
{
    if (const int found = name.empty() ? -1 : file.find(name); found >= 0) return found;
    std::string names;
    for (int variable = 0; variable < file.nVariables(); ++variable)
        names += ' ' + file.name(variable);
    throw sphereNumerics::Error(
        name.empty()
            ? "Entry variable is missing. Valid choices in " + file.path() + ':' + names
            : "There is no variable " + name + " in " + file.path() + ". Valid choices:" + names);
}

class NetCDFReader final : public Foam::sphere::Reader
{
    using Start = std::vector<std::size_t>;

    InputFile file_;
    int variable_;

    //- The columns' and the rows', among the variable's dimensions
    std::array<int, 2> horizontal_;
    Slices slices_;
    Encoding encoding_;
    mutable ReadAhead ahead_;

    //- Of the records that may lie in several places
    mutable std::map<std::size_t, Start> starts_;

    void chooseTileSize()
    {
        constexpr std::size_t mostPoints = 1U << 20U;
        const std::vector<std::size_t> chunks = file_.chunks(variable_);
        const std::size_t wide = chunks[horizontal_[0]];
        const std::size_t high = chunks[horizontal_[1]];

        // Whole chunks, so that each is unpacked once; or strips of one, which the library then keeps.
        const auto whole = [](std::size_t n, std::size_t chunk)
        { return n < chunk ? n : n / chunk * chunk; };
        const std::size_t columns = std::min<std::size_t>(
            size(0), std::max(wide, whole(std::min<std::size_t>(2048, mostPoints / high), wide)));
        tileSize = {static_cast<int>(columns),
                    static_cast<int>(std::max<std::size_t>(1, whole(mostPoints / columns, high)))};
        file_.keepAChunk(variable_);
    }

    Start startOf(std::size_t record) const
    {
        const std::vector<Start> choices = slices_.starts(record);
        if (choices.size() == 1) return choices[0];
        if (starts_.count(record) > 0) return starts_[record];
        for (const Start& start : choices)
        {
            starts_[record] = start;
            if (hasValues(record)) break;
        }
        return starts_[record];
    }

public:
    explicit NetCDFReader(const RasterRequest& request)
        : file_(request.file), variable_(findVariable(file_, request.variable)),
          horizontal_(findHorizontal(file_, variable_, *this)),
          slices_(file_, variable_, horizontal_, request.select, request.allowRecords,
                  request.useTimeBounds),
          encoding_(Encoding::ofData(file_, variable_)),
          ahead_(file_, variable_, slices_.recordAxis())
    {
        path = file_.path();
        description = slices_.description();
        doubts.insert(doubts.end(), slices_.doubts().begin(), slices_.doubts().end());
        for (const char* name : {"units", "standard_name", "positive"})
            attributes[name] = file_.text(variable_, name);
        records = {slices_.times(),
                   slices_.moments(),
                   {},
                   slices_.faultOfUnits(),
                   [this](std::size_t record) { return slices_.describeRecord(record); }};
        for (std::size_t record = 0; record < records.times.size(); ++record)
            records.reaches.push_back(slices_.reach(record));
        chooseTileSize();
    }

    std::vector<double> read(std::size_t record, const Tile& part, bool inTurn) const override
    {
        const auto [x, y] = horizontal_;
        Start start = startOf(record);
        Start count(start.size(), 1);
        start[x] = part.columns.first;
        count[x] = part.columns.size();
        start[y] = part.rows.first;
        count[y] = part.rows.size();
        std::vector<double> values = encoding_.decode(
            inTurn ? ahead_.stored(start, count) : file_.stored(variable_, start, count));
        if (y < x) return values;

        std::vector<double> rows(values.size());
        for (std::size_t i = 0; i < values.size(); ++i)
            rows[i % count[y] * count[x] + i / count[y]] = values[i];
        return rows;
    }
};

[[maybe_unused]] const bool netCDFOffered = []
{
    Foam::sphere::newNetCDFReader =
        [](const RasterRequest& request) -> std::unique_ptr<Foam::sphere::Reader>
    { return std::make_unique<NetCDFReader>(request); };
    Foam::sphere::convertByUdunits = convert;
    return true;
}();

} // namespace

} // namespace sphereNetCDF
