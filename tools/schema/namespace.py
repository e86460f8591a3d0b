"""Finds the definition that a name stands for, in the scope where it is written."""
from collections import defaultdict
from difflib import get_close_matches

from grammar import parse_body, parse_whole_type
from lexer import Cursor, SchemaError
from notation import tell_notations
from release import had_name
from syntax import Class, Definition, Import, Module, Notation, Origin, Reference, Scope, Token, Tokens, TypeSyntax

# The home of the classes that need no import.
PREDEFINED = "InformationObjectClasses"


def looks_like_oid(definition: Definition) -> bool:
    return definition.value is not None and definition.name.names_value and definition.type is not None and (
        definition.type.form == "OBJECT IDENTIFIER")


def looks_like_set(value: Tokens) -> bool:
    """An object has a keyword and its setting side by side, where a set has a mark between two names."""
    return value[0].text == "{" and (value[1].kind != "word" or not value[1].text.isupper() or value[2].kind != "word"
                                     or value[2].text == "UNION")


def is_class(definition: Definition) -> bool:
    return bool(definition.object_class or definition.type and definition.type.at.text == "TYPE-IDENTIFIER")


class Namespace:
    def __init__(self, modules: list[Module]) -> None:
        tell_notations(modules)
        self.modules = modules
        self.by_name: dict[str, list[Module]] = defaultdict(list)
        self.own: dict[str, Definition] = {}  # the namespace that our modules share
        self.users: dict[str, list[Definition]] = defaultdict(list)  # what the user's modules add to it
        self.repeated_oids: list[tuple[Definition, Definition]] = []  # modules spell out the arcs that they start from
        self.instances: dict[Token, Definition] = {}
        self.sorts: dict[Definition, str] = {}
        for module in modules:
            self.add(module)
        self.used: set[Module] = set()  # the modules that another one takes a name from
        for module in modules:
            if module.origin is not Origin.IMPORTS:
                self.check_names(module)

    def add(self, module: Module) -> None:
        namesakes = self.by_name[module.name.text]
        if first := next((other for other in namesakes if other.origin is module.origin), None):
            raise SchemaError(module.name, f"the module {first.name.text} is already defined at {first.name.place}")
        namesakes.insert(0, module)
        if module.origin is Origin.IMPORTS or not module.shares_names:
            return
        for name, new in module.definitions.items():
            if module.origin is Origin.OWN:
                self.check_repeat(self.own.setdefault(name, new), new)
                continue
            if module.notation is Notation.PKIXKEY:
                rivals = [found for found in self.users[name] if found.module.notation is Notation.PKIXKEY]
                self.check_repeat(self.own[name] if had_name(name) and name in self.own else [*rivals, new][0], new)
            self.users[name].append(new)

    def check_repeat(self, first: Definition, new: Definition) -> None:
        if first is not new and not (looks_like_oid(first) and looks_like_oid(new)):
            raise SchemaError(new.name, f"{first.name.text} is already defined at {first.name.place}")
        if first is not new:
            self.repeated_oids.append((first, new))

    def check_names(self, module: Module) -> None:
        for imports in module.imports.values():
            for found in imports:
                self.imported(found)
        for definition in module.definitions.values():
            self.sort_of(definition)

    def exported(self, source: str, name: str, asker: Module, passed: tuple[Module, ...] = ()) -> Definition | None:
        """What a module of this name defines or imports. A user's copy of one of ours comes first."""
        for module in self.by_name.get(source, []):
            if module in passed or (module.origin is Origin.USER and asker.origin is not Origin.USER):
                continue
            if name in module.definitions:
                return self.standing_for(module.definitions[name])
            for found in module.imports.get(name, []):
                if definition := self.follow(found, (*passed, module)):
                    return definition
        return None

    def standing_for(self, definition: Definition) -> Definition:
        """A user's copy of one of our modules hands out our types and classes, because rules hang on them."""
        module, name = definition.module, definition.name.text
        if module.origin is not Origin.USER or module.notation is Notation.PKIXKEY or definition.value is not None:
            return definition
        ours = self.by_name[module.name.text][-1]
        found = self.exported(ours.name.text, name, ours) if ours.origin is not Origin.USER else None
        return found if found and len(found.parameters) == len(definition.parameters) else definition

    def shared(self, name: Token) -> Definition | None:
        module = name.scope.module
        theirs = self.users.get(name.text, []) if module.origin is Origin.USER else []
        if not theirs or (had_name(name.text) and name.text in self.own):
            return self.own.get(name.text)
        theirs = [found for found in theirs if found.module.notation is Notation.PKIXKEY] or theirs
        if len(theirs) > 1 and not all(map(looks_like_oid, theirs)):
            raise SchemaError(name, f"{name.text} is defined at {theirs[0].name.place} and at {theirs[1].name.place}: "
                                    "import it from the module that you mean")
        if len(theirs) > 1:
            self.repeated_oids += [(theirs[0], other) for other in theirs[1:]]
        return self.standing_for(theirs[0])

    def follow(self, found: Import, passed: tuple[Module, ...] = ()) -> Definition | None:
        module = found.name.scope.module
        definition = self.exported(found.source.text, found.name.text, module, passed or (module,))
        # In our notation a name is that of the shared namespace, whichever published module FROM mentions.
        if module.notation is Notation.PKIXKEY and not (definition and definition.module.origin is Origin.USER):
            return self.shared(found.name) or definition
        return definition or (self.shared(found.name) if module.shares_names else None)

    def imported(self, found: Import) -> Definition:
        name, source = found.name, found.source
        if definition := self.follow(found):
            self.used.add(definition.module)
            return definition
        if source is name:
            raise SchemaError(name, f"the import of {name.text} lacks its FROM")
        if not self.by_name[source.text]:
            known = [known for known, modules in self.by_name.items() if modules]
            raise SchemaError(source, f"unknown name {name.text}: the module {source.text} is missing; add its file to "
                                      f"-Dextra_modules{did_you_mean(source.text, known)}")
        modules = self.by_name[source.text]
        close = did_you_mean(name.text, [known for module in modules for known in module.definitions])
        hint = self.where_from(name) or close
        if not hint and modules[0].origin is not Origin.USER:
            hint = "; add the published module's file to -Dextra_modules"
        whose = "" if modules[0].origin is Origin.USER else "pkixkey's "
        raise SchemaError(name, f"unknown name {name.text}: {whose}{source.text} does not have it{hint}")

    def where_from(self, name: Token) -> str:
        homes = [module for module in self.modules if name.text in module.definitions or (
            module.origin is Origin.IMPORTS and self.exported(module.name.text, name.text, module))]
        homes.sort(key=lambda module: (module.origin is Origin.OWN, name.text not in module.definitions))
        return f"; add '{name.text} FROM {homes[0].name.text}' to the IMPORTS" if homes else ""

    def look_up(self, name: Token) -> Definition | None:
        module, (source, _, text) = name.scope.module, name.text.rpartition(".")
        if source:
            return self.imported(Import(name.reading(text), name.reading(source)))
        if text in name.scope.arguments:
            return name.scope.arguments[text]
        if text in module.definitions:
            found = module.definitions[text]
            return self.standing_for(found) if is_class(found) else found
        if text in module.imports:
            first, *others = dict.fromkeys(map(self.imported, module.imports[text]))
            if others:
                raise SchemaError(name, f"{text} is imported twice: write {module.imports[text][0].source.text}.{text}")
            return first
        shared = self.shared(name) if module.shares_names else None
        if shared:
            self.used.add(shared.module)
        return shared or self.exported(PREDEFINED, text, module)

    def find(self, name: Token) -> Definition:
        if definition := self.look_up(name):
            return definition
        module = name.scope.module
        visible = [*module.definitions, *module.imports, *([*self.own, *self.users] if module.shares_names else [])]
        hint = self.where_from(name) or did_you_mean(name.text, visible)
        raise SchemaError(name, f"unknown name {name.text}{hint or '; define it, or add it to the IMPORTS'}")

    def find_a(self, sort: str, reference: Reference) -> Definition:
        """The definition, with any arguments in the place of its parameters."""
        name = reference.name
        definition = self.find(name)
        if self.sort_of(definition) != sort:
            raise SchemaError(name, f"{name.text} is no {sort}: see {definition.name.place}")
        if len(reference.arguments) != len(definition.parameters):
            wanted = ", ".join(parameter.name.text for parameter in definition.parameters)
            wanted = f"the arguments {{{wanted}}}" if wanted else "no arguments"
            raise SchemaError(name, f"{name.text} takes {wanted}")
        if definition.parameters and name not in self.instances:
            self.instances[name] = self.instantiate(definition, reference)
        return self.instances.get(name, definition)

    def instantiate(self, template: Definition, use: Reference) -> Definition:
        """Parses the definition again, in a scope where each parameter is defined as its argument."""
        if template in use.name.scope.templates:
            raise SchemaError(use.name, f"{use.name.text} has parameters, so it cannot contain itself")
        scope = Scope(template.module, templates=use.name.scope.templates | {template})

        def moved(tokens: Tokens) -> Tokens:
            return [token.reading(token.text, scope=scope) for token in tokens]

        for parameter, tokens in zip(template.parameters, use.arguments):
            argument = Definition(tokens[0].reading(parameter.name.text, "word"), is_argument=True)
            argument.type = parse_whole_type(moved(parameter.governor) or tokens)
            argument.value = tokens if parameter.governor else None
            scope.arguments[parameter.name.text] = argument
        return parse_body(Cursor(moved(template.body)), Definition(use.name.reading(template.name.text, scope=scope)))

    def class_of(self, governor: TypeSyntax | Token | None, passed: tuple[Definition, ...] = ()) -> Class | None:
        """The class that stands here, if one does."""
        if isinstance(governor, TypeSyntax):
            is_name = governor.form == "reference" and governor.reference and not governor.reference.fields
            governor = governor.at if is_name else None
        found = self.look_up(governor) if governor else None
        if found is None or found in passed or found.value is not None:
            return None
        return found.object_class or self.class_of(found.type, (*passed, found))

    def sort_of(self, definition: Definition) -> str:
        if definition not in self.sorts:
            self.sorts[definition] = self.tell_sort(definition)
        return self.sorts[definition]

    def tell_sort(self, definition: Definition) -> str:
        name, value = definition.name, definition.value
        has_class = bool(definition.object_class or self.class_of(definition.type))
        if value is None:
            return "class" if has_class else "type"
        if definition.type and definition.type.form == "reference" and not definition.parameters:
            self.find(definition.type.at)
        if name.names_value:
            return "object" if has_class else "value"
        if has_class:
            if not definition.is_argument and not looks_like_set(value):
                raise SchemaError(name, f"the name of an object starts in lower case: write {in_lower_case(name)}")
            return "object set"
        # `Few INTEGER ::= { 1 | 2 }` is a type.
        if not definition.is_argument and (value[0].text != "{" or (
                len(value) > 3 and not any(token.text in ("|", "UNION", "..", "...") for token in value))):
            raise SchemaError(name, f"the name of a value starts in lower case: write {in_lower_case(name)}")
        return "type"

    def all(self, sort: str, *origins: Origin) -> list[Definition]:
        """In the order of the files, without those that have parameters."""
        return [found for module in self.modules if module.origin in origins for found in module.definitions.values()
                if not found.parameters and self.sort_of(found) == sort]

    def own_name(self, name: str, at: Token) -> Reference:
        """A reference to one of our definitions, from a place that may not see it."""
        return Reference(at.reading(name, "word", self.own[name].name.scope))


def in_lower_case(name: Token) -> str:
    return name.text[0].lower() + name.text[1:]


def did_you_mean(name: str, known: list[str]) -> str:
    close = get_close_matches(name, known, n=1, cutoff=0.8)
    return f"; did you mean {close[0]}?" if close else ""
