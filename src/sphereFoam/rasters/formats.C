// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/rasters/formats.H"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <fstream>
#include <string_view>
#include <vector>

namespace Foam::sphere
{

std::string shellWord(const std::string& text)
{
    std::string word = "'";
    for (const char c : text)
        word += c == '\'' ? std::string("'\\''") : std::string(1, c);
    return word + '\'';
}

std::string commandFor(const std::string& start, const std::string& rest, const std::string& path)
{
    namespace fs = std::filesystem;
    std::error_code ignored;
    const fs::path file = fs::absolute(path, ignored);
    std::string input = file.lexically_relative(fs::current_path(ignored));
    if (input.empty() || input[0] == '.' || input[0] == '-') input = file;

    std::string stem;
    for (const unsigned char c :
         (file.stem().extension() == ".nc" ? file.stem() : file).stem().string())
        stem += std::isalnum(c) ? static_cast<char>(c) : '_';
    const auto taken = [&](const std::string& name)
    {
        bool found = false;
        for (const char* ending : {"", ".nc", ".tif"})
            found = found || fs::exists(name + ending, ignored)
                    || fs::exists(file.parent_path() / (name + ending), ignored);
        return found;
    };
    std::string output = stem;
    for (int n = 2; taken(output); ++n)
        output = stem + '_' + std::to_string(n);

    std::string command = start;
    for (std::size_t i = 0; i < rest.size(); ++i)
    {
        const bool reads = rest.compare(i, 4, "FILE") == 0;
        const bool writes = rest.compare(i, 3, "OUT") == 0;
        command += reads ? shellWord(input) : (writes ? output : rest.substr(i, 1));
        i += reads ? 3 : (writes ? 2 : 0);
    }
    return command;
}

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
        {{"PK\3\4"sv, "PK\5\6"sv}, 0, "a zip archive", "unzip FILE -d OUT"},
        {{"\x1f\x8b"sv}, 0, "compressed by gzip", "gzip -dc < FILE > OUT.nc"},
        {{"BZh"sv}, 0, "compressed by bzip2", "bzip2 -dc < FILE > OUT.nc"},
        {{"\3757zXZ"sv}, 0, "compressed by xz", "xz -dc < FILE > OUT.nc"},
        {{"\x28\xb5\x2f\xfd"sv}, 0, "compressed by zstd", "zstd -dc < FILE > OUT.nc"},
        {{"\x1f\x9d"sv}, 0, "compressed by compress", "gzip -dc < FILE > OUT.nc"},
        {{"7z\xbc\xaf"sv}, 0, "a 7z archive", "7z x FILE -oOUT"},
        {{"netcdf "sv}, 0, "CDL text", "ncgen -o OUT.nc FILE"},
        {{"version https://git-lfs"sv}, 0, "a pointer of Git LFS", "git lfs pull"},
        {{"ustar"sv}, 257, "a tar archive", "mkdir OUT && tar -xf FILE -C OUT"},

    };

    std::string start(512, ' ');
    std::ifstream file(path, std::ios::binary);
    if (!file) return "may not be read. Check its permissions.";
    start.resize(file.read(start.data(), static_cast<std::streamsize>(start.size())).gcount());
    if (start.empty()) return "is empty. Fetch it again.";
    if (start.rfind("CDF", 0) == 0 || start.rfind("\x89HDF", 0) == 0) return "";
    if (start.rfind("\16\3\23\1", 0) == 0)
        return "is an HDF4 file, not a netCDF file. Get the netCDF edition from its makers: "
               "general converters lose its coordinates, and misread its offset.";
    for (const Format& format : formats)
    {
        for (const std::string_view signature : format.signatures)
        {
            if (start.find(signature) > format.depth) continue;
            return std::string("is ") + format.name
                   + ", which cannot be read as it is. Get its data by: "
                   + commandFor("", format.command, path);
        }
    }
    const std::size_t first = start.find_first_not_of(" \t\r\n");
    if (first != std::string::npos && (start[first] == '<' || start[first] == '{'))
        return "is a web page or a server's message, and no data file. Read it, and fetch the "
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

} // namespace Foam::sphere
