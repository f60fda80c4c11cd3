"""The exported names with their signatures, and the commands with their flags."""

import inspect

import click


def interface() -> dict:
    import generator
    from generator.cli import solfiche

    return {"python": exported(generator), "solfiche": command(solfiche)}


def exported(module) -> dict:
    return {name: _described(getattr(module, name)) for name in module.__all__}


def _described(thing) -> dict:
    if inspect.ismodule(thing):
        return exported(thing)
    if inspect.isclass(thing):
        bases = {base.__name__: True for base in thing.__mro__ if base.__module__ == "builtins"}
        return {"is a": bases} | _signature(thing.__init__)
    return _signature(thing) if callable(thing) else {"type": type(thing).__name__}


def _signature(function) -> dict:
    """Each way to pass an argument is a key of its own, so that a new way is an addition."""
    described = {"required": [], "by position": {}, "by name": {}, "any other": {}}
    for position, p in enumerate(inspect.signature(function).parameters.values()):
        if p.kind in (p.VAR_POSITIONAL, p.VAR_KEYWORD):
            described["any other"][p.kind.description] = True
            continue
        if p.default is p.empty:
            described["required"].append(p.name)
        default = {} if p.default is p.empty else {"default": repr(p.default)}
        if p.kind != p.KEYWORD_ONLY:
            described["by position"][str(position)] = {"name": p.name}
        if p.kind != p.POSITIONAL_ONLY:
            described["by name"][p.name] = default
    return described


def command(given: click.Command) -> dict:
    options = [p for p in given.params if isinstance(p, click.Option)]
    arguments = [p for p in given.params if isinstance(p, click.Argument)]
    described = {flag: _flag(p) for p in options for flag in (*p.opts, *p.secondary_opts)}
    described |= {f"argument {n}": {"count": p.nargs} for n, p in enumerate(arguments, 1)}
    described["required"] = sorted(p.opts[-1] for p in options if p.required)
    described["required"] += [f"argument {n}" for n, p in enumerate(arguments, 1) if p.required]
    if isinstance(given, click.Group):
        context = click.Context(given)
        names = given.list_commands(context)
        described |= {name: command(given.get_command(context, name)) for name in names}
    return described


def _flag(option: click.Option) -> dict:
    choices = dict.fromkeys(map(str, getattr(option.type, "choices", ())), True)
    repeats = {"repeats": True} if option.multiple else {}
    return {"takes a value": not option.is_flag, "choices": choices} | repeats
