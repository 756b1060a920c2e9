"""Small tables for the tests of `import`."""
from pathlib import Path

TABLES = {"points": "x,y\n0,0\n3,4\n", "segments": "x1,y1,x2,y2\n7,7,8,8\n", "queries": "1,0\n"}


def command(**tables):
    """Saves the tables, with the given ones in place of the plain ones."""
    for name, content in {**TABLES, **tables}.items():
        Path(name).write_text(content)
    return "import -o in.h5 --force --points points --segments segments --queries queries "
