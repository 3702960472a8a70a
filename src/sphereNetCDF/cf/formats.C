// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereNetCDF/cf/formats.H"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <fstream>
#include <string_view>
#include <vector>

namespace sphereNetCDF
{

std::string otherFormat(const std::string& path)
{
    using namespace std::string_view_literals;
    struct Format
    {
        std::vector<std::string_view> signatures;

        //- A signature lies this far into the file, or less
        std::size_t depth;

        const char* name;
        const char* command;
    };
    static const std::vector<Format> formats{
        {{"PK\3\4"sv, "PK\5\6"sv}, 0, "a zip archive", "unzip FILE"},
        {{"\x1f\x8b"sv}, 0, "compressed by gzip", "gzip -dc < FILE > data.nc"},
        {{"BZh"sv}, 0, "compressed by bzip2", "bzip2 -dc < FILE > data.nc"},
        {{"\3757zXZ"sv}, 0, "compressed by xz", "xz -dc < FILE > data.nc"},
        {{"\x28\xb5\x2f\xfd"sv}, 0, "compressed by zstd", "zstd -dc < FILE > data.nc"},
        {{"\x1f\x9d"sv}, 0, "compressed by compress", "gzip -dc < FILE > data.nc"},
        {{"7z\xbc\xaf"sv}, 0, "a 7z archive", "7z x FILE"},
        {{"ncols "sv, "NCOLS "sv},
         0,
         "an ESRI ASCII grid",
         "gdal_translate -of netCDF FILE data.nc"},
        {{"II*\0"sv, "MM\0*"sv, "II+\0"sv, "MM\0+"sv},
         0,
         "a GeoTIFF, or another TIFF",
         "gdal_translate -of netCDF FILE data.nc"},
        {{"\16\3\23\1"sv}, 0, "an HDF4 file", "gdal_translate -of netCDF -sds FILE data.nc"},
        {{"netcdf "sv}, 0, "CDL text", "ncgen -o data.nc FILE"},
        {{"version https://git-lfs"sv}, 0, "a pointer of Git LFS", "git lfs pull"},
        {{"ustar"sv}, 257, "a tar archive", "tar -xf FILE"},

        // A bulletin's heading may come first.
        {{"GRIB"sv}, 256, "a GRIB file", "cdo -f nc4 copy FILE data.nc"}};

    std::string start(512, ' ');
    std::ifstream file(path, std::ios::binary);
    if (!file) return "may not be read. Check its permissions.";
    start.resize(file.read(start.data(), static_cast<std::streamsize>(start.size())).gcount());
    if (start.empty()) return "is empty. Fetch it again.";
    if (start.rfind("CDF", 0) == 0 || start.rfind("\x89HDF", 0) == 0) return "";
    for (const Format& format : formats)
    {
        for (const std::string_view signature : format.signatures)
        {
            if (start.find(signature) > format.depth) continue;
            std::string command = format.command;
            if (const std::size_t at = command.find("FILE"); at != std::string::npos)
                command.replace(at, 4,
                                '\'' + std::filesystem::path(path).filename().string() + '\'');
            return std::string("is ") + format.name
                   + ", not a netCDF file. Get one from it by: " + command;
        }
    }
    const std::size_t first = start.find_first_not_of(" \t\r\n");
    if (first != std::string::npos && (start[first] == '<' || start[first] == '{'))
        return "is a web page or a server's message, not a netCDF file. Read it, and fetch the "
               "data.";
    return "";
}

bool lockedByAnother(const std::string& path)
{
    const int file = open(path.c_str(), O_RDONLY);
    if (file < 0) return false;
    const bool locked = flock(file, LOCK_SH | LOCK_NB) != 0 && errno == EWOULDBLOCK;
    close(file);
    return locked;
}

} // namespace sphereNetCDF
