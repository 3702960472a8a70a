// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereNetCDF/cf/classicHeader.H"
#include "numerics/core/Error.H"

#include <array>
#include <fstream>

namespace sphereNetCDF
{
namespace
{

class HeaderReader
{
    const std::string& path_;
    std::ifstream file_;

public:
    int version = 0;

    explicit HeaderReader(const std::string& path) : path_(path), file_(path, std::ios::binary)
    {
        std::string magic(4, ' ');
        file_.read(magic.data(), 4);
        if (magic.rfind("CDF", 0) == 0) version = static_cast<unsigned char>(magic[3]);
    }

    //- Big-endian
    std::size_t number(int bytes)
    {
        std::size_t value = 0;
        for (int i = 0; i < bytes; ++i)
            value = value * 256 + static_cast<unsigned char>(file_.get());
        if (!file_)
            throw sphereNumerics::Error(path_ + " is truncated within its header. Fetch it again.");
        return value;
    }

    std::size_t count() { return number(version == 5 ? 8 : 4); }

    void skipPadded(std::size_t bytes)
    {
        file_.seekg(static_cast<std::streamoff>((bytes + 3) / 4 * 4), std::ios::cur);
    }

    //- A list is a tag, a count, and items that each start with a name
    template<class Rest>
    void list(const Rest& rest)
    {
        number(4);
        for (std::size_t n = count(); n > 0; --n)
        {
            skipPadded(count());
            rest();
        }
    }

    void skipAttributes()
    {
        constexpr std::array<std::size_t, 12> sizeOfType{0, 1, 1, 2, 4, 4, 8, 1, 2, 4, 8, 8};
        list(
            [&]
            {
                const std::size_t size = sizeOfType[number(4) % sizeOfType.size()];
                skipPadded(size * count());
            });
    }
};

} // namespace

std::vector<std::size_t> classicOffsets(const std::string& path)
{
    HeaderReader header(path);
    std::vector<std::size_t> offsets;
    if (header.version == 0) return offsets;

    header.count();                       // Records
    header.list([&] { header.count(); }); // Dimensions
    header.skipAttributes();
    header.list(
        [&]
        {
            for (std::size_t nDimensions = header.count(); nDimensions > 0; --nDimensions)
                header.count();
            header.skipAttributes();
            header.number(4); // Type
            header.count();   // Size
            offsets.push_back(header.number(header.version == 1 ? 4 : 8));
        });
    return offsets;
}

} // namespace sphereNetCDF
