// SPDX-License-Identifier: GPL-3.0-or-later
// Writing without losing digits, and without taking a full disk for a success.
#pragma once

#include "IOstream.H"
#include "wordList.H"

#include <fstream>
#include <functional>

namespace Foam
{
class Time;
}

namespace Foam::sphere
{

//- While it lives, text files get all 17 digits, whatever writePrecision says
class FullPrecision
{
    unsigned saved_ = IOstream::defaultPrecision(17);

public:
    FullPrecision() = default;
    FullPrecision(const FullPrecision&) = delete;
    FullPrecision& operator=(const FullPrecision&) = delete;
    ~FullPrecision() { IOstream::defaultPrecision(saved_); }
};

//- Whether a little more can still be written to the case, on every rank.
//  OpenFOAM ignores the result of closing a file, so this is how to know that it went well.
bool hasRoom(const Time& runTime);

//- Whether a write succeeded on this rank, rather than failing or raising OpenFOAM's error
bool succeeds(const std::function<bool()>& writing);

[[noreturn]] void refuseWrite(const fileName& path);

//- Columns of numbers against time, in postProcessing/<owner>/<start time>/<name>.dat
class Table
{
    //- The file is open only while rows are appended, so a run may have any number of tables
    fileName path_;

public:
    //- For a program that sets a run up but does not make it, and so must leave its tables alone
    static inline bool discardAll = false;

    //- Only the master rank writes. A name or a column that is in use already is refused.
    Table(const Time& runTime, const word& owner, const word& name, const wordList& columns);
    Table(Table&& other) noexcept;
    ~Table();

    void add(scalar time, const std::vector<scalar>& values);

    void flush();
};

} // namespace Foam::sphere
