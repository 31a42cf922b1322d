"""The Python examples in the manual, the README and the docstrings."""

import doctest
import inspect
import re

import pytest

import gssd


@pytest.mark.parametrize("page", ["docs/python.md", "docs/coolprop.md", "README.md"])
def test_a_pages_examples_run(repository, page, monkeypatch):
    monkeypatch.chdir(repository)
    text = (repository / page).read_text(encoding="utf-8")
    blocks = list(re.finditer(r"^```python\n(.*?)^```", text, re.MULTILINE | re.DOTALL))
    if not blocks:
        pytest.skip(f"{page} has no Python example")
    names = {}
    for block in blocks:
        line = text.count("\n", 0, block.start(1))
        if block[1].startswith(">>>"):
            examples = doctest.DocTestParser().get_doctest(block[1], names, page, page, line)
            assert not doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples, clear_globs=False).failed
            names = examples.globs
        else:
            exec(compile("\n" * line + block[1], page, "exec"), names)


def test_the_packages_own_example():
    failed, tried = doctest.testmod(gssd)
    assert tried and not failed


def test_everything_public_has_a_docstring():
    for item in filter(callable, (getattr(gssd, name) for name in gssd.__all__)):
        members = [member for name, member in vars(item).items() if not name.startswith("_")]
        for member in [
            item,
            *filter(lambda member: inspect.isfunction(member) or isinstance(member, property), members),
        ]:
            assert member.__doc__, member
