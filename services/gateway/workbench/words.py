"""The page's own English texts, found in its files, so that it can be given their translations."""

import re
from html import unescape
from pathlib import Path

_STATIC = Path(__file__).with_name("static")
_IN_A_SCRIPT = re.compile(r'\bsay\(\s*"([^"]+)"')
_IN_THE_PAGE = re.compile(r'>([^<>]+)<|\b(?:aria-label|placeholder)="([^"]+)"')


def page_texts() -> list[str]:
    """Every `say("...")` of the scripts, and every text, `aria-label` and `placeholder` of the page."""
    scripts = "".join(path.read_text(encoding="utf-8") for path in sorted(_STATIC.glob("*.js")))
    page = (_STATIC / "index.html").read_text(encoding="utf-8")
    in_page = [unescape("".join(found)).strip() for found in _IN_THE_PAGE.findall(page)]
    return list(dict.fromkeys(filter(None, [*in_page, *_IN_A_SCRIPT.findall(scripts)])))
