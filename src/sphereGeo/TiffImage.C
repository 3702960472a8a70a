// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereGeo/TiffImage.H"

#include "numerics/core/Error.H"

#include <xtiffio.h>

#include <cstring>
#include <filesystem>

namespace sphereGeo
{

namespace
{

std::string lastTiffError;

TIFF* openQuietly(const std::string& path)
{
    TIFFSetWarningHandler(nullptr);
    TIFFSetErrorHandler(
        [](const char* /*module*/, const char* format, va_list arguments)
        {
            std::array<char, 300> message{};
            static_cast<void>(std::vsnprintf(message.data(), message.size(), format, arguments));
            lastTiffError = message.data();
        });

    // A file that is mapped would count as memory.
    return XTIFFOpen(path.c_str(), "rm");
}

template<class Stored>
void widen(const unsigned char* first, std::size_t stride, int count, double* values)
{
    for (int i = 0; i < count; ++i, first += stride)
    {
        Stored value;
        std::memcpy(&value, first, sizeof value);
        values[i] = static_cast<double>(value);
    }
}

} // namespace

void TiffImage::refuseDamaged() const
{
    throw sphereNumerics::Error(path_ + " is a GeoTIFF that is damaged, or that libtiff cannot read"
                                + (lastTiffError.empty() ? "" : ": " + lastTiffError)
                                + ". Fetch it again.");
}

TiffImage::TiffImage(std::string path)
    : path_(std::move(path)), file_(openQuietly(path_), XTIFFClose)
{
    if (!file_) refuseDamaged();
    const auto field = [&](std::uint32_t tag, auto value)
    {
        TIFFGetFieldDefaulted(handle(), tag, &value);
        return static_cast<int>(std::min<std::uint32_t>(value, 1U << 30U));
    };
    size = {field(TIFFTAG_IMAGEWIDTH, std::uint32_t{}),
            field(TIFFTAG_IMAGELENGTH, std::uint32_t{})};
    nBands = field(TIFFTAG_SAMPLESPERPIXEL, std::uint16_t{});
    format_ = field(TIFFTAG_SAMPLEFORMAT, std::uint16_t{});
    interleaved_ = field(TIFFTAG_PLANARCONFIG, std::uint16_t{}) == PLANARCONFIG_CONTIG;
    const bool tiled = TIFFIsTiled(handle()) != 0;
    blockSize = tiled ? std::array{field(TIFFTAG_TILEWIDTH, std::uint32_t{}),
                                   field(TIFFTAG_TILELENGTH, std::uint32_t{})}
                      : std::array{size[0],
                                   std::min(size[1], field(TIFFTAG_ROWSPERSTRIP, std::uint32_t{}))};

    const int bits = field(TIFFTAG_BITSPERSAMPLE, std::uint16_t{});
    bytes_ = bits / 8;
    const bool whole =
        bits == 32 || bits == 64 || (format_ != SAMPLEFORMAT_IEEEFP && (bits == 8 || bits == 16));
    if (!whole || format_ > SAMPLEFORMAT_IEEEFP
        || field(TIFFTAG_PHOTOMETRIC, std::uint16_t{}) == PHOTOMETRIC_YCBCR)
        throw sphereNumerics::Error(
            sphereNumerics::text(path_, " is a picture, or has complex numbers or numbers of ",
                                 bits, " bits. Convert it by gdal_translate -ot Float32."));

    // What the mesh does not reach is never read, so a file that was cut short shows only here.
    const std::uintmax_t length = std::filesystem::file_size(path_);
    for (std::uint32_t block = 0;
         block < (tiled ? TIFFNumberOfTiles(handle()) : TIFFNumberOfStrips(handle())); ++block)
    {
        lastTiffError = "it is cut short";
        if (TIFFGetStrileOffset(handle(), block) + TIFFGetStrileByteCount(handle(), block) > length)
            refuseDamaged();
    }
}

bool TiffImage::hasMask() const
{
    const std::unique_ptr<TIFF, void (*)(TIFF*)> again(openQuietly(path_), XTIFFClose);
    std::uint32_t kind = 0;
    while (again && TIFFReadDirectory(again.get()) == 1)
    {
        if (TIFFGetField(again.get(), TIFFTAG_SUBFILETYPE, &kind) == 1
            && (kind & unsigned{FILETYPE_MASK}) != 0)
            return true;
    }
    return false;
}

std::string TiffImage::text(std::uint32_t tag) const
{
    // A tag that this libtiff does not know comes with its length.
    const TIFFField* const known = TIFFFindField(handle(), tag, TIFF_ANY);
    const char* value = nullptr;
    std::uint32_t length = 0;
    if (!known || TIFFFieldDataType(known) != TIFF_ASCII) return "";
    if (TIFFFieldPassCount(known) == 0)
        return TIFFGetField(handle(), tag, &value) == 1 && value ? value : "";
    return TIFFGetField(handle(), tag, &length, &value) == 1 && value
               ? std::string(value, strnlen(value, length))
               : "";
}

void TiffImage::convert(const unsigned char* row, int band, const sphereNumerics::Span& columns,
                        double* values) const
{
    const std::size_t stride = std::size_t(bytes_) * (interleaved_ ? nBands : 1);
    const auto byBytes = [&](auto... widenings)
    { return std::array{widenings...}[bytes_ == 8 ? 3 : bytes_ / 2]; };
    const auto widening =
        format_ == SAMPLEFORMAT_IEEEFP ? (bytes_ == 4 ? widen<float> : widen<double>)
        : format_ == SAMPLEFORMAT_INT  ? byBytes(widen<std::int8_t>, widen<std::int16_t>,
                                                 widen<std::int32_t>, widen<std::int64_t>)
                                       : byBytes(widen<std::uint8_t>, widen<std::uint16_t>,
                                                 widen<std::uint32_t>, widen<std::uint64_t>);
    widening(row + stride * columns.first + (interleaved_ ? band * bytes_ : 0), stride,
             columns.size(), values);
}

void TiffImage::readTiles(int band, const sphereNumerics::Tile& part, double* values) const
{
    const auto [width, height] = blockSize;
    std::vector<unsigned char> stored(TIFFTileSize(handle()));
    for (int top = part.rows.first / height * height; top < part.rows.end; top += height)
    {
        for (int left = part.columns.first / width * width; left < part.columns.end; left += width)
        {
            const std::uint32_t tile =
                TIFFComputeTile(handle(), left, top, 0, interleaved_ ? 0 : band);
            if (TIFFGetStrileByteCount(handle(), tile) == 0) continue;
            if (TIFFReadEncodedTile(handle(), tile, stored.data(), -1) < 0) refuseDamaged();
            const sphereNumerics::Span columns = part.columns.within({left, left + width});
            const sphereNumerics::Span rows = part.rows.within({top, top + height});
            for (int row = rows.first; row < rows.end; ++row)
                convert(&stored[stored.size() / height * (row - top)], band,
                        {columns.first - left, columns.end - left},
                        values + std::size_t(row - part.rows.first) * part.columns.size()
                            + (columns.first - part.columns.first));
        }
    }
}

//- A row at a time, since one strip may be the whole file
void TiffImage::readStrips(int band, const sphereNumerics::Tile& part, double* values) const
{
    std::vector<unsigned char> stored(TIFFScanlineSize(handle()));
    const std::uint16_t plane = interleaved_ ? 0 : band;
    for (int row = part.rows.first; row < part.rows.end; ++row, values += part.columns.size())
    {
        if (TIFFGetStrileByteCount(handle(), TIFFComputeStrip(handle(), row, plane)) == 0) continue;
        const int top = row / blockSize[1] * blockSize[1];
        for (nextRow_ = nextRow_ > row ? top : std::max(nextRow_, top); nextRow_ <= row; ++nextRow_)
        {
            if (TIFFReadScanline(handle(), stored.data(), nextRow_, plane) < 0) refuseDamaged();
        }
        convert(stored.data(), band, part.columns, values);
    }
}

std::vector<double> TiffImage::read(int band, const sphereNumerics::Tile& part, double absent) const
{
    std::vector<double> values(std::size_t(part.columns.size()) * part.rows.size(), absent);
    TIFFIsTiled(handle()) != 0 ? readTiles(band, part, values.data())
                               : readStrips(band, part, values.data());
    return values;
}

} // namespace sphereGeo
