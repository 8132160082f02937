"""Credal networks for pyAgrum and CREMA, which keep the intervals. Each is a ZIP, since both need several files."""

import io
import textwrap
import zipfile

from corpus.errors import InvalidInput
from models.networks.formats.precise import build_precise_network
from models.networks.formats.xml_formats import write_xmlbif
from models.networks.inference.variables import build_variables
from models.networks.inference.vertices import enumerate_vertices
from models.networks.tables import NetworkTables

PYAGRUM_USE = """\
import pyagrum as gum

network = gum.CredalNet(gum.loadBN("lower.bifxml"), gum.loadBN("upper.bifxml"))
network.intervalToCredal()
"""


def write_pyagrum(tables: NetworkTables) -> bytes:
    files = {}
    for end, name in enumerate(("lower", "upper")):
        numbers = {node.id: tables.bounds(node)[end] for node in tables.network.nodes}
        note = f"These are the {name} bounds of a credal network, so rows need not sum to 1."
        files[f"{name}.bifxml"] = write_xmlbif(build_precise_network(tables, numbers, note))
    return _write_zip(tables, files, PYAGRUM_USE)


def write_crema(tables: NetworkTables) -> bytes:
    """V-CREDAL: variables are numbers, and each row is a count of numbers followed by its corners."""
    network = tables.network
    variables = build_variables(tables, "vacuous", network.by_id)
    number = {name: place for place, name in enumerate(variables)}
    scopes, blocks = [], []
    for member in variables.values():
        # In ascending order a scope means the same whether or not the reader sorts it.
        parents = sorted(member.parents, key=number.__getitem__)
        sizes = [variables[parent].size for parent in parents]
        if sizes != sizes[::-1]:
            raise InvalidInput(
                f"the parents of {member.id} differ in their numbers of states, and for such tables CREMA's order of "
                "rows is not certain; use the format pyagrum or json"
            )
        scopes.append(" ".join(map(str, [len(parents) + 1, *(number[name] for name in (*parents, member.id))])))
        corners = enumerate_vertices(member).transpose(*(member.parents.index(parent) + 1 for parent in parents), 0, -1)
        for row in corners.reshape(-1, *corners.shape[-2:]).tolist():
            distinct = dict.fromkeys(" ".join(map(repr, corner)) for corner in row)
            blocks += ["", str(len(distinct) * member.size), *distinct]
    sizes_line = " ".join(str(member.size) for member in variables.values())
    model = ["V-CREDAL", str(len(variables)), sizes_line, str(len(variables)), *scopes, *blocks, ""]
    names = [
        "variable,node,states",
        *(f"{number[node.id]},{node.id},{' '.join(node.states)}" for node in network.nodes),
    ]
    files = {"network.uai": "\n".join(model).encode(), "names.csv": "\n".join([*names, ""]).encode()}
    return _write_zip(tables, files, "names.csv gives the node of each variable, and its states from 0 upwards.\n")


def _write_zip(tables: NetworkTables, files: dict[str, bytes], use: str) -> bytes:
    about = textwrap.fill(f"{tables.provenance().citation()} A row with no estimate has the bounds 0 and 1.", 100)
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, data in (files | {"README.txt": f"{about}\n\n{use}".encode()}).items():
            entry = zipfile.ZipInfo(name)  # undated, so the same tables give the same bytes
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return content.getvalue()
