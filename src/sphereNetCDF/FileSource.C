// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereGeometry.H"
#include "numerics/grids/Overlaps.H"
#include "sphereFoam/fields/FieldSource.H"
#include "sphereFoam/geometry/Domain.H"
#include "sphereNetCDF/request.H"

#include "addToRunTimeSelectionTable.H"

namespace Foam::sphere
{

//- A netCDF variable, taken as constant in each box of its grid
class FileSource : public FieldSource
{
public:
    TypeName("file");

    FileSource(const fvMesh& mesh, const dictionary& dict)
    {
        checkKeywords(dict, {"file", "variable", "select", "fillValue", "dimensions"});
        const sphereNetCDF::GriddedVariable variable(readRequest(mesh.time(), dict, dict));
        const std::vector<double> values = variable.read(0);
        const Domain& domain = Geometry::New(mesh).domain();
        components.append(new scalarField(mesh.nCells()));
        domain.toCells(nm::Overlaps(domain.ordered(), variable.grid()).toCells(values).data(),
                       components[0]);
    }
};

defineTypeNameAndDebug(FileSource, 0);
addToRunTimeSelectionTable(FieldSource, FileSource, dictionary);

} // namespace Foam::sphere
