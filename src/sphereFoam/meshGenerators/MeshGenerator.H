// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/mesh/Polygons.H"

#include "autoPtr.H"
#include "dictionary.H"
#include "runTimeSelectionTables.H"
#include "typeInfo.H"

namespace Foam::sphere
{

//- Makes the cells that sphereMeshDict asks for
class MeshGenerator
{
protected:
    sphereNumerics::Polygons polygons_;

    //- Refuse a size beyond the range of labels or the machine's memory. `entries` set that size.
    static void checkSize(const dictionary& dict, const std::string& entries, double nCells);

public:
    TypeName("meshGenerator");

    declareRunTimeSelectionTable(autoPtr, MeshGenerator, dictionary, (const dictionary& dict),
                                 (dict));

    static autoPtr<MeshGenerator> New(const dictionary& dict);

    virtual ~MeshGenerator() = default;

    const sphereNumerics::Polygons& polygons() const { return polygons_; }
};

} // namespace Foam::sphere
