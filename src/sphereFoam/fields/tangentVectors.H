// SPDX-License-Identifier: GPL-3.0-or-later
// Vector fields are stored as Cartesian, and are tangent to the sphere at the cells' centroids.
#pragma once

#include "sphereCompatibility.H"

#include <optional>

namespace Foam::sphere
{

//- Refuses one whose part along the normal is more than rounding or averaging would give
void requireTangent(const volVectorField& field);

//- For a name such as m_north: the vector's name, and the axis
std::optional<std::pair<word, int>> namedComponent(const word& name);

//- Along east (0) or north (1)
tmp<scalarField> componentOf(const fvMesh& mesh, const vectorField& values, int axis);

} // namespace Foam::sphere
