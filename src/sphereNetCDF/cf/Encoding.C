// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereNetCDF/cf/Encoding.H"
#include "numerics/core/FloatingPoint.H"
#include "sphereNetCDF/cf/units.H"

#include <netcdf.h>

#include <map>

namespace sphereNetCDF
{
namespace
{

using sphereNumerics::Interval;

struct StoredType
{
    //- 0 for a real type
    int bits;
    bool isSigned;

    //- What the library writes where nothing else was. Bytes have no such value.
    std::vector<double> defaultFill;
};

const StoredType& describeType(int type)
{
    static const std::map<int, StoredType> types{
        {NC_BYTE, {8, true, {}}},
        {NC_UBYTE, {8, false, {}}},
        {NC_SHORT, {16, true, {NC_FILL_SHORT}}},
        {NC_USHORT, {16, false, {NC_FILL_USHORT}}},
        {NC_INT, {32, true, {NC_FILL_INT}}},
        {NC_UINT, {32, false, {NC_FILL_UINT}}},
        {NC_INT64, {64, true, {static_cast<double>(NC_FILL_INT64)}}},
        {NC_UINT64, {64, false, {static_cast<double>(NC_FILL_UINT64)}}},
        {NC_FLOAT, {0, true, {NC_FILL_FLOAT}}},
        {NC_DOUBLE, {0, true, {NC_FILL_DOUBLE}}}};
    return types.at(types.count(type) > 0 ? type : NC_DOUBLE);
}

bool isReal(int type)
{
    return type == NC_FLOAT || type == NC_DOUBLE;
}

//- The valid range as its attributes give it
struct StatedRange
{
    //- With std::optional, GCC 11 warns that it may be uninitialised.
    struct End
    {
        bool given = false;
        double value = 0;
    };

    End low;
    End high;
    int type = NC_NAT;

