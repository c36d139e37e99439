"""Hull files in every format, written without the product's help, and their import in this process."""

import io
import textwrap

import numpy as np
import openpyxl
import trimesh

from services._hulls.importing import Limits
from services._hulls.work import import_hull

LIMITS = Limits(triangles=2_000_000, unpacked_bytes=10**8, reading_seconds=60)


def answer_to(data, **options):
    return import_hull(data, options, LIMITS)[0]


def assumed(answer):
    return {each["field"]: each["value"] for each in answer["assumptions"]}


def as_mesh(stl):
    return trimesh.load_mesh(io.BytesIO(stl), "stl")


def mesh_file(triangles, kind="stl"):
    """`kind` is stl, stl_ascii or obj."""
    written = trimesh.Trimesh(**trimesh.triangles.to_kwargs(triangles), process=False).export(file_type=kind)
    return written if isinstance(written, bytes) else written.encode()


def csv_file(rows, separator=",", decimal="."):
    def text(cell):
        return cell if isinstance(cell, str) else f"{cell:.6g}".replace(".", decimal)

    return "".join(separator.join(map(text, row)) + "\r\n" for row in rows).encode()


def xlsx_file(**sheets):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(list(row))
    book.save(file)
    return file.getvalue()


def wigley_patches():
    """One side of `surfaces.wigley`, exactly, as the control points of Bezier patches."""

    def patch(heights, fullness):
        rows = list(zip(heights, fullness, strict=True))
        return np.array(
            [[(x, y * share, z) for z, share in rows] for x, y in ((0, 0), (20, 4), (40, 0))], float
        )

    return [patch((0, 1.25, 2.5), (0, 1, 1)), patch((4, 2.5), (1, 1))]


def barge_patches(stations, keel, half_beam, depth):
    """The side and the bottom between each two stations, and no deck or ends."""
    sections = np.array(
        [[(x, 0, z), (x, half_beam, z), (x, half_beam, depth)] for x, z in zip(stations, keel, strict=True)],
        float,
    )
    return [sections[n : n + 2, part : part + 2] for n in range(len(stations) - 1) for part in (0, 1)]


def iges_file(patches, unit="M"):
    """Each patch as a B-spline surface, entity 128."""
    flag = {"MM": 2, "M": 6}[unit]
    header = f",,4Hhull,4Hhull,4Htest,4Htest,32,308,15,308,15,,1.,{flag},{len(unit)}H{unit},1,0.01,"
    sections = {"S": [""], "G": [header, "15H20200101.000000,1E-06,100.,,,11,0;"], "D": [], "P": []}
    for patch in patches:
        rows, columns = patch.shape[:2]
        knots = [end for count in (rows, columns) for end in (0.0, 1.0) for _ in range(count)]
        numbers = [128, *[rows - 1, columns - 1] * 2, 0, 0, 1, 0, 0, *knots, *[1.0] * (rows * columns)]
        numbers += [*patch.transpose(1, 0, 2).ravel().tolist(), 0.0, 1.0, 0.0, 1.0]
        lines = [line.replace(" ", "") for line in textwrap.wrap(", ".join(map(str, numbers)) + ";", 64)]
        first = len(sections["P"]) + 1
        sections["P"] += [f"{line:64}{len(sections['D']) + 1:8}" for line in lines]
        for entry in ((128, first, 0, 0, 0, 0, 0, 0, "00000000"), (128, 0, 0, len(lines), 0, "", "", "", 0)):
            sections["D"].append("".join(f"{value:>8}" for value in entry))
    sections["T"] = ["".join(f"{name}{len(lines):7}" for name, lines in sections.items())]
    numbered = (
        f"{line:72}{name}{n:07}\n" for name, lines in sections.items() for n, line in enumerate(lines, 1)
    )
    return "".join(numbered).encode()


def step_file(patches, prefix="$", more=""):
    """`prefix` is that of the metre: $ for none, or .MILLI."""
    entities = [
        "APPLICATION_CONTEXT('')",
        "PRODUCT_CONTEXT('',#1,'mechanical')",
        "PRODUCT('hull','hull','',(#2))",
        "PRODUCT_DEFINITION_FORMATION('','',#3)",
        "PRODUCT_DEFINITION_CONTEXT('part definition',#1,'design')",
        "PRODUCT_DEFINITION('design','',#4,#5)",
        "PRODUCT_DEFINITION_SHAPE('','',#6)",
        f"(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT({prefix},.METRE.))",
        "(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.))",
        "(GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNIT_ASSIGNED_CONTEXT((#8,#9)) "
        "REPRESENTATION_CONTEXT('',''))",
    ]

    def added(entity):
        entities.append(entity)
        return f"#{len(entities)}"

    def listed(items):
        return f"({','.join(items)})"

    def surface(patch):
        points = listed(
            listed(added(f"CARTESIAN_POINT('',{tuple(point)})") for point in row) for row in patch.tolist()
        )
        rows, columns = patch.shape[:2]
        return added(
            f"B_SPLINE_SURFACE_WITH_KNOTS('',{rows - 1},{columns - 1},{points},.UNSPECIFIED.,.F.,.F.,.F.,"
            f"({rows},{rows}),({columns},{columns}),(0.,1.),(0.,1.),.UNSPECIFIED.)"
        )

    surfaces = added(f"GEOMETRIC_SET('',{listed(map(surface, patches))})")
    shape = added(f"GEOMETRICALLY_BOUNDED_SURFACE_SHAPE_REPRESENTATION('',({surfaces}),#10)")
    added(f"SHAPE_DEFINITION_REPRESENTATION(#7,{shape})")
    data = "".join(f"#{number}={entity};\n" for number, entity in enumerate(entities, 1))
    return (
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');\n"
        f"FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));\nENDSEC;\nDATA;\n{data}{more}ENDSEC;\nEND-ISO-10303-21;\n"
    ).encode()
