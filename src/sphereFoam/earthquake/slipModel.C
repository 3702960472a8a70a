// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/earthquake/slipModel.H"
#include "numerics/core/Error.H"
#include "sphereFoam/earthquake/Preamble.H"
#include "sphereFoam/input/TextFile.H"

#include <algorithm>

namespace Foam::sphere
{

using sphereNumerics::Error;
using sphereNumerics::text;

namespace
{

class TableReader
{
    struct Row
    {
        GivenFault fault;
        int line;
        int segment;
    };

    std::string path_;
    const TableEntries& entries_;
    Preamble preamble_;
    std::optional<Headings> headings_;
    std::vector<Row> rows_;
    SlipModel model_;

    //- Why the line that came nearest to being the headings is not, and its number of columns.
    //  A title may name three quantities.
    std::string flaw_;
    std::size_t nearest_ = 3;

    template<class Work>
    void onLine(int line, const Work& work) const
    {
        try
        {
            work();
        }
        catch (const Error& error)
        {
            throw Error(text(path_, line > 0 ? text(", line ", line) : "", ": ", error.what()));
        }
    }

    void tryAsHeadings(std::string_view line, int number)
    {
        const Headings found(preamble_.translated(line));
        const std::string flaw = found.flaw(preamble_.supplies());
        if (flaw.empty())
        {
            headings_ = found;
            headings_->setUnits(entries_.units, preamble_.units);
        }
        else if (found.size() > nearest_ && (found.has("latitude") || preamble_.supplies().empty()))
        {
            flaw_ = text(path_, ", line ", number, ": ", flaw);
            nearest_ = found.size();
        }
    }

    void take(std::string_view line, int number)
    {
        const std::size_t first = line.find_first_not_of(" \t");
        if (first == std::string_view::npos) return;
        if (!headings_ || line[first] == '#' || line[first] == '%')
        {
            if (preamble_.note(line)) headings_.reset();
            if (!headings_) tryAsHeadings(line, number);
        }
        else if (const auto fault = headings_->read(line))
        {
            rows_.push_back({*fault, number, preamble_.segment()});
        }
    }

    void chooseReference()
    {
        if (headings_->hasReference()) return;
        const std::string& given = entries_.reference;
        std::string stated = preamble_.reference;
        if (stated.empty() && headings_->ofUnitSources) stated = "sift";
        if (!given.empty() && !stated.empty() && referenceOf(given) != referenceOf(stated))
            model_.warnings.push_back("The reference of " + path_ + " is " + stated + ", but "
                                      + given
                                      + " is used. Remove the entry reference to follow the file.");
        const std::string used = !given.empty() ? given : !stated.empty() ? stated : "topCentre";
        model_.notes.push_back("the table's reference is " + used);
        for (Row& row : rows_)
            row.fault.reference = used;
    }

    //- NOAA gives its unit sources in kilometres, and none is as small as a kilometre
    void assumeKilometres()
    {
        const auto small = [](const Row& row) { return row.fault.number("length") < 1000; };
        if (!headings_->ofUnitSources || !std::all_of(rows_.begin(), rows_.end(), small)) return;
        for (const std::string keyword : {"depth", "length", "width"})
        {
            if (!model_.withUnits.insert(keyword).second) continue;
            model_.notes.push_back("the " + keyword + " of NOAA's unit sources is taken as km");
            for (Row& row : rows_)
                row.fault.numbers[keyword] *= 1000;
        }
    }

    void chooseUnitSources()
    {
        if (entries_.unitSources.empty())
        {
            if (preamble_.layout == Preamble::noaa)
                model_.warnings.push_back(text("All ", rows_.size(), " unit sources of ", path_,
                                               " slip. Choose some, as in: unitSources { ",
                                               rows_[0].fault.name, " 2.5; }"));
            return;
        }
        std::vector<Row> chosen;
        for (const auto& source : entries_.unitSources)
        {
            const auto named = [&](const Row& row) { return row.fault.name == source.first; };
            if (const auto count = std::count_if(rows_.begin(), rows_.end(), named); count != 1)
                throw Error(text("It has ", count, " rows called ", source.first,
                                 ". Give unitSources names that are once in its column Name."));
            auto& numbers =
                chosen.emplace_back(*std::find_if(rows_.begin(), rows_.end(), named)).fault.numbers;
            numbers["slip"] *= source.second;
            if (numbers.count("moment") > 0) numbers["moment"] *= source.second;
        }
        rows_ = chosen;
    }

    void nameUnreadColumns()
    {
        std::set<std::string> seen;
        std::string others;
        for (const std::string& heading : headings_->unread())
        {
            if (!seen.insert(heading).second) continue;
            if (!Headings::looksLikeOurs(heading))
                others += ' ' + heading;
            else
                model_.warnings.push_back(
                    "The column '" + heading + "' of " + path_
                    + " is not read. To use it, give it one of the headings longitude, latitude, "
                      "depth, strike, dip, rake, length, width, slip, time, riseTime, moment, "
                      "rigidity or reference, with its unit in brackets.");
        }
        if (!others.empty()) model_.notes.push_back("columns that are not read:" + others);
    }

public:
    TableReader(std::string path, const TableEntries& entries)
        : path_(std::move(path)), entries_(entries)
    {
        TextFile file(path_);
        int number = 0;
        while (const auto line = file.readLine())
        {
            ++number;
            onLine(number, [&] { take(*line, number); });
        }
        if (!headings_ && !flaw_.empty()) throw Error(flaw_);
        if (!headings_ && !preamble_.supplies().empty())
            throw Error(path_ + " lacks a row of headings. It may be cut short: fetch it again.");
        if (!headings_)
            throw Error(path_
                        + " has no row of headings. Start it with one that names its columns, "
                          "such as: longitude,latitude,depth (km),strike,dip,rake,length (km),"
                          "width (km),slip");
        if (rows_.empty()) throw Error(path_ + " has headings, but no fault. Add a row.");
    }

    SlipModel model()
    {
        model_.withUnits = headings_->withUnits();
        model_.withUnits.merge(preamble_.supplies());
        assumeKilometres();
        std::vector<std::vector<GivenFault*>> segments(preamble_.segment() + 1);
        for (Row& row : rows_)
            segments[row.segment].push_back(&row.fault);
        onLine(0,
               [&]
               {
                   chooseReference();
                   preamble_.complete(segments);
                   chooseUnitSources();
               });
        nameUnreadColumns();

        // Some agencies' planes reach a little above the ground.
        const bool published = !preamble_.supplies().empty();
        int nCut = 0;
        for (const Row& row : rows_)
        {
            model_.given.push_back(row.fault);
            onLine(row.line, [&] { model_.faults.push_back(row.fault.checked(published)); });
            if (model_.faults.back().width < row.fault.number("width")) ++nCut;
        }
        if (nCut > 0)
            model_.warnings.push_back(text(nCut, " subfaults of ", path_,
                                           " reach above the ground, and are cut off there."));

        model_.statedMagnitude = preamble_.magnitude;
        return model_;
    }
};

} // namespace

SlipModel readSlipModel(const std::string& path, const TableEntries& entries)
{
    return TableReader(path, entries).model();
}

} // namespace Foam::sphere
