// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/mesh/LonLatBox.H"
#include "numerics/mesh/OrderedMesh.H"
#include "sphereNetCDF/cf/OutputFile.H"

namespace sphereNetCDF
{

//- Where an exported field has its values: a grid's boxes, or the mesh's own cells
class Places
{
protected:
    //- Variables that are defined, with what to write to them
    std::vector<std::pair<int, std::vector<double>>> pending_;

    void addAxis(OutputFile& file, bool longitude, int dimension, int boundsDimension,
                 std::vector<double> radians, std::vector<double> bounds, bool ownDimension);
    void addAreas(OutputFile& file, std::vector<double> areas, double radius);

public:
    //- The dimensions that a field has, besides time
    std::vector<int> dimensions;
    OutputFile::Attributes attributes{{"cell_measures", "area: cell_area"},
                                      {"cell_methods", "area: mean"}};

    //- On the unit sphere
    std::vector<sphereNumerics::Vec3> centres;

    //- Each defines its coordinates in the file
    static std::unique_ptr<Places> grid(OutputFile& file,
                                        const sphereNumerics::OrderedMesh& ordered, double radius,
                                        const sphereNumerics::LonLatBox& frame, int nColumns,
                                        int nRows);
    static std::unique_ptr<Places> cells(OutputFile& file,
                                         const sphereNumerics::OrderedMesh& ordered, double radius,
                                         const std::vector<int>& chosen);

    virtual ~Places() = default;

    void writeCoordinates(OutputFile& file) const;

    //- From values in the order of the ordered mesh's cells, leaving out those that are NaN.
    //  The result is NaN where no cell has a value.
    virtual std::vector<double> remap(const std::vector<double>& values) const = 0;
};

} // namespace sphereNetCDF
