// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/core/Error.H"
#include "sphereGrib/ConicGrid.H"
#include "sphereGrib/choosing.H"

#include <algorithm>
#include <utility>
#include <numeric>

namespace sphereGrib
{

namespace
{

using Foam::sphere::FileAxis;
using sphereNumerics::CurvedGrid;
using sphereNumerics::Error;
using sphereNumerics::pi;

//- Where a grid's points lie, and how its values are put into rows
struct GribGrid
{
    std::array<FileAxis, 2> axes{FileAxis{"longitude", {}}, FileAxis{"latitude", {}}};
    std::shared_ptr<const CurvedGrid> curved;
    std::array<int, 2> size{};
    std::array<int, 2> senses{1, 1};
    bool byColumns = false;
    bool alternating = false;

    //- Whether ecCodes gives the values in another order with the points than without
    bool reordered = false;

    //- Of a reduced grid: each row's number of points, and whether they go round the globe
    std::vector<long> rowSizes;
    bool wholeTurn = false;

    explicit GribGrid(const GribField& field)
    {
        const std::string type = field.text("gridType");
        size = {static_cast<int>(field.number("Ni").value_or(0)),
                static_cast<int>(field.number("Nj").value_or(0))};
        alternating = field.number("alternativeRowScanning") == 1;
        byColumns = field.number("jPointsAreConsecutive") == 1;
        if (type == "lambert" || type == "polar_stereographic")
        {
            placeConic(field);
            return;
        }

        auto [lons, lats, values] = field.points();
        rowSizes = field.list("pl");
        if (!rowSizes.empty())
        {
            placeReduced(field, lons, lats);
            return;
        }

        if (std::size_t(size[0]) * size[1] != lons.size() || lons.empty())
            throw Error("its grid, " + type + ", has no rows and columns");
        const std::vector<double> stored = field.values();
        reordered = !std::equal(stored.begin(), stored.end(), values.begin(),
                                [](double a, double b)
                                { return a == b || (std::isnan(a) && std::isnan(b)); });
        alternating = alternating && !reordered;
        byColumns = byColumns && !reordered;
        const auto at = [&](int i, int j)
        { return byColumns ? std::size_t(i) * size[1] + j : std::size_t(j) * size[0] + i; };

        if (type == "regular_ll" || type == "regular_gg" || type == "mercator")
        {
            for (int i = 0; i < size[0]; ++i)
                axes[0].coordinates.push_back(lons[at(i, 0)]);
            for (int j = 0; j < size[1]; ++j)
                axes[1].coordinates.push_back(lats[at(0, j)]);
            return;
        }
        const auto points =
            [&, &lons = lons, &lats = lats](int row, const std::vector<int>& columns)
        {
            std::vector<sphereNumerics::Vec3> found;
            found.reserve(columns.size());
            for (const int column : columns)
                found.push_back(sphereNumerics::fromAngles(lons[at(column, row)] * pi / 180,
                                                           lats[at(column, row)] * pi / 180));
            return found;
        };
        curved = std::make_shared<CurvedGrid>(size, CurvedGrid::smoothNodes, points);
        senses[0] = !reordered && field.number("iScansNegatively") == 1 ? -1 : 1;
        senses[1] = curved->rightHanded() ? senses[0] : -senses[0];
    }

    void placeConic(const GribField& field)
    {
        if (double(size[0]) * size[1] != field.number("numberOfPoints"))
            throw Error("its rows and columns do not hold its points");
        const ConicGrid cone(field);
        const auto points = [&](int row, const std::vector<int>& columns)
        {
            std::vector<sphereNumerics::Vec3> found(columns.size());
            std::transform(columns.begin(), columns.end(), found.begin(),
                           [&](int column) { return cone.point(column, row); });
            return found;
        };
        curved = std::make_shared<CurvedGrid>(size, CurvedGrid::smoothNodes, points);
        senses = {field.number("iScansNegatively") == 1 ? -1 : 1,
                  field.number("jScansPositively") == 1 ? 1 : -1};
    }

    //- Each row is interpolated to the points of the longest. Rows without points are left as holes.
    void placeReduced(const GribField& field, const std::vector<double>& lons,
                      const std::vector<double>& lats)
    {
        if (std::accumulate(rowSizes.begin(), rowSizes.end(), 0L) != static_cast<long>(lons.size())
            || field.text("gridType").rfind("reduced_rot", 0) == 0)
            throw Error("its reduced grid is rotated, or is a part that was cut out of one");
        const auto longest = std::max_element(rowSizes.begin(), rowSizes.end());
        const auto start = lons.begin() + std::accumulate(rowSizes.begin(), longest, 0L);
        axes[0].coordinates.assign(start, start + *longest);
        wholeTurn = *longest > 1 && std::abs(start[1] - start[0]) * double(*longest) > 359;
        rowSizes.erase(std::remove(rowSizes.begin(), rowSizes.end(), 0), rowSizes.end());
        std::size_t first = 0;
        for (const long count : rowSizes)
            axes[1].coordinates.push_back(lats[std::exchange(first, first + count)]);
        size = {static_cast<int>(axes[0].coordinates.size()), static_cast<int>(rowSizes.size())};
    }

