"""A toy interpreter for a corner of Scheme: integers, symbols, lists, closures and the usual binding forms."""

import math
import operator
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import reduce
from itertools import pairwise
from typing import Any

# A value is an int, a bool, a symbol (a str), a Pair, the empty list (None) or a procedure (any callable).
Value = Any


class Unsupported(Exception):
    """The program uses something that the toy lacks."""


@dataclass(eq=False)
class Pair:
    car: Value
    cdr: Value


def list_of(*items: Value, tail: Value = None) -> Value:
    return reduce(lambda rest, item: Pair(item, rest), reversed(items), tail)


def items_of(value: Value) -> Iterator[Value]:
    while isinstance(value, Pair):
        yield value.car
        value = value.cdr


def read(token: str, rest: Iterator[str]) -> Value:
    if token == "(":
        items = []
        while (token := next(rest)) not in (")", "."):
            items.append(read(token, rest))
        return list_of(*items, tail=read("(", rest).car if token == "." else None)
    if token == "'":
        return list_of("quote", read(next(rest), rest))
    if token in ("#t", "#f"):
        return token == "#t"
    if re.fullmatch(r"[+-]?\d+", token):
        return int(token)
    if re.fullmatch(r"[+-]|[a-z!$%&*/:<=>?^_~][\w!$%&*/:<=>?^~.@+-]*", token):
        return token
    raise Unsupported(token)


def text_of(value: Value) -> str:
    if isinstance(value, bool):
        return "#t" if value else "#f"
    if not isinstance(value, Pair):
        return "()" if value is None else str(value)
    words = []
    while isinstance(value, Pair):
        words.append(text_of(value.car))
        value = value.cdr
    return "(" + " ".join(words if value is None else [*words, ".", text_of(value)]) + ")"


def eqv(left: Value, right: Value) -> bool:
    return type(left) is type(right) and bool(left == right)


def chain(holds: Callable[[int, int], bool]) -> Callable[..., bool]:
    return lambda *numbers: all(holds(left, right) for left, right in pairwise(numbers))


PROCEDURES: dict[str, Callable[..., Value]] = {
    "+": lambda *terms: sum(terms),
    "-": lambda first, *rest: first - sum(rest) if rest else -first,
    "*": lambda *factors: math.prod(factors),
    "modulo": operator.mod,
    "=": chain(operator.eq), "<": chain(operator.lt), ">": chain(operator.gt),
    "<=": chain(operator.le), ">=": chain(operator.ge),
    "not": lambda value: value is False,
    "eq?": eqv, "eqv?": eqv,
    "null?": lambda value: value is None,
    "pair?": lambda value: isinstance(value, Pair),
    "cons": Pair, "car": lambda pair: pair.car, "cdr": lambda pair: pair.cdr,
    "list": list_of,
    "length": lambda items: len([*items_of(items)]),
    "reverse": lambda items: list_of(*reversed([*items_of(items)])),
    "map": lambda procedure, *lists: list_of(*map(procedure, *map(items_of, lists))),
    "apply": lambda procedure, *arguments: procedure(*arguments[:-1], *items_of(arguments[-1])),
}


@dataclass(frozen=True)
class Keyword:
    name: str


KEYWORDS = ("quote", "if", "lambda", "define", "set!", "begin", "let", "let*", "letrec", "and", "or", "do")


@dataclass
class Scope:
    variables: dict[str, Value]
    outer: "Scope | None" = None

    def holding(self, name: str) -> dict[str, Value]:
        if name in self.variables:
            return self.variables
        if self.outer is None:
            raise Unsupported(name)
        return self.outer.holding(name)


