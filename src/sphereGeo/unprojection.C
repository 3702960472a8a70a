// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereGeo/unprojection.H"

#include "numerics/core/Error.H"

#include <proj.h>

#include <iomanip>

namespace sphereGeo
{

Foam::sphere::Unprojection unprojectionOf(const std::string& system, bool inMetres)
{
    const std::shared_ptr<PJ_CONTEXT> context(proj_context_create(), proj_context_destroy);
    proj_context_set_enable_network(context.get(), 0);
    proj_log_level(context.get(), PJ_LOG_NONE);
    const auto own = [context](PJ* made)
    { return std::shared_ptr<PJ>(made, [context](PJ* object) { proj_destroy(object); }); };

    const bool bare =
        system.find("proj=") < system.find('[') && system.find("type=crs") == std::string::npos;
    const auto source =
        own(proj_create(context.get(), (bare ? system + " +type=crs" : system).c_str()));
    if (!source || proj_is_crs(source.get()) == 0)
        throw sphereNumerics::Error("PROJ does not know its coordinate system, "
                                    + system.substr(0, 200));

    std::shared_ptr<PJ> way;
    for (const auto& target : {own(proj_create(context.get(), "EPSG:4326")),
                               own(proj_crs_get_geodetic_crs(context.get(), source.get()))})
    {
        const auto found =
            way || !target ? nullptr
                           : own(proj_create_crs_to_crs_from_pj(context.get(), source.get(),
                                                                target.get(), nullptr, nullptr));
        if (found) way = own(proj_normalize_for_visualization(context.get(), found.get()));
    }
    if (!way)
        throw sphereNumerics::Error(
            "PROJ knows no way from its coordinate system to longitudes and latitudes");

    double metres = 1;
    if (const auto axes = own(proj_crs_get_coordinate_system(context.get(), source.get()));
        axes && inMetres)
        proj_cs_get_axis_info(context.get(), axes.get(), 0, nullptr, nullptr, nullptr, &metres,
                              nullptr, nullptr, nullptr);
    return [way, metres](double x, double y)
    {
        const PJ_XY degrees =
            proj_trans(way.get(), PJ_FWD, proj_coord(x / metres, y / metres, 0, HUGE_VAL)).xy;
        constexpr double radians = sphereNumerics::pi / 180;
        return std::abs(degrees.y) <= 90
                   ? sphereNumerics::fromAngles(radians * degrees.x, radians * degrees.y)
                   : sphereNumerics::Vec3{NAN, NAN, NAN};
    };
}

std::map<std::string, std::string> describeHeights(int code)
{
    const std::shared_ptr<PJ_CONTEXT> context(proj_context_create(), proj_context_destroy);
    proj_log_level(context.get(), PJ_LOG_NONE);
    const std::shared_ptr<PJ> system(
        proj_create(context.get(), sphereNumerics::text("EPSG:", code).c_str()), proj_destroy);
    if (!system || proj_get_type(system.get()) != PJ_TYPE_VERTICAL_CRS) return {};
    const std::shared_ptr<PJ> axes(proj_crs_get_coordinate_system(context.get(), system.get()),
                                   proj_destroy);
    const char* direction = "up";
    double metres = 1;
    proj_cs_get_axis_info(context.get(), axes.get(), 0, nullptr, nullptr, &direction, &metres,
                          nullptr, nullptr, nullptr);
    return {
        {"positive", direction},
        {"units", metres == 1 ? "m" : sphereNumerics::text(std::setprecision(10), metres, " m")}};
}

} // namespace sphereGeo
