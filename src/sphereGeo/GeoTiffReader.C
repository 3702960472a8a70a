// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/core/Error.H"
#include "sphereFoam/input/TextFile.H"
#include "sphereFoam/rasters/formats.H"
#include "sphereGeo/TiffImage.H"
#include "sphereGeo/unprojection.H"

#include <geo_normalize.h>
#include <geotiff.h>
#include <geovalues.h>
#include <xtiffio.h>

#include <filesystem>
#include <regex>

namespace sphereGeo
{

namespace
{

void staySilent(GTIF* /*keys*/, int /*level*/, const char* /*format*/, ...) {}

using Foam::sphere::RasterRequest;
using sphereNumerics::CurvedGrid;
using sphereNumerics::Error;
using sphereNumerics::pi;
using sphereNumerics::text;

//- The tags in which GDAL keeps what GeoTIFF has no place for
constexpr std::uint32_t gdalMetadata = 42112;
constexpr std::uint32_t gdalNoData = 42113;

class GeoTiffReader final : public Foam::sphere::Reader
{
    TiffImage image_;
    int band_ = 0;
    std::vector<double> marks_;
    double scale_ = 1;
    double offset_ = 0;

    //- What GDAL says of a band, as its "scale" or its "description"
    std::string item(int band, const std::string& role) const
    {
        const std::string all = image_.text(gdalMetadata);
        std::smatch found;
        std::regex_search(all, found,
                          std::regex(text("<Item [^>]{0,99}sample=\"", band, "\" role=\"", role,
                                          "\">([^<]{0,200})<")));
        return found.empty() ? "" : found[1].str();
    }

    void chooseBand(const RasterRequest& request)
    {
        std::string choices;
        std::vector<int> fitting;
        for (int band = 0; band < image_.nBands; ++band)
        {
            const std::string title = item(band, "description");
            choices +=
                text(band > 0 ? "," : "", ' ', band + 1, title.empty() ? "" : " (" + title + ')');
            const bool named = request.variable.empty() || request.variable == title
                               || request.variable == text("Band", band + 1);
            if (named
                && (request.select.empty()
                    || request.select == std::map<std::string, double>{{"band", band + 1}}))
                fitting.push_back(band);
        }
        if (fitting.size() == 1) return void(band_ = fitting[0]);
        throw Error(text(path, " is a GeoTIFF, and ",
                         fitting.empty() ? "the entries variable and select fit none"
                                         : "no entry chooses one",
                         " of its bands. Choose one by its number alone, as in select { band 1; }. "
                         "Valid choices:",
                         choices));
    }

    [[noreturn]] void refuseUnplaced(const std::string& reason) const
    {
        throw Error(
            path + " is a TIFF that cannot be placed: " + reason
            + ". Give it its system, with the right code for 4326, by: "
            + Foam::sphere::commandFor("gdal_translate -a_srs EPSG:4326", " FILE OUT.tif", path));
    }

    void place()
    {
        const std::unique_ptr<GTIF, void (*)(GTIF*)> keys(
            GTIFNewEx(image_.handle(), staySilent, nullptr), GTIFFree);
        const std::unique_ptr<GTIFDefn, void (*)(GTIFDefn*)> system(GTIFAllocDefn(), GTIFFreeDefn);
        if (!keys || GTIFGetDefn(keys.get(), system.get()) == 0
            || (system->Model != ModelTypeGeographic && system->Model != ModelTypeProjected
                && spelt(keys.get(), *system).empty()))
            refuseUnplaced("it has no coordinate system");
        if (unsigned short code = 0;
            GTIFKeyGetSHORT(keys.get(), VerticalCSTypeGeoKey, &code, 0, 1) == 1)
            attributes = describeHeights(code);

        // A pixel is an area unless it is said to be a point.
        unsigned short kind = RasterPixelIsArea;
        GTIFKeyGetSHORT(keys.get(), GTRasterTypeGeoKey, &kind, 0, 1);
        const auto middle = [&](double column, double row)
        {
            std::array<double, 2> at{column + (kind == RasterPixelIsPoint ? 0 : 0.5),
                                     row + (kind == RasterPixelIsPoint ? 0 : 0.5)};
            if (GTIFImageToPCS(keys.get(), at.data(), &at[1]) == 0)
                refuseUnplaced("it has no origin and size of pixels. If it has control points, run "
                               "gdalwarp first");
            return at;
        };

        const double radians =
            (system->UOMAngleInDegrees > 0 ? system->UOMAngleInDegrees : 1) * pi / 180;
        const double origin = system->PMLongToGreenwich * pi / 180;
        if (system->Model == ModelTypeGeographic && middle(0, 0)[0] == middle(0, 1)[0]
            && middle(0, 0)[1] == middle(1, 0)[1])
        {
            axes = {Foam::sphere::FileAxis{"x", {}, radians, origin},
                    Foam::sphere::FileAxis{"y", {}, radians}};
            for (const int k : {0, 1})
            {
                const auto along = [&](double index)
                { return (k == 0 ? middle(index, 0) : middle(0, index))[k]; };
                for (int i = 0; i < image_.size[k]; ++i)
                {
                    axes[k].coordinates.push_back(along(i));
                    axes[k].bounds.push_back({along(i - 0.5), along(i + 0.5)});
                }
            }
            return;
        }

        Foam::sphere::Unprojection unproject = [=](double x, double y)
        { return sphereNumerics::fromAngles(origin + radians * x, radians * y); };
        const auto points = [&](int row, const std::vector<int>& columns)
        {
            std::vector<sphereNumerics::Vec3> found;
            found.reserve(columns.size());
            for (const int column : columns)
                found.push_back(std::apply(unproject, middle(column, row)));
            return found;
        };
        middle(0, 0);
        try
        {
            if (system->Model != ModelTypeGeographic)
                unproject = unprojectionOf(spelt(keys.get(), *system), false);
            curved = std::make_shared<CurvedGrid>(image_.size, CurvedGrid::smoothNodes, points);
        }
        catch (const Error& error)
        {
            refuseUnplaced(error.what());
        }
        senses = {middle(1, 0)[0] < middle(0, 0)[0] ? -1 : 1,
                  middle(0, 1)[1] < middle(0, 0)[1] ? -1 : 1};
    }

