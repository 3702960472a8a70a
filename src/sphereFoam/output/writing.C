// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/output/writing.H"
#include "sphereFoam/messages/messages.H"
#include "sphereFoam/output/storedState.H"

#include "OSspecific.H"
#include "Time.H"

#include <charconv>
#include <map>
#include <utility>

namespace Foam::sphere
{

namespace
{

//- The tables of the same name that start later are an earlier run's. Each gets an empty file
//  beside it to say so, which unlike a modification time survives a copy.
void markLaterTablesSuperseded(const fileName& table, scalar start)
{
    const fileName owner = table.path().path();
    std::remove((table + ".superseded").c_str());
    for (const instant& time : timesIn(owner))
    {
        const fileName later = owner / time.name() / table.name();
        if (time.value() > start && later != table && isFile(later))
            std::ofstream(later + ".superseded").close();
    }
}

} // namespace

bool hasRoom(const Time& runTime)
{
    const fileName directory = isDir(runTime.path()) ? runTime.path() : casePath(runTime);
    const fileName probe = directory / ".room" + name(Pstream::myProcNo());
    std::ofstream file(probe);
    file << std::string(1U << 14U, ' ');
    file.close();
    std::remove(probe.c_str());
    return returnReduce(file.good(), andOp<bool>());
}

bool succeeds(const std::function<bool()>& writing)
{
    bool written = false;
    return failureOf([&] { written = writing(); }).empty() && written;
}

void refuseWrite(const fileName& path)
{
    refuse("Cannot write " + path
           + ". The disk is full, or the directory is not writable. Make room, and run again.");
}

namespace
{

//- The rows that wait to be appended to each table's file. An error that ends the program loses none.
struct WaitingRows : std::map<std::string, std::string>
{
    void close(const std::string& path)
    {
        if (!at(path).empty()) std::ofstream(path, std::ios::app) << at(path);
        erase(path);
    }

    ~WaitingRows()
    {
        while (!empty())
            close(std::string(begin()->first));
    }
} tablesInUse;

} // namespace

Table::Table(const Time& runTime, const word& owner, const word& name, const wordList& columns)
    : path_(casePath(runTime) / "postProcessing" / owner / nameOfTime(runTime) / name + ".dat")
{
    if (tablesInUse.count(path_) > 0)
        refuse("Two tables would be written to " + path_ + ". Rename the field that is called "
               + name + '.');
    std::string& rows = tablesInUse[path_];
    wordHashSet names({word("Time")});
    for (const word& column : columns)
    {
        if (!names.insert(column))
            refuse("Table " + path_ + " would have two columns called " + column
                   + ". Rename the gauge or field.");
    }
    if (!Pstream::master() || discardAll) return;
    mkDir(path_.path());
    markLaterTablesSuperseded(path_, runTime.value());
    std::ofstream(path_).close();
    rows = "# Time";
    for (const word& column : columns)
        rows += '\t' + column;
    rows += '\n';
    flush();
}

Table::Table(Table&& other) noexcept : path_(std::exchange(other.path_, {})) {}

Table::~Table()
{
    if (!path_.empty()) tablesInUse.close(path_);
}

void Table::add(scalar time, const std::vector<scalar>& values)
{
    if (!Pstream::master() || discardAll) return;
    std::string& rows = tablesInUse[path_];
    // The shortest text that reads back as the same number
    const auto put = [&](scalar value)
    {
        std::array<char, 32> text{};
        rows.append(text.data(), std::to_chars(text.data(), text.data() + text.size(), value).ptr);
    };
    put(time);
    for (const scalar value : values)
    {
        rows += '\t';
        put(value);
    }
    rows += '\n';
    if (rows.size() > 8000) flush();
}

void Table::flush()
{
    std::string& rows = tablesInUse[path_];
    if (rows.empty()) return;
    std::ofstream file(path_, std::ios::app);
    if (!(file << std::exchange(rows, {})).flush()) refuseWrite(path_);
}

} // namespace Foam::sphere