class Machine:
    def __init__(self, has_bug: bool) -> None:
        self.has_bug = has_bug
        self.printed: list[str] = []
        self.top = Scope({**PROCEDURES, **{name: Keyword(name) for name in KEYWORDS},
                          "write": self.write, "display": self.write, "newline": lambda: self.write("\n")})

    def write(self, value: Value) -> None:
        self.printed.append(text_of(value))

    def evaluate(self, form: Value, scope: Scope) -> Value:
        if isinstance(form, str):
            return scope.holding(form)[form]
        if not isinstance(form, Pair):
            return form
        head, parts = self.evaluate(form.car, scope), [*items_of(form.cdr)]
        if isinstance(head, Keyword):
            return self.special(head.name, parts, scope)
        return head(*[self.evaluate(part, scope) for part in parts])

    def sequence(self, forms: list[Value], scope: Scope) -> Value:
        last = None
        for form in forms:
            last = self.evaluate(form, scope)
        return last

    def closure(self, parameters: Value, body: list[Value], scope: Scope) -> Callable[..., Value]:
        def call(*arguments: Value) -> Value:
            inner, names, values = Scope({}, scope), parameters, list_of(*arguments)
            while isinstance(names, Pair):
                inner.variables[names.car], names, values = values.car, names.cdr, values.cdr
            if names is not None:
                inner.variables[names] = values
            return self.sequence(body, inner)
        return call

    def bound(self, bindings: Value, scope: Scope) -> dict[str, Value]:
        return {each.car: self.evaluate(each.cdr.car, scope) for each in items_of(bindings)}

    def special(self, keyword: str, parts: list[Value], scope: Scope) -> Value:
        match keyword, parts:
            case "quote", [datum]:
                return datum
            case "if", [test, *branches]:
                return self.sequence(branches[1:] if self.evaluate(test, scope) is False else branches[:1], scope)
            case "lambda", [parameters, *body]:
                return self.closure(parameters, body, scope)
            case "define", [Pair(name, parameters), *body]:
                scope.variables[name] = self.closure(parameters, body, scope)
            case "define", [name, form]:
                scope.variables[name] = self.evaluate(form, scope)
            case "set!", [name, form]:
                scope.holding(name)[name] = self.evaluate(form, scope)
            case "begin", body:
                return self.sequence(body, scope)
            case "let", [str(name), bindings, *body]:
                inner, initial = Scope({}, scope), self.bound(bindings, scope)
                loop = inner.variables[name] = self.closure(list_of(*initial), body, inner)
                return loop(*initial.values())
            case "let", [bindings, *body]:
                return self.sequence(body, Scope(self.bound(bindings, scope), scope))
            case "let*", [bindings, *body]:
                for each in items_of(bindings):
                    scope = Scope(self.bound(list_of(each), scope), scope)
                return self.sequence(body, Scope({}, scope))
            case "letrec", [bindings, *body]:
                scope = Scope({}, scope)
                scope.variables.update(self.bound(bindings, scope))
                return self.sequence(body, Scope({}, scope))
            case "and" | "or", operands:
                last: Value = keyword == "and"
                for operand in operands:
                    last = self.evaluate(operand, scope)
                    if (last is False) == (keyword == "and"):
                        break
                return last
            case "do", [bindings, ending, *body]:
                return self.iterate(bindings, ending, body, scope)
        return None

    def iterate(self, bindings: Value, ending: Value, body: list[Value], outer: Scope) -> Value:
        scope = Scope(self.bound(bindings, outer), outer)
        while self.evaluate(ending.car, scope) is False:
            self.sequence(body, scope)
            stepped = {name: self.evaluate(step[0] if step else name, scope)
                       for name, _, *step in map(items_of, items_of(bindings))}
            if self.has_bug:
                scope.variables.update(stepped)  # The bug: R7RS 4.2.4 gives each turn fresh locations.
            else:
                scope = Scope(stepped, outer)
        return self.sequence([*items_of(ending.cdr)], scope)


def run(program: str, has_bug: bool) -> str:
    """What the program prints. It raises Unsupported if the program needs more than the toy has."""
    tokens = iter(re.findall(r"[()']|[^\s()']+", program))
    machine = Machine(has_bug)
    try:
        machine.sequence([read(token, tokens) for token in tokens], machine.top)
    except RecursionError as error:
        raise Unsupported("tail calls and deep recursion") from error
    return "".join(machine.printed)