    //- As PROJ takes it
    static std::string spelt(GTIF* keys, GTIFDefn& system)
    {
        const int code = static_cast<unsigned short>(system.PCS);
        if (code > 0 && code != KvUserDefined) return text("EPSG:", code);
        const std::unique_ptr<char, void (*)(char*)> parameters(GTIFGetProj4Defn(&system),
                                                                GTIFFreeMemory);
        if (parameters && std::string(parameters.get()).find("+proj=") != std::string::npos)
            return parameters.get();

        // A projection that GeoTIFF has no code for is written out in a citation.
        std::string citation(4000, '\0');
        citation.resize(std::max(GTIFKeyGetASCII(keys, PCSCitationGeoKey, citation.data(),
                                                 static_cast<int>(citation.size()))
                                     - 1,
                                 0));
        return citation.substr(std::min(citation.find("PROJCS"), citation.size()));
    }

    //- The file is never seen whole, so a mark is known by the cliff beside it. Positive ones may be counts.
    void refuseUndeclaredMarks(const std::vector<double>& values) const
    {
        const auto& marks = Foam::sphere::customaryHoles;
        for (std::size_t i = 1; i < values.size(); ++i)
        {
            const auto [low, high] = std::minmax(values[i - 1], values[i]);
            if (low <= -9999 && high > low / 2 && std::count(marks.begin(), marks.end(), low) > 0)
                throw Error(text("The ", description, " names no mark for no data, but has ",
                                 std::llround(low), " beside ", high,
                                 ". If that is a hole, add: noData ", std::llround(low),
                                 "; If it is a value, add: noData 1e30;"));
        }
    }

public:
    explicit GeoTiffReader(const RasterRequest& request) : image_(request.file)
    {
        path = request.file;
        chooseBand(request);
        description =
            image_.nBands == 1 ? "GeoTIFF " + path : text("band ", band_ + 1, " of ", path);
        place();

        const auto number = [](const std::string& words, double otherwise)
        { return words.empty() ? otherwise : std::strtod(words.c_str(), nullptr); };
        scale_ = number(item(band_, "scale"), 1);
        offset_ = number(item(band_, "offset"), 0);
        attributes.emplace("units", item(band_, "unittype"));
        if (std::filesystem::is_regular_file(path + ".aux.xml"))
        {
            const std::string beside = Foam::sphere::PlainText(path + ".aux.xml").text;
            if (std::regex_search(beside,
                                  std::regex("<(Scale|Offset|NoDataValue|GeoTransform)[ >]")))
                doubts.push_back(
                    path
                    + ".aux.xml gives a scale, an offset, a mark for no data or a place, and is "
                      "not read. Put them into the file, by: "
                    + Foam::sphere::commandFor("gdal_translate", " FILE OUT.tif", path));
        }
        for (const double mark :
             {number(image_.text(gdalNoData), NAN), request.noData.value_or(NAN)})
        {
            if (!std::isnan(mark))
                marks_.push_back(image_.holdsSingles() ? static_cast<float>(mark) : mark);
        }
        if (image_.hasMask())
            doubts.push_back(
                "The mask of " + path
                + " is not read, so its holes count as values. Turn them into no-data, by: "
                + Foam::sphere::commandFor("gdalwarp -ot Float32 -dstnodata nan", " FILE OUT.tif",
                                           path));

        // Whole blocks, so that each is unpacked once
        const auto [width, height] = image_.blockSize;
        tileSize[0] = std::max(width, 2048 / width * width);
        const int rows = std::max(1, (1 << 20) / tileSize[0]);
        tileSize[1] = rows >= height ? rows / height * height : std::min(height, 4 * rows);
    }

    std::vector<double> read(std::size_t /*record*/, const sphereNumerics::Tile& part,
                             bool /*inTurn*/) const override
    {
        const bool declared = !image_.text(gdalNoData).empty();
        std::vector<double> values = image_.read(band_, part, declared ? NAN : 0);
        if (!declared && marks_.empty()) refuseUndeclaredMarks(values);
        for (double& value : values)
        {
            const bool missing = !(std::abs(value) < 1e38)
                                 || std::find(marks_.begin(), marks_.end(), value) != marks_.end();
            value = missing ? NAN : scale_ * value + offset_;
        }
        return values;
    }
};

[[maybe_unused]] const bool geoOffered = []
{
    Foam::sphere::newGeoTiffReader =
        [](const RasterRequest& request) -> std::unique_ptr<Foam::sphere::Reader>
    { return std::make_unique<GeoTiffReader>(request); };
    Foam::sphere::newUnprojection = unprojectionOf;
    return true;
}();

} // namespace

} // namespace sphereGeo
