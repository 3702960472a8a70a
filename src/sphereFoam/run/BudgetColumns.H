// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/time/System.H"
#include "sphereFoam/messages/messages.H"

#include <vector>

namespace Foam::sphere
{

//- A field's budget in its table and its stored state, counted from the start of the first run
class BudgetColumns
{
    bool open_;
    bool fed_;
    nm::Budget earlier_;

    template<class Visit>
    void forEach(const nm::Budget& budget, const Visit& visit) const
    {
        if (open_) visit("outflow", earlier_.outflow + budget.outflow);
        if (fed_) visit("added", earlier_.added + budget.added);
    }

public:
    //- `open` if the mesh has a rim, and `fed` if any term adds to the field
    BudgetColumns(bool open, bool fed, const dictionary& restored)
        : open_(open), fed_(fed), earlier_{entryOr<scalar>(restored, "outflow", 0),
                                           entryOr<scalar>(restored, "added", 0)}
    {
    }

    wordList after(wordList columns) const
    {
        forEach({}, [&](const char* name, scalar /*value*/) { columns.append(name); });
        return columns;
    }

    std::vector<scalar> after(std::vector<scalar> row, const nm::Budget& budget) const
    {
        forEach(budget, [&](const char* /*name*/, scalar value) { row.push_back(value); });
        return row;
    }

    void store(const nm::Budget& budget, dictionary& state) const
    {
        forEach(budget, [&](const char* name, scalar value) { state.add(name, value); });
    }
};

} // namespace Foam::sphere
