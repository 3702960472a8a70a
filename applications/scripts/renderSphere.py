# SPDX-License-Identifier: GPL-3.0-or-later
"""The part of sphereView that runs inside pvbatch. Its request comes in the environment."""

import json
import os
import re
import sys
from pathlib import Path
from typing import Any, NoReturn

import numpy as np
from paraview import servermanager
from paraview import simple as pv
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkImageData, vtkKdTreePointLocator, vtkPolyData
from vtkmodules.vtkFiltersCore import vtkCellCenters
from vtkmodules.vtkFiltersPoints import vtkPointInterpolator, vtkVoronoiKernel

Json = dict[str, Any]
Frame = tuple[float, float, float, float]  # west, east, south and north, in degrees
BLACK = [0, 0, 0]


def refuse(message: str) -> NoReturn:
    os.write(2, f"sphereView: {message}\n".encode())
    os._exit(2)


def direction(lon: Any, lat: Any) -> Any:
    lon, lat = np.radians(lon), np.radians(lat)
    return np.stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)], axis=-1)


def open_case(request: Json) -> Any:
    reader = pv.OpenFOAMReader(FileName=request["stub"])
    reader.CaseType = "Decomposed Case" if request["decomposed"] else "Reconstructed Case"
    reader.SkipZeroTime = 0
    reader.Createcelltopointfiltereddata = 0
    if hasattr(reader, "Decomposepolyhedra"):
        reader.Decomposepolyhedra = 0
    reader.SMProxy.InvokeCommand("Refresh")
    reader.UpdatePipelineInformation()
    return reader


def choose_times(reader: Any, ranges: list[list[float]] | None) -> list[float]:
    stored = [float(t) for t in np.atleast_1d(reader.TimestepValues[:])]
    if not stored:
        refuse("the case has no time directory. Run it first; add -parallel if it is decomposed.")
    if ranges is None:
        return stored[-1:]
    chosen = [
        t for t in stored if any(a - 1e-6 * abs(t) <= t <= b + 1e-6 * abs(t) for a, b in ranges)
    ]
    if not chosen:
        refuse(f"-time selects none of the stored times: {' '.join(f'{t:g}' for t in stored)}")
    return chosen


def choose_field(surface: Any, wanted: str | None, time: float) -> str:
    cells = surface.GetCellData()
    names = [cells.GetArrayName(i) for i in range(cells.GetNumberOfArrays())]
    for name in [wanted] if wanted else ["u", "hTotal", *names]:
        if name in names:
            return str(name)
    refuse(f"there is no field {wanted or ''} at time {time:g}. Valid choices: {' '.join(names)}")


def describe_time(case: Path, time: float) -> str:
    """Its date, if a solver stored one. The first time has no state, but later ones date t = 0."""
    for state in [
        *case.glob("*/uniform/sphereFoam"),
        *case.glob("processor0/*/uniform/sphereFoam"),
    ]:
        stored = dict(
            re.findall(r'^(\w+)\s+"?([^";]*)"?;', state.read_text(errors="replace"), re.M)
        )
        if "date" in stored and time == 0:
            return f"on {stored['startDate']}"
        if "date" in stored and abs(float(stored["time"]) - time) <= 1e-6 * abs(time):
            return f"on {stored['date']}"
    return f"at t = {time:.7g}"


def unit_vectors(points: Any) -> Any:
    positions = vtk_to_numpy(points.GetData()).astype(float)
    return positions / np.linalg.norm(positions, axis=1, keepdims=True)


def nearest(sources: Any, targets: Any) -> Any:
    """For each target, the index of the nearest source."""
    clouds = vtkPolyData(), vtkPolyData()
    for cloud, positions in zip(clouds, (sources, targets), strict=True):
        points = vtkPoints()
        points.SetData(numpy_to_vtk(positions, deep=True))
        cloud.SetPoints(points)
    indices = numpy_to_vtk(np.arange(len(sources), dtype=float), deep=True)
    indices.SetName("index")
    clouds[0].GetPointData().AddArray(indices)
    search = vtkPointInterpolator()
    search.SetSourceData(clouds[0])
    search.SetInputData(clouds[1])
    search.SetKernel(vtkVoronoiKernel())
    search.SetLocator(vtkKdTreePointLocator())
    search.Update()
    return vtk_to_numpy(search.GetOutput().GetPointData().GetArray("index")).astype(int)


