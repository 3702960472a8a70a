// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereGrib/GribFile.H"

#include "numerics/core/Error.H"

#include <eccodes.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <map>
#include <utility>

namespace sphereGrib
{

namespace
{

//- What ecCodes gives for a missing value. Its own default, 9999, could be a height.
constexpr double missingMark = 3e38;

//- The first that ecCodes has made since the last was taken, and the file that it is reading
std::string complaint;
std::string reading;

[[noreturn]] void refuseDamaged(const std::string& reason)
{
    const std::string more = std::exchange(complaint, "");
    throw sphereNumerics::Error(reading
                                + " is a GRIB file that is damaged, or that ecCodes cannot read: "
                                + reason + (more.empty() ? "" : " (" + more + ')')
                                + ". Fetch it again, or ask its makers for another form.");
}

void checkCodes(int status)
{
    if (status != CODES_SUCCESS) refuseDamaged(codes_get_error_message(status));
}

void startReading(const std::string& path)
{
    reading = path;
    complaint.clear();
    codes_grib_multi_support_on(nullptr);
    codes_set_codes_assertion_failed_proc([](const char* message) { refuseDamaged(message); });
    codes_context_set_logging_proc(
        codes_context_get_default(),
        [](const codes_context* /*context*/, int level, const char* message)
        {
            if (level == CODES_LOG_FATAL) refuseDamaged(message);
            if (level == CODES_LOG_ERROR && complaint.empty()) complaint = message;
        });
}

class Messages
{
    std::FILE* file_;

public:
    Messages(const std::string& path, long offset) : file_(std::fopen(path.c_str(), "rb"))
    {
        startReading(path);
        if (!file_ || std::fseek(file_, offset, SEEK_SET) != 0)
            throw sphereNumerics::Error("Cannot read " + path + ". Check that it is still there.");
    }

    Messages(const Messages&) = delete;
    Messages& operator=(const Messages&) = delete;

    ~Messages()
    {
        // ecCodes keeps the rest of a message by the file's address.
        codes_grib_multi_support_reset_file(codes_context_get_default(), file_);
        static_cast<void>(std::fclose(file_));
    }

    long position() const { return std::ftell(file_); }

    //- Null at the end
    std::shared_ptr<grib_handle> next()
    {
        int status = 0;
        grib_handle* const found =
            codes_handle_new_from_file(nullptr, file_, PRODUCT_GRIB, &status);
        if (status != CODES_END_OF_FILE) checkCodes(status);
        return found ? std::shared_ptr<grib_handle>(found, codes_handle_delete) : nullptr;
    }
};

std::string textOf(const grib_handle* handle, const std::string& key)
{
    std::array<char, 256> text{};
    std::size_t length = text.size();
    return codes_get_string(handle, key.c_str(), text.data(), &length) == CODES_SUCCESS
               ? text.data()
               : "";
}

void markMissing(std::vector<double>& values)
{
    std::replace_if(
        values.begin(), values.end(),
        [](double value) { return !(std::abs(value) < missingMark / 2); }, NAN);
}

} // namespace

const std::vector<Entry>& entriesOf(const std::string& path)
{
    static std::map<std::string, std::vector<Entry>> known;
    if (known.count(path) > 0) return known[path];

    std::vector<Entry> entries;
    Messages messages(path, 0);
    long end = 0;
    while (const auto handle = messages.next())
    {
        const bool sameMessage = messages.position() == end;
        entries.push_back({sameMessage ? entries.back().offset : end,
                           sameMessage ? entries.back().inMessage + 1 : 0,
                           textOf(handle.get(), "shortName")});
        end = messages.position();
    }

    // ecCodes may take a message that it cannot read for the end of the file.
    std::string rest(1U << 16U, ' ');
    std::ifstream file(path, std::ios::binary);
    rest.resize(
        file.seekg(end).read(rest.data(), static_cast<std::streamsize>(rest.size())).gcount());
    if (entries.empty() || rest.find("GRIB") != std::string::npos)
        refuseDamaged(sphereNumerics::text("the message after byte ", end, " is not whole"));
    return known[path] = std::move(entries);
}

GribField::GribField(std::string path, const Entry& entry) : path_(std::move(path))
{
    Messages messages(path_, entry.offset);
    for (int i = 0; i <= entry.inMessage; ++i)
        handle_ = messages.next();
    if (!handle_ || text("shortName") != entry.shortName)
        refuseDamaged("it has changed since the run began");
    checkCodes(codes_set_double(handle_.get(), "missingValue", missingMark));
}

std::string GribField::text(const std::string& key) const
{
    return textOf(handle_.get(), key);
}

std::optional<double> GribField::number(const std::string& key) const
{
    double value = 0;
    int status = 0;
    if (codes_get_double(handle_.get(), key.c_str(), &value) != CODES_SUCCESS
        || codes_is_missing(handle_.get(), key.c_str(), &status) == 1)
        return std::nullopt;
    return value;
}

std::vector<long> GribField::list(const std::string& key) const
{
    std::size_t size = 0;
    if (codes_get_size(handle_.get(), key.c_str(), &size) != CODES_SUCCESS) return {};
    std::vector<long> result(size);
    checkCodes(codes_get_long_array(handle_.get(), key.c_str(), result.data(), &size));
    return result;
}

std::vector<double> GribField::values() const
{
    startReading(path_);
    std::size_t size = 0;
    checkCodes(codes_get_size(handle_.get(), "values", &size));
    if (number("numberOfPoints") != double(size))
        refuseDamaged("its values are not as many as its points");
    std::vector<double> result(size);
    checkCodes(codes_get_double_array(handle_.get(), "values", result.data(), &size));
    markMissing(result);
    return result;
}

std::array<std::vector<double>, 3> GribField::points() const
{
    const std::vector<double> stored = values();
    std::array<std::vector<double>, 3> result{stored, stored, stored};
    int status = 0;
    const std::unique_ptr<codes_iterator, int (*)(codes_iterator*)> points(
        codes_grib_iterator_new(handle_.get(), 0, &status), codes_grib_iterator_delete);
    if (!points || status != CODES_SUCCESS)
        refuseDamaged("it does not know where the points of the grid " + text("gridType") + " are");
    for (std::size_t i = 0; i < stored.size(); ++i)
    {
        if (codes_grib_iterator_next(points.get(), &result[1][i], &result[0][i], &result[2][i])
            == 0)
            refuseDamaged("its grid has fewer points than it has values");
    }
    markMissing(result[2]);
    return result;
}

} // namespace sphereGrib
