// SPDX-License-Identifier: GPL-3.0-or-later
// A system of conservation laws, dq/dt + div F(x, t, q) = 0, as its flux in one dimension. It knows
// no mesh. Its state q has a *component* for each scalar field, and two for each vector field:
// along the normal of the flux, and a quarter turn anticlockwise from that.
#pragma once

#include "numerics/core/Array.H"
#include "numerics/expressions/Program.H"
#include "numerics/mesh/Vec3.H"

#include <string>

namespace sphereNumerics::systems
{

//- Rows of values, a fixed distance apart
struct Table
{
    const double* first = nullptr;
    std::ptrdiff_t stride = Program::block;

    const double* operator[](std::ptrdiff_t row) const { return first + row * stride; }
    Table from(std::ptrdiff_t column) const { return {first + column, stride}; }
};

//- Places at which a law is evaluated. Each array has a value for each place.
struct Sites
{
    std::vector<Vec3> points;
    std::vector<Vec3> normals;

    //- The fields that do not change
    std::vector<std::vector<double>> maps;
};

//- What a law wants to know of some sites, in padded rows
struct SiteValues
{
    Array values;
    std::ptrdiff_t stride = 0;

    Table from(std::ptrdiff_t site) const
    {
        return values.empty() ? Table() : Table{values.data() + site, stride};
    }
};

//- Up to a Program::block of states, in whole packets
struct Batch
{
    int count;
    double t;
    Table state;
    Table site;

    //- Its rows are a Program::block apart
    double* results;
};

class Law
{
public:
    struct Field
    {
        std::string name;
        bool isVector;

        //- Its first component
        int first;
    };

    //- The rows of results
    enum Task
    {
        flux,      // One for each component
        waves,     // Those, and then the least and the greatest speed
        contact,   // The speed of the waves that ride with the flow
        positives, // One for each of positiveNames
        nTasks
    };

    std::vector<Field> fields;

    //- Of what must stay above 0. It does not depend on the normal.
    std::vector<std::string> positiveNames;

    bool hasContact = false;
    bool steady = true;

    //- Whether it depends on position, the normal or any map
    bool readsSites = false;

    virtual ~Law() = default;

    void addField(const std::string& name, bool isVector)
    {
        fields.push_back({name, isVector, size()});
    }

    //- The number of components
    int size() const
    {
        return fields.empty() ? 0 : fields.back().first + (fields.back().isVector ? 2 : 1);
    }

    //- A flux of scalars alone often is not
    bool seemsConvex() const { return size() > static_cast<int>(fields.size()); }

    //- Only if it reads sites
    virtual SiteValues describe(const Sites& sites) const = 0;

    //- Hold a QuietFloatingPoint
    virtual void evaluate(Task task, const Batch& batch) const = 0;

    //- Row i size() + j gets dF_i/dq_j. This one takes differences.
    virtual void findJacobian(const Batch& batch) const;
};

//- Those of a vector get these endings
std::vector<std::string> componentNames(const std::vector<Law::Field>& fields,
                                        const char* first = "_n", const char* second = "_t");

} // namespace sphereNumerics::systems