class Footprint:
    """The part of the sphere that a mesh covers, from the faces of its skin."""

    def __init__(self, surface: Any) -> None:
        middles = vtkCellCenters()
        middles.SetInputData(surface)
        middles.Update()
        faces = unit_vectors(middles.GetOutput().GetPoints())
        self.corners = unit_vectors(surface.GetPoints())

        points = vtk_to_numpy(surface.GetPoints().GetData()).astype(float)
        radii = np.linalg.norm(points, axis=1)
        self.radius = float(radii.max())
        of_faces = vtk_to_numpy(surface.GetPolys().GetConnectivityArray())
        starts = vtk_to_numpy(surface.GetPolys().GetOffsetsArray())[:-1]
        high = (radii > (radii.min() + radii.max()) / 2)[of_faces]
        outer = np.logical_and.reduceat(high, starts)
        self.outer_faces, self.centres = np.flatnonzero(outer), faces[outer]

        # A face between two ranks is there twice.
        sides = np.logical_or.reduceat(high, starts) & ~outer
        sums = np.add.reduceat(points[of_faces], starts)[sides]
        _, first, counts = np.unique(sums, axis=0, return_index=True, return_counts=True)
        self.rim = faces[sides][first[counts == 1]]

    def frame(self) -> Frame:
        if not len(self.rim):
            return 0, 360, -90, 90
        x, y, z = self.corners.T
        lats = np.degrees(np.arctan2(z, np.hypot(x, y)))
        lons = np.unique(np.degrees(np.arctan2(y, x))[abs(lats) < 89.999] % 360)
        gaps = np.diff(lons, append=lons[0] + 360)
        west = (lons[(gaps.argmax() + 1) % len(lons)] + 180) % 360 - 180
        if gaps.max() < 40:
            return 0, 360, lats.min(), lats.max()
        return west, west + 360 - gaps.max(), lats.min(), lats.max()

    def middle(self) -> list[float]:
        west, east, south, north = self.frame()
        if east - west < 360:
            return [(west + east) / 2, (south + north) / 2]
        return [30, 30 if north - south > 150 or north * south <= 0 else np.copysign(90, north)]

    def image(self, surface: Any, field: str) -> Any:
        """Each pixel takes the value of the cell whose centre is nearest, and none beyond the rim."""
        west, east, south, north = self.frame()
        step = max((east - west) / 1080, (north - south) / 540)
        lons = np.linspace(west, east, 2 + int((east - west) / step))
        lats = np.linspace(south, north, 2 + int((north - south) / step))
        pixels = direction(*np.meshgrid(lons, lats)).reshape(-1, 3)

        # A pixel is beyond the rim if a centre's mirror image in it is nearer than any centre.
        inside = self.centres[nearest(self.centres, self.rim)] if len(self.rim) else self.rim
        mirrored = 2 * np.sum(inside * self.rim, axis=1, keepdims=True) * self.rim - inside
        found = nearest(np.concatenate([self.centres, mirrored]), pixels)
        values = vtk_to_numpy(surface.GetCellData().GetArray(field))[self.outer_faces].astype(float)
        values = np.concatenate([values, np.full((len(mirrored), *values.shape[1:]), np.nan)])
        array = numpy_to_vtk(values[found], deep=True)
        array.SetName(field)

        image = vtkImageData()
        image.SetDimensions(len(lons), len(lats), 1)
        image.SetSpacing(lons[1] - west, lats[1] - south, 1)
        image.SetOrigin(west, south, 0)
        image.GetPointData().AddArray(array)
        return image


def colour_range(surface: Any, field: str) -> tuple[float, float]:
    array = surface.GetCellData().GetArray(field)
    low, high = array.GetRange(-1 if array.GetNumberOfComponents() > 1 else 0)
    low = 0 if abs(low) < 1e-9 * high else low
    return (low, high) if low < high else (low - 0.5, high + 0.5)


