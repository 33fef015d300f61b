"""Jinja templates, with everything escaped unless this package made the markup."""

from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from ..figures._table import shown

_ENVIRONMENT = Environment(
    loader=PackageLoader(__package__), autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
)
_ENVIRONMENT.filters["shown"] = shown


def render(template: str, **values: Any) -> str:
    return _ENVIRONMENT.get_template(template).render(**values)


def notebook_page(name: str, body: str) -> str:
    """nbconvert's own page loads scripts from the network, so its body is set in ours."""
    return render("notebook.html", name=name, body=Markup(body))
