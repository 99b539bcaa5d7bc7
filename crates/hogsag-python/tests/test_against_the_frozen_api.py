"""Today's package against the list of its names that was released. HOGSAG_FREEZE=1 adds the new ones."""

import inspect
import os

import hogsag


def arguments(function):
    """Each argument, with its place if a caller may rely on that, and those that a caller must give."""
    given = [one for one in inspect.signature(function).parameters.values() if one.name != "self"]
    facts = {one.name for one in given}
    facts |= {f"{one.name} at {i}" for i, one in enumerate(given) if one.kind == one.POSITIONAL_OR_KEYWORD}
    facts |= {f"{one.name} = {one.default!r}" for one in given if one.default is not one.empty}
    needed = [one.name for one in given if one.default is one.empty and one.kind != one.VAR_KEYWORD]
    return facts | {f"needs [{', '.join(needed)}]"}


def members(name, cls):
    own = [base for base in cls.__mro__ if base.__module__.startswith("hogsag")]
    attributes = {key for base in own for key in [*vars(base), *inspect.get_annotations(base)]}
    public = {key for key in attributes if not key.startswith("_")}
    bases = {f"is {base.__name__}" for base in cls.__mro__[1:] if issubclass(base, BaseException)}
    yield name, public | bases | {f"needs [{', '.join(sorted(getattr(cls, '__abstractmethods__', ())))}]"}
    for key in public | ({"__init__"} if cls is not hogsag.Results else set()):
        if inspect.isfunction(getattr(cls, key, None)):
            yield f"{name}.{key}", arguments(getattr(cls, key))


def surface(module):
    for key in module.__all__:
        name, one = f"{module.__name__}.{key}", getattr(module, key)
        if inspect.ismodule(one):
            yield from surface(one)
        elif inspect.isclass(one):
            yield from members(name, one)
        else:
            yield name, arguments(one)


def test_every_name_and_argument_is_kept(root):
    now, frozen = dict(surface(hogsag)), root / "tests/fixtures/promised/python.txt"
    if "HOGSAG_FREEZE" in os.environ:
        frozen.write_text("".join(" | ".join([name, *sorted(now[name])]) + "\n" for name in sorted(now)))
    promised = [line.split(" | ") for line in frozen.read_text().splitlines()]
    assert "hogsag.run" in [name for name, *_ in promised]
    assert [
        (name, fact) for name, *facts in promised for fact in facts if fact not in now.get(name, ())
    ] == []
