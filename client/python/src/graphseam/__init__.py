"""Mine graphs for bicliques, quasi-bicliques and frequent subnetworks.

    modules = graphseam.bicliques("kegg.gmt", top=20).to_pandas()
    for b in graphseam.bicliques({"a": ["x", "y"], "b": ["x"]}):
        print(b.left, b.right)

Each command of the command line is a function, with its flags as keyword arguments. The functions
use a private server, which starts on first use and ends with Python. `connect` returns a `Client`
that has the same functions, for a shared server.
"""

import pkgutil as _pkgutil

from ._client import Client, connect
from ._client import bundled_client as _bundled_client
from ._errors import (
    ArgumentError,
    AuthenticationError,
    Error,
    GraphNotFoundError,
    InputError,
    LimitError,
    NoticeWarning,
    UnavailableError,
)
from ._options import Options, ReadOptions
from ._results import Results
from ._rows import (
    Biclique,
    Degree,
    Graph,
    HierarchyNode,
    MaximumBiclique,
    Prediction,
    QuasiBiclique,
    RankedBiclique,
    Significance,
    SizeCount,
    Subnetwork,
    Summary,
)

# Stubs that a user generates from the schema are graphseam.v1, which this package would otherwise hide.
__path__ = _pkgutil.extend_path(__path__, __name__)

bicliques = _bundled_client.bicliques
maximum = _bundled_client.maximum
hierarchy = _bundled_client.hierarchy
subnetworks = _bundled_client.subnetworks
quasi_bicliques = _bundled_client.quasi_bicliques
predict = _bundled_client.predict
degrees = _bundled_client.degrees
convert = _bundled_client.convert
generate_bipartite = _bundled_client.generate_bipartite
generate_collection = _bundled_client.generate_collection
upload_graph = _bundled_client.upload_graph
get_graph = _bundled_client.get_graph
list_graphs = _bundled_client.list_graphs
delete_graph = _bundled_client.delete_graph

__all__ = [
    "ArgumentError",
    "AuthenticationError",
    "Biclique",
    "Client",
    "Degree",
    "Error",
    "Graph",
    "GraphNotFoundError",
    "HierarchyNode",
    "InputError",
    "LimitError",
    "MaximumBiclique",
    "NoticeWarning",
    "Options",
    "Prediction",
    "QuasiBiclique",
    "RankedBiclique",
    "ReadOptions",
    "Results",
    "Significance",
    "SizeCount",
    "Subnetwork",
    "Summary",
    "UnavailableError",
    "bicliques",
    "connect",
    "convert",
    "degrees",
    "delete_graph",
    "generate_bipartite",
    "generate_collection",
    "get_graph",
    "hierarchy",
    "list_graphs",
    "maximum",
    "predict",
    "quasi_bicliques",
    "subnetworks",
    "upload_graph",
]