    std::vector<double> expand(const std::vector<double>& values) const
    {
        std::vector<double> rows;
        const double* own = values.data();
        for (const long n : rowSizes)
        {
            const double scale =
                wholeTurn ? double(n) / size[0] : double(n - 1) / std::max(size[0] - 1, 1);
            for (int i = 0; i < size[0]; ++i)
            {
                const long before = std::min(static_cast<long>(i * scale), n - 1);
                const double share = i * scale - double(before);
                const double a = own[before];
                const double b = own[wholeTurn ? (before + 1) % n : std::min(before + 1, n - 1)];
                rows.push_back(std::isnan(a + b) ? (share < 0.5 ? a : b) : a + share * (b - a));
            }
            own += n;
        }
        return rows;
    }

    std::vector<double> rowsOf(const GribField& field) const
    {
        std::vector<double> values = reordered ? std::move(field.points()[2]) : field.values();
        if (!rowSizes.empty()) return expand(values);
        const std::ptrdiff_t line = size[byColumns ? 1 : 0];
        for (std::ptrdiff_t first = line; alternating && first < std::ptrdiff_t(values.size());
             first += 2 * line)
            std::reverse(values.begin() + first, values.begin() + first + line);
        if (!byColumns) return values;

        std::vector<double> rows(values.size());
        for (std::size_t i = 0; i < values.size(); ++i)
            rows[i % size[1] * size[0] + i / size[1]] = values[i];
        return rows;
    }
};

//- A forecast has a file for each time, all on one grid
std::shared_ptr<const GribGrid> gridOf(const GribField& field, const std::string& key)
{
    static std::map<std::string, std::shared_ptr<const GribGrid>> known;
    if (key.empty() || known.size() > 4) known.clear();
    if (!known[key]) known[key] = std::make_shared<const GribGrid>(field);
    return known[key];
}

class GribReader final : public Foam::sphere::Reader
{
    std::vector<ChosenField> fields_;
    std::shared_ptr<const GribGrid> grid_;
    std::optional<double> noData_;

    //- A message is unpacked whole, so the last is kept
    mutable std::size_t unpacked_ = 0;
    mutable std::vector<double> values_;

public:
    explicit GribReader(const Foam::sphere::RasterRequest& request)
        : fields_(chooseFields(request)), noData_(request.noData)
    {
        path = request.file;
        description = "variable " + request.variable + " of " + path;
        const GribField first(path, fields_[0].entry);
        try
        {
            grid_ = gridOf(first, fields_[0].grid);
        }
        catch (const Error& error)
        {
            if (std::string(error.what()).rfind(path, 0) == 0) throw;
            throw Error("The " + description + " cannot be placed: " + error.what()
                        + ". Put it on a regular grid, as by cdo remapbil.");
        }
        axes = grid_->axes;
        curved = grid_->curved;
        senses = grid_->senses;
        tileSize = grid_->size;
        if (const std::string units = first.text("units"); units != "unknown")
            attributes["units"] = units;

        // The flag is the grid's, so only the name tells a wind from any other map.
        const bool alongGrid =
            (static_cast<unsigned>(first.number("resolutionAndComponentFlags").value_or(0)) & 8U)
            != 0;
        bearing = alongGrid ? Bearing::alongGrid : Bearing::trueAxes;
        attributes["isComponent"] =
            first.text("name").find("omponent") == std::string::npos ? "no" : "yes";

        attributes["long_name"] = first.text("name");
        for (const char* key : {"typeOfLevel", "level", "number"})
        {
            if (!first.text(key).empty())
                attributes["layer"] += std::string(" ") + key + ' ' + first.text(key) + ';';
        }

        records.times.clear();
        records.reaches.assign(fields_.size(), 0);
        for (const ChosenField& field : fields_)
        {
            records.times.push_back(field.valid.seconds - fields_[0].valid.seconds);
            records.moments.push_back(field.valid);
        }
        records.describe = [this](std::size_t record)
        {
            return sphereNumerics::text("message ", fields_[record].number, " (",
                                        fields_[record].valid.text(), ')');
        };
    }

    std::vector<double> read(std::size_t record, const sphereNumerics::Tile& part,
                             bool /*inTurn*/) const override
    {
        if (values_.empty() || unpacked_ != record)
        {
            values_ = grid_->rowsOf(GribField(path, fields_[record].entry));
            unpacked_ = record;
            if (noData_) std::replace(values_.begin(), values_.end(), *noData_, double{NAN});
        }
        std::vector<double> result;
        for (int j = part.rows.first; j < part.rows.end; ++j)
        {
            const double* const row = &values_[std::size_t(j) * grid_->size[0]];
            result.insert(result.end(), row + part.columns.first, row + part.columns.end);
        }
        return result;
    }
};

[[maybe_unused]] const bool gribOffered = []
{
    Foam::sphere::newGribReader =
        [](const Foam::sphere::RasterRequest& request) -> std::unique_ptr<Foam::sphere::Reader>
    { return std::make_unique<GribReader>(request); };
    return true;
}();

} // namespace

} // namespace sphereGrib