def show(
    data: Any, array: tuple[str, str], limits: tuple[float, float], title: str, size: list[int]
) -> Any:
    view = pv.CreateRenderView(
        ViewSize=size, OrientationAxesVisibility=0, CameraParallelProjection=1
    )
    view.UseColorPaletteForBackground = 0
    view.Background = [1, 1, 1]
    source = pv.TrivialProducer()
    source.GetClientSideObject().SetOutput(data)
    display = pv.Show(source, view, Representation="Surface", Ambient=1, Diffuse=0)
    pv.ColorBy(display, array)

    low, high = limits
    colours = pv.GetColorTransferFunction(array[1])
    colours.ApplyPreset(
        "Cool to Warm" if 0.2 < -low / (high - low) < 0.8 else "Viridis (matplotlib)", True
    )
    colours.NanColor = [1, 1, 1]
    colours.AutomaticRescaleRangeMode = "Never"
    colours.RescaleTransferFunction(low, high)
    display.SetScalarBarVisibility(view, True)
    bar = pv.GetScalarBar(colours, view)
    bar.AutoOrient, bar.Orientation, bar.WindowLocation = 0, "Horizontal", "Lower Center"
    bar.Title, bar.ComponentTitle, bar.ScalarBarLength = title, "", 0.6
    bar.TitleColor = bar.LabelColor = BLACK
    bar.TitleFontSize = bar.LabelFontSize = 14
    bar.AutomaticLabelFormat = 0
    bar.LabelFormat = bar.RangeLabelFormat = "%.4g"
    pv.Render(view)
    return view


def aim_at_globe(view: Any, footprint: Footprint, centre: list[float]) -> None:
    towards = direction(*centre)
    up = direction(centre[0], centre[1] + 90)
    size = footprint.radius * np.sqrt(1 - max(0, (footprint.corners @ towards).min()) ** 2)
    view.CameraFocalPoint = list(-0.17 * size * up)
    view.CameraPosition = list(4 * footprint.radius * towards - 0.17 * size * up)
    view.CameraViewUp = list(up)
    view.CameraParallelScale = 1.22 * size


def ticks(low: float, high: float, least_step: float) -> list[float]:
    steps = [m * 10.0**e for e in range(-6, 1) for m in (1, 2, 5)] + [10, 15, 30, 60]
    step = next((s for s in steps if s >= least_step), 60)
    return [
        float(step * i)
        for i in range(int(np.ceil(low / step - 1e-3)), int(np.floor(high / step + 1e-3)) + 1)
    ]


def aim_at_map(view: Any, frame: Frame) -> None:
    west, east, south, north = frame
    size = max((east - west) / 360, (north - south) / 180)
    x, y = (west + east) / 2 - 5 * size, (south + north) / 2 - 22 * size
    view.InteractionMode = "2D"
    view.CameraFocalPoint, view.CameraPosition = [x, y, 0], [x, y, 500 * size]
    view.CameraViewUp, view.CameraParallelScale = [0, 1, 0], 122 * size
    axes = view.AxesGrid
    axes.Visibility, axes.GridColor = 1, BLACK
    axes.XTitle = axes.YTitle = ""
    axes.XLabelColor = axes.YLabelColor = BLACK
    axes.XAxisUseCustomLabels = axes.YAxisUseCustomLabels = 1
    axes.XAxisLabels = ticks(west, east, 32 * size)
    axes.YAxisLabels = ticks(south + size, north, 20 * size)
    axes.AxesToLabel = 3


def save(view: Any, path: Path) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    if not pv.SaveScreenshot(str(path), view):
        refuse(f"cannot write {path}")
    pv.Delete(view)
    print(f"Wrote {path}")


def main() -> None:
    request = json.loads(os.environ["SPHEREVIEW_REQUEST"])
    reader = open_case(request)
    skin = pv.ExtractSurface(Input=pv.MergeBlocks(Input=reader))
    for time in choose_times(reader, request["times"]):
        skin.UpdatePipeline(time)
        surface = servermanager.Fetch(skin)
        field = choose_field(surface, request["field"], time)
        limits = request["range"] or colour_range(surface, field)
        title = f"{field} {describe_time(Path(request['stub']).parent, time)}"
        stem = Path(request["output"]) / f"{field}_{time:.7g}"

        footprint = Footprint(surface)
        globe = show(surface, ("CELLS", field), limits, title, [480, 540])
        aim_at_globe(globe, footprint, request["centre"] or footprint.middle())
        save(globe, Path(f"{stem}_globe.png"))
        chart = show(footprint.image(surface, field), ("POINTS", field), limits, title, [880, 540])
        aim_at_map(chart, footprint.frame())
        save(chart, Path(f"{stem}_map.png"))
    sys.stdout.flush()


main()