    StatedRange(const InputFile& file, int variable)
    {
        const auto take = [&](const char* attribute, std::size_t i, End& end)
        {
            const std::vector<double> numbers = file.numbers(variable, attribute);
            if (numbers.size() <= i || std::isnan(numbers[i])) return;
            end = {true, numbers[i]};
            type = file.attributeType(variable, attribute);
        };
        take("valid_min", 0, low);
        take("valid_max", 0, high);
        if (file.numbers(variable, "valid_range").size() != 2) return;
        take("valid_range", 0, low);
        take("valid_range", 1, high);
    }
};

} // namespace

Encoding::Encoding(const InputFile& file, int variable) : real_(isReal(file.type(variable)))
{
    for (const double scale : file.numbers(variable, "scale_factor"))
        scale_ = scale;
    for (const double offset : file.numbers(variable, "add_offset"))
        offset_ = offset;
    packed_ = scale_ != 1 || offset_ != 0;
    if (!real_) findSignedness(file, variable);
}

void Encoding::findSignedness(const InputFile& file, int variable)
{
    const StoredType& type = describeType(file.type(variable));
    wrap_ = std::ldexp(1, type.bits);

    // A range that only the unsigned type can hold says the same as _Unsigned.
    const StatedRange range(file, variable);
    const bool wrapped = range.type == file.type(variable) && range.low.given
                         && range.low.value >= 0 && range.high.value < 0;
    const double high = range.high.value + (wrapped ? wrap_ : 0);
    const bool beyondSigned = high >= wrap_ / 2 && high < wrap_ && range.low.value >= 0
                              && (type.bits == 8 || !isReal(range.type))
                              && !(packed_ && isReal(range.type));
    const std::string flag = lowerCase(file.text(variable, "_Unsigned"));
    const std::string older = lowerCase(file.text(variable, "signedness"));
    bool isSigned = type.isSigned && !beyondSigned;
    if (flag == "true" || older == "unsigned") isSigned = false;
    if (flag == "false" || older == "signed") isSigned = true;
    resigned_ = isSigned != type.isSigned;
    held_ = isSigned ? Interval{-wrap_ / 2, wrap_ / 2 - 1} : Interval{0, wrap_ - 1};
}

double Encoding::withSign(double stored) const
{
    if (!resigned_) return stored;
    return stored < held_.low ? stored + wrap_ : (stored > held_.high ? stored - wrap_ : stored);
}

bool Encoding::findValidRange(const InputFile& file, int variable)
{
    const StatedRange stated(file, variable);
    if (!stated.low.given && !stated.high.given) return false;
    const bool storedType = stated.type == file.type(variable);
    const auto end = [&](const StatedRange::End& e, double otherwise)
    { return e.given ? (storedType ? withSign(e.value) : e.value) : otherwise; };
    Interval range{end(stated.low, -1e300), end(stated.high, 1e300)};
    if (range.low > range.high) return false;

    // CF wants the stored type, but many files give a real range of the unpacked values. Whole
    // numbers that would lie far beyond all such values are stored ones after all.
    const auto repacked = [&](double value) { return (value - offset_) / scale_; };
    const auto onlyStored = [&](const StatedRange::End& e)
    {
        return e.given && !real_ && e.value == std::rint(e.value) && e.value >= held_.low
               && e.value <= held_.high && std::abs(repacked(e.value)) > 4 * held_.magnitude();
    };
    if (packed_ && !storedType && isReal(stated.type) && scale_ != 0 && !onlyStored(stated.low)
        && !onlyStored(stated.high))
    {
        const auto [low, high] = std::minmax({repacked(range.low), repacked(range.high)});
        const double rounding = real_ ? 0 : 0.5;
        range = {std::max(low, -1e300) - rounding, std::min(high, 1e300) + rounding};
    }

    // Either the range or the data may have been rounded to a float.
    const double slack = real_ && !storedType ? 2e-7 : 0;
    valid_ = {range.low - slack * std::abs(range.low), range.high + slack * std::abs(range.high)};
    return stated.low.given && stated.high.given;
}

void Encoding::findMarks(const InputFile& file, int variable, bool hasValidRange)
{
    const auto add = [&](const char* attribute)
    {
        for (const double given : file.numbers(variable, attribute))
        {
            const double mark = withSign(given);
            const bool storable =
                mark == std::rint(mark) && mark >= held_.low && mark <= held_.high;
            marks_.push_back(real_ || storable ? mark : std::rint((given - offset_) / scale_));
        }
    };
    add("_FillValue");
    const bool declared = !marks_.empty();
    add("missing_value");

    // Packed data may use every value but the one that is declared, and with the other signedness
    // the default lies in the middle of the range.
    if (!declared && !resigned_ && !(packed_ && !marks_.empty()))
    {
        for (const double mark : describeType(file.type(variable)).defaultFill)
            marks_.push_back(mark);
    }

    // Among measurements, flags mark land and the like. In a mask they are the data.
    const std::string units = file.text(variable, "units");
    if (!hasValidRange && !file.numbers(variable, "flag_values").empty()
        && (packed_ || isMeasure(units)))
    {
        add("flag_values");
    }
}

Encoding Encoding::ofCoordinate(const InputFile& file, int variable)
{
    const sphereNumerics::QuietFloatingPoint quiet;
    Encoding encoding(file, variable);
    const StoredType& type = describeType(file.type(variable));
    if (type.bits != 16 && !encoding.resigned_) encoding.marks_ = type.defaultFill;
    return encoding;
}

Encoding Encoding::ofData(const InputFile& file, int variable)
{
    const sphereNumerics::QuietFloatingPoint quiet;
    Encoding encoding(file, variable);
    encoding.findMarks(file, variable, encoding.findValidRange(file, variable));
    return encoding;
}

std::vector<double> Encoding::decode(std::vector<double> numbers) const
{
    const sphereNumerics::QuietFloatingPoint quiet;

    const double missing = std::nan("");
    for (std::size_t i = 0; resigned_ && i < numbers.size(); ++i)
        numbers[i] = withSign(numbers[i]);
    for (const double mark : marks_)
    {
        // Either the mark or the data may have been rounded to a float.
        const double rounded = real_ && float(mark) != 0 ? float(mark) : mark;
        const double reach = real_ && rounded == mark ? 6e-8 * std::abs(mark) : 0;
        for (double& number : numbers)
            number = std::abs(number - mark) <= reach || number == rounded ? missing : number;
    }
    const auto [low, high] = valid_;
    for (double& number : numbers)
        number = number >= low && number <= high ? number * scale_ + offset_ : missing;
    return numbers;
}

std::vector<double> readCoordinate(const InputFile& file, int variable)
{
    return Encoding::ofCoordinate(file, variable).decode(file.stored(variable));
}

} // namespace sphereNetCDF
