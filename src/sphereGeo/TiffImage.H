// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/grids/Overlaps.H"

#include <tiffio.h>

#include <array>
#include <memory>
#include <string>

namespace sphereGeo
{

//- The first image of a TIFF file, through libtiff. Whatever fails throws an Error that names the file.
class TiffImage
{
    std::string path_;
    std::unique_ptr<TIFF, void (*)(TIFF*)> file_;
    int format_ = 0;
    int bytes_ = 0;
    bool interleaved_ = true;

    //- The row that a compressed strip would give next
    mutable int nextRow_ = 0;

    [[noreturn]] void refuseDamaged() const;

    //- Of one band, from a row of stored pixels
    void convert(const unsigned char* row, int band, const sphereNumerics::Span& columns,
                 double* values) const;
    void readTiles(int band, const sphereNumerics::Tile& part, double* values) const;
    void readStrips(int band, const sphereNumerics::Tile& part, double* values) const;

public:
    std::array<int, 2> size{};

    //- Of a tile or a strip
    std::array<int, 2> blockSize{};
    int nBands = 1;

    explicit TiffImage(std::string path);

    TIFF* handle() const { return file_.get(); }
    bool holdsSingles() const { return format_ == SAMPLEFORMAT_IEEEFP && bytes_ == 4; }

    //- Whether a later image marks the holes of this one
    bool hasMask() const;

    //- Empty if there is no such tag
    std::string text(std::uint32_t tag) const;

    //- Row by row. A block that was left out of the file gives `absent`.
    std::vector<double> read(int band, const sphereNumerics::Tile& part, double absent) const;
};

} // namespace sphereGeo
