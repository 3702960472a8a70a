# SPDX-License-Identifier: GPL-3.0-or-later
"""The part of sphereView that runs inside pvbatch. Its request comes in the environment."""

import json
import os
import sys
from pathlib import Path
from typing import Any, NoReturn

import numpy as np
from paraview import servermanager
from paraview import simple as pv
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkImageData, vtkPolyData
from vtkmodules.vtkFiltersCore import vtkCellCenters
from vtkmodules.vtkFiltersPoints import vtkPointInterpolator, vtkVoronoiKernel

Json = dict[str, Any]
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


def longitude_latitude_image(surface: Any, field: str) -> Any:
    """Each pixel takes the value of the cell whose centre is nearest."""
    centres = vtkCellCenters()
    centres.SetInputData(surface)
    centres.Update()
    positions = vtk_to_numpy(centres.GetOutput().GetPoints().GetData())
    positions /= np.linalg.norm(positions, axis=1, keepdims=True)
    centres.GetOutput().GetPoints().Modified()

    lon, lat = np.meshgrid(np.linspace(0, 360, 1081), np.linspace(-90, 90, 541))
    points = vtkPoints()
    points.SetData(numpy_to_vtk(direction(lon, lat).reshape(-1, 3), deep=True))
    pixels = vtkPolyData()
    pixels.SetPoints(points)
    nearest = vtkPointInterpolator()
    nearest.SetInputData(pixels)
    nearest.SetSourceData(centres.GetOutput())
    nearest.SetKernel(vtkVoronoiKernel())
    nearest.Update()

    image = vtkImageData()
    image.SetDimensions(1081, 541, 1)
    image.SetSpacing(1 / 3, 1 / 3, 1)
    image.SetOrigin(0, -90, 0)
    image.GetPointData().AddArray(nearest.GetOutput().GetPointData().GetArray(field))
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


def aim_at_globe(view: Any, radius: float, centre: list[float]) -> None:
    towards = direction(*centre)
    up = direction(centre[0], centre[1] + 90)
    view.CameraFocalPoint = list(-0.17 * radius * up)
    view.CameraPosition = list(radius * (4 * towards - 0.17 * up))
    view.CameraViewUp = list(up)
    view.CameraParallelScale = 1.22 * radius


def aim_at_map(view: Any) -> None:
    view.InteractionMode = "2D"
    view.CameraFocalPoint, view.CameraPosition = [175, -22, 0], [175, -22, 500]
    view.CameraViewUp, view.CameraParallelScale = [0, 1, 0], 122
    axes = view.AxesGrid
    axes.Visibility, axes.GridColor = 1, BLACK
    axes.XTitle = axes.YTitle = ""
    axes.XLabelColor = axes.YLabelColor = BLACK
    axes.XAxisUseCustomLabels = axes.YAxisUseCustomLabels = 1
    axes.XAxisLabels, axes.YAxisLabels = list(range(0, 361, 60)), list(range(-60, 91, 30))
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
        title = f"{field} at t = {time:.7g}"
        stem = Path(request["output"]) / f"{field}_{time:.7g}"

        globe = show(surface, ("CELLS", field), limits, title, [480, 540])
        aim_at_globe(globe, max(surface.GetBounds()), request["centre"])
        save(globe, Path(f"{stem}_globe.png"))
        chart = show(
            longitude_latitude_image(surface, field), ("POINTS", field), limits, title, [880, 540]
        )
        aim_at_map(chart)
        save(chart, Path(f"{stem}_map.png"))
    sys.stdout.flush()


main()
