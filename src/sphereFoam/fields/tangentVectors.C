// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/fields/tangentVectors.H"

#include "numerics/core/FloatingPoint.H"
#include "sphereFoam/geometry/Domain.H"
#include "sphereFoam/messages/messages.H"

#include "sphereGeometry.H"

#include "volFields.H"

namespace Foam::sphere
{

void requireTangent(const volVectorField& field)
{
    const nm::QuietFloatingPoint quiet;
    const Geometry& geometry = Geometry::New(field.mesh());
    const scalar negligible = 1e-3 * gMax(mag(field.primitiveField()));
    forAll(field, celli)
    {
        const scalar normal = field[celli] & geometry.centroids()[celli] / geometry.radius();
        if (mag(normal) <= 0.1 * mag(field[celli]) + negligible) continue;
        refuse(nm::text("Field ", field.name(), " in ", pathOf(field),
                        " is far from tangent to the sphere: in cell ", celli, ", ", normal,
                        " of its size ", mag(field[celli]),
                        " is along the normal. Its components are Cartesian;",
                        " setSphereFields makes them from east and north."));
    }
}

std::optional<std::pair<word, int>> namedComponent(const word& name)
{
    const word stem(name.substr(0, name.rfind('_')));
    if (name != stem + "_east" && name != stem + "_north") return std::nullopt;
    return std::pair(stem, name == stem + "_east" ? 0 : 1);
}

tmp<scalarField> componentOf(const fvMesh& mesh, const vectorField& values, int axis)
{
    const nm::OrderedMesh& ordered = Geometry::New(mesh).domain().ordered();
    auto result = makeTmp<scalarField>(values.size());
    forAll(values, celli)
    {
        const nm::Frame frame(ordered.centroid(ordered.cellOf(static_cast<int>(celli))));
        result.ref()[celli] = dot(toVec3(values[celli]), axis == 0 ? frame.east : frame.north);
    }
    return result;
}

} // namespace Foam::sphere
