// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/generators/generators.H"

#include "Time.H"
#include "runTimeSelectionTables.H"
#include "typeInfo.H"

namespace Foam::sphere
{

//- Makes the cells that sphereMeshDict asks for
class MeshGenerator
{
protected:
    sphereNumerics::Polygons polygons_;

    //- From the entries region and refine
    sphereNumerics::Selection selection_;

    double nWhole_ = 0;

    MeshGenerator(const Time& runTime, const dictionary& dict);

    //- Refuse a size beyond the range of labels or the machine's memory. `entries` set that size.
    //  Cells outside the region do not count.
    void takeSize(const dictionary& dict, std::string entries,
                  const std::function<double(const sphereNumerics::LonLatBox&)>& unrefinedCellsIn);

public:
    TypeName("meshGenerator");

    declareRunTimeSelectionTable(autoPtr, MeshGenerator, dictionary,
                                 (const Time& runTime, const dictionary& dict), (runTime, dict));

    static autoPtr<MeshGenerator> New(const Time& runTime, const dictionary& dict);

    virtual ~MeshGenerator() = default;

    //- Whether it is anything but the plain mesh of the whole sphere
    bool selecting() const;

    bool refined() const { return !selection_.refinements.empty(); }

    //- The number of cells on the whole sphere, unrefined
    double nWhole() const { return nWhole_; }

    const sphereNumerics::Polygons& polygons() const { return polygons_; }
};

} // namespace Foam::sphere
